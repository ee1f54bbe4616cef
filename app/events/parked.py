"""Events that kept failing. They wait here, out of everyone's way, until they are replayed."""

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from pydantic import BaseModel

from app.db import Tx
from app.errors import NotFound
from app.events import inbox
from app.outbox import store as queue
from app.outbox.store import Priority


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
    rows = tx.all(
        """SELECT e.id, type, account_id, creator_id, received_at, parked_at, error
           FROM events e JOIN stripe_accounts a ON a.id = e.account_id
           WHERE parked_at IS NOT NULL AND e.id > :after ORDER BY e.id LIMIT :limit""",
        after=after or "",
        limit=limit,
    )
    return [Parked.model_validate(row) for row in rows]


def replay(tx: Tx, event_ids: Sequence[str] | None = None) -> int:
    """Hand these events, or all that are parked, back to the workers. Return how many."""
    rows = tx.all(
        """UPDATE events e SET parked_at = NULL FROM stripe_accounts a
           WHERE a.id = e.account_id AND parked_at IS NOT NULL AND (:all OR e.id = ANY (:ids))
           RETURNING e.id, a.creator_id""",
        all=event_ids is None,
        ids=list(event_ids or ()),
    )
    if unknown := set(event_ids or ()) - {row["id"] for row in rows}:
        raise NotFound(f"No parked event has the ID {min(unknown)}", code="EVENT_NOT_FOUND")
    for row in rows:
        queue.mark(tx, inbox.KIND, [row["id"]], row["creator_id"], Priority.EVENT)
    return len(rows)
