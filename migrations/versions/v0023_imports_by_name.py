"""Finding products by name, and what imports remember."""

from alembic import op

from migrations import indexes

revision = "0023"
down_revision = "0022"


def upgrade() -> None:
    indexes.create(
        "products_name", "products (md5(creator_id::text || name), seq) WHERE deleted_at IS NULL"
    )
    op.execute("""
    CREATE TABLE import_matches (
        job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
        product_id uuid NOT NULL,
        PRIMARY KEY (job_id, product_id)
    );
    CREATE TABLE import_answers (
        creator_id uuid NOT NULL REFERENCES creators ON DELETE CASCADE,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        labels text[] NOT NULL,
        answers jsonb NOT NULL,
        PRIMARY KEY (creator_id, seq)
    )
    """)
