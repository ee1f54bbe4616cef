"""The cells of an XLSX workbook, as a stream.

Readers that load a whole sheet allocate its full rectangle, so one far-off cell exhausts memory.
They also hide what money depends on: error values, and the currency sign in a cell's format.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache, partial
from urllib.parse import unquote

from app.bulk.files import limits, number_formats, spools
from app.bulk.files.archives import Archive, damage_refused
from app.bulk.files.grids import Cell, Grid, Worksheet
from app.bulk.files.number_formats import Format

_MAX_SHEETS = 2000
# A character that XML cannot hold, as one UTF-16 unit or as a pair of them.
_ESCAPE = re.compile(
    r"(?i)_x(d[89ab][0-9a-f]{2})__x(d[c-f][0-9a-f]{2})_|_x(?!d[89a-f])([0-9a-f]{4})_"
)
_VALUE = re.compile(rb"<(?:v>[^<]|is>)")
_ROW_END = b"</row>"


def sheets(book: Archive) -> list[Worksheet]:
    """The visible ones."""
    with damage_refused():
        main = _by_kind(_links(book, "")).get("officeDocument", "xl/workbook.xml")
        # A document or a binary workbook is packed in the same way.
        is_xml = book.has(main) and not main.endswith(".bin")
        if not (is_xml and (listed := book.entries(main, "sheets", "sheet"))):
            raise limits.unreadable("is not an XLSX workbook: save it as XLSX or as CSV")
        links = _links(book, main)
        by_kind = {kind: path for kind, path in _by_kind(links).items() if book.has(path)}
        strings = spools.Texts(_strings(book, by_kind.get("sharedStrings")))
        formats = _formats(book, by_kind.get("styles"))
        return [
            Worksheet(
                sheet["name"][:100],
                partial(_rows, book, links[sheet["id"]][1], strings, formats),
                partial(_count_rows, book, links[sheet["id"]][1]),
            )
            for sheet in listed[:_MAX_SHEETS]
            if sheet.get("state", "visible") == "visible" and sheet["id"]
        ]


def _links(book: Archive, path: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to, by id."""
    folder, name = posixpath.split(path)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    found = {}
    for link in book.entries(
        listing if book.has(listing) else None, "Relationships", "Relationship"
    ):
        target = posixpath.join("/", folder, unquote(link["Target"]).replace("\\", "/"))
        found[link["Id"]] = (link["Type"].rpartition("/")[2], posixpath.normpath(target)[1:])
    return found


def _by_kind(links: dict[str, tuple[str, str]]) -> dict[str, str]:
    return dict(links.values())


def _unescaped(text: str) -> str:
    def character(code: re.Match[str]) -> str:
        return bytes.fromhex("".join(code.groups(""))).decode("utf-16-be")

    return _ESCAPE.sub(character, text) if "_x" in text else text


def _with_run(whole: str, run: str) -> str:
    if len(whole) + len(run) > limits.MAX_ROW_CHARACTERS:
        raise limits.too_long_a_row()
    return whole + _unescaped(run)


def _strings(book: Archive, path: str | None) -> Iterator[str]:
    whole = ""
    for _, name, _, text in book.elements(path):
        if name == "t":
            whole = _with_run(whole, text)
        elif name == "si":
            yield whole
            whole = ""


def _formats(book: Archive, path: str | None) -> dict[str, Format]:
    known = number_formats.BUILT_IN | {
        int(entry["numFmtId"]): number_formats.of_code(entry["formatCode"])
        for entry in book.entries(path, "numFmts", "numFmt")
    }
    return {
        str(place): known.get(int(style.get("numFmtId", 0)), number_formats.PLAIN)
        for place, style in enumerate(book.entries(path, "cellXfs", "xf"))
    }


def _count_rows(book: Archive, path: str) -> int:
    """The rows with a value, found without parsing. It misses any that are written unusually."""
    count, filled, rest = 0, False, b""
    with damage_refused(), book.open(path) as part:
        while block := part.read(spools.BLOCK_BYTES):
            # A tag may straddle two blocks.
            *ended, rest = (rest[-len(_ROW_END) :] + block).split(_ROW_END)
            for row in ended:
                count, filled = count + bool(filled or _VALUE.search(row)), False
            filled = bool(filled or _VALUE.search(rest))
    return count + filled


def _rows(book: Archive, path: str, strings: spools.Texts, formats: dict[str, Format]) -> Grid:
    cells: list[Cell] = []
    number, column, size = 0, -1, 0
    value, inline, formula = "", "", False
    with damage_refused():
        for parent, name, attributes, text in book.elements(path):
            if name == "v":
                value = text
            elif name == "t":
                inline = _with_run(inline, text)
            elif name == "f":
                formula = True
            elif name == "c" and parent == "row":
                place = attributes.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                cell = _cell(attributes, value, inline, strings, formats)
                if cell == "" and formula and attributes.get("t") != "str":
                    cell = number_formats.UNCALCULATED
                if cell != "":
                    if column >= limits.MAX_COLUMNS:
                        raise limits.too_many_columns()
                    size += len(cell) if isinstance(cell, str) else 0
                    if size > limits.MAX_ROW_CHARACTERS:
                        raise limits.too_long_a_row()
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = cell
                value, inline, formula = "", "", False
            elif name == "row" and parent == "sheetData":
                number = int(attributes.get("r", number + 1))
                if not 0 < number <= limits.MAX_ROWS_WITH_EMPTY:
                    raise limits.too_many_rows()
                if cells:
                    yield number, cells
                cells, column, size = [], -1, 0


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    letters = letters.upper()
    if not re.fullmatch("[A-Z]{1,7}", letters):
        raise ValueError("not a column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _cell(
    attributes: dict[str, str],
    value: str,
    inline: str,
    strings: spools.Texts,
    formats: dict[str, Format],
) -> Cell:
    kind = attributes.get("t", "n")
    # Some programs write a value beside the text. The text is what a spreadsheet shows.
    if inline and (kind == "inlineStr" or not value):
        return inline
    if kind in ("str", "inlineStr"):
        return _unescaped(value)
    if not (value := value.strip()):
        return ""
    if kind == "s":
        return strings[int(value)]
    if kind == "b":
        return "true" if value in ("1", "true") else "false"
    if kind != "n":
        return number_formats.DATE if kind == "d" else number_formats.error(value)
    return number_formats.number(value, formats.get(attributes.get("s", "0"), number_formats.PLAIN))
