"""Reading the feed, and letting old changes expire."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import (
    RowMapping,
    Select,
    and_,
    exists,
    func,
    literal,
    select,
    tuple_,
    union_all,
    update,
)

from app.changes import publishing
from app.changes.model import TYPES, ChangeType, FeedChange
from app.db import Tx
from app.db.sql import among, attributes, delete_some, older_than
from app.errors import Gone, invalid
from app.tables.changes import ChangeRow, DeliveryRow, EndpointRow, FeedRow

KEPT_DAYS = 30
# A reader publishes no more than this in one request. The workers do the rest.
_BATCHES_A_READ = 4

# A row of this is a `FeedChange`, with its position.
CHANGES = select(
    ChangeRow.position,
    ChangeRow.id,
    ChangeRow.type,
    ChangeRow.created_at.label("timestamp"),
    ChangeRow.creator_id,
    ChangeRow.data,
)
_ENDS = select(FeedRow.expired, FeedRow.head)


class Page(NamedTuple):
    changes: list[FeedChange]
    cursor: int
    has_more: bool


def _ends(tx: Tx) -> tuple[int, int]:
    """The feed is the positions after the first of these, up to the second."""
    expired, head = tx.execute(_ENDS).first() or (0, 0)
    return expired, head


def read(
    tx: Tx, creator_id: UUID | None, types: Collection[ChangeType], cursor: int | None, limit: int
) -> Page:
    """The changes after `cursor`, of one creator or of all. `tx` is not in a transaction."""
    unpublished = publishing.publish(creator_id, _BATCHES_A_READ)
    expired, head = _ends(tx)
    after = expired if cursor is None else cursor
    if after > head:
        raise invalid("cursor", "is not one that this feed has given")
    own = {"creator_id": creator_id} if creator_id else {}
    # Each type has its own range of an index, so a rare one is found without reading the others.
    ranges = [own] if set(types) == set(TYPES) else [own | {"type": name} for name in set(types)]
    found = [_first_between(start, after, head, limit + 1) for start in ranges]
    rows: Sequence[RowMapping] = []
    if found:
        merged = union_all(*found).subquery()
        rows = (
            tx.execute(select(merged).order_by(merged.c.position).limit(limit + 1)).mappings().all()
        )
    # Checked after the read, since pruning may have run during it.
    if cursor is not None and cursor < _ends(tx)[0]:
        problem = f"is more than {KEPT_DAYS} days old, so changes after it are gone"
        raise Gone(
            f"The cursor {problem}. Read the current state, and start again without one.",
            code="CURSOR_EXPIRED",
            fields={"cursor": problem},
        )
    changes = [FeedChange.model_validate(row) for row in rows[:limit]]
    if len(rows) > limit:
        return Page(changes, rows[limit - 1]["position"], has_more=True)
    # Past other readers' changes too, so that the cursor of a quiet feed never grows old.
    return Page(changes, head, has_more=unpublished)


def _first_between(
    start: Mapping[str, object], after: int, head: int, limit: int
) -> Select[*tuple[Any, ...]]:
    """Compares whole index keys, or Postgres may look for these changes among everyone's."""
    key = [*attributes(ChangeRow, start).values(), ChangeRow.position]
    values = [literal(value) for value in start.values()]
    query = CHANGES.where(
        tuple_(*key) > tuple_(*values, literal(after)),
        tuple_(*key) <= tuple_(*values, literal(head)),
        among(ChangeRow.type, TYPES),  # A newer version may have recorded others.
    )
    return query.order_by(*key).limit(limit)


def prune(tx: Tx, batch: int) -> int:
    """Remove a batch of old changes. One that an endpoint still lacks only leaves the feed."""
    was, _ = _ends(tx)
    oldest = (
        select(ChangeRow.position, ChangeRow.published_at)
        .where(ChangeRow.position > was)
        .order_by(ChangeRow.position)
        .limit(batch)
        .subquery()
    )
    old = older_than(oldest.c.published_at, days=KEPT_DAYS)
    expired = tx.scalar(select(func.max(oldest.c.position)).where(old)) or was
    # Naming the endpoints lets Postgres use the deliveries' primary key.
    of_any_endpoint = among(DeliveryRow.endpoint_id, select(EndpointRow.id))
    done = and_(of_any_endpoint, DeliveryRow.position <= expired, DeliveryRow.state == "delivered")
    needed = exists().where(of_any_endpoint, DeliveryRow.position == ChangeRow.position)
    unneeded = and_(ChangeRow.position <= expired, ~needed)
    removed = [
        tx.execute(delete_some(DeliveryRow, done, batch)).rowcount,
        tx.execute(delete_some(ChangeRow, unneeded, batch)).rowcount,
    ]
    if expired > was:
        tx.execute(update(FeedRow).values(expired=expired))
    return max(*removed, expired - was)
