"""How large a file may be, and the refusals that concern a whole file."""

from app.errors import Invalid, TooLarge

MAX_ROWS = 100_000
MAX_BYTES = 50 * 2**20
# With room for what a form adds around the file.
MAX_UPLOAD_BYTES = MAX_BYTES + 2**16
# Empty rows do not count as products, and a spreadsheet may save all 1,048,576 of its rows.
MAX_ROWS_WITH_EMPTY = 2**20
MAX_COLUMNS = 1000
SHEETS_SEARCHED = 5
MAX_ROW_CHARACTERS = 2**21
# Cells, or items within them. Each takes some 60 bytes as a value, however short its text.
MAX_ROW_VALUES = 200_000
# Each variant repeats its product's description, and a workbook stores repeated text only once.
MAX_EXPANDED_BYTES = 10 * MAX_BYTES
NO_HEADER = (
    "has no header row with a name, sku or id column. It must be CSV, XLSX, ODS or XLS, with"
    " column names such as name, price and currency above the products"
)


class UnclearColumns(Invalid):
    """Mapping or ignoring some of the file's `headers` may put it right."""

    code = "FILE_UNREADABLE"


def unreadable(problem: str) -> Invalid:
    return Invalid(f"The file {problem}", code="FILE_UNREADABLE", fields={"file": problem})


def unclear_columns(
    cause: str, missing: list[str], headers: list[str], advice: str = ""
) -> UnclearColumns:
    problem = (
        f'{cause}.{advice} You can map a column with columns, as in {{"Hinta": "price"}}, or to'
        " null to ignore it"
    )
    return UnclearColumns(
        f"The file {problem}",
        fields={"file": problem},
        missing=missing,
        headers=headers,
        cause=cause,
        advice=advice.strip(),
    )


def damaged() -> Invalid:
    return unreadable("is a damaged workbook: open it and save it again")


def too_large(excess: str) -> TooLarge:
    problem = f"has more than {excess}: split it into smaller files"
    return TooLarge(f"The file {problem}", fields={"file": problem})


def too_many_bytes(state: str = "") -> TooLarge:
    return too_large(f"{MAX_BYTES // 2**20} MB {state}".strip())


def too_much_text() -> TooLarge:
    return too_large(f"{MAX_EXPANDED_BYTES // 2**20} MB of text once each product has its own")


def too_many_columns() -> TooLarge:
    return too_large(f"{MAX_COLUMNS:,} columns")


def too_long_a_row() -> Invalid:
    return unreadable(f"has a row of more than {MAX_ROW_CHARACTERS:,} characters: shorten it")


def too_many_rows() -> TooLarge:
    return too_large(f"{MAX_ROWS:,} rows")
