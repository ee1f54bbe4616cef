"""Beat's poll and its chores, and the heartbeats that show that it and the workers run."""

import socket
from collections.abc import Callable, Iterable

from app.catalog import stats
from app.changes import publishing
from app.connect import service as connection
from app.db import Tx, autocommit, notes, transaction
from app.events import rounds
from app.ops import pruning
from app.ops.state import BEAT_NOTE, FAILED_CHORE_NOTE, QUEUE_NOTE, WORKER_NOTE
from app.outbox import runner, wakeups
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.reconcile import sweep
from app.sales.orders import reading
from app.sales.stats import store as sales_stats


def wake_ready_work() -> int:
    """Send the task of each kind that has work to claim, and return how many kinds have."""
    with autocommit() as tx:
        kinds = outbox.ready_kinds(tx, Kind)
    for kind in kinds:
        wakeups.wake(kind)
    return len(kinds)


def beat_is_alive() -> None:
    with autocommit() as tx:
        notes.write(tx, BEAT_NOTE)


def _in_a_transaction(work: Callable[[Tx], object]) -> Callable[[], None]:
    def run() -> None:
        with transaction() as tx:
            work(tx)

    return run


# By the name of its Celery task. Each poll sends them all.
CHORES: dict[str, Callable[[], object]] = {
    "sync.fold_product_counts": _in_a_transaction(stats.fold),
    "sync.fold_sales_counts": _in_a_transaction(sales_stats.fold),
    "sync.schedule_sweeps": _in_a_transaction(sweep.schedule),
    "sync.schedule_catch_ups": _in_a_transaction(rounds.schedule),
    "sync.schedule_account_checks": _in_a_transaction(connection.check_new_accounts),
    "sync.schedule_overdue_checkouts": _in_a_transaction(reading.schedule),
    # Changes that no reader or wake-up has seen to.
    "sync.publish_changes": lambda: publishing.publish(batches=20),
    "sync.prune": pruning.prune,
}


def do(name: str) -> None:
    """A failure is raised, and noted for the doctor until the chore next succeeds."""
    try:
        CHORES[name]()
    except Exception as error:
        with autocommit() as tx:
            notes.write(tx, FAILED_CHORE_NOTE + name, runner.describe(error).partition("\n")[0])
        raise
    with autocommit() as tx:
        notes.erase(tx, FAILED_CHORE_NOTE + name)


def this_workers_note() -> str:
    return WORKER_NOTE + socket.gethostname()


def worker_is_alive(queues: Iterable[str]) -> None:
    with autocommit() as tx:
        notes.write(tx, this_workers_note())
        for queue in queues:
            notes.write(tx, QUEUE_NOTE + queue)
