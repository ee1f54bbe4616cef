"""Telling the workers that work is waiting. A lost nudge costs only time: beat sweeps up."""

import os
import threading
import time
from functools import cache

import structlog
from celery import Celery

from app.cache import redis
from app.settings import settings

log = structlog.get_logger()

DRAIN_TASK = "shelfsync.drain"
QUEUE = "shelfsync"
# Set while a message is unread, so that busy or absent workers do not get a pile of them.
_UNREAD = "shelfsync:nudge"
# The first nudge goes at once. Under load, the rest share one message for each gap.
_GAP_SECONDS = 0.05


def celery_app() -> Celery:
    app = Celery("shelfsync", broker=settings().redis_url.get_secret_value(), set_as_current=False)
    app.conf.update(
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        broker_transport_options={"socket_timeout": 5, "socket_connect_timeout": 2},
    )
    return app


def nudge() -> None:
    """Return at once. A thread does the sending, so no request waits on Redis."""
    if not (wanted := _sender(os.getpid())).is_set():
        wanted.set()


def heard() -> None:
    """A worker has picked the message up, so the next nudge may send another."""
    redis().delete(_UNREAD)


@cache
def _sender(_pid: int) -> threading.Event:
    """One for each process: threads do not survive a fork."""
    wanted = threading.Event()
    threading.Thread(target=_send_when_wanted, args=[wanted], name="nudge", daemon=True).start()
    return wanted


def _send_when_wanted(wanted: threading.Event) -> None:
    app = celery_app()
    while wanted.wait():
        wanted.clear()
        try:
            if redis().set(_UNREAD, 1, nx=True, ex=5):
                app.send_task(DRAIN_TASK)
        except Exception as error:
            log.warning("nudge_not_sent", error=str(error))
            time.sleep(1)
        time.sleep(_GAP_SECONDS)
