"""The two tasks of version 0.1.0. Its messages and processes can outlive an upgrade."""

from app.ops import chores
from workers.draining import failing_briefly_without_postgres, task
from workers.tasks.periodic import poll_outbox


@task("shelfsync.drain")
def drain() -> int:
    with failing_briefly_without_postgres():
        return chores.wake_ready_work()


@task("shelfsync.sweep")
def sweep() -> int:
    woken: int = poll_outbox()
    return woken
