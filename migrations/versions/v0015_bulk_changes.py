"""Jobs that start later, stop early or undo another, and what each job changed."""

from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    op.execute("""
    ALTER TABLE jobs
        ADD starts_at timestamptz,
        ADD outcome text CHECK (outcome IN ('cancelled', 'skipped')),
        ADD undoable boolean NOT NULL DEFAULT false,
        ADD undo_of uuid;
    CREATE INDEX jobs_unfinished ON jobs (creator_id) WHERE state <> 'done';
    CREATE UNIQUE INDEX jobs_one_undo ON jobs (undo_of)
        WHERE undo_of IS NOT NULL AND outcome IS NULL;

    CREATE TABLE job_products (
        job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
        product_id uuid NOT NULL,
        version integer NOT NULL,
        archived_at timestamptz,
        archived_reason text,
        settled boolean NOT NULL DEFAULT false,
        undo_version integer,
        returned_prices jsonb,
        PRIMARY KEY (job_id, product_id, version)
    );
    CREATE INDEX job_products_undone ON job_products (product_id) WHERE undo_version IS NOT NULL;
    """)
