"""A thread that closes idle connections, and cancels statements that have run too long.

Postgres could do both itself, but only through settings that a pooler does not keep.
"""

import os
import threading
from contextlib import suppress
from time import monotonic
from typing import Any

import psycopg
from sqlalchemy.pool import ConnectionPoolEntry, QueuePool

IDLE_SECONDS = 60.0
_LOOK_EVERY_SECONDS = 0.5


class _Watchdog:
    def __init__(self) -> None:
        self.idle_since: dict[ConnectionPoolEntry, float] = {}
        self.deadlines: dict[psycopg.Connection[Any], float] = {}
        self.closing, self.cancelling = threading.Lock(), threading.Lock()
        self._started = threading.Lock()

    def start(self) -> None:
        if self._started.acquire(blocking=False):
            threading.Thread(target=self._run, name="database-watchdog", daemon=True).start()

    def _run(self) -> None:
        never = threading.Event()
        while not never.wait(_LOOK_EVERY_SECONDS):
            self._cancel_overdue()
            self._close_idle()

    def _cancel_overdue(self) -> None:
        for connection in self.deadlines.copy():
            with self.cancelling, suppress(psycopg.Error):
                if self.deadlines.get(connection, float("inf")) < monotonic():
                    connection.cancel_safe(timeout=3)

    def _close_idle(self) -> None:
        with self.closing:
            for entry, since in self.idle_since.copy().items():
                if since + IDLE_SECONDS < monotonic():
                    del self.idle_since[entry]
                    entry.close()  # The pool connects again when it next needs this entry.


_watchdog = _Watchdog()


class WatchedPool(QueuePool):
    def _do_get(self) -> ConnectionPoolEntry:
        _watchdog.start()
        entry = super()._do_get()
        with _watchdog.closing:
            _watchdog.idle_since.pop(entry, None)
        return entry

    def _do_return_conn(self, record: ConnectionPoolEntry) -> None:
        _watchdog.idle_since[record] = monotonic()
        super()._do_return_conn(record)


def cancel_after(connection: psycopg.Connection[Any], seconds: float) -> None:
    _watchdog.deadlines[connection] = monotonic() + seconds


def finished(connection: psycopg.Connection[Any]) -> None:
    if _watchdog.deadlines.pop(connection) < monotonic():
        with _watchdog.cancelling:  # Or a cancel on its way could hit the next statement.
            pass


def _start_afresh() -> None:
    """A child has none of its parent's threads, and must leave the parent's connections alone."""
    global _watchdog
    _watchdog = _Watchdog()


os.register_at_fork(after_in_child=_start_afresh)
