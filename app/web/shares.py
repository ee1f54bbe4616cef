"""Each creator's share of a web process, so that none can stall another, or a webhook.

Threads are plentiful, because one that waits costs little. What is scarce is taken in turns:
database connections, and the interpreter, which one thread of heavy work can keep busy.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from io import BytesIO
from itertools import count
from uuid import UUID
from weakref import WeakValueDictionary

from flask import Response, request

from app.db import limits
from app.errors import TooFast
from app.settings import settings
from app.web import bodies
from app.web.parsing import MAX_BODY_BYTES, raw_body

THREADS = 384
WAIT_SECONDS = 8.0

# A request takes one place, whether it runs or waits, and one more for each 8 MB that it uploads.
_PLACES_FOR_ONE = 128
_PLACES_FOR_ALL = 208
_BYTES_A_PLACE = 8 * 2**20

# Bodies that may be arriving at once from callers with no key. With the places above, they leave
# 48 threads that no stalled client can keep from health checks and the admin.
_WEBHOOKS, _FORMS = threading.Semaphore(96), threading.Semaphore(32)

# A body past this size is heavy. Bulk routes have a far lower limit, because a small spreadsheet
# can unpack to 100,000 rows.
_HEAVY_BYTES, _HEAVY_BYTES_IN_BULK = 2**18, 2**11


class _Turns:
    """A number of turns, each of which may also need one of those that all creators share."""

    def __init__(self, size: int, shared: "_Turns | None" = None) -> None:
        self._free, self._shared = threading.Semaphore(size), shared

    @contextmanager
    def take(self, *, patiently: bool = False) -> Iterator[None]:
        if not self._free.acquire(timeout=None if patiently else WAIT_SECONDS):
            raise _too_many()
        try:
            if self._shared:
                with self._shared.take(patiently=patiently):
                    yield
            else:
                yield
        finally:
            self._free.release()


class _Process:
    def __init__(self, pool_size: int) -> None:
        self.pool_size = pool_size
        self.database = _Turns(max(1, pool_size - max(1, pool_size // 10)))
        self.heavy = _Turns(3)
        self.places = 0
        self.shares: WeakValueDictionary[UUID, _Share] = WeakValueDictionary()
        self.lock = threading.RLock()  # The garbage collector may end a dropped download.


class _Share:
    def __init__(self, process: _Process) -> None:
        self.database = _Turns(max(1, process.pool_size // 4), process.database)
        self.heavy = _Turns(1, process.heavy)
        self.stripe = _Turns(32)
        self.downloads = _Turns(4)
        self.places = 0


_process = cache(_Process)


def _too_many() -> TooFast:
    message = "Too many requests are running at once. Try again shortly."
    return TooFast(message, retry_after_seconds=2)


@contextmanager
def _admitted(creator_id: UUID, places: int) -> Iterator[_Share]:
    process = _process(settings().shelfsync_db_pool_size)
    with process.lock:
        share = process.shares.get(creator_id)
        if share is None:
            share = process.shares[creator_id] = _Share(process)
        if share.places + places > _PLACES_FOR_ONE or process.places + places > _PLACES_FOR_ALL:
            raise _too_many()
        share.places += places
        process.places += places
    try:
        yield share
    finally:
        with process.lock:
            share.places -= places
            process.places -= places


def serve(
    creator_id: UUID,
    view: Callable[[], Response],
    max_bytes: int,
    *,
    calls_stripe: bool = False,
    heavy: bool = False,
) -> Response:
    """Run `view` within the creator's share. Raises `TooFast` if its turn does not come soon.

    A large body makes a request heavy. `heavy` is for one that is so without any.
    """
    places = 1 + bodies.expected_bytes(max_bytes) // _BYTES_A_PLACE
    with ExitStack() as held:
        share = held.enter_context(_admitted(creator_id, places))
        size = bodies.receive(max_bytes, held)  # First, so that a slow client holds no turn.
        with ExitStack() as turns:
            if heavy or size > (
                _HEAVY_BYTES_IN_BULK if max_bytes > MAX_BODY_BYTES else _HEAVY_BYTES
            ):
                turns.enter_context(share.heavy.take())
            if calls_stripe:
                turns.enter_context(share.stripe.take())
                turns.enter_context(limits.within(_turn_by_turn(share)))
            else:
                turns.enter_context(share.database.take())
            response = view()
        if response.is_streamed:
            held.enter_context(share.downloads.take())
            until_sent = held.pop_all()
            response.response = _in_turns(response.iter_encoded(), share, until_sent)
            response.call_on_close(until_sent.close)  # Also if it is never read.
        return response


def _turn_by_turn(share: _Share) -> limits.Limits:
    """Limits under which a view takes a turn at the database only while it is using it.

    Only the first turn can be refused, because a 429 tells the client that nothing was done.
    """
    taken = count()
    return limits.REQUEST._replace(turn=lambda: share.database.take(patiently=next(taken) > 0))


def anonymous(view: Callable[[], Response]) -> Response:
    """For pages that call Stripe for a visitor with no key. Together they have one share."""
    receive_form()
    return serve(UUID(int=0), view, MAX_BODY_BYTES, calls_stripe=True)


def receive_form() -> None:
    """Take what a visitor who is not signed in has posted, so that reading it never waits."""
    if request.method == "POST":
        _receive(_FORMS, MAX_BODY_BYTES)


def receive_webhook(max_bytes: int) -> bytes:
    return _receive(_WEBHOOKS, max_bytes)


def _receive(room: threading.Semaphore, max_bytes: int) -> bytes:
    if not room.acquire(blocking=False):
        raise _too_many()
    with ExitStack() as held:
        held.callback(room.release)
        bodies.receive(max_bytes, held)
        body = raw_body(max_bytes)
    request.environ["wsgi.input"] = BytesIO(body)  # In place of a file that is now closed.
    return body


def _in_turns(chunks: Iterable[bytes], share: _Share, held: ExitStack) -> Iterator[bytes]:
    """It is too late for a 429, so each chunk of a download waits for as long as it must."""
    following = partial(next, iter(chunks), None)
    with held:
        while True:
            with share.heavy.take(patiently=True), share.database.take(patiently=True):
                chunk = following()
            if chunk is None:
                return
            yield chunk
