"""Redis, which holds nothing we cannot lose and must never hold up a request."""

import time
from collections.abc import Callable
from functools import cache
from typing import TypeVar

import structlog
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from app.settings import settings

log = structlog.get_logger()
T = TypeVar("T")

TIMEOUT_SECONDS = 0.25
REST_SECONDS = 2.0
_resting_until = 0.0


@cache
def redis() -> Redis:
    return Redis.from_url(
        settings().redis_url.get_secret_value(),
        socket_timeout=TIMEOUT_SECONDS,
        socket_connect_timeout=TIMEOUT_SECONDS,
        retry=Retry(NoBackoff(), 0),
    )


def attempt(use: Callable[[], T], otherwise: Callable[[], T]) -> T:
    """Run `use`, or `otherwise` while Redis is down. One failure spares the next callers a wait."""
    global _resting_until
    if time.monotonic() >= _resting_until:
        try:
            return use()
        except RedisError as error:
            _resting_until = time.monotonic() + REST_SECONDS
            log.warning("redis_unavailable", error=str(error))
    return otherwise()
