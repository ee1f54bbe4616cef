"""Tasks carry nothing. Postgres says what is owed, so a lost or repeated message is harmless."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import structlog
from celery import signals

from app import logs, work
from app.cache import attempt
from app.db import UNAVAILABLE
from app.ops import chores
from app.ops.state import HEARTBEAT_SECONDS
from app.outbox import wakeups as nudge
from app.settings import settings

log = structlog.get_logger()

SWEEP_TASK = "shelfsync.sweep"
# A drain then hands over to a new message, so that the sweep gets a thread under any load.
DRAIN_SECONDS = 5

_stopping = threading.Event()
_config = settings()

app = nudge.celery_app()
app.conf.update(
    worker_pool="threads",
    worker_concurrency=_config.shelfsync_worker_threads,
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    broker_channel_error_retry=True,
    # Concerns late acknowledgement only, which we do not use. Unset, Celery warns.
    worker_cancel_long_running_tasks_on_connection_loss=True,
    beat_scheduler="celery.beat:Scheduler",  # Keeps no state file.
    beat_schedule={
        "sweep": {
            "task": SWEEP_TASK,
            "schedule": _config.shelfsync_sweep_seconds,
            "options": {"expires": max(30, _config.shelfsync_sweep_seconds)},
        }
    },
)


@contextmanager
def _unless_postgres_is_down() -> Iterator[None]:
    """One line, not a traceback for each thread. The next sweep tries again."""
    try:
        yield
    except UNAVAILABLE as error:
        log.warning("database_unavailable", error=str(getattr(error, "orig", error)))


@_unless_postgres_is_down()
def drain() -> None:
    attempt(nudge.heard, lambda: None)
    deadline = time.monotonic() + DRAIN_SECONDS
    work.drain(lambda: time.monotonic() < deadline and not _stopping.is_set(), nudge.nudge)
    if time.monotonic() >= deadline:
        nudge.nudge()


@_unless_postgres_is_down()
def sweep() -> None:
    """Catch whatever no message announced: lost nudges, ended backoffs and expired leases."""
    try:
        chores.on_beat()
    finally:
        drain()


def _beat_heart() -> None:
    while not _stopping.is_set():
        try:
            chores.worker_is_alive()
        except Exception as error:
            log.warning("heartbeat_not_written", error=str(error))
        _stopping.wait(HEARTBEAT_SECONDS)


def _on_ready(**_: Any) -> None:
    threading.Thread(target=_beat_heart, name="heartbeat", daemon=True).start()
    nudge.nudge()


def _on_shutdown(**_: Any) -> None:
    _stopping.set()


def _on_logging(**_: Any) -> None:
    logs.configure()


app.task(name=nudge.DRAIN_TASK)(drain)
app.task(name=SWEEP_TASK)(sweep)
signals.worker_ready.connect(_on_ready)
signals.worker_shutting_down.connect(_on_shutdown)
signals.setup_logging.connect(_on_logging)
