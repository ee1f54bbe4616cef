"""Events that kept failing. They wait here, out of everyone's way, until they are replayed."""

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from pydantic import BaseModel
from sqlalchemy import and_, select, true, update

from app.db import Tx
from app.db.sql import among, attributes
from app.errors import NotFound
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.tables.creators import AccountRow
from app.tables.events import EventRow

_PARKED = and_(EventRow.parked_at.is_not(None), AccountRow.id == EventRow.account_id)


class Parked(BaseModel):
    id: str
    type: str
    account_id: str
    creator_id: UUID
    received_at: datetime
    parked_at: datetime
    error: str


def listed(tx: Tx, limit: int, after: str | None = None) -> list[Parked]:
    """In the order of their ids."""
    shown = attributes(EventRow, Parked.model_fields.keys() - {"creator_id"}).values()
    query = select(*shown, AccountRow.creator_id).where(_PARKED, EventRow.id > (after or ""))
    rows = tx.execute(query.order_by(EventRow.id).limit(limit)).mappings()
    return [Parked.model_validate(row) for row in rows]


def replay(tx: Tx, event_ids: Sequence[str] | None = None) -> int:
    """Hand these events, or all that are parked, back to the workers. Return how many."""
    chosen = true() if event_ids is None else among(EventRow.id, event_ids)
    unparked = update(EventRow).where(_PARKED, chosen).values(parked_at=None)
    rows = tx.execute(unparked.returning(EventRow.id, AccountRow.creator_id)).all()
    if unknown := set(event_ids or ()) - {row.id for row in rows}:
        raise NotFound(f"No parked event has the ID {min(unknown)}", code="EVENT_NOT_FOUND")
    for row in rows:
        outbox.mark(tx, Kind.EVENT, [row.id], row.creator_id, Priority.EVENT)
    return len(rows)
