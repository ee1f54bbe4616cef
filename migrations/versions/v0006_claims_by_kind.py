"""Each Celery task claims outbox rows of its own kind."""

from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.execute("""
    DROP INDEX due_next;
    CREATE INDEX due_next ON due (kind, priority, creator_id, ready_at) WHERE ready_at IS NOT NULL;
    """)
