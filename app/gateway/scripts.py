"""Lua scripts, for state in Redis that many processes read and change at once."""

from functools import cache

from redis.commands.core import Script

from app.cache import redis


@cache
def script(source: str) -> Script:
    return redis().register_script(source)
