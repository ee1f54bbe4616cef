"""Giving committed changes their positions in the feed, and queueing their webhooks.

Transactions commit in any order, so a number taken on insert could turn up behind a reader's
cursor. Positions are given afterwards instead, by one transaction at a time, which sees only
committed changes. A transaction that stays open therefore holds back nobody else's.
"""

from typing import Any
from uuid import UUID

from sqlalchemy import Select, Text, any_, bindparam, cast, delete, func, or_, select
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx, autocommit, transaction
from app.db.sql import among, lock_name
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.tables.changes import ChangeRow, DeliveryRow, EndpointRow, FeedRow, NewChangeRow

# Everyone else who publishes waits for a batch, so it is small.
BATCH = 500

_ALL = select(NewChangeRow.seq).order_by(NewChangeRow.seq)
# Not `=`, which would let Postgres walk through everyone's changes in the order of `seq`.
_ONE_CREATORS = (
    select(NewChangeRow.seq)
    .where(NewChangeRow.creator_id.between(bindparam("creator"), bindparam("creator")))
    .order_by(NewChangeRow.creator_id, NewChangeRow.seq)
)


def _statement(waiting: Select[int]) -> Select[int, int]:
    """Gives the number of changes published, and of deliveries queued."""
    taken = (
        delete(NewChangeRow)
        .where(among(NewChangeRow.seq, waiting.limit(bindparam("batch"))))
        .returning(*NewChangeRow.__table__.c)
        .cte("taken")
    )
    head = func.coalesce(select(FeedRow.head).scalar_subquery(), 0)
    position = head + func.row_number().over(order_by=taken.c.seq)
    placed = select(position.label("position"), taken).cte("placed")
    kept = ["position", "creator_id", "type", "data", "created_at"]
    published = insert(ChangeRow).from_select(kept, select(*(placed.c[name] for name in kept)))
    new_head = insert(FeedRow).from_select(
        ["head"], select(func.max(placed.c.position)).having(func.count() > 0)
    )
    advanced = new_head.on_conflict_do_update(
        index_elements=[FeedRow.id], set_={"head": new_head.excluded.head}
    )
    wanted = or_(EndpointRow.types.is_(None), placed.c.type == any_(EndpointRow.types))
    queued = (
        insert(DeliveryRow)
        .from_select(
            ["endpoint_id", "position", "urgent"],
            select(EndpointRow.id, placed.c.position, placed.c.urgent).join(placed, wanted),
        )
        .returning(DeliveryRow.endpoint_id)
        .cte("queued")
    )
    # In the outbox's rotation, an endpoint stands where a creator otherwise does.
    endpoints: Select[Any, Any] = (
        select(cast(queued.c.endpoint_id, Text).label("key"), queued.c.endpoint_id)
        .group_by(queued.c.endpoint_id)
        .order_by(queued.c.endpoint_id)
    )
    return select(
        select(func.count()).select_from(placed).scalar_subquery(),
        select(func.count()).select_from(queued).scalar_subquery(),
    ).add_cte(
        published.cte("published"),
        advanced.cte("advanced"),
        outbox.marking(endpoints).cte("marked"),
    )


_FOR_ALL = _ALL.limit(1), _statement(_ALL)
_FOR_ONE_CREATOR = _ONE_CREATORS.limit(1), _statement(_ONE_CREATORS)


def publish(creator_id: UUID | None = None, batches: int = 1) -> bool:
    """Publish the oldest changes of one creator or of all, and say whether more may remain.

    Call it outside any transaction, which would keep the lock.
    """
    first, statement = _FOR_ONE_CREATOR if creator_id else _FOR_ALL
    for _ in range(batches):
        with autocommit() as tx:
            if tx.scalar(first, {"creator": creator_id}) is None:
                return False
        with transaction() as tx:
            if _publish_batch(tx, statement, creator_id) < BATCH:
                return False
    return True


def _publish_batch(tx: Tx, statement: Select[int, int], creator_id: UUID | None) -> int:
    # In a statement of its own, so that the next one sees what the last holder committed.
    lock_name(tx, "changes", "publish")
    params = {
        "creator": creator_id,
        "batch": BATCH,
        **outbox.mark_params(Kind.WEBHOOK, Priority.EDIT),
    }
    published, queued = tx.execute(statement, params).one()
    if queued:
        outbox.wake_after_commit(tx, Kind.WEBHOOK)
    return published
