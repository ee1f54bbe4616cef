"""How fast one key may call.

Redis has the count. A round trip for each request would be a fifth of a create, so a process
reports a key that is far from its limit in batches, which shrink to one as the limit nears.
"""

import math
import threading
import time
from dataclasses import dataclass
from functools import cache, lru_cache

import limits
from limits.storage import MemoryStorage, RedisStorage, Storage

from app.cache import attempt, redis
from app.errors import TooFast
from app.settings import settings

MAX_UNREPORTED = 20

_lock = threading.Lock()
_parse = cache(limits.parse)


@dataclass
class _Tally:
    unreported: int = 0
    spare: int = 0  # How many may go unreported.


@lru_cache(maxsize=10_000)
def _tally(_key: str) -> _Tally:
    return _Tally()


@cache
def _shared() -> Storage:
    return RedisStorage(
        settings().redis_url.get_secret_value(),
        connection_pool=redis().connection_pool,
        key_prefix="shelfsync:limit",
    )


@cache
def _own() -> Storage:
    """For while Redis is down."""
    return MemoryStorage()


def count(caller: str) -> None:
    """Count one request, and raise `TooFast` if it is over the limit."""
    limit = _parse(settings().shelfsync_rate_limit)
    key = limit.key_for(caller)
    with _lock:
        tally = _tally(key)
        tally.unreported += 1
        if tally.unreported <= tally.spare:
            return
        requests, tally.unreported = tally.unreported, 0

    def report(storage: Storage) -> None:
        left = limit.amount - storage.incr(key, limit.get_expiry(), amount=requests)
        tally.spare = min(left // 100, MAX_UNREPORTED)
        if left < 0:
            seconds = max(1, math.ceil(storage.get_expiry(key) - time.time()))
            raise TooFast(f"This key is limited to {limit}", retry_after_seconds=seconds)

    attempt(lambda: report(_shared()), lambda: report(_own()))
