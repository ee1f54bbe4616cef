"""Finding the table in a file: its kind, its sheet or separator, and its header row."""

import io
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from app.bulk.files import (
    columns,
    conversion,
    encodings,
    grids,
    guessing,
    limits,
    spools,
    workbooks,
)
from app.bulk.files.archives import Archive
from app.bulk.files.grids import Cell, Grid, Number, Worksheet
from app.bulk.files.options import Options
from app.bulk.files.spools import File
from app.bulk.formats import platforms
from app.errors import Invalid

SAMPLE_ROWS = 50
_HEADER_WITHIN_ROWS = 30
# It has a letter, and no sign that the row was split in the wrong places.
_TITLE = re.compile(r"[^;\t|]*[^\W\d][^;\t|]*")


class Table(NamedTuple):
    titles: list[Cell]
    rows: Callable[[], Grid]  # Those below the header, from the first at each call.
    separator: str | None
    warnings: list[str]
    samples: guessing.Samples
    is_sure: bool  # Otherwise we know none of its titles, and it only looks like a header.


class _Candidate(NamedTuple):
    """The likeliest header of one sheet, or of a text file with one separator."""

    named: int = 0  # How many of its columns we know.
    place: int = 0
    width: int = 0  # How many of its cells are like titles.


def find(file: File, options: Options) -> Table:
    size = file.seek(0, io.SEEK_END)
    if size > limits.MAX_BYTES:
        raise limits.too_many_bytes()
    if all(block.isspace() for block in spools.blocks(file)):
        raise limits.unreadable("is empty")
    signature = spools.piece(file, 0, 4)
    if signature == b"\xd0\xcf\x11\xe0":
        return _in_workbook(conversion.sheets(file, "xls", size), options)
    if signature != b"PK\x03\x04":
        return _in_text(file, options)
    book = Archive(file)
    if book.has("content.xml"):
        return _in_workbook(conversion.sheets(file, "ods", book.unpacked_bytes), options)
    return _in_workbook(workbooks.sheets(book), options)


def _candidate(grid: Grid, options: Options) -> _Candidate:
    """The first row that names the most columns, or else that has the most cells like titles."""
    best = _Candidate()
    # With the wrong separator, quotation marks may not add up.
    with suppress(Invalid):
        for place, (_, cells) in enumerate(islice(grid, _HEADER_WITHIN_ROWS)):
            titles = columns.titles_of(cells[: limits.MAX_COLUMNS])
            if platforms.recognised(titles):
                return _Candidate(limits.MAX_COLUMNS, place)
            named = guessing.likeness(titles, options.columns)
            width = sum(map(bool, map(_TITLE.fullmatch, titles)))
            if named > best.named or (not best.named and width > best.width):
                best = _Candidate(named, place, width)
    return best


def _table(
    rows: Callable[[], Grid], found: _Candidate, separator: str | None, warnings: list[str]
) -> Table:
    if not found.named and found.width < 2:
        for _ in islice(rows(), _HEADER_WITHIN_ROWS):
            pass  # Damage, if there is any, is the better answer.
        raise limits.unreadable(limits.NO_HEADER)
    below = islice(rows(), found.place, found.place + 1 + SAMPLE_ROWS)
    _, titles = next(below)
    if len(titles) > limits.MAX_COLUMNS:
        raise limits.too_many_columns()
    samples: list[list[str]] = [[] for _ in titles]
    for _, cells in below:
        for values, cell in zip(samples, cells if cells != titles else (), strict=False):
            text = format(cell.value, "f") if isinstance(cell, Number) else cell
            if isinstance(text, str) and text.strip():
                values.append(text.strip()[:80].replace("\0", ""))

    def data() -> Grid:
        return islice(rows(), found.place + 1, None)

    return Table(titles, data, separator, warnings, samples, is_sure=found.named > 0)


def _in_text(file: File, options: Options) -> Table:
    encoding = encodings.detect(file, options.encoding)
    rows = partial(grids.text_rows, file, encoding.name)
    found = {separator: _candidate(rows(separator), options) for separator in grids.SEPARATORS}
    separator = max(found, key=lambda separator: (found[separator].named, found[separator].width))
    warning = (
        f"The file is not Unicode and was read as {encoding.name}. If its letters look wrong,"
        ' save it as "CSV UTF-8" or state its encoding.'
    )
    warnings = [warning] * encoding.guessed
    return _table(partial(rows, separator), found[separator], separator, warnings)


def _in_workbook(sheets: list[Worksheet], options: Options) -> Table:
    sheets = sheets[: limits.SHEETS_SEARCHED]
    if not sheets:
        raise limits.unreadable(limits.NO_HEADER)
    found = [_candidate(sheet.rows(), options) for sheet in sheets]
    # The first sheet with a real header: a cover sheet may well have the word "Name" on it.
    merits = [(min(one.named, 2), 0 if one.named else one.width) for one in found]
    chosen = merits.index(max(merits))
    name, rows, count_rows = sheets[chosen]
    if count_rows() - found[chosen].place - 1 > limits.MAX_ROWS:
        raise limits.too_many_rows()
    warnings = [f'Only the sheet "{name}" was read.'] * (len(sheets) > 1)
    return _table(rows, found[chosen], None, warnings)
