"""A ZIP file of XML parts, as XLSX and ODS are, read in bounded memory."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import IO
from urllib.parse import unquote
from xml.parsers import expat

from app.bulk.files import limits, spools

_MAX_PARTS = 2000
_MAX_DEPTH = 100
_MAX_ENTRIES = 70_000
_MAX_ENTRY_BYTES = 16 * 2**20
_DIRECTORY_ENTRY = b"PK\x01\x02"
# Elements whose text is no part of a cell's value: a guide to pronunciation, and extensions.
_ASIDES = ("rPh", "extLst")

# Its parent's name, its own, its attributes and its text.
Element = tuple[str, str, dict[str, str], str]


@contextmanager
def damage_refused() -> Iterator[None]:
    zip_errors = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
    try:
        yield
    except (*zip_errors, expat.ExpatError, LookupError, ValueError, ArithmeticError):
        raise limits.damaged() from None


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _key(path: str) -> str:
    """Names of parts are compared without regard to case."""
    return unquote(path).replace("\\", "/").lstrip("/").lower()


class Archive:
    def __init__(self, file: spools.File) -> None:
        # Counted first, since `zipfile` makes an object of each.
        if sum(block.count(_DIRECTORY_ENTRY) for block in spools.blocks(file)) > _MAX_PARTS:
            raise limits.too_large(f"{_MAX_PARTS:,} parts")
        with damage_refused():
            self._zip = zipfile.ZipFile(file)
        self._parts = {_key(part.filename): part for part in self._zip.infolist()}
        # `zipfile` never unpacks more than a part declares.
        self.unpacked_bytes = sum(part.file_size for part in self._zip.infolist())
        if self.unpacked_bytes > limits.MAX_BYTES:
            raise limits.too_many_bytes("once unpacked")

    def has(self, path: str) -> bool:
        return _key(path) in self._parts

    def open(self, path: str) -> IO[bytes]:
        part = self._parts[_key(path)]
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("no workbook is packed this way")
        return self._zip.open(part)

    def elements(self, path: str | None) -> Iterator[Element]:
        """Each element of one part as it ends. No tree is built."""
        if path is None:
            return
        opened: list[tuple[str, dict[str, str], bool]] = [("", {}, False)]
        ended: list[Element] = []
        text: list[str] = []

        def start(name: str, attributes: dict[str, str]) -> None:
            name = _local(name)
            opened.append((name, attributes, opened[-1][2] or name in _ASIDES))
            text.clear()
            if len(opened) > _MAX_DEPTH:
                raise ValueError("nested too deep")

        def end(_name: str) -> None:
            name, attributes, aside = opened.pop()
            if not aside:
                ended.append((opened[-1][0], name, attributes, "".join(text)))
            text.clear()

        def doctype(*_: object) -> None:
            raise ValueError("entities could expand without limit")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, doctype
        held_bytes = 0
        with self.open(path) as part:
            while block := part.read(spools.BLOCK_BYTES):
                parser.Parse(block)
                held_bytes = 0 if ended else held_bytes + len(block)
                if held_bytes > limits.MAX_ROW_CHARACTERS:
                    raise limits.too_long_a_row()
                yield from ended
                ended.clear()
        parser.Parse(b"", True)
        yield from ended

    def entries(self, path: str | None, parent: str, name: str) -> list[dict[str, str]]:
        """The attributes of each element with this name and parent."""
        found, size = [], 0
        for element in self.elements(path):
            if element[:2] == (parent, name):
                found.append({_local(key): value for key, value in element[2].items()})
                size += sum(len(key) + len(value) + 20 for key, value in element[2].items())
                if len(found) > _MAX_ENTRIES or size > _MAX_ENTRY_BYTES:
                    raise ValueError("too many entries")
        return found
