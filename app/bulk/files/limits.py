"""How large a file may be, and the refusals that concern a whole file."""

from app.errors import Invalid, TooLarge

MAX_ROWS = 100_000
MAX_BYTES = 50 * 2**20
# With room for what a form adds around the file.
MAX_UPLOAD_BYTES = MAX_BYTES + 2**16
# Empty rows do not count as products, and a spreadsheet may save all 1,048,576 of its rows.
MAX_ROWS_WITH_EMPTY = 2**20
MAX_COLUMNS = 1000


def unreadable(problem: str) -> Invalid:
    return Invalid(f"The file {problem}", code="FILE_UNREADABLE", fields={"file": problem})


def too_large(excess: str) -> TooLarge:
    problem = f"has more than {excess}: split it into smaller files"
    return TooLarge(f"The file {problem}", fields={"file": problem})


def too_many_bytes(state: str = "") -> TooLarge:
    return too_large(f"{MAX_BYTES // 2**20} MB {state}".strip())


def too_many_rows() -> TooLarge:
    return too_large(f"{MAX_ROWS:,} rows")
