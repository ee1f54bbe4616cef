"""ODS and XLS workbooks, read by a child process.

Their libraries load a whole workbook, and a small file can describe a vast one. Only the operating
system can bound that, so `child.py` does the reading under a limit on its memory.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from typing import Any, Literal

from app import jsonio
from app.bulk.files import limits, spools
from app.bulk.files.grids import Cell, Fault, Grid, Number, Worksheet
from app.errors import AppError, TooLarge

Kind = Literal["ods", "xls"]

MAX_BYTES = 10 * 2**20
MAX_MEMORY_BYTES = 170 * 2**20
# How the child exits when it cannot read the file, and when it would pass a limit.
DAMAGED, TOO_LARGE = 3, 4
_SECONDS = 60


def sheets(file: spools.File, kind: Kind, unpacked_bytes: int) -> list[Worksheet]:
    """The visible ones."""
    if unpacked_bytes > MAX_BYTES:
        raise _too_large(kind, f"has more than {MAX_BYTES // 2**20} MB of content")
    with tempfile.NamedTemporaryFile() as source, tempfile.TemporaryFile() as output:
        source.writelines(spools.blocks(file))
        source.flush()
        # -P keeps the working directory, which may hold anything, out of the module path.
        command = [sys.executable, "-P", "-m", "app.bulk.files.child", kind, source.name]
        try:
            status = subprocess.run(command, stdout=output, timeout=_SECONDS).returncode
        except subprocess.TimeoutExpired:
            status = TOO_LARGE
        if status:
            raise _refusal(kind, status)
        output.seek(0)
        found: list[tuple[str, spools.Texts]] = []
        for line in output:
            if line.startswith(b'"'):
                found.append((jsonio.loads(line), spools.Texts()))
            else:
                found[-1][1].append(line.decode())
    return [Worksheet(name, partial(_rows, rows), partial(len, rows)) for name, rows in found]


def _too_large(kind: Kind, state: str) -> TooLarge:
    problem = f"{state}, which is too much for {kind.upper()}: save it as XLSX or as CSV"
    return TooLarge(f"The file {problem}", fields={"file": problem})


def _refusal(kind: Kind, status: int) -> AppError | RuntimeError:
    if status == DAMAGED:
        return limits.unreadable(
            f"is a damaged {kind.upper()} workbook or has a password: save it as XLSX or as CSV"
        )
    # A library that runs out of memory may end with a signal.
    if status == TOO_LARGE or status < 0:
        return _too_large(kind, "has a great many cells")
    return RuntimeError(f"The {kind} reader exited with {status}")


def lines_of(name: str, rows: Grid) -> Iterator[str]:
    """One sheet as the child writes it: its name and then each row, as JSON."""
    yield jsonio.dumps(name[:100])
    for number, cells in rows:
        yield jsonio.dumps([number, [_written(cell) for cell in cells]])


def _written(cell: Cell) -> object:
    # Half a surrogate pair has no JSON form. As a NUL, it refuses its row all the same.
    return jsonio.UNSTORABLE.sub("\0", cell) if isinstance(cell, str) else list(cell)


def _rows(lines: spools.Texts) -> Grid:
    for number, cells in map(jsonio.loads, lines):
        yield number, [_cell(cell) for cell in cells]


def _cell(written: Any) -> Cell:
    if isinstance(written, str):
        return written
    return Fault(*written) if len(written) == 1 else Number(Decimal(written[0]), *written[1:])
