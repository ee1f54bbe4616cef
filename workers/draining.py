"""What the tasks share: working through one kind for a few seconds, and reporting failures."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import structlog
from celery import shared_task

from app import work
from app.db import UNAVAILABLE
from app.outbox import wakeups
from app.settings import settings

log = structlog.get_logger()

# A task then hands over to a new message, so that its outcome shows and other kinds get a turn.
SLICE_SECONDS = 5

stopping = threading.Event()
_running: Counter[str] = Counter()
_counting = threading.Lock()


class WorkFailed(Exception):
    """Fails the task for Celery's tools. Any retry is already scheduled, in the outbox."""


def task(name: str) -> Callable[[Callable[[], int | None]], Any]:
    """`WorkFailed` has been logged where it arose, so Celery need not add a traceback."""
    register: Callable[[Callable[[], int | None]], Any] = shared_task(
        name=name, throws=(WorkFailed,)
    )
    return register


@contextmanager
def failing_briefly_without_postgres() -> Iterator[None]:
    """One line, not a traceback for each thread. The next poll tries again."""
    try:
        yield
    except UNAVAILABLE as error:
        log.warning("database_unavailable", error=str(getattr(error, "orig", error)))
        raise WorkFailed("Postgres is unavailable") from None


@contextmanager
def _counted(kind: str) -> Iterator[None]:
    with _counting:
        _running[kind] += 1
    try:
        yield
    finally:
        with _counting:
            _running[kind] -= 1


def _crowds_out_others(kind: str) -> bool:
    """Whether this kind has several threads, while none is free for a task of another kind."""
    with _counting:
        return _running[kind] > 1 and _running.total() >= settings().shelfsync_worker_threads


def _has_threads_to_spare() -> bool:
    """Some are kept for other kinds. Without them, each new task would push a running one out."""
    threads = settings().shelfsync_worker_threads
    with _counting:
        return _running.total() < threads - max(threads // 8, 1)


def drain(kind: str) -> int:
    """Return how many items were tried, or raise `WorkFailed` if any of them failed."""
    wakeups.received(kind)
    deadline = time.monotonic() + SLICE_SECONDS

    def keep_going() -> bool:
        if time.monotonic() < deadline and not stopping.is_set() and not _crowds_out_others(kind):
            return True
        wakeups.wake(kind)
        return False

    def ask_for_help() -> None:
        if _has_threads_to_spare():
            wakeups.wake(kind)

    with failing_briefly_without_postgres(), _counted(kind):
        tally = work.drain(kind, keep_going, ask_for_help)
    if failures := tally.failures:
        raise WorkFailed(f"{len(failures)} of {tally.tried} failed. The first was {failures[0]}")
    return tally.tried
