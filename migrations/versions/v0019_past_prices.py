"""Retired prices that edits and pushes need not load. Each product's next push finds its own."""

from alembic import op

revision = "0019"
down_revision = "0018"


def upgrade() -> None:
    op.execute("""
    ALTER TABLE prices ADD is_past boolean NOT NULL DEFAULT false;

    CREATE TABLE past_links (
        account_id text NOT NULL,
        stripe_id text NOT NULL,
        price_id uuid NOT NULL,
        product_id uuid NOT NULL,
        link jsonb NOT NULL,
        PRIMARY KEY (account_id, stripe_id)
    );
    CREATE INDEX past_links_price ON past_links (price_id);

    CREATE VIEW price_links AS
    SELECT account_id, value ->> 'stripe_id' AS stripe_id, CAST(key AS uuid) AS price_id,
           product_id, value AS link
    FROM mirrors, jsonb_each(prices)
    UNION ALL SELECT account_id, stripe_id, price_id, product_id, link FROM past_links;

    CREATE OR REPLACE FUNCTION guard_price() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE
        mutable text[] := '{is_active, is_default, slot, updated_at, is_past,
                            nickname, lookup_key, key_owner_id, licensed_usage}';
    BEGIN
        IF TG_OP = 'DELETE' THEN
            RAISE check_violation USING MESSAGE = 'a price is retired, never deleted';
        ELSIF TG_OP = 'UPDATE' THEN
            IF OLD.tax_behavior IS NULL THEN
                mutable := mutable || '{tax_behavior}';
            END IF;
            IF to_jsonb(NEW) - mutable <> to_jsonb(OLD) - mutable THEN
                RAISE check_violation USING MESSAGE = 'the terms of a price never change';
            ELSIF NEW.is_active AND NOT OLD.is_active THEN
                RAISE check_violation USING MESSAGE = 'a retired price stays retired';
            END IF;
            NEW.slot := CASE WHEN NEW.is_active THEN OLD.slot END;
        ELSIF NEW.is_active THEN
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
