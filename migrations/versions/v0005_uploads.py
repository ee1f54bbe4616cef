"""Files that wait for their preview to be confirmed."""

from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.execute("""
    CREATE TABLE uploads (
        id uuid PRIMARY KEY,
        creator_id uuid NOT NULL REFERENCES creators,
        filename text NOT NULL,
        options jsonb NOT NULL,
        -- Confirming moves the rows to a job. The record stays, so that it happens only once.
        content bytea,
        job_id uuid REFERENCES jobs ON DELETE CASCADE,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        CHECK ((content IS NULL) = (job_id IS NOT NULL))
    );
    CREATE INDEX uploads_creator ON uploads (creator_id, created_at);
    """)
