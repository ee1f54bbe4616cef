"""Outbox rows that must wait leave the index that claims walk."""

from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    # A trigger, so that it holds for every writer, a process of an older release among them.
    # Its condition spares the usual row, which is ready at once, any call.
    op.execute("""
    ALTER TABLE due ADD deferred boolean NOT NULL DEFAULT false;
    DROP INDEX due_next;
    CREATE INDEX due_next ON due (kind, priority, creator_id, ready_at)
        WHERE ready_at IS NOT NULL AND NOT deferred;
    CREATE INDEX due_deferred ON due (kind, ready_at) WHERE deferred;
    CREATE INDEX due_resumable ON due (creator_id) WHERE ready_at IS NULL OR token IS NOT NULL;
    UPDATE due SET deferred = true WHERE token IS NULL AND ready_at > now();

    CREATE FUNCTION defer_work() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        NEW.deferred = NEW.token IS NULL AND coalesce(NEW.ready_at > clock_timestamp(), false);
        RETURN NEW;
    END $$;
    CREATE TRIGGER defer_work BEFORE INSERT OR UPDATE OF ready_at ON due FOR EACH ROW
        WHEN (NEW.deferred OR (NEW.token IS NULL AND NEW.ready_at > now()))
        EXECUTE FUNCTION defer_work();
    """)
