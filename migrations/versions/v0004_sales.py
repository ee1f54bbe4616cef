"""Selling: unanswered calls, failed renewals, moves between prices, and usage."""

from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.execute("""
    -- A write to Stripe that has no answer yet.
    CREATE TABLE sales_calls (
        fingerprint bytea PRIMARY KEY,
        key text NOT NULL,
        op text NOT NULL,
        target text,
        params jsonb NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now()
    );

    CREATE TABLE failed_invoices (
        account_id text NOT NULL,
        id text NOT NULL,
        subscription_id text NOT NULL,
        -- 'paused' while our pause waits for this invoice to be paid.
        state text NOT NULL DEFAULT 'heard' CHECK (state IN ('heard', 'paused', 'done')),
        changed_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (account_id, id)
    );
    CREATE INDEX failed_invoices_open ON failed_invoices (account_id, subscription_id)
        WHERE state <> 'done';

    -- Times in Unix seconds are on Stripe's scale, as in subscription_items.
    CREATE TABLE moves (
        job_id uuid NOT NULL,
        account_id text NOT NULL,
        subscription_id text NOT NULL,
        customer_id text NOT NULL,
        product_id uuid NOT NULL,
        from_stripe_id text NOT NULL,
        to_stripe_id text NOT NULL,
        state text NOT NULL
            CHECK (state IN ('waiting', 'draining', 'moving', 'moved', 'left', 'failed')),
        -- Usage dated before this is reported while 'draining'. The rest waits for the new price.
        cutoff bigint,
        on_renewal boolean NOT NULL,
        -- The period in which the job found it, and when to look whether that is over.
        period_start bigint NOT NULL,
        look_at bigint NOT NULL,
        moved_at bigint,
        error text,
        counted boolean NOT NULL DEFAULT false,
        changed_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (job_id, subscription_id)
    );
    CREATE INDEX moves_subscription ON moves (account_id, subscription_id);
    CREATE INDEX moves_uncounted ON moves (job_id, look_at) WHERE NOT counted;

    -- One customer's use of one product. A single worker reports it at a time, in order.
    CREATE TABLE usage_series (
        id uuid PRIMARY KEY,
        product_id uuid NOT NULL REFERENCES products,
        customer_id text NOT NULL,
        -- Stripe has billed a period that ended then. Ours is out of date if it began earlier.
        renewed_at bigint NOT NULL DEFAULT 0,
        -- When we last asked Stripe, and how many answers in a row were of no use.
        looked_at bigint NOT NULL DEFAULT 0,
        misses integer NOT NULL DEFAULT 0,
        UNIQUE (customer_id, product_id)
    );

    -- One meter event. Its id is the event's identifier.
    CREATE TABLE usage_reports (
        id uuid PRIMARY KEY,
        series_id uuid NOT NULL REFERENCES usage_series,
        account_id text NOT NULL,
        subscription_id text NOT NULL,
        meter_id text NOT NULL,
        adds_up boolean NOT NULL,
        value numeric NOT NULL,
        timestamp bigint NOT NULL,
        period_end bigint NOT NULL,
        params jsonb NOT NULL,
        state text NOT NULL DEFAULT 'open' CHECK (state IN ('open', 'reported', 'parked')),
        first_sent_at bigint,
        last_sent_at bigint
    );
    CREATE UNIQUE INDEX usage_reports_one_open ON usage_reports (series_id) WHERE state = 'open';
    CREATE INDEX usage_reports_age ON usage_reports (period_end);
    CREATE INDEX usage_reports_series ON usage_reports (series_id, timestamp);

    CREATE TABLE usage_records (
        id uuid PRIMARY KEY,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        series_id uuid NOT NULL REFERENCES usage_series,
        product_id uuid NOT NULL,
        identifier text,
        quantity numeric NOT NULL CHECK (quantity >= 0),
        occurred_at bigint NOT NULL,
        -- Where it belongs, from the moment that is known.
        subscription_id text,
        adds_up boolean,
        state text NOT NULL DEFAULT 'pending'
            CHECK (state IN ('pending', 'reported', 'parked', 'dismissed')),
        report_id uuid,
        -- Set by a retry: bill it under the current period and price if its own are past.
        may_be_late boolean NOT NULL DEFAULT false,
        parked_code text,
        parked_reason text,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE UNIQUE INDEX usage_records_identifier ON usage_records (product_id, identifier)
        WHERE identifier IS NOT NULL;
    CREATE INDEX usage_records_newest ON usage_records (product_id, seq);
    CREATE INDEX usage_records_age ON usage_records (created_at);
    CREATE INDEX usage_records_series ON usage_records (series_id, occurred_at, seq);
    CREATE INDEX usage_records_pending ON usage_records (series_id, seq) WHERE state = 'pending';
    CREATE INDEX usage_records_parked ON usage_records (product_id, seq) WHERE state = 'parked';
    """)
