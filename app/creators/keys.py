"""API keys. Each is 256 random bits, so a fast hash is enough to store it."""

import hashlib
import hmac
import secrets
from collections.abc import Collection
from datetime import datetime
from uuid import UUID, uuid4

from pydantic import BaseModel

from app.creators import store
from app.creators.model import ALL_PERMISSIONS, Actor, Creator, Permission
from app.db import Tx
from app.errors import NotFound
from app.settings import settings

_COLUMNS = "id, last_four, permissions, created_at, revoked_at"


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
    row = tx.first(
        f"""INSERT INTO api_keys (id, creator_id, key_hash, last_four, permissions)
            VALUES (:id, :creator_id, :key_hash, :last_four, :permissions) RETURNING {_COLUMNS}""",
        id=uuid4(),
        creator_id=creator_id,
        key_hash=digest(secret),
        last_four=secret[-4:],
        permissions=[name for name in ALL_PERMISSIONS if name in permissions],
    )
    return ApiKey.model_validate(row), secret


def of_creator(tx: Tx, creator_id: UUID) -> list[ApiKey]:
    store.get(tx, creator_id)
    rows = tx.all(
        f"SELECT {_COLUMNS} FROM api_keys WHERE creator_id = :id ORDER BY created_at", id=creator_id
    )
    return [ApiKey.model_validate(row) for row in rows]


def revoke(tx: Tx, creator_id: UUID, key_id: UUID) -> ApiKey:
    row = tx.first(
        f"""UPDATE api_keys SET revoked_at = coalesce(revoked_at, now())
            WHERE id = :id AND creator_id = :creator_id RETURNING {_COLUMNS}""",
        id=key_id,
        creator_id=creator_id,
    )
    if row is None:
        raise NotFound(f"Key with ID {key_id} not found", code="KEY_NOT_FOUND")
    return ApiKey.model_validate(row)


def actor_for(tx: Tx, secret: str) -> Actor | None:
    row = tx.first(
        f"""SELECT {store.COLUMNS}, k.id AS key_id, k.permissions
            FROM api_keys k JOIN creators c ON c.id = k.creator_id
            WHERE k.key_hash = :key_hash AND k.revoked_at IS NULL""",
        key_hash=digest(secret),
    )
    if row is None:
        return None
    return Actor(Creator.model_validate(row), f"key:{row['key_id']}", frozenset(row["permissions"]))


def is_admin_key(secret: str) -> bool:
    admin_key = settings().shelfsync_admin_key.get_secret_value()
    return hmac.compare_digest(digest(secret), digest(admin_key))
