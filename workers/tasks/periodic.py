"""Beat's poll, and a task for each chore, so that one that fails stops no other."""

from typing import Any

from app.ops import chores
from workers.draining import failing_briefly_without_postgres, task

# A later poll sends another, so a backlog of them is of no use.
_EXPIRES_SECONDS = 30


def _define(name: str) -> Any:
    @task(name)
    def do_chore() -> None:
        with failing_briefly_without_postgres():
            chores.do(name)

    return do_chore


_CHORES = [_define(name) for name in chores.CHORES]


@task("sync.poll_outbox")
def poll_outbox() -> int:
    """Catch what no message announced: lost wake-ups, ended backoffs and expired leases."""
    with failing_briefly_without_postgres():
        woken = chores.wake_ready_work()
        chores.beat_is_alive()
    for chore in _CHORES:
        chore.apply_async(expires=_EXPIRES_SECONDS)
    return woken
