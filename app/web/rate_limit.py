"""How fast one key may call. Redis has the count, so it is the same for every web process."""

import math
import time
from functools import cache

import limits
from limits.storage import MemoryStorage, RedisStorage
from limits.strategies import FixedWindowRateLimiter

from app.cache import attempt, redis
from app.errors import TooFast
from app.settings import settings

_parse = cache(limits.parse)


@cache
def _shared() -> FixedWindowRateLimiter:
    storage = RedisStorage(
        settings().redis_url.get_secret_value(),
        connection_pool=redis().connection_pool,
        key_prefix="shelfsync:limit",
    )
    return FixedWindowRateLimiter(storage)


@cache
def _own() -> FixedWindowRateLimiter:
    """For while Redis is down."""
    return FixedWindowRateLimiter(MemoryStorage())


def count(caller: str) -> None:
    """Count one request, and raise `TooFast` if it is over the limit."""
    limit = _parse(settings().shelfsync_rate_limit)

    def hit(limiter: FixedWindowRateLimiter) -> None:
        if not limiter.hit(limit, caller):
            reset_at = limiter.get_window_stats(limit, caller).reset_time
            seconds = max(1, math.ceil(reset_at - time.time()))
            raise TooFast(f"This key is limited to {limit}", retry_after_seconds=seconds)

    attempt(lambda: hit(_shared()), lambda: hit(_own()))
