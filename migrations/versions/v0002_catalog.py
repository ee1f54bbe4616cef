"""Products, prices and their guards, fee types, history and counts."""

from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _products()
    _prices()
    _counts()


def _products() -> None:
    op.execute("""
    CREATE EXTENSION IF NOT EXISTS pg_trgm;

    CREATE TABLE products (
        id uuid PRIMARY KEY,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        creator_id uuid NOT NULL REFERENCES creators,
        version integer NOT NULL,
        status text NOT NULL CHECK (status IN ('active', 'inactive', 'archived')),
        product_type text NOT NULL
            CHECK (product_type IN ('one_time', 'subscription', 'usage_based')),
        name text NOT NULL CHECK (name <> ''),
        description text,
        images text[] NOT NULL,
        features text[] NOT NULL,
        tags text[] NOT NULL,
        category text,
        sku text,
        slug text,
        metadata jsonb NOT NULL,
        statement_descriptor text,
        unit_label text,
        tax_category text,
        subtype text NOT NULL CHECK (subtype IN ('quantity', 'credits', 'feature')),
        unit jsonb,
        usage_unit text,
        custom_attributes jsonb NOT NULL,
        display_on_storefront boolean NOT NULL,
        failed_payment_action text CHECK (failed_payment_action IN ('pause', 'cancel', 'retry')),
        charge_day smallint CHECK (charge_day BETWEEN 1 AND 31),
        first_payment_type text
            CHECK (first_payment_type IN ('initial', 'non_initial', 'prorated')),
        fee_type_ids uuid[] NOT NULL,
        archived_at timestamptz,
        archived_reason text,
        deleted_at timestamptz,
        deletion_reason text,
        sync_state text NOT NULL CHECK (sync_state IN ('pending', 'synced', 'failed')),
        sync_error text,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        shown_status text NOT NULL
            GENERATED ALWAYS AS (CASE WHEN deleted_at IS NULL THEN status ELSE 'deleted' END) STORED
    );
    CREATE UNIQUE INDEX products_sku ON products (creator_id, sku)
        WHERE deleted_at IS NULL AND sku IS NOT NULL;
    CREATE UNIQUE INDEX products_slug ON products (creator_id, slug)
        WHERE deleted_at IS NULL AND slug IS NOT NULL;
    CREATE INDEX products_newest ON products (creator_id, seq) WHERE deleted_at IS NULL;
    CREATE INDEX products_by_status ON products (creator_id, shown_status, seq);
    CREATE INDEX products_failed ON products (creator_id, seq) WHERE sync_state = 'failed';
    CREATE INDEX products_search ON products USING gin ((
        name || ' ' || coalesce(sku, '') || ' ' || coalesce(slug, '') || ' '
        || coalesce(description, '')
    ) gin_trgm_ops);

    CREATE TABLE fee_types (
        id uuid PRIMARY KEY,
        creator_id uuid NOT NULL REFERENCES creators,
        name text NOT NULL,
        percentage numeric CHECK (percentage BETWEEN 0 AND 100),
        fixed_amount_minor bigint CHECK (fixed_amount_minor >= 0),
        currency text,
        is_enabled boolean NOT NULL,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        CHECK ((fixed_amount_minor IS NULL) OR (currency IS NOT NULL))
    );
    CREATE INDEX fee_types_creator ON fee_types (creator_id, created_at);

    CREATE TABLE history (
        product_id uuid NOT NULL REFERENCES products,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        version integer NOT NULL,
        author text NOT NULL,
        action text NOT NULL,
        changes jsonb NOT NULL,
        reason text,
        request_id text,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        PRIMARY KEY (product_id, seq)
    );
    """)


def _prices() -> None:
    op.execute("""
    CREATE TABLE prices (
        id uuid PRIMARY KEY,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        product_id uuid NOT NULL REFERENCES products,
        currency text NOT NULL CHECK (currency ~ '^[a-z]{3}$'),
        pricing_model text NOT NULL
            CHECK (pricing_model IN ('standard', 'pay_what_you_want', 'tiered')),
        -- Whole, except for usage prices, whose unit may cost a fraction of a cent.
        amount_minor numeric CHECK (amount_minor BETWEEN 0 AND 99999999),
        minimum_minor bigint CHECK (minimum_minor >= 0),
        maximum_minor bigint CHECK (maximum_minor >= minimum_minor),
        tiers jsonb NOT NULL,
        tiers_mode text CHECK (tiers_mode IN ('graduated', 'volume')),
        billing_interval text CHECK (billing_interval IN ('day', 'week', 'month', 'year')),
        billing_interval_count integer CHECK (billing_interval_count >= 1),
        trial_period_days integer CHECK (trial_period_days >= 1),
        usage_type text CHECK (usage_type IN ('licensed', 'metered')),
        aggregate_usage text
            CHECK (aggregate_usage IN ('sum', 'max', 'last_during_period', 'last_ever')),
        tax_behavior text CHECK (tax_behavior IN ('inclusive', 'exclusive')),
        metadata jsonb NOT NULL,
        is_active boolean NOT NULL,
        is_default boolean NOT NULL,
        -- An active price holds one of three slots, which makes the limit a unique index.
        slot smallint CHECK (slot BETWEEN 1 AND 3),
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        CONSTRAINT prices_at_most_three CHECK (is_active = (slot IS NOT NULL)),
        CONSTRAINT prices_default_is_active CHECK (is_active OR NOT is_default),
        CONSTRAINT prices_amount_or_tiers CHECK ((amount_minor IS NULL) = (tiers <> '[]')),
        CONSTRAINT prices_interval_has_count
            CHECK ((billing_interval IS NULL) = (billing_interval_count IS NULL)),
        CONSTRAINT prices_slot UNIQUE (product_id, slot)
    );
    CREATE UNIQUE INDEX prices_one_default ON prices (product_id) WHERE is_default;

    CREATE FUNCTION guard_price() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE
        mutable text[] := '{is_active,is_default,slot,updated_at}';
    BEGIN
        IF TG_OP = 'DELETE' THEN
            RAISE check_violation USING MESSAGE = 'a price is retired, never deleted';
        ELSIF TG_OP = 'UPDATE' THEN
            IF to_jsonb(NEW) - mutable <> to_jsonb(OLD) - mutable THEN
                RAISE check_violation USING MESSAGE = 'the terms of a price never change';
            ELSIF NEW.is_active AND NOT OLD.is_active THEN
                RAISE check_violation USING MESSAGE = 'a retired price stays retired';
            END IF;
            NEW.slot := CASE WHEN NEW.is_active THEN OLD.slot END;
        ELSIF NEW.is_active THEN
            NEW.slot := (
                SELECT min(free) FROM generate_series(1, 3) AS free
                WHERE NOT EXISTS (
                    SELECT FROM prices WHERE product_id = NEW.product_id AND slot = free
                )
            );
        END IF;
        RETURN NEW;
    END $$;
    CREATE TRIGGER guard_price BEFORE INSERT OR UPDATE OR DELETE ON prices
        FOR EACH ROW EXECUTE FUNCTION guard_price();
    """)


def _counts() -> None:
    op.execute("""
    -- Stats sum these rows. Writers only append, so they never queue on a shared counter.
    CREATE TABLE product_counts (
        creator_id uuid NOT NULL,
        status text NOT NULL,
        sync_state text NOT NULL,
        delta bigint NOT NULL,
        folded boolean NOT NULL DEFAULT false
    ) WITH (autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 1000);
    CREATE INDEX product_counts_creator ON product_counts (creator_id);
    CREATE INDEX product_counts_unfolded ON product_counts (creator_id) WHERE NOT folded;

    CREATE FUNCTION count_products() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF TG_OP = 'INSERT' THEN
            INSERT INTO product_counts
            SELECT creator_id, shown_status, sync_state, count(*) FROM new_rows GROUP BY 1, 2, 3;
        ELSE
            INSERT INTO product_counts
            SELECT creator_id, shown_status, sync_state, sum(delta) FROM (
                SELECT creator_id, shown_status, sync_state, 1 AS delta FROM new_rows
                UNION ALL
                SELECT creator_id, shown_status, sync_state, -1 FROM old_rows
            ) AS moves GROUP BY 1, 2, 3 HAVING sum(delta) <> 0;
        END IF;
        RETURN NULL;
    END $$;
    CREATE TRIGGER count_inserts AFTER INSERT ON products REFERENCING NEW TABLE AS new_rows
        FOR EACH STATEMENT EXECUTE FUNCTION count_products();
    CREATE TRIGGER count_updates AFTER UPDATE ON products
        REFERENCING NEW TABLE AS new_rows OLD TABLE AS old_rows
        FOR EACH STATEMENT EXECUTE FUNCTION count_products();
    """)
