"""Finding the table in a file: its kind, its sheet or separator, and its header row."""

import io
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from app.bulk.files import columns, conversion, encodings, grids, limits, spools, workbooks
from app.bulk.files.archives import Archive
from app.bulk.files.grids import Cell, Grid, Worksheet
from app.bulk.files.options import Options
from app.bulk.files.spools import File
from app.bulk.formats import platforms
from app.errors import Invalid

_HEADER_WITHIN_ROWS = 30
# It has a letter, and no sign that the row was split in the wrong places.
_TITLE = re.compile(r"[^;\t|]*[^\W\d][^;\t|]*")


class Table(NamedTuple):
    titles: list[Cell]
    rows: Callable[[], Grid]  # Those below the header, from the first at each call.
    separator: str | None
    warnings: list[str]


class _Candidate(NamedTuple):
    """The likeliest header of one sheet, or of a text file with one separator."""

    named: int = 0  # How many of its columns we know.
    place: int = 0
    # Failing that, the first of the rows that have the most cells like titles.
    widest: tuple[str, ...] = ()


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
    best = _Candidate()
    # With the wrong separator, quotation marks may not add up.
    with suppress(Invalid):
        for place, (_, cells) in enumerate(islice(grid, _HEADER_WITHIN_ROWS)):
            titles = columns.titles_of(cells[: limits.MAX_COLUMNS])
            if platforms.recognised(titles):
                return _Candidate(limits.MAX_COLUMNS, place)
            if (named := columns.likeness(titles, options.columns)) > best.named:
                best = best._replace(named=named, place=place)
            if len(filled := tuple(filter(_TITLE.fullmatch, titles))) > len(best.widest):
                best = best._replace(widest=filled)
    return best


def _no_header(grid: Grid, found: list[_Candidate]) -> Invalid:
    for _ in islice(grid, _HEADER_WITHIN_ROWS):
        pass  # Damage, if there is any, is the better answer.
    problem = (
        "has no header row with a name, sku or id column. It must be CSV, XLSX, ODS or XLS, with"
        " column names such as name, price and currency above the products"
    )
    titles = max((candidate.widest for candidate in found), key=len, default=())
    if len(titles) < 2:
        return limits.unreadable(problem)
    return limits.missing_columns(problem, ["name"], list(titles))


def _table(
    rows: Callable[[], Grid], place: int, separator: str | None, warnings: list[str]
) -> Table:
    _, titles = next(islice(rows(), place, None))
    if len(titles) > limits.MAX_COLUMNS:
        raise limits.too_many_columns()
    return Table(titles, lambda: islice(rows(), place + 1, None), separator, warnings)


def _in_text(file: File, options: Options) -> Table:
    encoding = encodings.detect(file, options.encoding)
    rows = partial(grids.text_rows, file, encoding.name)
    found = {separator: _candidate(rows(separator), options) for separator in grids.SEPARATORS}
    separator = max(found, key=lambda separator: found[separator].named)
    if not found[separator].named:
        separator = max(found, key=lambda separator: len(found[separator].widest))
        raise _no_header(rows(separator), [found[separator]])
    warning = (
        f"The file is not Unicode and was read as {encoding.name}. If its letters look wrong,"
        ' save it as "CSV UTF-8" or state its encoding.'
    )
    warnings = [warning] * encoding.guessed
    return _table(partial(rows, separator), found[separator].place, separator, warnings)


def _in_workbook(sheets: list[Worksheet], options: Options) -> Table:
    sheets = sheets[: limits.SHEETS_SEARCHED]
    found = [_candidate(sheet.rows(), options) for sheet in sheets]
    if not any(candidate.named for candidate in found):
        raise _no_header(sheets[0].rows() if sheets else iter(()), found)
    # The first sheet with a real header: a cover sheet may well have the word "Name" on it.
    chosen = max(range(len(sheets)), key=lambda n: min(found[n].named, 2))
    (name, rows, count_rows), place = sheets[chosen], found[chosen].place
    if count_rows() - place - 1 > limits.MAX_ROWS:
        raise limits.too_many_rows()
    return _table(rows, place, None, [f'Only the sheet "{name}" was read.'] * (len(sheets) > 1))
