"""The tasks that beat sends."""

from app.ops import chores
from workers.draining import failing_briefly_without_postgres, task


@task("sync.poll_outbox")
def poll_outbox() -> int:
    """Catch what no message announced: lost wake-ups, ended backoffs and expired leases."""
    with failing_briefly_without_postgres():
        try:
            return chores.wake_ready_work()
        finally:
            chores.housekeeping()
