"""The Celery app: `celery -A workers.celery_app`.

Postgres records what is to be done, and a message only says which kind to look for. So a lost or
repeated message is harmless, and Celery needs no result backend and no retries of its own.
"""

import gc
import threading
from typing import Any

import structlog
from celery import signals

from app import logs
from app.ops import chores
from app.ops.state import HEARTBEAT_SECONDS
from app.outbox import routing, wakeups
from app.outbox.kinds import Kind
from app.settings import settings
from workers import draining
from workers import tasks as tasks

log = structlog.get_logger()

_config = settings()
_every_poll = {
    "schedule": _config.shelfsync_sweep_seconds,
    "options": {"expires": max(30, _config.shelfsync_sweep_seconds)},
}

app = routing.celery_app()
app.set_default()
app.conf.update(
    worker_pool="threads",
    worker_concurrency=_config.shelfsync_worker_threads,
    worker_prefetch_multiplier=1,
    broker_channel_error_retry=True,
    # Concerns late acknowledgement only, which we do not use. Unset, Celery warns.
    worker_cancel_long_running_tasks_on_connection_loss=True,
    beat_scheduler="celery.beat:Scheduler",  # Keeps no state file.
    beat_schedule={"poll": {"task": "sync.poll_outbox", **_every_poll}},
)


def _write_heartbeats() -> None:
    queues = list(app.amqp.queues.consume_from)
    while not draining.stopping.is_set():
        try:
            chores.worker_is_alive(queues)
        except Exception as error:
            log.warning("heartbeat_not_written", error=str(error))
        draining.stopping.wait(HEARTBEAT_SECONDS)


def _on_ready(**_: Any) -> None:
    # What is loaded by now stays. Walking it would stop every thread at each full collection.
    gc.freeze()
    threading.Thread(target=_write_heartbeats, name="heartbeat", daemon=True).start()
    for kind in Kind:
        if kind.queue in app.amqp.queues.consume_from:
            wakeups.wake(kind)


def _on_shutdown(**_: Any) -> None:
    draining.stopping.set()


def _on_logging(**_: Any) -> None:
    logs.configure()


signals.worker_ready.connect(_on_ready)
signals.worker_shutting_down.connect(_on_shutdown)
signals.setup_logging.connect(_on_logging)
