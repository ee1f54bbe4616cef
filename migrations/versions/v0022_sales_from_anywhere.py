"""Orders from anywhere: their source, lines, tax and discount, and counting each line."""

from alembic import op

from migrations import indexes

revision = "0022"
down_revision = "0021"


def upgrade() -> None:
    # No row is rewritten. An order that has no `lines` is one line, for its own product.
    op.execute("""
    -- Until now, sales made elsewhere left no order. The default fills only the existing rows.
    ALTER TABLE stripe_accounts
        ADD COLUMN IF NOT EXISTS sales_complete_since timestamptz DEFAULT now();
    ALTER TABLE stripe_accounts ALTER COLUMN sales_complete_since DROP DEFAULT;
    ALTER TABLE checkouts
        ADD COLUMN IF NOT EXISTS quantity bigint,
        ADD COLUMN IF NOT EXISTS promotion_code text;
    ALTER TABLE orders
        ADD COLUMN IF NOT EXISTS source text,
        ADD COLUMN IF NOT EXISTS lines jsonb,
        ADD COLUMN IF NOT EXISTS tax_minor bigint,
        ADD COLUMN IF NOT EXISTS discount_minor bigint,
        ADD COLUMN IF NOT EXISTS promotion_code text,
        ADD COLUMN IF NOT EXISTS stripe_customer_id text,
        ADD COLUMN IF NOT EXISTS untold boolean NOT NULL DEFAULT false;

    -- Takes back what the order counted for, and adds what it counts for now. Each product gets
    -- its lines, and its share of a refund. A row for the nil product makes the sum of them all
    -- one order, of the whole amount.
    CREATE OR REPLACE FUNCTION count_sales() RETURNS trigger LANGUAGE plpgsql AS $$
    DECLARE
        nil CONSTANT uuid := '00000000-0000-0000-0000-000000000000';
    BEGIN
        INSERT INTO sales_counts
        SELECT *, product_id = nil FROM (
            SELECT v.creator_id, (v.paid_at AT TIME ZONE 'UTC')::date, part.product_id, v.currency,
                sum(sign * part.orders) AS orders,
                sum(sign * part.gross) AS gross,
                sum(sign * part.refunded) AS refunded,
                sum(sign * (part.gross - part.refunded) * (v.status = 'disputed')::int) AS disputed
            FROM (SELECT -1 AS sign, OLD.* UNION ALL SELECT 1, NEW.*) AS v, LATERAL (
                WITH sold AS (
                    SELECT l.product_id, sum(l.amount_minor) AS gross,
                        sum(sum(l.amount_minor)) OVER (ORDER BY l.product_id) AS so_far
                    FROM jsonb_to_recordset(v.lines) AS l (product_id uuid, amount_minor bigint)
                    GROUP BY 1
                    UNION ALL
                    SELECT v.product_id, v.amount_minor, v.amount_minor WHERE v.lines IS NULL
                ), shared AS (
                    SELECT sold.product_id, 1 AS orders, sold.gross,
                        div(so_far * v.refunded_minor, greatest(v.amount_minor, 1))
                        - div((so_far - sold.gross) * v.refunded_minor, greatest(v.amount_minor, 1))
                        AS refunded
                    FROM sold
                )
                SELECT * FROM shared
                UNION ALL
                SELECT nil, 1 - count(*), v.amount_minor - sum(shared.gross),
                    v.refunded_minor - sum(shared.refunded)
                FROM shared
            ) AS part
            WHERE v.paid_at IS NOT NULL
            GROUP BY 1, 2, 3, 4
        ) AS moves WHERE (orders, gross, refunded, disputed) <> (0, 0, 0, 0);
        RETURN NULL;
    END $$;
    """)
    indexes.create(
        "orders_lines",
        "orders USING gin (lines jsonb_path_ops) WHERE jsonb_array_length(lines) > 1",
    )
