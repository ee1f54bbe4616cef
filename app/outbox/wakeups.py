"""Sending the Celery task for a kind of work that is waiting.

A lost wake-up costs only time: beat has the outbox polled every few seconds.
"""

import atexit
import math
import os
import threading
import time
from functools import cache

import structlog

from app.cache import attempt, redis
from app.outbox.kinds import KINDS
from app.outbox.routing import celery_app

log = structlog.get_logger()

# The first wake-up goes at once. Under load, the rest share one message for each gap.
_GAP_SECONDS = 0.05
_UNREAD_SECONDS = 5
_EXIT_SECONDS = 10
# After a longer wait, the poll is prompt enough.
LONGEST_TIMER_SECONDS = 10


def wake(kind: str) -> None:
    """Return at once. A thread does the sending, so no request waits on Redis."""
    if kind in KINDS:
        _sender(os.getpid()).add(kind, 0)


def wake_later(kind: str, seconds: float) -> None:
    if kind in KINDS and seconds <= LONGEST_TIMER_SECONDS:
        # Rounded up, so that any number of items share a few timers.
        moment = math.ceil((time.monotonic() + seconds) / _GAP_SECONDS) * _GAP_SECONDS
        _sender(os.getpid()).add(kind, moment)


def received(kind: str) -> None:
    """A worker has picked the message up, so the next wake-up may send another."""
    attempt(lambda: redis().delete(_unread_flag(kind)), lambda: 0)


def _unread_flag(kind: str) -> str:
    """Set while a message is unread, so that busy or absent workers do not get a pile of them."""
    return f"shelfsync:unread:{kind}"


class _Sender(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="wake-ups", daemon=True)
        self._timers: set[tuple[float, str]] = set()
        self._changed = threading.Condition()
        self._ending = threading.Event()

    def add(self, kind: str, moment: float) -> None:
        with self._changed:
            if (moment, kind) not in self._timers:
                self._timers.add((moment, kind))
                self._changed.notify()

    def finish(self) -> None:
        """Send what is due, and end. A thread killed in native code would abort the process."""
        if self.is_alive():  # A forked child inherits this call, but not the thread.
            with self._changed:
                self._ending.set()
                self._changed.notify()
            self.join(_EXIT_SECONDS)

    def _next_kinds(self) -> set[str]:
        with self._changed:
            while True:
                now = time.monotonic()
                if due := {timer for timer in self._timers if timer[0] <= now}:
                    self._timers -= due
                    return {kind for _, kind in due}
                if self._ending.is_set():
                    return set()
                self._changed.wait(min(self._timers)[0] - now if self._timers else None)

    def run(self) -> None:
        app = celery_app()
        while kinds := self._next_kinds():
            try:
                for kind in kinds:
                    if redis().set(_unread_flag(kind), 1, nx=True, ex=_UNREAD_SECONDS):
                        app.send_task(KINDS[kind].task)
            except Exception as error:
                log.warning("wakeup_not_sent", error=str(error))
                self._ending.wait(1)
            self._ending.wait(_GAP_SECONDS)


@cache
def _sender(_pid: int) -> _Sender:
    """One for each process: threads do not survive a fork."""
    sender = _Sender()
    sender.start()
    atexit.register(sender.finish)
    return sender
