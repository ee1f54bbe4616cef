"""Receiving a request's body, with a deadline.

The server's own read has no timeout and cannot be interrupted. So another thread makes it. If it
stalls we answer 408, which tells the client to hang up, and only that ends the read.
"""

import threading
from concurrent.futures import Future, wait
from contextlib import ExitStack
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO

from flask import Response, g, request

from app.errors import TooSlow, invalid

BLOCK_BYTES = 2**16
BLOCK_SECONDS = 10.0


class _Timed:
    def __init__(self, stream: IO[bytes], declared: int | None) -> None:
        self._stream, self._left = stream, declared
        self.stalled: Future[bytes] | None = None

    def read(self, size: int = BLOCK_BYTES, /) -> bytes:
        size = min(size, BLOCK_BYTES, BLOCK_BYTES if self._left is None else self._left)
        if size == 0:
            return b""
        block = self._block(size)
        if self._left is not None:
            if not block:  # Half of a file is still a file, and would be imported.
                raise invalid("body", "ended before its Content-Length")
            self._left -= len(block)
        return block

    def _block(self, size: int) -> bytes:
        if self.stalled:
            raise _too_slow()
        block: Future[bytes] = Future()
        threading.Thread(target=self._read_into, args=(block, size), daemon=True).start()
        try:
            return block.result(BLOCK_SECONDS)
        except TimeoutError:
            self.stalled = block
            raise _too_slow() from None

    def _read_into(self, block: Future[bytes], size: int) -> None:
        try:
            block.set_result(self._stream.read(size))
        except Exception as error:
            block.set_exception(error)


def _too_slow() -> TooSlow:
    problem = f"stalled: each {BLOCK_BYTES // 1024} KB must arrive in {BLOCK_SECONDS:g} s"
    return TooSlow(f"The body {problem}", fields={"body": problem})


def set_deadline() -> None:
    """From here on, whatever reads this request's body gives up if it stalls."""
    environ = request.environ
    environ["wsgi.input"] = g.body = _Timed(environ["wsgi.input"], request.content_length)


def outlast_stalled_read(response: Response) -> None:
    """Send the answer, but keep the request open until its read has ended.

    Granian ends a request by locking its body while it holds the GIL. With a read under way, that
    would freeze the whole process.
    """
    if stalled := g.body.stalled:
        response.headers["Connection"] = "close"
        response.direct_passthrough = False  # Or it would never be closed.
        response.call_on_close(lambda: wait([stalled]))


def expected_bytes(max_bytes: int) -> int:
    """The most that `receive` will take."""
    if request.content_length is None:
        return 0 if request.method in ("GET", "HEAD") else max_bytes + 1
    return request.content_length if request.content_length <= max_bytes else 0


def receive(max_bytes: int, cleanup: ExitStack) -> int:
    """Take the whole body now, to disk if it is large, and return its size.

    Later reads then never wait on the client. A body that is too large is left for the route to
    refuse in its own words. If it stalls, `cleanup` is put off until the thread is free again.
    """
    most, source = expected_bytes(max_bytes), request.environ["wsgi.input"]
    if not most:
        return 0
    kept: IO[bytes] = BytesIO()
    if most > BLOCK_BYTES:
        kept = cleanup.enter_context(SpooledTemporaryFile(BLOCK_BYTES))  # noqa: SIM115
    try:
        while kept.tell() < most and (block := source.read()):
            kept.write(block)
    except TooSlow:
        kept.close()
        later = cleanup.pop_all()
        source.stalled.add_done_callback(lambda _: later.close())
        raise
    size = kept.tell()
    kept.seek(0)
    request.environ["wsgi.input"] = kept
    return size
