"""The stored answers of requests that had an `Idempotency-Key`."""

from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import ColumnElement, case, delete, func, select, update
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.tables.creators import ReplayRow

_KEPT = timedelta(hours=24)
# A request that waits on Stripe renews its record this often. One that has missed several renewals
# has died, or could not reach Postgres to say how it ended, so a repeat may take its place.
RENEW_SECONDS = 2.0
_ABANDONED = timedelta(seconds=4 * RENEW_SECONDS)


class Answer(NamedTuple):
    status: int
    headers: dict[str, str]
    body: bytes


class Earlier(NamedTuple):
    request_hash: bytes
    answer: Answer | None  # None while that request is still running.


def reserve(tx: Tx, key_hash: bytes, request_hash: bytes) -> Earlier | None:
    """Take the key for this request, or else return the request that has it."""
    lifetime = case((ReplayRow.status.is_(None), _ABANDONED), else_=_KEPT)
    taken = tx.scalar(
        insert(ReplayRow)
        .values(key_hash=key_hash, request_hash=request_hash)
        .on_conflict_do_update(
            index_elements=[ReplayRow.key_hash],
            set_={"request_hash": request_hash, "status": None, "created_at": func.now()},
            where=ReplayRow.created_at < func.now() - lifetime,
        )
        .returning(ReplayRow.key_hash)
    )
    if taken:
        return None
    row = tx.execute(select(ReplayRow).where(ReplayRow.key_hash == key_hash)).one()
    return Earlier(row.request_hash, row.status and Answer(row.status, row.headers, row.body))


def _unanswered(key_hash: bytes, request_hash: bytes) -> ColumnElement[bool]:
    """The request's record, unless another has taken its place."""
    its = (ReplayRow.key_hash == key_hash) & (ReplayRow.request_hash == request_hash)
    return its & ReplayRow.status.is_(None)


def keep(tx: Tx, key_hash: bytes, request_hash: bytes, answer: Answer) -> None:
    tx.execute(
        update(ReplayRow).where(_unanswered(key_hash, request_hash)).values(answer._asdict())
    )


def renew(tx: Tx, key_hash: bytes, request_hash: bytes) -> None:
    unanswered = update(ReplayRow).where(_unanswered(key_hash, request_hash))
    tx.execute(unanswered.values(created_at=func.now()))


def forget(tx: Tx, key_hash: bytes, request_hash: bytes) -> None:
    tx.execute(delete(ReplayRow).where(_unanswered(key_hash, request_hash)))
