"""What Stripe's own rules turn on, why an order failed, and what an endpoint has asked of us."""

from alembic import op

revision = "0017"
down_revision = "0016"


def upgrade() -> None:
    # In the order in which transactions lock these tables. No row is rewritten.
    op.execute("""
    ALTER TABLE creators ADD COLUMN onboarding_email text;
    ALTER TABLE stripe_accounts
        ADD COLUMN type text,
        ADD COLUMN descriptor_prefix text,
        ADD COLUMN fee_refused boolean NOT NULL DEFAULT false;
    ALTER TABLE subscriptions ADD COLUMN made_by_platform boolean;
    ALTER TABLE orders ADD COLUMN failure_reason text;
    ALTER TABLE webhook_endpoints
        ADD COLUMN disabled_at timestamptz,
        ADD COLUMN paused_until timestamptz;
    """)
