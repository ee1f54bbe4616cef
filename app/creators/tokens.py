"""Expiring secrets that stand for a creator, stored hashed."""

import secrets
from datetime import timedelta
from uuid import UUID

from sqlalchemy import ColumnElement, and_, delete, func, select
from sqlalchemy.dialects.postgresql import insert

from app.creators.keys import digest
from app.db import Tx
from app.tables.creators import TokenRow


def issue(tx: Tx, purpose: str, creator_id: UUID, lifetime: timedelta) -> str:
    token = secrets.token_urlsafe(32)
    tx.execute(
        insert(TokenRow).values(
            token_hash=digest(token),
            purpose=purpose,
            creator_id=creator_id,
            expires_at=func.now() + lifetime,
        )
    )
    return token


def _valid(purpose: str, token: str) -> ColumnElement[bool]:
    return and_(
        TokenRow.token_hash == digest(token),
        TokenRow.purpose == purpose,
        TokenRow.expires_at > func.now(),
    )


def holder(tx: Tx, purpose: str, token: str) -> UUID | None:
    """The creator that a valid token stands for."""
    return tx.scalar(select(TokenRow.creator_id).where(_valid(purpose, token)))


def redeem(tx: Tx, purpose: str, token: str) -> UUID | None:
    """Like `holder`, and the token never works again."""
    return tx.scalar(delete(TokenRow).where(_valid(purpose, token)).returning(TokenRow.creator_id))


def withdraw(tx: Tx, purpose: str, creator_id: UUID) -> None:
    """End all of a creator's tokens for one purpose."""
    tx.execute(
        delete(TokenRow).where(TokenRow.purpose == purpose, TokenRow.creator_id == creator_id)
    )
