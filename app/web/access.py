"""Who is calling, and whether they are calling too fast."""

import math
import time
from functools import cache
from uuid import UUID

import limits
from flask import request
from limits.storage import MemoryStorage, RedisStorage
from limits.strategies import FixedWindowRateLimiter

from app.cache import attempt, redis
from app.creators import keys
from app.creators import store as creators
from app.creators.model import Actor
from app.db import autocommit
from app.errors import Forbidden, NotFound, TooFast, Unauthenticated, invalid
from app.settings import settings


def _presented_key() -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    bearer = token if scheme.lower() == "bearer" else ""
    return (request.headers.get("X-API-Key") or bearer).strip()


def creator_actor(no_key_message: str) -> Actor:
    secret, named = _presented_key(), request.headers.get("X-Creator-Id")
    if not secret:
        raise Unauthenticated(no_key_message)
    with autocommit() as tx:
        if keys.is_admin_key(secret):
            actor = Actor(creators.get(tx, _creator_id(named)), "admin")
        elif found := keys.actor_for(tx, secret):
            actor = found
        else:
            raise Unauthenticated(no_key_message, code="INVALID_API_KEY")
    if named and _creator_id(named) != actor.creator.id:
        raise Forbidden("Only the admin key can act for another creator")
    _count(f"{actor.name}:{actor.creator.id}")
    return actor


def _creator_id(header: str | None) -> UUID:
    if not header:
        raise invalid("X-Creator-Id", "is required when the admin key acts for a creator")
    try:
        return UUID(header)
    except ValueError:
        raise NotFound("X-Creator-Id names no creator", code="CREATOR_NOT_FOUND") from None


def require_admin() -> None:
    secret = _presented_key()
    if keys.is_admin_key(secret):
        return
    with autocommit() as tx:
        if secret and keys.actor_for(tx, secret):
            raise Forbidden("This route needs the admin key")
    raise Unauthenticated("Not authenticated")


@cache
def _limiters() -> tuple[FixedWindowRateLimiter, FixedWindowRateLimiter]:
    """The shared one, and this process's own for when Redis is down."""
    shared = RedisStorage(
        settings().redis_url.get_secret_value(),
        connection_pool=redis().connection_pool,
        key_prefix="shelfsync:limit",
    )
    return FixedWindowRateLimiter(shared), FixedWindowRateLimiter(MemoryStorage())


_parse_limit = cache(limits.parse)


def _count(caller: str) -> None:
    limit = _parse_limit(settings().shelfsync_rate_limit)

    def hit(limiter: FixedWindowRateLimiter) -> None:
        if not limiter.hit(limit, caller):
            reset = limiter.get_window_stats(limit, caller).reset_time
            seconds = max(1, math.ceil(reset - time.time()))
            raise TooFast(f"This key is limited to {limit}", retry_after_seconds=seconds)

    attempt(lambda: hit(_limiters()[0]), lambda: hit(_limiters()[1]))
