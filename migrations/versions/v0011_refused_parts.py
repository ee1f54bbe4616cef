"""A mirror records what Stripe refuses, and whether the product's type forbids some fields."""

from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.execute("""
    ALTER TABLE mirrors
        ADD COLUMN refusals jsonb NOT NULL DEFAULT '{}',
        ADD COLUMN is_good boolean NOT NULL DEFAULT false;
    """)
