"""The process that `conversion.py` starts: it writes out the cells of an ODS or XLS workbook."""

import io
import resource
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import odfdo
import xlrd
from odfdo.security import SecurityError

from app.bulk.files import conversion, limits, number_formats
from app.bulk.files.grids import Cell, Grid
from app.bulk.files.number_formats import Format

Sheets = Iterator[tuple[str, Grid]]

_ROWS = "table:table-row|table:table-header-rows/table:table-row|table:table-rows/table:table-row"
_ROWS += "|.//table:table-row-group/table:table-row"
_HIDING_STYLES = "//style:style[style:table-properties/@table:display='false']"
_CELLS = "table:table-cell|table:covered-table-cell"


def _xls(path: str) -> Sheets:
    options = {"formatting_info": True, "ragged_rows": True, "on_demand": True}
    book = xlrd.open_workbook(path, logfile=io.StringIO(), **options)
    formats = [
        number_formats.BUILT_IN.get(style.format_key)
        # xlrd fills in dollars for the built-in currency formats, which are in any currency.
        or number_formats.of_code(
            book.format_map[style.format_key].format_str if style.format_key > 49 else ""
        )
        for style in book.xf_list
    ]
    for sheet in book:
        if sheet.visibility == 0:
            rows = ([_xls_cell(cell, formats) for cell in row] for row in sheet)
            yield sheet.name, enumerate(rows, 1)


def _xls_cell(cell: Any, formats: list[Format]) -> Cell:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_formats.number(repr(cell.value), formats[cell.xf_index])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return number_formats.error(xlrd.error_text_from_code.get(cell.value, ""))
    return str(cell.value)


def _ods(path: str) -> Sheets:
    document = odfdo.Document(path)
    hidden = {
        style.get_attribute("style:name") for style in document.content.get_elements(_HIDING_STYLES)
    }
    for table in document.body.tables:
        if table.style not in hidden:
            yield table.name or "", _ods_rows(table)


def _ods_rows(table: Any) -> Grid:
    """A sheet ends in a million repeats of an empty row, so only what is filled is expanded."""
    number = 1
    for row in table.get_elements(_ROWS):
        cells: list[Cell] = []
        column = 0
        for element in row.get_elements(_CELLS):
            times = int(element.get_attribute("table:number-columns-repeated") or 1)
            if (cell := _ods_cell(element)) != "":
                if column + times > limits.MAX_COLUMNS:
                    raise MemoryError
                cells += [""] * (column - len(cells)) + [cell] * times
            column += times
        times = row.repeated or 1
        if cells:
            yield from ((number + repeat, cells) for repeat in range(times))
        number += times


def _ods_cell(cell: Any) -> Cell:
    kind = cell.get_attribute_string("office:value-type")
    if kind in ("date", "time"):
        return number_formats.DATE
    if kind == "percentage":
        return number_formats.PERCENTAGE
    if kind == "boolean":
        return "true" if cell.get_attribute_string("office:boolean-value") == "true" else "false"
    text = "\n".join(paragraph.inner_text for paragraph in cell.get_elements("text:p"))
    if kind in ("float", "currency"):
        sign = cell.get_attribute_string("office:currency") or ""
        shown = Format(sign, len(text) if text.isdigit() and text.startswith("0") else 0)
        return number_formats.number(cell.get_attribute_string("office:value"), shown)
    if cell.get_attribute_string("table:formula"):
        if text.startswith(("#", "Err:")):
            return number_formats.error(text)
        if kind is None and not cell.children:
            return number_formats.UNCALCULATED
    return cell.get_attribute_string("office:string-value") or text


def _filled(rows: Grid) -> Grid:
    for number, cells in rows:
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells


def main(kind: str, path: str) -> int:
    with suppress(ValueError, OSError):  # macOS has no such limit. Production runs on Linux.
        resource.setrlimit(resource.RLIMIT_DATA, (conversion.MAX_MEMORY_BYTES,) * 2)
    written = 0
    try:
        for name, rows in islice((_ods if kind == "ods" else _xls)(path), limits.SHEETS_SEARCHED):
            for line in conversion.lines_of(name, _filled(rows)):
                written += sys.stdout.buffer.write(line.encode() + b"\n")
                if written > limits.MAX_BYTES or len(line) > limits.MAX_ROW_CHARACTERS:
                    return conversion.TOO_LARGE
    except (MemoryError, SecurityError):  # The second is for a file that packs too well.
        return conversion.TOO_LARGE
    except Exception as error:  # The libraries fail in many ways on a damaged file.
        # libxml2 reports a failed allocation as an error of syntax, with a code of its own.
        return conversion.TOO_LARGE if getattr(error, "code", 0) == 2 else conversion.DAMAGED
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
