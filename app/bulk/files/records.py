"""From a file's cells to rows of text under known columns, and what the rows show as a whole."""

import hashlib
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app import jsonio
from app.bulk.files import amounts, limits, words
from app.bulk.files.columns import Column, plain
from app.bulk.files.grids import Cell, Fault, Number
from app.bulk.files.headers import Table
from app.catalog.batching import OBJECT_BYTES
from app.catalog.prices.parsing import AMOUNTS

# A cell that no file has. It holds what identifies the row's product where the file came from.
SOURCE = "source"
ROWS_NAMED = 20
_TOTALS = frozenset(map(plain, words.in_any_language("total")))
_MONEY = frozenset((*AMOUNTS, "surcharge"))


class Row(NamedTuple):
    number: int
    cells: dict[str, str]
    # What is already known to be wrong, by field. "" is the row as a whole.
    faults: dict[str, str]


@dataclass
class Evidence:
    """What is known only once every row has been read."""

    rows: int = 0
    marks: set[amounts.Mark] = field(default_factory=set)
    # None is a sign that several currencies have, such as ¥.
    currencies: set[str | None] = field(default_factory=set)

    def count_row(self) -> None:
        self.rows += 1
        if self.rows > limits.MAX_ROWS:
            raise limits.too_many_rows()

    def note_amount(self, text: str) -> None:
        # Nearly every amount is as plain as 19.99, and this is run for each.
        if text.isdigit():
            return
        if text[-3:-2] in (".", ",") and (text[:-3] + text[-2:]).isdigit():
            self.marks.add("." if text[-3] == "." else ",")
            return
        if mark := amounts.mark_shown(text):
            self.marks.add(mark)
        if text.strip("0123456789.,"):
            self.currencies.add(amounts.currency_shown(text))


def read(
    table: Table, known: Mapping[str, Column], seen: Evidence, wanted: int | None = None
) -> Iterator[Row]:
    """The rows that say anything, or the first `wanted` of them. Adds every row to `seen`."""
    titles = table.titles
    for number, cells in table.rows():
        if cells == titles:
            continue
        if wanted is not None and seen.rows >= wanted and _surveyed(cells, known, seen):
            continue
        if table.separator is None:  # A workbook leaves out the empty cells at a row's end.
            cells += [""] * (len(titles) - len(cells))
        row = Row(number, {}, {})
        for name, column in known.items():
            if column.place < len(cells):
                _take(row, name, cells[column.place], seen)
        if table.separator and _spills(cells, titles, known, table.separator):
            row.faults[""] = (
                "has more cells than the header: put quotation marks around any value"
                f" with {table.separator!r} in it"
            )
        if row.faults or any(row.cells.values()):
            seen.count_row()
            if wanted is None or seen.rows <= wanted:
                yield row


def _surveyed(cells: list[Cell], known: Mapping[str, Column], seen: Evidence) -> bool:
    """Count a row by its amounts alone, if it has any as text. That is several times quicker."""
    texts = [
        cells[column.place]
        for name in AMOUNTS
        if (column := known.get(name)) and column.place < len(cells)
    ]
    found = False
    for text in texts:
        if not isinstance(text, str):
            return False
        if text := _trimmed(text):
            seen.note_amount(text)
            found = True
    if found:
        seen.count_row()
    return found


def _trimmed(text: str) -> str:
    return text.strip().strip("\u200b\ufeff")


def _take(row: Row, name: str, cell: Cell, seen: Evidence) -> None:
    if isinstance(cell, Fault):
        row.faults[name] = cell.problem
    elif isinstance(cell, Number) and name in _MONEY:
        row.cells[name] = f"{amounts.write_amount(cell.value)} {cell.sign}".strip()
        if cell.sign:
            seen.currencies.add(amounts.currency_named(cell.sign))
    elif isinstance(cell, Number):
        row.cells[name] = format(cell.value, "f").zfill(cell.digits)
    elif cell and jsonio.UNSTORABLE.search(cell):
        row.faults[name] = "contains a NUL character"
    else:
        text = row.cells[name] = _trimmed(cell)
        if text and name in _MONEY:
            seen.note_amount(text)


def _spills(
    cells: list[Cell], titles: list[Cell], known: Mapping[str, Column], separator: str
) -> bool:
    """Whether a separator inside a value, as in a bare 19,99, has pushed cells to the right."""
    width = len(titles)
    while not str(titles[width - 1]).strip():
        width -= 1
    if len(cells) > len(titles) and any(str(cell).strip() for cell in cells[width:]):
        return True
    if len(cells) <= width:
        return False
    places = [known[name].place for name in AMOUNTS if name in known and separator == ","]
    return any(
        re.fullmatch(r"\D*[\d. ]+,\d{1,3}(\.\d+)?\D{0,4}", f"{cells[place]},{cells[place + 1]}")
        for place in places
        if place + 1 < len(cells)
        and cells[place + 1]
        and (len(cells) > len(titles) or place + 1 == width)
    )


def note_total(row: Row) -> None:
    """A spreadsheet's last line may be the sum of the prices."""
    if any(text for name, text in row.cells.items() if name != "name" and name not in AMOUNTS):
        return
    if plain(row.cells.get("name", "")) in _TOTALS:
        row.faults["name"] = "looks like a total. If it is a product, give it a SKU"


def digest(text: str) -> bytes:
    return hashlib.blake2b(text.encode(), digest_size=16).digest()


def named(numbers: Sequence[int], count: int = 0) -> str:
    """How a warning names its rows. `count` is how many there are, if `numbers` has only some."""
    shown = sorted(numbers)[:ROWS_NAMED]
    more = max(count, len(numbers)) - len(shown)
    listed = ", ".join(map(str, shown)) + (f" and {more:,} more" if more else "")
    return f"Rows {listed}" if shown[1:] else f"Row {listed}"


@dataclass
class Notes:
    """Warnings about rows. Each keeps its count, and only the first few of its rows."""

    counts: Counter[str] = field(default_factory=Counter)
    rows: dict[str, list[int]] = field(default_factory=dict)

    def add(self, note: str, number: int) -> None:
        self.counts[note] += 1
        if self.counts[note] <= ROWS_NAMED:
            self.rows.setdefault(note, []).append(number)

    def update(self, other: "Notes") -> None:
        self.counts += other.counts
        for note, numbers in other.rows.items():
            self.rows[note] = sorted([*self.rows.get(note, ()), *numbers])[:ROWS_NAMED]

    def warnings(self) -> list[str]:
        return [f"{named(rows, self.counts[note])}: {note}." for note, rows in self.rows.items()]


def repeats(first: int) -> str:
    return f"repeats row {first}: a product can have only one row"


class FirstRows:
    """The first row with each value, in 20 bytes each: a dict of them takes ten times that."""

    def __init__(self) -> None:
        # Each holds a run of entries: a digest, then a row number.
        self._buckets: defaultdict[int, bytearray] = defaultdict(bytearray)

    def setdefault(self, kind: str, value: str, number: int) -> int:
        key = digest(f"{kind} {value}")
        bucket = self._buckets[int.from_bytes(key[:2]) % 2048]
        if (place := bucket.find(key)) >= 0:
            return int.from_bytes(bucket[place + 16 : place + 20])
        bucket += key + number.to_bytes(4)
        return number


class NameOrder:
    """Tells apart the rows that have nothing but a name, by their order among themselves."""

    def __init__(self) -> None:
        self._first_rows = FirstRows()
        self._repeats: Counter[int] = Counter()

    def numbered(self, name: str, number: int) -> str:
        first = self._first_rows.setdefault("name", name, number)
        if first != number:
            self._repeats[first] += 1
        return f"{self._repeats[first]} {name}"


def size_of(row: Row) -> int:
    """About how many bytes it takes to handle."""
    text = "".join(row.cells.values())
    held = len(text) if text.isascii() else max(len(text.encode()), sys.getsizeof(text))
    held += 16 * list(row.cells.values()).count("")  # An export's row has some forty.
    return held + OBJECT_BYTES * text.count("{") + 100 * text.count("[")
