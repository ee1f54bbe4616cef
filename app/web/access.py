"""Who is calling."""

from uuid import UUID

from flask import request

from app.creators import keys
from app.creators import store as creators
from app.creators.model import Actor
from app.db import autocommit
from app.errors import Forbidden, NotFound, Unauthenticated, invalid
from app.web import rate_limit


def _presented_key() -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    bearer = token if scheme.lower() == "bearer" else ""
    return (request.headers.get("X-API-Key") or bearer).strip()


def _look_up(secret: str) -> Actor | None:
    with autocommit() as tx:
        return keys.actor_for(tx, secret)


def creator_actor(no_key_message: str) -> Actor:
    secret, named = _presented_key(), request.headers.get("X-Creator-Id")
    if not secret:
        raise Unauthenticated(no_key_message)
    if keys.is_admin_key(secret):
        with autocommit() as tx:
            actor = Actor(creators.get(tx, _creator_id(named)), "admin")
    elif found := _look_up(secret):
        actor = found
    else:
        raise Unauthenticated(no_key_message, code="INVALID_API_KEY")
    if named and _creator_id(named) != actor.creator.id:
        raise Forbidden("Only the admin key can act for another creator")
    rate_limit.count(f"{actor.name}:{actor.creator.id}")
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
    if secret and _look_up(secret):
        raise Forbidden("This route needs the admin key")
    raise Unauthenticated("Not authenticated")
