"""Buyers, their checkouts, orders and access, and more of what a subscription says."""

from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.execute("""
    CREATE TABLE buyers (
        account_id text NOT NULL,
        reference text NOT NULL,
        stripe_id text,
        call jsonb,
        PRIMARY KEY (account_id, reference),
        UNIQUE (account_id, stripe_id)
    );

    CREATE TABLE portals (
        account_id text PRIMARY KEY,
        stripe_id text,
        call jsonb
    );

    CREATE TABLE checkouts (
        account_id text NOT NULL,
        id text NOT NULL,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        product_id uuid NOT NULL,
        price_id uuid NOT NULL,
        customer_reference text,
        metadata jsonb NOT NULL,
        is_recurring boolean NOT NULL,
        application_fee_minor bigint NOT NULL,
        state text NOT NULL DEFAULT 'open' CHECK (state IN ('open', 'complete', 'expired')),
        subscription_id text,
        look_at timestamptz,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (account_id, id)
    );
    CREATE INDEX checkouts_buyer ON checkouts (customer_reference, product_id) WHERE is_recurring;
    CREATE INDEX checkouts_subscription ON checkouts (account_id, subscription_id)
        WHERE subscription_id IS NOT NULL;
    CREATE INDEX checkouts_unsettled ON checkouts (look_at) WHERE look_at IS NOT NULL;
    CREATE INDEX checkouts_age ON checkouts (created_at) WHERE subscription_id IS NULL;

    CREATE TABLE orders (
        id uuid PRIMARY KEY,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        creator_id uuid NOT NULL,
        account_id text NOT NULL,
        source_id text NOT NULL,
        kind text NOT NULL CHECK (kind IN ('purchase', 'renewal')),
        product_id uuid NOT NULL,
        price_id uuid,
        customer_reference text,
        customer_email text,
        metadata jsonb NOT NULL DEFAULT '{}',
        checkout_id text,
        subscription_id text,
        period_start bigint,
        payment_intent_id text,
        currency text NOT NULL,
        amount_minor bigint NOT NULL,
        application_fee_minor bigint NOT NULL DEFAULT 0,
        refunded_minor bigint NOT NULL DEFAULT 0,
        payment text NOT NULL CHECK (payment IN ('pending', 'paid', 'failed')),
        dispute text CHECK (dispute IN ('open', 'won', 'lost')),
        status text NOT NULL GENERATED ALWAYS AS (CASE
            WHEN refunded_minor > 0 AND refunded_minor >= amount_minor THEN 'refunded'
            WHEN dispute IN ('open', 'lost') THEN 'disputed'
            ELSE payment END) STORED,
        created_at timestamptz NOT NULL,
        paid_at timestamptz,
        read_at timestamptz,
        UNIQUE (account_id, source_id),
        CHECK ((payment = 'paid') = (paid_at IS NOT NULL))
    );
    CREATE INDEX orders_newest ON orders (creator_id, created_at, seq);
    CREATE INDEX orders_product ON orders (product_id, created_at, seq);
    CREATE INDEX orders_unusual ON orders (creator_id, status, created_at, seq)
        WHERE status <> 'paid';
    CREATE INDEX orders_paid ON orders (creator_id, paid_at) WHERE paid_at IS NOT NULL;
    CREATE INDEX orders_buyer ON orders (creator_id, customer_reference)
        WHERE customer_reference IS NOT NULL;
    CREATE INDEX orders_checkout ON orders (checkout_id) WHERE checkout_id IS NOT NULL;
    CREATE INDEX orders_subscription ON orders (account_id, subscription_id, created_at)
        WHERE subscription_id IS NOT NULL;
    CREATE INDEX orders_payment ON orders (payment_intent_id) WHERE payment_intent_id IS NOT NULL;

    CREATE TABLE access (
        creator_id uuid NOT NULL,
        customer_reference text NOT NULL,
        product_id uuid NOT NULL,
        source text NOT NULL CHECK (source IN ('order', 'subscription')),
        ends_at timestamptz,
        PRIMARY KEY (creator_id, customer_reference, product_id)
    );

    ALTER TABLE subscriptions ADD currency text, ADD paused_by text, ADD cancel_at bigint;
    ALTER TABLE subscription_items
        ADD unit_amount_minor numeric,
        ADD billing_interval text,
        ADD billing_interval_count integer;
    DROP VIEW live_items;
    CREATE VIEW live_items AS
    SELECT m.product_id, i.*, s.customer_id, s.status, s.currency, s.paused_by, s.cancel_at
    FROM mirrors m
    JOIN stripe_accounts a ON a.id = m.account_id AND a.state = 'connected'
    JOIN products p ON p.id = m.product_id AND p.creator_id = a.creator_id
    JOIN subscription_items i USING (account_id, stripe_product_id)
    JOIN subscriptions s ON (s.account_id, s.id) = (i.account_id, i.subscription_id) AND s.is_live;
    """)
