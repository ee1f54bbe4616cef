"""Threads that need the same statement at the same time share one run of it, as in group commit."""

import threading
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Future
from typing import Generic, TypeVar
from weakref import WeakValueDictionary

Item = TypeVar("Item")
Result = TypeVar("Result")


class _Line(Generic[Item, Result]):
    """The items that wait for the run before them to end."""

    def __init__(self) -> None:
        self.running = threading.Lock()
        self.items: list[Item] = []
        self.result: Future[Result] = Future()


class Grouped(Generic[Item, Result]):
    """A lone item is run at once. Those that arrive meanwhile are then run together.

    None joins a run that has begun, so what a run reads is never older than its callers.
    """

    def __init__(self, run: Callable[[Sequence[Item]], Result]) -> None:
        self._run = run
        self._lines: WeakValueDictionary[Hashable, _Line[Item, Result]] = WeakValueDictionary()
        self._joining = threading.Lock()

    def run(self, key: Hashable, item: Item) -> Result:
        """Return or raise what the item's group does. It waits only for others with its key."""
        with self._joining:
            line = self._lines.get(key)
            if line is None:
                line = self._lines[key] = _Line()
            line.items.append(item)
            result, is_first = line.result, len(line.items) == 1
        if is_first:
            with line.running:
                with self._joining:
                    items, line.items, line.result = line.items, [], Future()
                try:
                    result.set_result(self._run(items))
                except BaseException as error:
                    result.set_exception(error)
        return result.result()
