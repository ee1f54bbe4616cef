"""What each beat does besides owed work, and the heartbeats that show it."""

import socket

from app.catalog import stats
from app.db import autocommit, notes, transaction
from app.ops import pruning
from app.ops.state import BEAT_NOTE, WORKER_NOTE
from app.sync.reconcile import sweep


def on_beat() -> None:
    with transaction() as tx:
        stats.fold(tx)
        sweep.schedule(tx)
        notes.write(tx, BEAT_NOTE)
    pruning.prune()


def this_workers_note() -> str:
    return WORKER_NOTE + socket.gethostname()


def worker_is_alive() -> None:
    with autocommit() as tx:
        notes.write(tx, this_workers_note())
