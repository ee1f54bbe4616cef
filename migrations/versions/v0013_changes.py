"""The feed of changes, the platform's webhook endpoints, and deliveries to them."""

from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.execute("""
    CREATE TABLE new_changes (
        seq bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        creator_id uuid NOT NULL,
        type text NOT NULL,
        data jsonb NOT NULL,
        urgent boolean NOT NULL,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE INDEX new_changes_creator ON new_changes (creator_id, seq);

    CREATE TABLE changes (
        position bigint PRIMARY KEY,
        id uuid NOT NULL DEFAULT gen_random_uuid(),
        creator_id uuid NOT NULL,
        type text NOT NULL,
        data jsonb NOT NULL,
        created_at timestamptz NOT NULL,
        published_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE INDEX changes_creator ON changes (creator_id, position);

    CREATE TABLE feed (
        id boolean PRIMARY KEY DEFAULT true CHECK (id),
        head bigint NOT NULL,
        expired bigint NOT NULL DEFAULT 0
    );

    CREATE TABLE webhook_endpoints (
        id uuid PRIMARY KEY,
        url text NOT NULL,
        types text[],
        encrypted_url bytea,
        failing_since timestamptz,
        last_error text,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );

    CREATE TABLE webhook_secrets (
        endpoint_id uuid NOT NULL REFERENCES webhook_endpoints ON DELETE CASCADE,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        encrypted bytea NOT NULL,
        expires_at timestamptz,
        PRIMARY KEY (endpoint_id, seq)
    );

    CREATE TABLE webhook_deliveries (
        endpoint_id uuid NOT NULL,
        position bigint NOT NULL,
        state text NOT NULL DEFAULT 'pending' CHECK (state IN ('pending', 'delivered', 'parked')),
        urgent boolean NOT NULL,
        attempts integer NOT NULL DEFAULT 0,
        queued_at timestamptz NOT NULL DEFAULT now(),
        next_attempt_at timestamptz DEFAULT now(),
        last_attempt_at timestamptz,
        last_status smallint,
        last_error text,
        PRIMARY KEY (endpoint_id, position),
        CHECK ((state = 'pending') = (next_attempt_at IS NOT NULL))
    );
    CREATE INDEX webhook_deliveries_next
        ON webhook_deliveries (endpoint_id, urgent, next_attempt_at, position)
        WHERE state = 'pending';
    CREATE INDEX webhook_deliveries_parked ON webhook_deliveries (endpoint_id, position)
        WHERE state = 'parked';
    """)
