"""What we know of Stripe's side: mirrors, subscriptions, events and reads."""

from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.execute("""
    CREATE TABLE mirrors (
        product_id uuid NOT NULL REFERENCES products,
        account_id text NOT NULL,
        stripe_product_id text NOT NULL,
        sent jsonb,
        seen jsonb,
        prices jsonb NOT NULL,
        meters jsonb NOT NULL,
        unheld jsonb NOT NULL,
        gone boolean NOT NULL,
        undeletable boolean NOT NULL,
        call jsonb,
        doubts jsonb NOT NULL,
        keys text[] NOT NULL,
        replacing jsonb,
        rejected text,
        synced_version integer,
        confirmed_at timestamptz,
        cued_at timestamptz,
        cued_prices boolean NOT NULL,
        -- The mirror's revision: a read that began before this moment is thrown away.
        changed_at timestamptz NOT NULL,
        PRIMARY KEY (product_id, account_id),
        UNIQUE (account_id, stripe_product_id)
    ) WITH (fillfactor = 80);
    CREATE INDEX mirrors_cued ON mirrors (account_id, cued_at) WHERE cued_at IS NOT NULL;

    CREATE TABLE subscriptions (
        account_id text NOT NULL,
        id text NOT NULL,
        status text NOT NULL,
        is_live boolean NOT NULL
            GENERATED ALWAYS AS (status NOT IN ('canceled', 'incomplete_expired')) STORED,
        customer_id text,
        -- Stripe's time on the newest event applied, and our time at the last read.
        event_created bigint NOT NULL DEFAULT 0,
        read_at timestamptz,
        changed_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        PRIMARY KEY (account_id, id)
    );
    CREATE INDEX subscriptions_customer ON subscriptions (account_id, customer_id);

    -- Items reach our products through the mirrors, so a later import links them by itself.
    CREATE TABLE subscription_items (
        account_id text NOT NULL,
        subscription_id text NOT NULL,
        id text NOT NULL,
        stripe_product_id text NOT NULL,
        stripe_price_id text NOT NULL,
        quantity bigint,
        period_start bigint,
        period_end bigint,
        -- By when it had changed to this price. 0 if it has had no other, as far as we know.
        priced_at bigint NOT NULL DEFAULT 0,
        -- When the period before began, if we saw that one run to its end.
        previous_start bigint,
        PRIMARY KEY (account_id, subscription_id, id),
        FOREIGN KEY (account_id, subscription_id) REFERENCES subscriptions
    );
    CREATE INDEX subscription_items_product ON subscription_items (account_id, stripe_product_id);

    -- Items of live subscriptions on accounts that the product's creator can still reach.
    CREATE VIEW live_items AS
    SELECT m.product_id, i.*, s.customer_id, s.status
    FROM mirrors m
    JOIN stripe_accounts a ON a.id = m.account_id AND a.state = 'connected'
    JOIN products p ON p.id = m.product_id AND p.creator_id = a.creator_id
    JOIN subscription_items i USING (account_id, stripe_product_id)
    JOIN subscriptions s ON (s.account_id, s.id) = (i.account_id, i.subscription_id) AND s.is_live;

    CREATE TABLE events (
        id text PRIMARY KEY,
        account_id text NOT NULL,
        type text NOT NULL,
        -- The body as signed. Text, because jsonb refuses some valid JSON.
        payload text NOT NULL,
        received_at timestamptz NOT NULL DEFAULT now(),
        handled_at timestamptz,
        parked_at timestamptz,
        error text
    );
    CREATE INDEX events_age ON events (received_at);
    CREATE INDEX events_parked ON events (parked_at) WHERE parked_at IS NOT NULL;

    -- A walk through an account's lists that is under way, and the objects it has met.
    CREATE TABLE scans (
        id uuid PRIMARY KEY,
        name text NOT NULL UNIQUE,
        phase text NOT NULL,
        after text,
        began_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE TABLE scanned (
        scan_id uuid NOT NULL REFERENCES scans ON DELETE CASCADE,
        kind text NOT NULL,
        id text NOT NULL,
        PRIMARY KEY (scan_id, kind, id)
    );

    -- What an import has read and not adopted yet.
    CREATE TABLE staged (
        scan_id uuid NOT NULL REFERENCES scans ON DELETE CASCADE,
        kind text NOT NULL,
        id text NOT NULL,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        stripe_product_id text NOT NULL,
        body jsonb NOT NULL,
        PRIMARY KEY (scan_id, kind, id)
    );
    CREATE INDEX staged_order ON staged (scan_id, kind, seq);
    CREATE INDEX staged_product ON staged (scan_id, stripe_product_id);

    CREATE TABLE stripe_reads (
        day date NOT NULL,
        account_id text NOT NULL,
        purpose text NOT NULL,
        reads integer NOT NULL,
        last_read_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (day, account_id, purpose)
    );
    """)
