"""From an uploaded file to rows of text under known columns. Touches no database."""

import hashlib
import io
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from typing import Annotated, NamedTuple

from pydantic import AfterValidator, BaseModel, Field

from app import jsonio
from app.bulk.files import amounts, columns, encodings, grids, limits, spools, workbooks
from app.bulk.files.cells import is_period
from app.bulk.files.grids import Cell, Fault, Grid, Number
from app.bulk.files.spools import File
from app.catalog.fields import Currency
from app.catalog.pricing import AMOUNTS
from app.errors import Invalid

CHUNK_ROWS = 1000
_CHUNK_CHARACTERS = 2**21
_HEADER_WITHIN_ROWS = 30
_HEADER_WITHIN_SHEETS = 5
_SAMPLE_ROWS = 50
_TOTAL = re.compile(r"(grand|sub)?totals?|sum|summe")


class Options(BaseModel, frozen=True):
    """What the file does not say of itself."""

    currency: Currency | None = Field(None, description="For new products whose row names none.")
    decimal_mark: amounts.Mark | None = Field(None, description="Settles an amount such as 1,250.")
    encoding: Annotated[str, Field(max_length=40), AfterValidator(encodings.known)] | None = Field(
        None, description="For a text file that is not Unicode, such as windows-1250."
    )


class Layout(BaseModel, frozen=True):
    """All that it takes to understand one of the file's rows."""

    titles: dict[str, str]
    signs: dict[str, str]
    currency: str | None
    decimal_mark: amounts.Mark | None
    mark_is_inferred: bool
    # Whether any amount names a currency other than the default, which is then no safe guess.
    beyond_usd: bool


@dataclass
class _Evidence:
    """What is known only once every row has been read."""

    marks: set[amounts.Mark]
    currencies: set[str | None]
    rows: int = 0


class Row(NamedTuple):
    number: int
    cells: dict[str, str]
    # What is already known to be wrong, by field. "" is the row as a whole.
    faults: dict[str, str]


@dataclass(frozen=True)
class Sheet:
    layout: Layout
    total: int
    warnings: list[str]
    # Each chunk of rows, as JSON.
    packed: spools.Texts

    def chunks(self) -> Iterator[list[list[object]]]:
        return map(jsonio.loads, self.packed)

    def rows(self) -> Iterator[Row]:
        return (Row._make(item) for chunk in self.chunks() for item in chunk)


class _Table(NamedTuple):
    grid: Grid
    separator: str | None
    warnings: list[str]


def read(data: bytes | File, options: Options) -> Sheet:
    """Raises only for what spoils the whole file."""
    file = spools.as_file(data)
    if file.seek(0, io.SEEK_END) > limits.MAX_BYTES:
        raise limits.too_many_bytes()
    if all(block.isspace() for block in spools.blocks(file)):
        raise limits.unreadable("is empty")
    signature = spools.piece(file, 0, 4)
    if signature == b"\xd0\xcf\x11\xe0":
        raise limits.unreadable("is an old XLS workbook or has a password: save it as XLSX or CSV")
    table = _workbook(file) if signature == b"PK\x03\x04" else _text(file, options.encoding)
    _, titles = next(table.grid)
    header = columns.header(titles)
    sample = list(islice(table.grid, _SAMPLE_ROWS))
    _refuse_unnamed_terms(titles, header.columns, [cells for _, cells in sample], options)
    table, seen = table._replace(grid=chain(sample, table.grid)), _Evidence(set(), set())
    packed = spools.Texts(_packed(_rows(table, titles, header.columns, seen)))
    layout = Layout(
        titles={field: column.title for field, column in header.columns.items()},
        signs={field: column.sign for field, column in header.columns.items() if column.sign},
        currency=options.currency,
        decimal_mark=options.decimal_mark or (seen.marks.pop() if len(seen.marks) == 1 else None),
        mark_is_inferred=options.decimal_mark is None,
        beyond_usd=bool(seen.currencies - {None, "usd"}),
    )
    return Sheet(layout, seen.rows, table.warnings + header.warnings, packed)


def _refuse_unnamed_terms(
    titles: list[Cell], known: dict[str, columns.Column], sample: list[list[Cell]], options: Options
) -> None:
    """Ignoring a column of JPY or of Yearly would sell at the price in dollars, or monthly."""
    tests = {"currency": amounts.currency_named, "billing_interval": is_period}
    stated = {*known, *(["currency"] if options.currency else [])}
    ignored = set(range(len(titles))) - {column.place for column in known.values()}
    for place in sorted(ignored) if "price" in known else ():
        held = [text for row in sample if place < len(row) and (text := str(row[place]).strip())]
        for field, test in tests.items():
            if held and field not in stated and all(map(test, held)):
                title = str(titles[place]).strip()[:100]
                raise limits.unreadable(
                    f'has a column "{title}" that holds "{held[0]}": name it {field}, or remove it'
                )


def _header_place(grid: Grid) -> tuple[int, int]:
    """How many columns the likeliest header names, and how many rows stand above it."""
    best = (0, 0)
    # With the wrong separator, quotation marks may not add up.
    with suppress(Invalid):
        for place, (_, cells) in enumerate(islice(grid, _HEADER_WITHIN_ROWS)):
            if (named := columns.likeness(cells[: limits.MAX_COLUMNS])) > best[0]:
                best = (named, place)
    return best


def _no_header(grid: Grid) -> Invalid:
    list(islice(grid, _HEADER_WITHIN_ROWS))  # Damage, if there is any, is the better answer.
    return limits.unreadable(
        "has no header row with a name, sku or id column. It must be CSV or XLSX, with column"
        " names such as name, price and currency above the products"
    )


def _text(file: File, stated: str | None) -> _Table:
    encoding = encodings.detect(file, stated)
    rows = partial(grids.text_rows, file, encoding.name)
    found = {separator: _header_place(rows(separator)) for separator in grids.SEPARATORS}
    separator = max(found, key=lambda separator: found[separator][0])
    named, place = found[separator]
    if not named:
        raise _no_header(rows(separator))
    # Counting is far quicker than reading, so a file that is too long is refused first.
    if sum(block.count(b"\n") for block in spools.blocks(file)) > limits.MAX_ROWS:
        filled = (1 for _, cells in rows(separator) if any(str(cell).strip() for cell in cells))
        if any(islice(filled, place + 1 + limits.MAX_ROWS, None)):
            raise limits.too_many_rows()
    warning = (
        f"The file is not Unicode and was read as {encoding.name}. If its letters look wrong,"
        ' save it as "CSV UTF-8" or state its encoding.'
    )
    return _Table(islice(rows(separator), place, None), separator, [warning] * encoding.guessed)


def _workbook(file: File) -> _Table:
    sheets = workbooks.sheets(file)[:_HEADER_WITHIN_SHEETS]
    found = [_header_place(sheet.rows()) for sheet in sheets]
    if not any(named for named, _ in found):
        raise _no_header(sheets[0].rows() if sheets else iter(()))
    # The first sheet with a real header: a cover sheet may well have the word "Name" on it.
    chosen = max(range(len(sheets)), key=lambda n: min(found[n][0], 2))
    (name, rows, count_rows), (_, place) = sheets[chosen], found[chosen]
    if count_rows() - place - 1 > limits.MAX_ROWS:
        raise limits.too_many_rows()
    warnings = [f'Only the sheet "{name}" was read.'] * (len(sheets) > 1)
    return _Table(islice(rows(), place, None), None, warnings)


def _rows(
    table: _Table, titles: list[Cell], known: dict[str, columns.Column], seen: _Evidence
) -> Iterator[Row]:
    """The rows that say anything. Adds each to `seen`."""
    if len(titles) > limits.MAX_COLUMNS:
        raise limits.too_large(f"{limits.MAX_COLUMNS:,} columns")
    first_rows = _FirstRows()
    for number, cells in table.grid:
        if cells == titles or all(isinstance(c, str) and not c.strip() for c in cells):
            continue
        if table.separator is None:  # A workbook leaves out the empty cells at a row's end.
            cells += [""] * (len(titles) - len(cells))
        row = Row(number, {}, {})
        for field, column in known.items():
            if column.place < len(cells):
                _take(row, field, cells[column.place], seen)
        if table.separator and _spills(cells, titles, known, table.separator):
            row.faults[""] = (
                "has more cells than the header: put quotation marks around any value"
                f" with {table.separator!r} in it"
            )
        _note_repeats(row, first_rows)
        filled = {field for field, text in row.cells.items() if text}
        if filled <= {"name", *AMOUNTS} and _TOTAL.fullmatch(
            columns.plain(row.cells.get("name", ""))
        ):
            row.faults["name"] = "looks like a total. If it is a product, give it a SKU"
        if filled or row.faults:
            seen.rows += 1
            yield row


def _take(row: Row, field: str, cell: Cell, seen: _Evidence) -> None:
    if isinstance(cell, Fault):
        row.faults[field] = cell.problem
    elif isinstance(cell, Number) and field in AMOUNTS:
        row.cells[field] = f"{amounts.write_amount(cell.value)} {cell.sign}".strip()
    elif isinstance(cell, Number):
        row.cells[field] = format(cell.value, "f").zfill(cell.digits)
    elif jsonio.UNSTORABLE.search(cell):
        row.faults[field] = "contains a NUL character"
    else:
        text = row.cells[field] = cell.strip().strip("\u200b\ufeff")
        if text and field in AMOUNTS and (mark := amounts.mark_shown(text)):
            seen.marks.add(mark)
    if field in AMOUNTS and (text := row.cells.get(field, "")).strip("0123456789.,"):
        seen.currencies.add(amounts.currency_shown(text))


def _spills(
    cells: list[Cell], titles: list[Cell], known: dict[str, columns.Column], separator: str
) -> bool:
    """Whether a separator inside a value, as in a bare 19,99, has pushed cells to the right."""
    width = len(titles)
    while not str(titles[width - 1]).strip():
        width -= 1
    if len(cells) > len(titles) and any(str(cell).strip() for cell in cells[width:]):
        return True
    places = [known[field].place for field in AMOUNTS if field in known and separator == ","]
    return any(
        re.fullmatch(r"\D*[\d. ]+,\d{1,3}(\.\d+)?\D{0,4}", f"{cells[place]},{cells[place + 1]}")
        for place in places
        if place + 1 < len(cells) and (len(cells) > len(titles) or place + 1 == width)
    )


class _FirstRows:
    """The first row with each id and SKU, in 20 bytes each: a dict of them takes ten times that."""

    def __init__(self) -> None:
        # Each holds a run of entries: a digest, then a row number.
        self._buckets: defaultdict[int, bytearray] = defaultdict(bytearray)

    def setdefault(self, field: str, value: str, number: int) -> int:
        digest = hashlib.blake2b(f"{field} {value}".encode(), digest_size=16).digest()
        bucket = self._buckets[int.from_bytes(digest[:2]) % 2048]
        if (place := bucket.find(digest)) >= 0:
            return int.from_bytes(bucket[place + 16 : place + 20])
        bucket += digest + number.to_bytes(4)
        return number


def _note_repeats(row: Row, first_rows: _FirstRows) -> None:
    """Which of two rows for one product is right is not ours to choose, so the first stands."""
    # Deleted products have given up their SKUs, so an export of them may repeat one.
    for field in ("id",) if row.cells.get("status") == "deleted" else ("id", "sku"):
        if value := row.cells.get(field):
            first = first_rows.setdefault(field, value, row.number)
            if first != row.number:
                row.faults[field] = f"repeats row {first}: a product can have only one row"


def _packed(rows: Iterator[Row]) -> Iterator[str]:
    chunk: list[object] = []
    size = whole_size = 0
    for total, row in enumerate(rows, 1):
        length = sum(map(len, row.cells.values()))
        size, whole_size = size + length, whole_size + length
        if total > limits.MAX_ROWS:
            raise limits.too_many_rows()
        if whole_size > limits.MAX_BYTES:  # A workbook stores repeated text only once.
            raise limits.too_many_bytes("once unpacked")
        chunk.append(list(row))
        if len(chunk) == CHUNK_ROWS or size > _CHUNK_CHARACTERS:
            yield jsonio.dumps(chunk)
            chunk, size = [], 0
    if chunk:
        yield jsonio.dumps(chunk)
