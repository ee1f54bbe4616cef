"""From an uploaded file to one row of text for each product. Touches no database."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from app import jsonio
from app.bulk.files import amounts, columns, headers, limits, records, spools
from app.bulk.files.cells import is_period
from app.bulk.files.columns import Column, Header
from app.bulk.files.headers import Table
from app.bulk.files.options import EXPORT, PLAIN, Layout, Options
from app.bulk.files.records import SOURCE, Evidence, FirstRows, Row
from app.bulk.formats import platforms
from app.bulk.formats.reader import Reader
from app.catalog import batching

CHUNK_ROWS = 1000
_SAMPLE_ROWS = 50
_IGNORED_NAMED = 20
# Every export has had these, and no file made by hand is likely to.
_EXPORT_MARKS = {"id", "name", "status", "pricing_tiers", "fee_type_ids", "custom_attributes"}
_NO_CURRENCY = (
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

    @property
    def products(self) -> int:
        """Rows past those that were `wanted` count as one each."""
        return self.total - self.layout.skipped

    @property
    def assumes_usd(self) -> bool:
        return _NO_CURRENCY in self.warnings

    def chunks(self, *, backwards: bool = False) -> Iterator[list[Row]]:
        step = -1 if backwards else 1
        for place in range(len(self.packed))[::step]:
            yield [Row._make(item) for item in jsonio.loads(self.packed[place])[::step]]

    def rows(self) -> Iterator[Row]:
        return (row for chunk in self.chunks() for row in chunk)


def missing(fields: Collection[str]) -> list[str]:
    """What a new product needs, and a file with these columns cannot give."""
    needs = {"name": {"name"}, "price": {"price", "pricing_tiers"}}
    return [need for need, enough in needs.items() if enough.isdisjoint(fields)]


def read(data: bytes | spools.File, options: Options, wanted: int | None = None) -> Sheet:
    """Raises only for what spoils the whole file.

    A dry run saves most of the work by saying how many rows are `wanted`. The rest still count.
    """
    table, seen = headers.find(spools.as_file(data), options), Evidence()
    titles = columns.titles_of(table.titles)
    platform = platforms.recognised(titles)
    reader = Reader(platform, titles, options.columns) if platform else None
    header = reader.header if reader else columns.header(titles, options.columns)
    if missing(header.columns):
        wanted = None  # Whether the file is of any use then depends on all of its rows.
    if reader:
        reader.take(records.read(table, header.columns, seen))
        rows = reader.products(_layout(header, options, seen), wanted)
        packed = spools.Texts(_packed(rows))
        kind, hints, skipped = reader.format.name, "", reader.skipped
    else:
        kind = EXPORT if header.columns.keys() >= _EXPORT_MARKS else PLAIN
        hints, skipped = columns.misspellings(header), 0
        _refuse_unnamed_terms(table, titles, header, options)
        rows = _checked(records.read(table, header.columns, seen, wanted), kind)
        packed = spools.Texts(_packed(_named(rows, titles) if options.columns else rows))
    about = {"format": kind, "skipped": skipped, "html": bool(platform and platform.html)}
    layout = _layout(header, options, seen).model_copy(update=about)
    warnings = table.warnings + (reader.warnings() if reader else [])
    named = options.currency or layout.signs or "currency" in layout.titles
    if not (named or seen.currencies - {None} or missing(header.columns)):
        warnings.insert(0, _NO_CURRENCY)
    if header.ignored:
        warnings.append(_ignored(header.ignored) + hints)
    return Sheet(layout, seen.rows, warnings, list(filter(None, titles)), packed)


def _layout(header: Header, options: Options, seen: Evidence) -> Layout:
    shown = next(iter(seen.marks)) if len(seen.marks) == 1 else None
    return Layout(
        titles={field: column.title for field, column in header.columns.items()},
        signs={field: column.sign for field, column in header.columns.items() if column.sign},
        currency=options.currency,
        decimal_mark=options.decimal_mark or shown,
        mark_is_inferred=options.decimal_mark is None,
        beyond_usd=bool(seen.currencies - {None, "usd"}),
    )


def _ignored(ignored: Sequence[Column]) -> str:
    named = ", ".join(f'"{column.title}"' for column in ignored[:_IGNORED_NAMED])
    if more := len(ignored[_IGNORED_NAMED:]):
        named += f" and {more} more"
    return (
        f"The columns {named} were ignored." if ignored[1:] else f"The column {named} was ignored."
    )


def _refuse_unnamed_terms(
    table: Table, titles: list[str], header: Header, options: Options
) -> None:
    """Ignoring a column of JPY or of Yearly would sell at the price in dollars, or monthly."""
    tests = {"currency": amounts.currency_named, "billing_interval": is_period}
    stated = {*header.columns, *(["currency"] if options.currency else [])}
    used = {column.place for column in header.columns.values()}
    ignored = set(range(len(titles))) - used - columns.mapped(titles, options.columns).keys()
    if not (ignored and "price" in header.columns):
        return
    sample = [
        [str(c).strip()[:40] for c in row[: len(titles)]]
        for _, row in islice(table.rows(), _SAMPLE_ROWS)
    ]
    for place in sorted(ignored):
        held = [row[place] for row in sample if place < len(row) and row[place]]
        for field, test in tests.items():
            if held and field not in stated and all(map(test, held)):
                raise limits.unreadable(
                    f'has a column "{titles[place]}" that holds "{held[0]}": name it {field},'
                    " or remove it"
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
    """In a mapped file, a product with no SKU is known by its name, to files with this header."""
    names, header = records.Namesakes(), records.digest("\n".join(titles)).hex()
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
