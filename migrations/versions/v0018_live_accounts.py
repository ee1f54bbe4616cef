"""How a creator's live account is joined, how far its events are read, and what jobs find."""

from alembic import op

revision = "0018"
down_revision = "0017"


def upgrade() -> None:
    # In the order in which transactions lock these tables.
    op.execute("""
    ALTER TABLE creators
        ADD COLUMN watch_only boolean NOT NULL DEFAULT false,
        ADD COLUMN follow_stripe boolean NOT NULL DEFAULT false,
        ADD COLUMN followed_since timestamptz,
        ADD COLUMN reference_from text;
    ALTER TABLE stripe_accounts ADD COLUMN caught_up_at timestamptz;
    -- From the last listing. With none, from as far back as Stripe will list for a few days yet.
    UPDATE stripe_accounts a SET caught_up_at = coalesce(
        (SELECT CAST(value AS timestamptz) FROM notes WHERE name = 'events_listed:' || a.id),
        greatest(connected_at, now() - interval '28 days'));
    CREATE TABLE job_findings (
        job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
        stripe_id text NOT NULL,
        name text,
        product_id uuid,
        notes text[] NOT NULL,
        PRIMARY KEY (job_id, stripe_id)
    );
    """)
