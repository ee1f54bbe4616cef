"""API keys. Each is 256 random bits, so a fast hash is enough to store it."""

import hashlib
import hmac
import secrets
from collections.abc import Collection
from datetime import datetime
from uuid import UUID, uuid4

from pydantic import BaseModel
from sqlalchemy import bindparam, func, select, update
from sqlalchemy.dialects.postgresql import insert

from app.creators import store
from app.creators.model import ALL_PERMISSIONS, Actor, Creator, Permission
from app.db import Tx
from app.errors import NotFound
from app.settings import settings
from app.tables.creators import ApiKeyRow, CreatorRow

_ACTOR = (
    store.CREATORS.add_columns(ApiKeyRow.id.label("key_id"), ApiKeyRow.permissions)
    .join(ApiKeyRow, ApiKeyRow.creator_id == CreatorRow.id)
    .where(ApiKeyRow.key_hash == bindparam("key_hash"), ApiKeyRow.revoked_at.is_(None))
)


class ApiKey(BaseModel):
    id: UUID
    last_four: str
    permissions: list[Permission]
    created_at: datetime
    revoked_at: datetime | None


def digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()


def issue(
    tx: Tx, creator_id: UUID, permissions: Collection[str] = ALL_PERMISSIONS
) -> tuple[ApiKey, str]:
    """Return the key's record, and the key itself for the only time."""
    store.get(tx, creator_id)
    secret = f"shelf_{secrets.token_hex(32)}"
    made = insert(ApiKeyRow).values(
        id=uuid4(),
        creator_id=creator_id,
        key_hash=digest(secret),
        last_four=secret[-4:],
        permissions=[name for name in ALL_PERMISSIONS if name in permissions],
    )
    return ApiKey.model_validate(tx.execute(made.returning(ApiKeyRow)).mappings().one()), secret


def of_creator(tx: Tx, creator_id: UUID) -> list[ApiKey]:
    store.get(tx, creator_id)
    query = select(ApiKeyRow).where(ApiKeyRow.creator_id == creator_id)
    rows = tx.execute(query.order_by(ApiKeyRow.created_at)).mappings()
    return [ApiKey.model_validate(row) for row in rows]


def revoke(tx: Tx, creator_id: UUID, key_id: UUID) -> ApiKey:
    revoked = (
        update(ApiKeyRow)
        .where(ApiKeyRow.id == key_id, ApiKeyRow.creator_id == creator_id)
        .values(revoked_at=func.coalesce(ApiKeyRow.revoked_at, func.now()))
    )
    row = tx.execute(revoked.returning(ApiKeyRow)).mappings().first()
    if row is None:
        raise NotFound(f"Key with ID {key_id} not found", code="KEY_NOT_FOUND")
    return ApiKey.model_validate(row)


def actor_for(tx: Tx, secret: str) -> Actor | None:
    row = tx.execute(_ACTOR, {"key_hash": digest(secret)}).mappings().first()
    if row is None:
        return None
    return Actor(Creator.model_validate(row), f"key:{row['key_id']}", frozenset(row["permissions"]))


def is_admin_key(secret: str) -> bool:
    admin_key = settings().shelfsync_admin_key.get_secret_value()
    return hmac.compare_digest(digest(secret), digest(admin_key))
