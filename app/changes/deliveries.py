"""Reading and writing deliveries: what an endpoint has had, and what it is still owed."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import chain, zip_longest
from typing import Literal
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import (
    Float,
    Select,
    and_,
    bindparam,
    case,
    delete,
    func,
    literal_column,
    or_,
    select,
    update,
)

from app.changes import endpoints
from app.changes.feed import CHANGES
from app.changes.model import Attempt, ChangeType, Due, FeedChange
from app.db import Tx
from app.db.sql import among, as_json, json_rows, older_than, seconds_since, types_of
from app.outbox.runner import backoff_seconds
from app.tables.changes import ChangeRow, DeliveryRow, EndpointRow

RETRY_DAYS = 3
_LONGEST_BACKOFF_SECONDS = 3600
_DISABLED = "The endpoint answered 410, and is disabled until a replay"

DeliveryState = Literal["pending", "delivered", "parked"]


class Delivery(BaseModel):
    position: int = Field(exclude=True)
    change_id: UUID = Field(description="Its `webhook-id`.")
    type: ChangeType
    creator_id: UUID
    state: DeliveryState
    attempts: int
    next_attempt_at: datetime | None = Field(description="Later, if the endpoint is down.")
    last_attempt_at: datetime | None
    last_status: int | None = Field(description="Null if there was no answer.")
    last_error: str | None


class EndpointBacklog(BaseModel):
    id: UUID
    pending: int
    parked: int
    oldest_seconds: float  # Of the pending deliveries.
    disabled: bool
    failing_seconds: float | None
    last_error: str | None


_ITS = DeliveryRow.endpoint_id == bindparam("endpoint")
# Not parameters, so that any plan can use the partial indexes.
_PENDING = DeliveryRow.state == literal_column("'pending'")
_PARKED = DeliveryRow.state == literal_column("'parked'")


def _in_line(urgent: bool) -> Select[int, int, datetime | None]:
    return (
        select(DeliveryRow.position, DeliveryRow.attempts, DeliveryRow.next_attempt_at)
        .where(_ITS, _PENDING, DeliveryRow.urgent == urgent)
        .order_by(DeliveryRow.next_attempt_at, DeliveryRow.position)
    )


_LINES = _in_line(urgent=True), _in_line(urgent=False)
_DUE = [
    CHANGES.add_columns(first.c.attempts)
    .join(first, first.c.position == ChangeRow.position)
    .order_by(first.c.next_attempt_at, first.c.position)
    for first in (
        line.where(DeliveryRow.next_attempt_at <= func.now()).limit(bindparam("most")).subquery()
        for line in _LINES
    )
]
_FIRST_IN_EACH_LINE = (
    line.with_only_columns(DeliveryRow.next_attempt_at).limit(1).scalar_subquery()
    for line in _LINES
)
_THE_ENDPOINT = EndpointRow.id == bindparam("endpoint")
_UNTIL_NEXT = select(
    -seconds_since(func.least(*_FIRST_IN_EACH_LINE)), -seconds_since(EndpointRow.paused_until)
).where(_THE_ENDPOINT)
_STANDING = select(
    EndpointRow.disabled_at.is_not(None).label("disabled"),
    (EndpointRow.paused_until > func.now()).label("paused"),
).where(_THE_ENDPOINT)


def due(tx: Tx, endpoint_id: UUID, most: int) -> list[Due]:
    """Up to `most` urgent deliveries and as many others, in turns, so that neither kind waits."""
    params = {"endpoint": endpoint_id, "most": most}
    standing = tx.execute(_STANDING, params).first()
    if standing is None or standing.disabled or standing.paused:
        return []
    lines = [tx.execute(query, params).mappings().all() for query in _DUE]
    return [
        Due(row["position"], row["attempts"], FeedChange.model_validate(row))
        for row in chain.from_iterable(zip_longest(*lines))
        if row
    ]


def seconds_until_next(tx: Tx, endpoint_id: UUID) -> float | None:
    """None if nothing is pending."""
    seconds, pause = tx.execute(_UNTIL_NEXT, {"endpoint": endpoint_id}).first() or (None, None)
    return None if seconds is None else max(seconds, pause or 0, 0)


_TRIED = json_rows(
    "attempts_made",
    types_of(DeliveryRow, ["position", "last_status", "last_error"]) | {"wait": Float()},
)
_FAILED = _TRIED.c.last_error.is_not(None)
_OUT_OF_TIME = older_than(DeliveryRow.queued_at, days=RETRY_DAYS)
_SAVE = (
    update(DeliveryRow)
    # The positions again, so that Postgres knows how few rows it has to find.
    .where(_ITS, among(DeliveryRow.position, bindparam("positions")))
    .where(DeliveryRow.position == _TRIED.c.position)
    .values(
        state=case((~_FAILED, "delivered"), (_OUT_OF_TIME, "parked"), else_="pending"),
        next_attempt_at=case(
            (and_(_FAILED, ~_OUT_OF_TIME), func.now() + _TRIED.c.wait * timedelta(seconds=1))
        ),
        urgent=False,
        attempts=DeliveryRow.attempts + 1,
        last_attempt_at=func.now(),
        last_status=_TRIED.c.last_status,
        last_error=_TRIED.c.last_error,
    )
)


def save(tx: Tx, endpoint_id: UUID, attempts: Sequence[Attempt]) -> None:
    """Store how one round went."""
    errors = [attempt.error for attempt in attempts if attempt.error]
    all_failed = len(errors) == len(attempts)
    asked: dict[str, object] = {}
    if pause := max(attempt.pause_seconds for attempt in attempts):
        asked["paused_until"] = func.now() + timedelta(seconds=pause)
    if any(attempt.is_gone for attempt in attempts):
        asked["disabled_at"] = func.now()
    dead = tx.scalar(
        update(EndpointRow)
        .where(EndpointRow.id == endpoint_id)
        .values(
            failing_since=(
                func.coalesce(EndpointRow.failing_since, func.now()) if all_failed else None
            ),
            last_error=errors[-1] if all_failed else None,
            **asked,
        )
        .returning(older_than(EndpointRow.failing_since, days=RETRY_DAYS))
    )
    rows = [
        {
            "position": tried.position,
            "last_status": status,
            "last_error": error,
            "wait": backoff_seconds(tried.attempts + 1, _LONGEST_BACKOFF_SECONDS) if error else 0,
        }
        for tried, status, error, _ in attempts
    ]
    made = {"attempts_made": as_json(tx, rows), "positions": [row["position"] for row in rows]}
    tx.execute(_SAVE, {"endpoint": endpoint_id, **made})
    if not dead:
        return
    # A dead endpoint is only probed, so most of a large backlog never has a turn of its own.
    parked = {"state": "parked", "next_attempt_at": None, "last_error": errors[-1]}
    overdue = update(DeliveryRow).where(_ITS, _PENDING, _OUT_OF_TIME).values(parked)
    tx.execute(overdue, {"endpoint": endpoint_id})


def park_if_disabled(tx: Tx, endpoint_id: UUID) -> None:
    """Changes are still queued for a disabled endpoint, so that a replay loses none."""
    its = {"endpoint": endpoint_id}
    disabled = select(EndpointRow.id).where(_THE_ENDPOINT, EndpointRow.disabled_at.is_not(None))
    if tx.scalar(disabled.with_for_update(), its):
        tx.allow_long_statements()
        parked = {"state": "parked", "next_attempt_at": None, "last_error": _DISABLED}
        tx.execute(update(DeliveryRow).where(_ITS, _PENDING).values(parked), its)


def forget(tx: Tx, endpoint_id: UUID) -> None:
    tx.execute(delete(DeliveryRow).where(_ITS), {"endpoint": endpoint_id})


def replay(tx: Tx, endpoint_id: UUID) -> int:
    """Give the parked deliveries three more days, and count them. Retries that wait go now too."""
    endpoints.get(tx, endpoint_id, lock=True)
    tx.allow_long_statements()
    at_once = update(DeliveryRow).where(_ITS).values(next_attempt_at=func.now(), urgent=False)
    its = {"endpoint": endpoint_id}
    enabled = update(EndpointRow).where(_THE_ENDPOINT).values(disabled_at=None, paused_until=None)
    tx.execute(enabled, its)
    tx.execute(at_once.where(_PENDING, DeliveryRow.next_attempt_at > func.now()), its)
    afresh = at_once.where(_PARKED).values(state="pending", attempts=0, queued_at=func.now())
    replayed = tx.execute(afresh, its).rowcount
    endpoints.wake(tx, endpoint_id)
    return replayed


def newest(
    tx: Tx, endpoint_id: UUID, state: DeliveryState | None, limit: int, before: int | None
) -> list[Delivery]:
    endpoints.get(tx, endpoint_id)
    query = select(
        DeliveryRow, ChangeRow.id.label("change_id"), ChangeRow.type, ChangeRow.creator_id
    ).join(ChangeRow, ChangeRow.position == DeliveryRow.position)
    if state:
        query = query.where(DeliveryRow.state == state)
    if before is not None:
        query = query.where(DeliveryRow.position < before)
    query = query.where(_ITS).order_by(DeliveryRow.position.desc()).limit(limit)
    rows = tx.execute(query, {"endpoint": endpoint_id}).mappings()
    return [Delivery.model_validate(row) for row in rows]


_BACKLOGS = (
    select(
        EndpointRow.id,
        func.count().filter(_PENDING).label("pending"),
        func.count().filter(_PARKED).label("parked"),
        func.coalesce(seconds_since(func.min(DeliveryRow.queued_at).filter(_PENDING)), 0).label(
            "oldest_seconds"
        ),
        seconds_since(EndpointRow.failing_since).label("failing_seconds"),
        EndpointRow.last_error,
        EndpointRow.disabled_at.is_not(None).label("disabled"),
    )
    .outerjoin(DeliveryRow, and_(DeliveryRow.endpoint_id == EndpointRow.id, or_(_PENDING, _PARKED)))
    .group_by(EndpointRow.id)
    .order_by(EndpointRow.created_at)
)


def backlogs(tx: Tx) -> list[EndpointBacklog]:
    return [EndpointBacklog.model_validate(row) for row in tx.execute(_BACKLOGS).mappings()]
