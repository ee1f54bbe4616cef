"""Keep the outbox's pages when it empties.

Pushes reuse their plans, and one made for a table of no pages would read all of the next backlog.
"""

from alembic import op

revision = "0021"
down_revision = "0020"


def upgrade() -> None:
    op.execute("ALTER TABLE due SET (vacuum_truncate = false)")
