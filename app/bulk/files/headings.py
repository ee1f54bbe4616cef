"""The headings that people type between the rows of a list, such as "CANDLES".

A product whose price was forgotten looks much the same, and must stay an error. So a row with one
cell is a heading only if something else shows it.
"""

import re
from collections.abc import Mapping
from itertools import chain, islice, pairwise

from app.bulk.files.columns import Column
from app.bulk.files.grids import Cell, Grid
from app.bulk.files.headers import SAMPLE_ROWS, Table

_DECORATED = re.compile(r"[-=*#_~—–]{2}.*|[#*] .*|.*:", re.DOTALL)
_DIGIT = re.compile(r"\d")


class Headings:
    def __init__(self, table: Table, known: Mapping[str, Column]) -> None:
        self._table = table
        self._fields = {column.place: field for field, column in known.items()}
        self._price = known["price"].place
        self.numbers: list[int] = []

    def other_rows(self) -> Grid:
        """Adds each heading's row to `numbers`."""
        lone = [
            self._lone(cells) is not None for _, cells in islice(self._table.rows(), SAMPLE_ROWS)
        ]
        # The list begins with one and has another, each with products under it.
        is_habit = (
            sum(lone) > 1 and lone[0] and not any(a and b for a, b in pairwise([*lone, True]))
        )
        last = None
        for (number, cells), (_, below) in pairwise(chain(self._table.rows(), [(0, [])])):
            place, is_apart = self._lone(cells), last is not None and number > last + 1
            if place is not None and self._is_heading(cells, place, below, is_habit or is_apart):
                self.numbers.append(number)
            else:
                yield number, cells
            last = number

    def _lone(self, cells: list[Cell]) -> int | None:
        """The place of the row's only cell, if that is text and no price."""
        if self._price < len(cells) and _is_filled(cells[self._price]):
            return None
        filled = [place for place, cell in enumerate(cells) if _is_filled(cell)]
        return filled[0] if len(filled) == 1 and isinstance(cells[filled[0]], str) else None

    def _is_heading(self, cells: list[Cell], place: int, below: list[Cell], is_set: bool) -> bool:
        text, under = str(cells[place]).strip(), str(below[place]) if place < len(below) else ""
        field = self._fields.get(place)
        if field in ("id", "sku"):
            return not _DIGIT.search(text) and bool(_DIGIT.search(under)) and len(text) > 3
        if field != "name":
            return field in (None, "category")
        is_shouted = text.isupper() and len(text) > 3 and not under.isupper()
        is_bare = sum(map(_is_filled, below)) > 2
        return bool(below) and (is_set or is_shouted or is_bare or bool(_DECORATED.fullmatch(text)))


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())
