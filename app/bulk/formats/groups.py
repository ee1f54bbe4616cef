"""A file's rows by the product that they belong to, however far apart they stand."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app import jsonio
from app.bulk.files import limits, spools
from app.bulk.files.records import FirstRows, Row

_END = 0  # The first row follows no other.


@dataclass(frozen=True)
class Group:
    """One product's rows. They are read from disk each time, since they may be the whole file."""

    rows: spools.Texts
    following: Sequence[int]
    first: int

    def __iter__(self) -> Iterator[Row]:
        return (Row._make(jsonio.loads(self.rows[place])) for place in self._places())

    def __len__(self) -> int:
        return sum(1 for _ in self._places())

    def _places(self) -> Iterator[int]:
        yield (place := self.first)
        while (place := self.following[place]) != _END:
            yield place


class Groups:
    def __init__(self) -> None:
        self._rows, self._first_rows = spools.Texts(), FirstRows()
        # For each row: its group's first row, the next in its group and, on a first row, the last.
        self._first, self._following, self._last = array("I"), array("I"), array("I")
        self._size = 0

    def add(self, row: Row, keys: Sequence[str] | None) -> None:
        """It joins the rows that share one of its keys or, given None, the row above."""
        place = len(self._rows)
        first = self._first[-1] if keys is None and place else place
        for key in keys or ():
            first = self._first_rows.setdefault("group", key, first)
        text = jsonio.dumps(list(row))
        self._size += len(text)
        if self._size > limits.MAX_EXPANDED_BYTES:
            raise limits.too_much_text()
        self._rows.append(text)
        self._first.append(first)
        self._following.append(_END)
        self._last.append(place)
        if first != place:
            self._following[self._last[first]] = place
            self._last[first] = place

    def __iter__(self) -> Iterator[Group]:
        for place, first in enumerate(self._first):
            if place == first:
                yield Group(self._rows, self._following, first)
