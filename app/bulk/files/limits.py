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


class MissingColumns(Invalid):
    """Mapping the file's `headers` to the `missing` fields may put it right."""

    code = "FILE_UNREADABLE"


def unreadable(problem: str) -> Invalid:
    return Invalid(f"The file {problem}", code="FILE_UNREADABLE", fields={"file": problem})


def missing_columns(problem: str, missing: list[str], headers: list[str]) -> MissingColumns:
    problem += '. If a column has another name, map it with columns, as in {"Prezzo": "price"}'
    fields = {"file": problem}
    return MissingColumns(f"The file {problem}", fields=fields, missing=missing, headers=headers)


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
