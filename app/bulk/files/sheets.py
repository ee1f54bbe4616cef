"""From an uploaded file to one row of text for each product. Touches no database."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from app import jsonio
from app.bulk.files import amounts, limits, questions, readings, records, spools
from app.bulk.files.columns import Header
from app.bulk.files.headings import Headings
from app.bulk.files.options import EXPORT, Layout, Options
from app.bulk.files.readings import Reading
from app.bulk.files.records import SOURCE, Evidence, FirstRows, Row
from app.bulk.formats.reader import Reader
from app.catalog import batching

CHUNK_ROWS = 1000
NO_CURRENCY = (
    "The file names no currency, so new products are priced in USD. If that is wrong, state its"
    " currency."
)


@dataclass(frozen=True)
class Sheet:
    layout: Layout
    total: int  # Of the file's data rows.
    warnings: list[str]
    headers: list[str]
    # Each chunk of rows, as JSON.
    packed: spools.Texts
    advice: str  # What to try if it lacks a column, and updates nothing either.

    @property
    def products(self) -> int:
        """Rows past those that were `wanted` count as one each."""
        return self.total - self.layout.skipped

    def named(self, filename: str, previewed_at: datetime | None = None) -> "Sheet":
        filename = jsonio.UNSTORABLE.sub("", filename)[:250]
        about = {"filename": filename, "previewed_at": previewed_at}
        return replace(self, layout=self.layout.model_copy(update=about))

    @property
    def assumes_usd(self) -> bool:
        return NO_CURRENCY in self.warnings

    @property
    def lacks_currency(self) -> bool:
        """Also if it has only a sign that several currencies share, such as kr."""
        signs = self.layout.signs.values()
        return self.assumes_usd or not all(map(amounts.currency_named, signs))

    def chunks(self, *, backwards: bool = False) -> Iterator[list[Row]]:
        step = -1 if backwards else 1
        for place in range(len(self.packed))[::step]:
            yield [Row._make(item) for item in jsonio.loads(self.packed[place])[::step]]

    def rows(self) -> Iterator[Row]:
        return (row for chunk in self.chunks() for row in chunk)


def read(data: bytes | spools.File, options: Options, wanted: int | None = None) -> Sheet:
    """Raises only for what spoils the whole file.

    A dry run saves most of the work by saying how many rows are `wanted`. The rest still count.
    """
    return of(readings.of_file(spools.as_file(data), options), options, wanted)


def of(reading: Reading, options: Options, wanted: int | None = None) -> Sheet:
    reading.require_certainty()
    table, header, seen = reading.table, reading.header, Evidence()
    if missing := questions.missing(header.columns):
        wanted = None  # Whether the file is of any use then depends on all of its rows.
    warnings, platform = table.warnings + header.notes, None
    if reading.translation:
        reader, platform = Reader(reading.translation), reading.translation.format
        reader.take(records.read(table, header.columns, seen))
        packed = spools.Texts(_packed(reader.products(_layout(header, options, seen), wanted)))
        skipped, warnings = reader.skipped, warnings + reader.warnings()
    else:
        headings: list[int] = []
        if reading.format != EXPORT and {"name", "price"} <= header.columns.keys():
            found = Headings(table, header.columns)
            table, headings = table._replace(rows=found.other_rows), found.numbers
        rows = _checked(records.read(table, header.columns, seen, wanted), reading.format)
        packed = spools.Texts(_packed(_named(rows, reading.titles) if options.columns else rows))
        skipped, seen.rows = len(headings), seen.rows + len(headings)
        if headings:
            warnings.append(f"{records.named(headings)}: taken for a heading, and left out.")
    about = {"format": reading.format, "skipped": skipped, "html": bool(platform and platform.html)}
    layout = _layout(header, options, seen).model_copy(update=about)
    named = options.currency or layout.signs or "currency" in layout.titles
    if not (named or seen.currencies - {None} or missing):
        warnings.insert(0, NO_CURRENCY)
    warnings += questions.ignored(header, hints=platform is None)
    advice = (platform and platform.advice) or questions.suggestions(header)
    return Sheet(layout, seen.rows, warnings, list(filter(None, reading.titles)), packed, advice)


def _layout(header: Header, options: Options, seen: Evidence) -> Layout:
    shown = next(iter(seen.marks)) if len(seen.marks) == 1 else None
    return Layout(
        titles={field: column.title for field, column in header.columns.items()},
        signs={field: column.sign for field, column in header.columns.items() if column.sign},
        currency=options.currency,
        decimal_mark=options.decimal_mark or shown,
        mark_is_inferred=options.decimal_mark is None,
        by_name=bool(options.match or options.columns),
        keeps_names=bool(options.match),
        overwrite=options.overwrite,
        beyond_usd=bool(seen.currencies - {None, "usd"}),
    )


def _checked(rows: Iterator[Row], kind: str) -> Iterator[Row]:
    first_rows = FirstRows()
    for row in rows:
        _note_repeats(row, first_rows)
        records.note_total(row)
        # In another catalog the id is nobody's, and the copy gets one of its own.
        if kind == EXPORT and (key := row.cells.get("id")):
            row.cells[SOURCE] = f"{EXPORT} {key.lower()}"
        yield row


def _note_repeats(row: Row, first_rows: FirstRows) -> None:
    """Which of two rows for one product is right is not ours to choose, so the first stands."""
    # Deleted products have given up their SKUs, so an export of them may repeat one.
    for field in ("id",) if row.cells.get("status") == "deleted" else ("id", "sku"):
        if value := row.cells.get(field):
            first = first_rows.setdefault(field, value, row.number)
            if first != row.number:
                row.faults[field] = records.repeats(first)


def _named(rows: Iterator[Row], titles: list[str]) -> Iterator[Row]:
    """A mapped file with this header finds a product without a SKU even once it is renamed."""
    names, header = records.NameOrder(), records.digest("\n".join(titles)).hex()
    for row in rows:
        if not (row.cells.get("sku") or SOURCE in row.cells) and (name := row.cells.get("name")):
            row.cells[SOURCE] = f"{header} {names.numbered(name, row.number)}"
        yield row


def _packed(rows: Iterator[Row]) -> Iterator[str]:
    size = 0
    for chunk in batching.batches(rows, records.size_of, batching.BATCH_BYTES, CHUNK_ROWS):
        text = jsonio.dumps([list(row) for row in chunk])
        if (size := size + len(text)) > limits.MAX_EXPANDED_BYTES:
            raise limits.too_much_text()
        yield text
