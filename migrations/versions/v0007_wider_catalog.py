"""Prices and products as wide as Stripe's: 200 prices, other currencies, labels and packages."""

from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    _columns()
    _guard()
    _lookup_keys()


def _columns() -> None:
    op.execute("""
    ALTER TABLE products
        ADD url text,
        ADD shippable boolean,
        ADD package_dimensions jsonb;

    ALTER TABLE prices
        ADD currency_options jsonb NOT NULL DEFAULT '{}',
        ADD transform_quantity jsonb,
        ADD licensed_usage boolean NOT NULL DEFAULT false,
        ADD nickname text,
        ADD lookup_key text,
        ADD key_owner_id uuid,
        DROP CONSTRAINT prices_amount_minor_check,
        ADD CONSTRAINT prices_amount_minor_check CHECK (amount_minor BETWEEN 0 AND 999999999999),
        DROP CONSTRAINT prices_slot_check,
        ADD CONSTRAINT prices_slot_check CHECK (slot BETWEEN 1 AND 200);
    ALTER TABLE prices RENAME CONSTRAINT prices_at_most_three TO prices_at_most_200;

    ALTER TABLE prices DISABLE TRIGGER guard_price;
    UPDATE prices SET licensed_usage = true
    FROM products
    WHERE products.id = product_id AND product_type = 'usage_based' AND usage_type = 'licensed'
        AND coalesce(amount_minor, 0) % 1 = 0;
    ALTER TABLE prices ENABLE TRIGGER guard_price;

    ALTER TABLE mirrors ADD unsupported_prices jsonb NOT NULL DEFAULT '{}';
    """)


def _guard() -> None:
    op.execute("""
    CREATE OR REPLACE FUNCTION guard_price() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE
        mutable text[] := '{is_active, is_default, slot, updated_at,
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


def _lookup_keys() -> None:
    op.execute("""
    CREATE UNIQUE INDEX prices_lookup_key ON prices (key_owner_id, lookup_key)
        WHERE key_owner_id IS NOT NULL;

    -- A deleted product frees its keys. If it returns, it has those that are still free.
    CREATE FUNCTION follow_deletion() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        UPDATE prices SET key_owner_id = CASE WHEN NEW.deleted_at IS NULL THEN NEW.creator_id END
        WHERE product_id = NEW.id AND lookup_key IS NOT NULL AND NOT EXISTS (
            SELECT FROM prices AS other
            WHERE other.key_owner_id = NEW.creator_id AND other.lookup_key = prices.lookup_key
                AND other.id <> prices.id
        );
        RETURN NULL;
    END $$;
    CREATE TRIGGER follow_deletion AFTER UPDATE OF deleted_at ON products
        FOR EACH ROW WHEN ((OLD.deleted_at IS NULL) <> (NEW.deleted_at IS NULL))
        EXECUTE FUNCTION follow_deletion();
    """)
