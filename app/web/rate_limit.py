"""How fast one key may call. Redis has the count, so it is the same for every web process."""

import itertools
import math
import time
from collections.abc import Iterator, Sequence
from functools import cache

import limits
from limits.storage import MemoryStorage, RedisStorage, Storage

from app.cache import attempt, redis
from app.db.grouping import Grouped
from app.errors import TooFast
from app.settings import settings

_parse = cache(limits.parse)
_own = cache(MemoryStorage)  # For while Redis is down.


@cache
def _shared() -> RedisStorage:
    return RedisStorage(
        settings().redis_url.get_secret_value(),
        connection_pool=redis().connection_pool,
        key_prefix="shelfsync:limit",
    )


def _count_together(keys: Sequence[str]) -> tuple[Iterator[int], float]:
    """Count simultaneous requests, which all have the same key.

    Return their places in the window, for each to take one, and the window's end if it is full.
    """
    limit = _parse(settings().shelfsync_rate_limit)

    def count_in(storage: Storage) -> tuple[Iterator[int], float]:
        last = storage.incr(keys[0], limit.get_expiry(), amount=len(keys))
        ends_at = storage.get_expiry(keys[0]) if last > limit.amount else 0
        return itertools.count(last - len(keys) + 1), ends_at

    return attempt(lambda: count_in(_shared()), lambda: count_in(_own()))


_counts = Grouped(_count_together)


def count(caller: str) -> None:
    """Count one request, and raise `TooFast` if it is over the limit."""
    limit = _parse(settings().shelfsync_rate_limit)
    places, ends_at = _counts.run(caller, limit.key_for(caller))
    if next(places) > limit.amount:
        seconds = max(1, math.ceil(ends_at - time.time()))
        raise TooFast(f"This key is limited to {limit}", retry_after_seconds=seconds)
