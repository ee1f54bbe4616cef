"""The cells of an XLSX workbook, as a stream.

Readers that load a whole sheet allocate its full rectangle, so one far-off cell exhausts memory.
They also hide what money depends on: error values, and the currency sign in a cell's format.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Context
from functools import lru_cache, partial
from typing import NamedTuple
from xml.parsers import expat

from app.bulk.files import limits, spools
from app.bulk.files.grids import Cell, Fault, Grid, Number

_MAX_PARTS = 2000
_MAX_DEPTH = 100
# Windows locale ids and regions.
_DOLLARS = {"CAD": "1009 C0C CA", "AUD": "C09 AU", "NZD": "1409 NZ", "SGD": "4809 1004 SG"}
_DOLLARS |= {"MXN": "80A MX", "ARS": "2C0A AR", "CLP": "340A CL", "COP": "240A CO"}
_MAX_ENTRIES = 100_000
# A spreadsheet keeps 15 digits, and writes 19.99 as 19.989999999999998.
_SHOWN = Context(prec=15, Emax=40, Emin=-40)
# A whole number may have been written by a program that keeps more.
_WHOLE = Context(prec=40, Emax=40)
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_VALUE = re.compile(rb"<(?:v>[^<]|is>)")
_ROW_END = b"</row>"
_DATE = Fault("holds a date or a time: format the column as text and type the value again")
_PERCENTAGE = Fault("holds a percentage: format the column as a number or as text")
_UNCALCULATED = Fault("holds a formula with no result: open the file and save it again")


class _Format(NamedTuple):
    sign: str = ""
    digits: int = 0
    fault: Fault | None = None


_BUILT_IN = {str(n): _Format(fault=_DATE) for n in (*range(14, 23), *range(27, 37), 45, 46, 47)}
_BUILT_IN |= dict.fromkeys(("9", "10"), _Format(fault=_PERCENTAGE))


_PLAIN = _Format()

# Its parent's name, its own, its attributes and its text.
_Element = tuple[str, str, dict[str, str], str]


class Worksheet(NamedTuple):
    name: str
    rows: Callable[[], Grid]
    count_rows: Callable[[], int]


def sheets(file: spools.File) -> list[Worksheet]:
    """The visible ones."""
    with _damage_refused():
        book = zipfile.ZipFile(file)
        parts = book.infolist()
        # `zipfile` never unpacks more than a part declares.
        if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > limits.MAX_BYTES:
            raise limits.too_many_bytes("once unpacked")
        if "xl/workbook.xml" not in book.namelist():
            raise limits.unreadable("is not an XLSX workbook: save it as XLSX or as CSV")
        links = _entries(book, "xl/_rels/workbook.xml.rels", "Relationships", "Relationship")
        paths = {link["Id"]: posixpath.join("/xl", link["Target"])[1:] for link in links}
        by_kind = {link["Type"].rpartition("/")[2]: paths[link["Id"]] for link in links}
        strings = spools.Texts(_strings(book, by_kind.get("sharedStrings")))
        formats = _formats(book, by_kind.get("styles"))
        return [
            Worksheet(
                sheet["name"],
                partial(_rows, book, paths[sheet["id"]], strings, formats),
                partial(_count_rows, book, paths[sheet["id"]]),
            )
            for sheet in _entries(book, "xl/workbook.xml", "sheets", "sheet")[:_MAX_PARTS]
            if sheet.get("state", "visible") == "visible"
        ]


@contextmanager
def _damage_refused() -> Iterator[None]:
    zip_errors = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
    try:
        yield
    except (*zip_errors, expat.ExpatError, LookupError, ValueError, ArithmeticError):
        raise limits.unreadable("is a damaged workbook: open it and save it again") from None


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _elements(book: zipfile.ZipFile, path: str | None) -> Iterator[_Element]:
    """Each element of one part as it ends. No tree is built."""
    if path is None:
        return
    opened: list[tuple[str, dict[str, str]]] = [("", {})]
    ended: list[_Element] = []
    text: list[str] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        opened.append((_local(name), attributes))
        text.clear()
        if len(opened) > _MAX_DEPTH:
            raise ValueError("nested too deep")

    def end(_name: str) -> None:
        name, attributes = opened.pop()
        ended.append((opened[-1][0], name, attributes, "".join(text)))
        text.clear()

    def doctype(*_: object) -> None:
        raise ValueError("entities could expand without limit")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, doctype
    if book.getinfo(path).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("no workbook is packed this way")
    with book.open(path) as part:
        while block := part.read(spools.BLOCK_BYTES):
            parser.Parse(block)
            yield from ended
            ended.clear()
    parser.Parse(b"", True)
    yield from ended


def _entries(book: zipfile.ZipFile, path: str | None, *place: str) -> list[dict[str, str]]:
    found = []
    for parent, name, attributes, _ in _elements(book, path):
        if (parent, name) == place:
            found.append({_local(key): value for key, value in attributes.items()})
            if len(found) > _MAX_ENTRIES:
                raise ValueError("too many entries")
    return found


def _unescaped(pieces: list[str]) -> str:
    text = "".join(pieces)
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _strings(book: zipfile.ZipFile, path: str | None) -> Iterator[str]:
    pieces = []
    for parent, name, _, text in _elements(book, path):
        if name == "t" and parent != "rPh":  # That one is a guide to pronunciation.
            pieces.append(text)
        elif name == "si":
            yield _unescaped(pieces)
            pieces.clear()


def _formats(book: zipfile.ZipFile, path: str | None) -> dict[str, _Format]:
    own = _entries(book, path, "numFmts", "numFmt")
    known = _BUILT_IN | {entry["numFmtId"]: _format(entry["formatCode"][:255]) for entry in own}
    styles = _entries(book, path, "cellXfs", "xf")
    return {str(n): known.get(xf.get("numFmtId", ""), _PLAIN) for n, xf in enumerate(styles)}


def _dollar(match: re.Match[str]) -> str:
    """`[$$-1009]` and `[$$-en-CA]` show a bare $, but name whose it is."""
    code = next((code for code, ids in _DOLLARS.items() if match[1].upper() in ids.split()), "$")
    return f"[${code}]"


def _format(code: str) -> _Format:
    code = re.sub(r"[_*].", "", code.split(";")[0])
    bare = re.sub(r'\[[^]]*]|"[^"]*"|\\.|General', "", code, flags=re.IGNORECASE)
    if re.search("[dmyhs%]", bare, re.IGNORECASE):
        return _Format(fault=_PERCENTAGE if "%" in bare else _DATE)
    code = re.sub(r"\[\$\$-(?:\w+-)?0*(\w+)]", _dollar, code)
    shown = re.sub(r"\[(?:\$([^]-]*))?[^]]*]|General", r"\1", code, flags=re.IGNORECASE)
    sign = re.sub(r'E[+-]|[\s"\\#0?.,@()+/-]', "", shown)
    return _Format(sign, len(code) if set(code) == {"0"} else 0)


def _count_rows(book: zipfile.ZipFile, path: str) -> int:
    """The rows with a value, found without parsing. It misses any that are written unusually."""
    count, filled, rest = 0, False, b""
    with _damage_refused(), book.open(path) as part:
        while block := part.read(spools.BLOCK_BYTES):
            # A tag may straddle two blocks.
            *ended, rest = (rest[-len(_ROW_END) :] + block).split(_ROW_END)
            for row in ended:
                count, filled = count + bool(filled or _VALUE.search(row)), False
            filled = bool(filled or _VALUE.search(rest))
    return count + filled


def _rows(
    book: zipfile.ZipFile, path: str, strings: spools.Texts, formats: dict[str, _Format]
) -> Grid:
    cells: list[Cell] = []
    pieces: list[str] = []
    number, column, formula = 0, -1, False
    with _damage_refused():
        for parent, name, attributes, text in _elements(book, path):
            if name == "v" or (name == "t" and parent != "rPh"):
                pieces.append(text)
            elif name == "f":
                formula = True
            elif name == "c":
                place = attributes.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                cell = _cell(attributes, _unescaped(pieces), strings, formats)
                if cell == "" and formula and attributes.get("t") != "str":
                    cell = _UNCALCULATED
                if cell != "":
                    if column >= limits.MAX_COLUMNS:
                        raise limits.too_large(f"{limits.MAX_COLUMNS:,} columns")
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = cell
                pieces, formula = [], False
            elif name == "row":
                number = int(attributes.get("r", number + 1))
                if not 0 < number <= limits.MAX_ROWS_WITH_EMPTY:
                    raise limits.too_many_rows()
                if cells:
                    yield number, cells
                cells, column = [], -1


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,7}", letters):
        raise ValueError("not a column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _cell(
    attributes: dict[str, str], text: str, strings: spools.Texts, formats: dict[str, _Format]
) -> Cell:
    kind = attributes.get("t", "n")
    if not text or kind in ("str", "inlineStr"):
        return text
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return "true" if text in ("1", "true") else "false"
    if kind != "n":
        return _DATE if kind == "d" else Fault(f"holds the error {text[:20]}")
    shown = formats.get(attributes.get("s", "0"), _PLAIN)
    context = _WHOLE if text.isdigit() else _SHOWN
    try:
        value = context.create_decimal(text.strip()).normalize(context)
    except ArithmeticError:
        return Fault("holds a number that is out of range")
    return shown.fault or Number(value, shown.sign, shown.digits)
