"""Paid orders, summed by day and product."""

from alembic import op

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    op.execute("""
    -- Stats sum these rows. Writers only append, so they never queue on a shared counter.
    CREATE TABLE sales_counts (
        creator_id uuid NOT NULL,
        day date NOT NULL,
        product_id uuid NOT NULL,
        currency text NOT NULL,
        orders bigint NOT NULL,
        gross_minor bigint NOT NULL,
        refunded_minor bigint NOT NULL,
        disputed_minor bigint NOT NULL,
        folded boolean NOT NULL DEFAULT false
    ) WITH (autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 1000);
    CREATE INDEX sales_counts_day ON sales_counts (creator_id, day, product_id);
    CREATE INDEX sales_counts_unfolded ON sales_counts (creator_id) WHERE NOT folded;

    -- Takes back what the order counted for, and adds what it counts for now.
    CREATE FUNCTION count_sales() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        INSERT INTO sales_counts
        SELECT * FROM (
            SELECT creator_id, (paid_at AT TIME ZONE 'UTC')::date, product_id, currency,
                sum(sign) AS orders,
                sum(sign * amount_minor) AS gross,
                sum(sign * refunded_minor) AS refunded,
                sum(sign * (amount_minor - refunded_minor) * (status = 'disputed')::int) AS disputed
            FROM (SELECT -1 AS sign, OLD.* UNION ALL SELECT 1, NEW.*) AS versions
            WHERE paid_at IS NOT NULL
            GROUP BY 1, 2, 3, 4
        ) AS moves WHERE (orders, gross, refunded, disputed) <> (0, 0, 0, 0);
        RETURN NULL;
    END $$;
    CREATE TRIGGER count_sales AFTER INSERT OR UPDATE OR DELETE ON orders
        FOR EACH ROW EXECUTE FUNCTION count_sales();
    """)
