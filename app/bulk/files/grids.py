"""A file as rows of cells, and the cells of a text file, whatever separates them."""

import csv
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple, cast

from app.bulk.files import limits, spools

SEPARATORS = ",;\t|"
# The default, 131,072 characters, is less than the cell of a product's 200 prices may take.
csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_ROW_CHARACTERS))


class Number(NamedTuple):
    """A workbook's numeric cell, whose value no decimal mark can put in doubt."""

    value: Decimal
    sign: str = ""  # The currency sign that its format shows.
    digits: int = 0  # The length that its format pads it to with zeros.


class Fault(NamedTuple):
    """A workbook's cell that has no usable value."""

    problem: str


Cell = str | Number | Fault
# Each row with its number, as a spreadsheet shows it.
Grid = Iterator[tuple[int, list[Cell]]]


class Worksheet(NamedTuple):
    name: str
    rows: Callable[[], Grid]
    # Far quicker than reading them. It may fall short.
    count_rows: Callable[[], int]


def text_rows(file: spools.File, encoding: str, separator: str) -> Grid:
    text = spools.text(file, encoding)
    taken: list[str] = []
    number = size = values = 0

    def lines() -> Iterator[str]:
        nonlocal size, values
        while line := text.readline(limits.MAX_ROW_CHARACTERS + 1):
            size, values = size + len(line), values + line.count(separator)
            if size > limits.MAX_ROW_CHARACTERS or values > limits.MAX_ROW_VALUES:
                raise csv.Error
            taken.append(line if taken else line.lstrip("\ufeff").rstrip("\x1a\0"))
            yield taken[-1]

    try:
        for cells in csv.reader(lines(), delimiter=separator, skipinitialspace=True):
            if len(taken) > 1 or taken[0].count('"') % 2:
                _check_quotes(taken, separator)
            number, size, values = number + 1, 0, 0
            taken.clear()
            if number > limits.MAX_ROWS_WITH_EMPTY:
                raise limits.too_many_rows()
            if any(cells):
                yield number, cast(list[Cell], cells)
    except csv.Error:
        raise limits.unreadable(
            f'has a quotation mark (") that is never closed, or a cell that is far too long,'
            f" in row {number + 1}"
        ) from None


def _check_quotes(lines: list[str], separator: str) -> None:
    """A stray quotation mark would silently make one cell of all the rows up to the next."""
    tight = (re.sub(r'" +', '"', line) for line in lines)
    list(csv.reader(tight, delimiter=separator, skipinitialspace=True, strict=True))
