"""The country that a new account was made for, and why a subscriber was not moved."""

from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.execute("""
    ALTER TABLE stripe_accounts ADD COLUMN country text;
    ALTER TABLE moves ADD COLUMN error_code text NOT NULL DEFAULT 'STRIPE_REFUSED';
    """)
