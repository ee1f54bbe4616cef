"""Sending the Celery task for a kind of work that is waiting.

A lost wake-up costs only time: beat has the outbox polled every few seconds.
"""

import os
import threading
import time
from functools import cache

import structlog

from app.cache import attempt, redis
from app.outbox.routing import TASKS, celery_app

log = structlog.get_logger()

# The first wake-up goes at once. Under load, the rest share one message for each gap.
_GAP_SECONDS = 0.05
_UNREAD_SECONDS = 5


def wake(kind: str) -> None:
    """Return at once. A thread does the sending, so no request waits on Redis."""
    if kind in TASKS:  # A newer version's kind is left to its own workers.
        _sender(os.getpid()).add(kind)


def received(kind: str) -> None:
    """A worker has picked the message up, so the next wake-up may send another."""
    attempt(lambda: redis().delete(_unread_flag(kind)), lambda: 0)


def _unread_flag(kind: str) -> str:
    """Set while a message is unread, so that busy or absent workers do not get a pile of them."""
    return f"shelfsync:unread:{kind}"


class _Sender(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="wake-ups", daemon=True)
        self._kinds: set[str] = set()
        self._changed = threading.Condition()

    def add(self, kind: str) -> None:
        with self._changed:
            self._kinds.add(kind)
            self._changed.notify()

    def run(self) -> None:
        app = celery_app()
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._kinds)
                kinds, self._kinds = self._kinds, set()
            try:
                for kind in kinds:
                    if redis().set(_unread_flag(kind), 1, nx=True, ex=_UNREAD_SECONDS):
                        app.send_task(TASKS[kind])
            except Exception as error:
                log.warning("wakeup_not_sent", error=str(error))
                time.sleep(1)
            time.sleep(_GAP_SECONDS)


@cache
def _sender(_pid: int) -> _Sender:
    """One for each process: threads do not survive a fork."""
    sender = _Sender()
    sender.start()
    return sender
