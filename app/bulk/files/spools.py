"""Reading and keeping what is as large as an upload, with little of it in memory."""

import io
import weakref
from array import array
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import IO, Any

BLOCK_BYTES = 2**16
_IN_MEMORY_BYTES = 2**19

# It must be seekable. Each reader here keeps its own place, so several can share one.
File = IO[bytes]


def temporary() -> File:
    """In memory while it is small, and then on disk."""
    return SpooledTemporaryFile(_IN_MEMORY_BYTES)


def as_file(content: bytes | File) -> File:
    return io.BytesIO(content) if isinstance(content, bytes) else content


def piece(file: File, start: int, length: int) -> bytes:
    file.seek(start)
    return file.read(length)


def blocks(file: File, length: int = BLOCK_BYTES) -> Iterator[bytes]:
    start = 0
    while block := piece(file, start, length):
        start += len(block)
        yield block


def text(file: File, encoding: str) -> IO[str]:
    """The file from its start, with its line ends as they are."""
    return io.TextIOWrapper(io.BufferedReader(_Borrowed(file)), encoding, newline="")


class _Borrowed(io.RawIOBase):
    """A text wrapper closes what it wraps, and the file will be read again."""

    def __init__(self, file: File) -> None:
        self._file, self._place = file, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        block = piece(self._file, self._place, len(buffer))
        buffer[: len(block)] = block
        self._place += len(block)
        return len(block)


class Texts:
    """A list of strings in a temporary file, which goes when the list does."""

    def __init__(self, items: Iterable[str] = ()) -> None:
        self._file = temporary()
        weakref.finalize(self, self._file.close)
        self._bounds = array("I", [0])
        for item in items:
            self.append(item)

    def append(self, item: str) -> None:
        if self._file.tell() != self._bounds[-1]:
            self._file.seek(self._bounds[-1])
        self._bounds.append(self._bounds[-1] + self._file.write(item.encode()))

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, index: int) -> str:
        if not 0 <= index < len(self):
            raise IndexError(index)
        start = self._bounds[index]
        return piece(self._file, start, self._bounds[index + 1] - start).decode()

    def __iter__(self) -> Iterator[str]:
        return (self[index] for index in range(len(self)))
