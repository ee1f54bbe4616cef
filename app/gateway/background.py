"""Telling the calls of outbox work, which can wait, from those that a person is waiting for."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# How many reads the current try at an item has made. None outside outbox work.
_reads: ContextVar[int | None] = ContextVar("reads_of_this_try", default=None)


@contextmanager
def working() -> Iterator[None]:
    """Mark the calls made inside as outbox work, and count their reads."""
    token = _reads.set(0)
    try:
        yield
    finally:
        _reads.reset(token)


def can_wait() -> bool:
    return _reads.get() is not None


def note_read() -> None:
    if (reads := _reads.get()) is not None:
        _reads.set(reads + 1)


def has_read() -> bool:
    return bool(_reads.get())
