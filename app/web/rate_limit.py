"""How fast one key may call. Redis has the count, so it is the same for every web process."""

import math
import time
from functools import cache

import limits
from limits.storage import MemoryStorage, RedisStorage, Storage
from limits.strategies import FixedWindowRateLimiter

from app.cache import attempt, redis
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


def count(caller: str) -> None:
    """Count one request, and raise `TooFast` if it is over the limit."""
    limit = _parse(settings().shelfsync_rate_limit)

    def count_in(storage: Storage) -> None:
        limiter = FixedWindowRateLimiter(storage)
        if not limiter.hit(limit, caller):
            ends_at = limiter.get_window_stats(limit, caller).reset_time
            seconds = max(1, math.ceil(ends_at - time.time()))
            raise TooFast(f"This key is limited to {limit}", retry_after_seconds=seconds)

    attempt(lambda: count_in(_shared()), lambda: count_in(_own()))
