"""The platform's webhook endpoints, and their secrets."""

import base64
import secrets
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple
from urllib.parse import urlsplit
from uuid import UUID, uuid4

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from pydantic import BaseModel, Field
from sqlalchemy import delete, func, insert, or_, select, update

from app.changes.model import ChangeType
from app.db import Tx
from app.db.sql import among, lock_name
from app.errors import Conflict, NotFound
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.settings import settings
from app.tables.changes import EndpointRow, SecretRow

# Each may take a thread of its own in a worker.
MAX_ENDPOINTS = 20
# Each adds a signature to every webhook, and servers limit the size of a header.
_MAX_SECRETS = 5


class Endpoint(BaseModel, frozen=True):
    id: UUID
    url: str = Field(description="Without its user name and password.")
    types: list[ChangeType] | None = Field(description="Null is all, also those added later.")
    failing_since: datetime | None = Field(description="Null once a delivery has succeeded.")
    last_error: str | None
    disabled_at: datetime | None = Field(description="When it answered 410. A replay enables it.")
    paused_until: datetime | None = Field(description="The end of the last pause it asked for.")
    created_at: datetime


class Target(NamedTuple):
    """What it takes to send to an endpoint. Never log it."""

    url: str
    secrets: list[str]


class Unreadable(Exception):
    """`SECRET_KEY` is not the one that an endpoint's secrets were encrypted with."""


def _cipher() -> Fernet:
    derivation = HKDF(SHA256(), length=32, salt=None, info=b"shelfsync webhook endpoints")
    key = derivation.derive(settings().secret_key.get_secret_value().encode())
    return Fernet(base64.urlsafe_b64encode(key))


def _decrypted(token: bytes) -> str | None:
    try:
        return _cipher().decrypt(token).decode()
    except InvalidToken:
        return None


def _add_secret(tx: Tx, endpoint_id: UUID) -> str:
    secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
    encrypted = _cipher().encrypt(secret.encode())
    tx.execute(insert(SecretRow).values(endpoint_id=endpoint_id, encrypted=encrypted))
    return secret


def add(tx: Tx, url: str, types: Sequence[ChangeType] | None) -> tuple[Endpoint, str]:
    """Return the endpoint and its secret. It gets the changes that are published from now on."""
    lock_name(tx, "changes", "endpoints")
    if len(listed(tx)) >= MAX_ENDPOINTS:
        message = f"There can be at most {MAX_ENDPOINTS} webhook endpoints. Delete one first."
        raise Conflict(message, code="TOO_MANY_ENDPOINTS")
    credentials, at, _ = urlsplit(url).netloc.rpartition("@")
    endpoint_id = uuid4()
    tx.execute(
        insert(EndpointRow).values(
            id=endpoint_id,
            url=url.replace(credentials + at, "", 1),
            encrypted_url=_cipher().encrypt(url.encode()) if at else None,
            types=types and list(dict.fromkeys(types)),
        )
    )
    return get(tx, endpoint_id), _add_secret(tx, endpoint_id)


def listed(tx: Tx) -> list[Endpoint]:
    """Oldest first."""
    rows = tx.execute(select(EndpointRow).order_by(EndpointRow.created_at)).mappings()
    return [Endpoint.model_validate(row) for row in rows]


def get(tx: Tx, endpoint_id: UUID, *, lock: bool = False) -> Endpoint:
    """Whoever changes an endpoint's secrets or deliveries locks it first."""
    query = select(EndpointRow).where(EndpointRow.id == endpoint_id)
    row = tx.execute(query.with_for_update() if lock else query).mappings().first()
    if row is None:
        raise NotFound(f"Endpoint with ID {endpoint_id} not found", code="ENDPOINT_NOT_FOUND")
    return Endpoint.model_validate(row)


def remove(tx: Tx, endpoint_id: UUID) -> Endpoint:
    """A worker then removes its deliveries, which may be many."""
    endpoint = get(tx, endpoint_id, lock=True)
    tx.execute(delete(EndpointRow).where(EndpointRow.id == endpoint_id))
    wake(tx, endpoint_id)
    return endpoint


def wake(tx: Tx, endpoint_id: UUID) -> None:
    """Have a worker attend to the endpoint now, even if it is backing off."""
    outbox.cancel(tx, Kind.WEBHOOK, str(endpoint_id))
    outbox.mark(tx, Kind.WEBHOOK, [endpoint_id], endpoint_id)


def roll_secret(tx: Tx, endpoint_id: UUID, overlap: timedelta) -> tuple[Endpoint, str]:
    """Add a new secret. Earlier ones go on signing beside it for `overlap` at most."""
    endpoint, its = get(tx, endpoint_id, lock=True), SecretRow.endpoint_id == endpoint_id
    ending = func.least(SecretRow.expires_at, func.now() + overlap)
    tx.execute(update(SecretRow).where(its).values(expires_at=ending))
    secret = _add_secret(tx, endpoint_id)
    surplus = select(SecretRow.seq).where(its).order_by(SecretRow.seq.desc()).offset(_MAX_SECRETS)
    ended = or_(SecretRow.expires_at <= func.now(), among(SecretRow.seq, surplus))
    tx.execute(delete(SecretRow).where(its, ended))
    return endpoint, secret


def target(tx: Tx, endpoint_id: UUID) -> Target | None:
    """None for an endpoint that has been deleted."""
    rows = tx.execute(
        select(EndpointRow.url, EndpointRow.encrypted_url, SecretRow.encrypted)
        .join(SecretRow)
        .where(EndpointRow.id == endpoint_id)
        .where(or_(SecretRow.expires_at.is_(None), SecretRow.expires_at > func.now()))
        .order_by(SecretRow.seq.desc())
    ).all()
    if not rows:
        return None
    url = _decrypted(rows[0].encrypted_url) if rows[0].encrypted_url else rows[0].url
    readable = [secret for row in rows if (secret := _decrypted(row.encrypted))]
    if url is None or not readable:
        fix = "roll this endpoint's secret" if url else "add this endpoint again"
        raise Unreadable(f"SECRET_KEY has changed: put the old one back, or {fix}")
    return Target(url, readable)
