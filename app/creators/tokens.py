"""Expiring secrets that stand for a creator, stored hashed."""

import secrets
from datetime import timedelta
from uuid import UUID

from app.creators.keys import digest
from app.db import Tx

_VALID = "token_hash = :token_hash AND purpose = :purpose AND expires_at > now()"


def issue(tx: Tx, purpose: str, creator_id: UUID, lifetime: timedelta) -> str:
    token = secrets.token_urlsafe(32)
    tx.run(
        "INSERT INTO tokens VALUES (:token_hash, :purpose, :creator_id, now() + :lifetime)",
        token_hash=digest(token),
        purpose=purpose,
        creator_id=creator_id,
        lifetime=lifetime,
    )
    return token


def holder(tx: Tx, purpose: str, token: str) -> UUID | None:
    """The creator that a valid token stands for."""
    sql = f"SELECT creator_id FROM tokens WHERE {_VALID}"
    creator_id: UUID | None = tx.value(sql, token_hash=digest(token), purpose=purpose)
    return creator_id


def redeem(tx: Tx, purpose: str, token: str) -> UUID | None:
    """Like `holder`, and the token never works again."""
    sql = f"DELETE FROM tokens WHERE {_VALID} RETURNING creator_id"
    creator_id: UUID | None = tx.value(sql, token_hash=digest(token), purpose=purpose)
    return creator_id


def withdraw(tx: Tx, purpose: str, creator_id: UUID) -> None:
    """End all of a creator's tokens for one purpose."""
    sql = "DELETE FROM tokens WHERE purpose = :purpose AND creator_id = :creator_id"
    tx.run(sql, purpose=purpose, creator_id=creator_id)
