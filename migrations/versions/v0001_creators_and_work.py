"""Creators, their keys and accounts, and owed work."""

from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.execute("""
    CREATE TABLE creators (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        email text,
        application_fee_percent numeric(5, 2) NOT NULL DEFAULT 0
            CHECK (application_fee_percent BETWEEN 0 AND 100),
        stripe_account_id text UNIQUE,
        -- An account in hosted onboarding. It becomes the creator's once that has finished.
        onboarding_account_id text UNIQUE,
        -- The idempotency key of a call to create that account, until the call has an outcome.
        onboarding_key text,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE INDEX creators_newest ON creators (created_at, id);

    -- Every account a creator has used. Old ones stay, for their subscriptions.
    CREATE TABLE stripe_accounts (
        id text PRIMARY KEY,
        creator_id uuid NOT NULL REFERENCES creators,
        state text NOT NULL CHECK (state IN ('onboarding', 'connected', 'revoked')),
        charges_enabled boolean,
        payouts_enabled boolean,
        details_submitted boolean,
        connected_via text CHECK (connected_via IN ('admin', 'onboarding', 'oauth')),
        connected_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        reconnected_at timestamptz,
        -- Stripe's time on the newest `authorized` event.
        authorized_at timestamptz,
        -- A `deauthorized` event has come since the account last answered, which explains a 403.
        deauthorized boolean NOT NULL DEFAULT false,
        swept_at timestamptz
    );
    CREATE INDEX stripe_accounts_unchecked ON stripe_accounts (coalesce(swept_at, connected_at))
        WHERE state = 'connected';
    CREATE INDEX stripe_accounts_creator ON stripe_accounts (creator_id);
    ALTER TABLE creators ADD FOREIGN KEY (stripe_account_id) REFERENCES stripe_accounts;

    CREATE TABLE api_keys (
        id uuid PRIMARY KEY,
        creator_id uuid NOT NULL REFERENCES creators,
        key_hash bytea NOT NULL UNIQUE,
        last_four text NOT NULL,
        permissions text[] NOT NULL,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        revoked_at timestamptz
    );
    CREATE INDEX api_keys_creator ON api_keys (creator_id);

    -- Expiring bearer secrets, such as login links and OAuth states.
    CREATE TABLE tokens (
        token_hash bytea PRIMARY KEY,
        purpose text NOT NULL,
        creator_id uuid NOT NULL REFERENCES creators,
        expires_at timestamptz NOT NULL
    );

    CREATE TABLE idempotent_requests (
        key_hash bytea PRIMARY KEY,
        request_hash bytea NOT NULL,
        status smallint,
        headers jsonb,
        body bytea,
        created_at timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX idempotent_requests_age ON idempotent_requests (created_at);

    CREATE TABLE due (
        kind text NOT NULL,
        key text NOT NULL,
        creator_id uuid NOT NULL,
        priority smallint NOT NULL,
        -- When it may next be claimed: the end of a backoff or of a lease. NULL while paused.
        ready_at timestamptz,
        token uuid,
        -- Set when it is marked during a claim, so that finishing does not drop the new mark.
        again_at timestamptz,
        attempts integer NOT NULL DEFAULT 0,
        last_error text,
        request_id text,
        owed_since timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (kind, key)
    ) WITH (autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 1000);
    CREATE INDEX due_next ON due (priority, creator_id, ready_at) WHERE ready_at IS NOT NULL;

    CREATE TABLE jobs (
        id uuid PRIMARY KEY,
        creator_id uuid NOT NULL REFERENCES creators,
        kind text NOT NULL,
        author text NOT NULL,
        params jsonb NOT NULL,
        state text NOT NULL DEFAULT 'queued' CHECK (state IN ('queued', 'running', 'done')),
        cursor jsonb NOT NULL DEFAULT '{}',
        total integer NOT NULL DEFAULT 0,
        succeeded integer NOT NULL DEFAULT 0,
        failed integer NOT NULL DEFAULT 0,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        finished_at timestamptz
    );
    CREATE INDEX jobs_creator ON jobs (creator_id, created_at);

    -- A job's input, in the chunks it is worked in.
    CREATE TABLE job_chunks (
        job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
        position integer NOT NULL,
        items jsonb NOT NULL,
        PRIMARY KEY (job_id, position)
    );

    CREATE TABLE job_errors (
        job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE,
        seq bigint GENERATED ALWAYS AS IDENTITY,
        error jsonb NOT NULL,
        PRIMARY KEY (job_id, seq)
    );

    CREATE TABLE notes (
        name text PRIMARY KEY,
        value text NOT NULL,
        written_at timestamptz NOT NULL DEFAULT now()
    );
    """)
