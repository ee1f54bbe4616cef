"""Answering with a page of products, which at its largest would not fit in memory."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile

from flask import Response

from app import jsonio

_IN_MEMORY_BYTES = 4 * 2**20
_CHUNK_BYTES = 2**18


def page_reply(
    items: Iterable[object], name: str | None = None, rest: Mapping[str, object] | None = None
) -> Response:
    """A JSON array, or an object that has it under `name`. Items are written one at a time."""
    whole = jsonio.dumps({name: [], **(rest or {})} if name else [])
    before, _, after = whole.partition("[]")
    with ExitStack() as cleanup:
        file = cleanup.enter_context(SpooledTemporaryFile(_IN_MEMORY_BYTES))
        file.write(f"{before}[".encode())
        for index, item in enumerate(items):
            file.write((b"," if index else b"") + jsonio.encoded(item))
        file.write(f"]{after}".encode())
        size = file.tell()
        file.seek(0)
        if size <= _IN_MEMORY_BYTES:
            return Response(file.read(), mimetype="application/json", direct_passthrough=True)
        until_sent = cleanup.pop_all()

    def chunks() -> Iterator[bytes]:
        with until_sent:
            while chunk := file.read(_CHUNK_BYTES):
                yield chunk

    response = Response(chunks(), mimetype="application/json")
    response.content_length = size
    response.call_on_close(until_sent.close)
    return response
