"""Group commit: threads that have the same kind of write to make share one statement."""

import threading
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Future
from typing import Generic, TypeVar
from weakref import WeakValueDictionary

T = TypeVar("T")


class _Line(Generic[T]):
    """The items that wait for the write before them to end."""

    def __init__(self) -> None:
        self.writing = threading.Lock()
        self.items: list[T] = []
        self.written: Future[None] = Future()


class Grouped(Generic[T]):
    """A lone item is written at once. Those that arrive meanwhile are then written together."""

    def __init__(self, write: Callable[[Sequence[T]], None]) -> None:
        self._write = write
        self._lines: WeakValueDictionary[Hashable, _Line[T]] = WeakValueDictionary()
        self._joining = threading.Lock()

    def write(self, key: Hashable, item: T) -> None:
        """Return once the item is written, or raise. It waits only for others with its key."""
        with self._joining:
            line = self._lines.get(key)
            if line is None:
                line = self._lines[key] = _Line()
            line.items.append(item)
            written, is_first = line.written, len(line.items) == 1
        if is_first:
            with line.writing:
                with self._joining:
                    items, line.items, line.written = line.items, [], Future()
                try:
                    written.set_result(self._write(items))
                except BaseException as error:
                    written.set_exception(error)
        written.result()
