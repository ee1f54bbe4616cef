"""Payment Links, and retired prices that stay active in Stripe or return."""

from alembic import op

revision = "0024"
down_revision = "0023"


def upgrade() -> None:
    _links()
    _prices()


def _links() -> None:
    op.execute("""
    CREATE TABLE payment_links (
        account_id text NOT NULL,
        id text NOT NULL,
        url text NOT NULL,
        active boolean NOT NULL,
        off_by_us boolean NOT NULL DEFAULT false,
        off_event_at bigint NOT NULL DEFAULT 0,
        refusal text,
        stale_at timestamptz,
        known_at timestamptz,
        PRIMARY KEY (account_id, id)
    );
    CREATE INDEX payment_links_stale ON payment_links (account_id) WHERE stale_at IS NOT NULL;

    CREATE TABLE payment_link_items (
        account_id text NOT NULL,
        link_id text NOT NULL,
        stripe_price_id text NOT NULL,
        stripe_product_id text NOT NULL,
        PRIMARY KEY (account_id, link_id, stripe_price_id)
    );
    CREATE INDEX payment_link_items_product ON payment_link_items (stripe_product_id, account_id);

    CREATE TABLE payment_link_lists (
        account_id text PRIMARY KEY,
        tried_at timestamptz,
        is_known boolean NOT NULL DEFAULT false
    );
    -- These may have links from before we listened for them.
    INSERT INTO payment_link_lists (account_id) SELECT id FROM stripe_accounts;
    """)


def _prices() -> None:
    op.execute("""
    ALTER TABLE prices ADD retired_as text, ADD returned_at timestamptz;

    CREATE OR REPLACE FUNCTION guard_price() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE
        mutable text[] := '{is_active, is_default, slot, updated_at, is_past, retired_as,
                            returned_at, nickname, lookup_key, key_owner_id, licensed_usage}';
    BEGIN
        IF TG_OP = 'DELETE' THEN
            RAISE check_violation USING MESSAGE = 'a price is retired, never deleted';
        ELSIF TG_OP = 'UPDATE' THEN
            IF OLD.tax_behavior IS NULL THEN
                mutable := mutable || '{tax_behavior}';
            END IF;
            IF to_jsonb(NEW) - mutable <> to_jsonb(OLD) - mutable THEN
                RAISE check_violation USING MESSAGE = 'the terms of a price never change';
            ELSIF NEW.is_active AND NOT OLD.is_active
                    AND NEW.returned_at IS NOT DISTINCT FROM OLD.returned_at THEN
                RAISE check_violation
                    USING MESSAGE = 'a retired price stays retired, unless returned_at is set';
            END IF;
            NEW.slot := CASE WHEN NEW.is_active THEN OLD.slot END;
        END IF;
        IF NEW.is_active AND (TG_OP = 'INSERT' OR NOT OLD.is_active) THEN
            NEW.is_past := false;
            NEW.slot := (
                SELECT coalesce(max(slot), 0) + 1 FROM prices WHERE product_id = NEW.product_id
            );
            IF NEW.slot > 200 THEN
                NEW.slot := (
                    SELECT generate_series(1, 200)
                    EXCEPT SELECT slot FROM prices WHERE product_id = NEW.product_id
                        AND slot IS NOT NULL
                    LIMIT 1
                );
            END IF;
        END IF;
        IF NOT NEW.is_active THEN
            NEW.lookup_key := NULL;
        END IF;
        IF NEW.lookup_key IS NULL THEN
            NEW.key_owner_id := NULL;
        END IF;
        RETURN NEW;
    END $$;
    """)
