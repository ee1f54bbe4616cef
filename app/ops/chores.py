"""What beat's poll does, and the heartbeats that show that it and the workers are running."""

import socket
from collections.abc import Iterable

from app.catalog import stats
from app.changes import publishing
from app.db import autocommit, notes, transaction
from app.ops import pruning
from app.ops.state import BEAT_NOTE, QUEUE_NOTE, WORKER_NOTE
from app.outbox import store as outbox
from app.outbox import wakeups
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


def housekeeping() -> None:
    with transaction() as tx:
        stats.fold(tx)
        sales_stats.fold(tx)
        sweep.schedule(tx)
        notes.write(tx, BEAT_NOTE)
    with transaction() as tx:
        reading.schedule(tx)
    publishing.publish(batches=20)  # Changes that no reader or wake-up has seen to.
    pruning.prune()


def this_workers_note() -> str:
    return WORKER_NOTE + socket.gethostname()


def worker_is_alive(queues: Iterable[str]) -> None:
    with autocommit() as tx:
        notes.write(tx, this_workers_note())
        for queue in queues:
            notes.write(tx, QUEUE_NOTE + queue)
