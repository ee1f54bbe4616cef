"""Reading and writing the outbox.

A row is written in the transaction of the change that causes it, and removed only when its work
is done. A worker claims a row with a token and a lease, and each of its writes checks the token.
"""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from functools import partial
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import (
    Boolean,
    Interval,
    Select,
    SmallInteger,
    Text,
    Uuid,
    and_,
    bindparam,
    case,
    delete,
    exists,
    func,
    null,
    or_,
    select,
    tuple_,
    update,
)
from sqlalchemy.dialects.postgresql import ARRAY, Insert, insert

from app import logs
from app.db import Tx
from app.db.sql import among
from app.outbox import turns, wakeups
from app.outbox.model import Claim, LeaseLost, Priority, Rotation
from app.settings import settings
from app.tables.outbox import OutboxRow

# A new mark shortens a failure's backoff to this, and no further: during an outage, an item that
# is marked all the time must not retry all the time.
_PAUSE_AFTER_FAILURE = timedelta(seconds=5)

_CLAIMED = OutboxRow.token.is_not(None)


def adding(items: Select[Any, Any]) -> Insert:
    """Like `marking`, for keys that are new. It costs Postgres less to plan."""
    ready_at = func.now() + bindparam("mark_delay", type_=Interval)
    return insert(OutboxRow).from_select(
        ["key", "creator_id", "kind", "priority", "request_id", "ready_at", "owed_since"],
        items.add_columns(
            bindparam("mark_kind", type_=Text),
            bindparam("mark_priority", type_=SmallInteger),
            bindparam("mark_request_id", type_=Text),
            ready_at.label("ready_at"),
            ready_at.label("owed_since"),
        ),
    )


def marking(items: Select[Any, Any]) -> Insert:
    """The statement behind `mark`, to be made part of a larger one. Pass it `mark_params`.

    `items` gives a key and a creator's id for each item, ordered by key.
    """
    statement = adding(items)
    new = statement.excluded
    sooner = case(
        (_CLAIMED, null()),
        (OutboxRow.last_error.is_(None), new.ready_at),
        else_=new.ready_at + _PAUSE_AFTER_FAILURE,
    )
    return statement.on_conflict_do_update(
        index_elements=[OutboxRow.kind, OutboxRow.key],
        set_={
            OutboxRow.creator_id: new.creator_id,
            OutboxRow.owed_since: func.least(OutboxRow.owed_since, new.owed_since),
            OutboxRow.priority: func.least(OutboxRow.priority, new.priority),
            OutboxRow.request_id: func.coalesce(new.request_id, OutboxRow.request_id),
            OutboxRow.ready_at: func.least(OutboxRow.ready_at, sooner),
            OutboxRow.again_at: case((_CLAIMED, func.least(OutboxRow.again_at, new.ready_at))),
        },
    )


def mark_params(kind: str, priority: Priority, delay_seconds: float = 0) -> dict[str, object]:
    return {
        "mark_kind": kind,
        "mark_priority": int(priority),
        "mark_delay": timedelta(seconds=delay_seconds),
        "mark_request_id": logs.request_id.get(),
    }


def wake_after_commit(tx: Tx, kind: str, delay_seconds: float = 0) -> None:
    later = partial(wakeups.wake_later, kind, delay_seconds)
    tx.after_commit.add(later if delay_seconds else partial(wakeups.wake, kind))


_MARK = marking(
    select(func.unnest(bindparam("keys", type_=ARRAY(Text))), bindparam("creator", type_=Uuid))
)


def mark(
    tx: Tx,
    kind: str,
    keys: Iterable[object],
    creator_id: UUID,
    priority: Priority = Priority.EDIT,
    delay_seconds: float = 0,
) -> None:
    """Add work to the outbox. Marks of one key share a row, and never cut a lease short."""
    names = sorted({str(key) for key in keys})  # One order for all, so two marks cannot deadlock.
    if not names:
        return
    params = {"keys": names, "creator": creator_id}
    tx.execute(_MARK, params | mark_params(kind, priority, delay_seconds))
    wake_after_commit(tx, kind, delay_seconds)


def _lease() -> timedelta:
    return timedelta(seconds=settings().shelfsync_lease_seconds)


def claim(tx: Tx, kind: str, rotation: Rotation, size: int = 1) -> list[Claim]:
    """Lease up to `size` items of this kind, all of the creator whose turn it is."""
    priorities = rotation.priorities()
    last_served = [rotation.last_served.get(priority, UUID(int=0)) for priority in priorities]
    turn = {"kind": kind, "priorities": priorities, "last_served": last_served}
    params = turn | {"size": size, "token": uuid4(), "lease": _lease()}
    rows = tx.execute(turns.CLAIM, params).all()
    if rows[0].returned and rows[0].key is None:
        rows = tx.execute(turns.CLAIM, params).all()
    claims = [Claim(*row[1:]) for row in rows if row.key is not None]
    if claims:
        rotation.last_served[claims[0].priority] = claims[0].creator_id
    return claims


def ready_kinds(tx: Tx, kinds: Iterable[str]) -> list[str]:
    """Those of these kinds that have work to claim now."""
    return list(tx.scalars(turns.READY_KINDS, {"kinds": list(kinds)}))


_OF_KIND = OutboxRow.kind == bindparam("claim_kind")
_HAS_TOKEN = OutboxRow.token == bindparam("claim_token")
_OURS = and_(_OF_KIND, OutboxRow.key == bindparam("claim_key"), _HAS_TOKEN)

_FROM_NOW = func.clock_timestamp() + bindparam("wait", type_=Interval)
_RENEW = update(OutboxRow).where(_OURS).values(ready_at=_FROM_NOW)
_DROP = delete(OutboxRow).where(_OURS)
_FINISH = _DROP.where(OutboxRow.again_at.is_(None))
_DROP_ALL = delete(OutboxRow).where(_OF_KIND, among(OutboxRow.key, bindparam("keys")), _HAS_TOKEN)
_NEXT_TRY = func.least(OutboxRow.again_at + bindparam("pause", type_=Interval), _FROM_NOW)
_RELEASE = (
    update(OutboxRow)
    .where(_OURS)
    .values(
        token=None,
        again_at=None,
        last_error=bindparam("error"),
        attempts=bindparam("tries"),
        ready_at=_NEXT_TRY,
        owed_since=func.coalesce(
            case((bindparam("progressed", type_=Boolean), _NEXT_TRY)), OutboxRow.owed_since
        ),
    )
)


def _naming(claim: Claim) -> dict[str, object]:
    return {"claim_kind": claim.kind, "claim_key": claim.key, "claim_token": claim.token}


def renew_lease(tx: Tx, claim: Claim) -> None:
    """Also checks that the claim is still ours, so it goes with every write of a result."""
    if not tx.execute(_RENEW, _naming(claim) | {"wait": _lease()}).rowcount:
        raise LeaseLost


def finish(tx: Tx, claim: Claim) -> None:
    """The work is done, unless it was marked again meanwhile."""
    if not tx.execute(_FINISH, _naming(claim)).rowcount:
        release(tx, claim, None)


def drop(tx: Tx, claim: Claim) -> None:
    """The work is done for good, and must not run again even if it was marked meanwhile."""
    if not tx.execute(_DROP, _naming(claim)).rowcount:
        raise LeaseLost


def drop_all(tx: Tx, claims: Sequence[Claim]) -> None:
    """`drop`, for claims that were taken together."""
    keys = [claim.key for claim in claims]
    if claims and tx.execute(_DROP_ALL, _naming(claims[0]) | {"keys": keys}).rowcount < len(keys):
        raise LeaseLost


def release(
    tx: Tx, claim: Claim, seconds: float | None, error: str | None = None, progressed: bool = True
) -> None:
    """Give the claim back, ready after `seconds`, or paused if that is None.

    Without an error, this was no failure and the count of attempts starts again. After progress,
    so does the item's age, which is what operators alert on.
    """
    outcome = {
        "wait": None if seconds is None else timedelta(seconds=seconds),
        "pause": timedelta() if error is None else _PAUSE_AFTER_FAILURE,
        "error": error,
        "tries": 0 if error is None else claim.attempts,
        "progressed": progressed,
    }
    if not tx.execute(_RELEASE, _naming(claim) | outcome).rowcount:
        raise LeaseLost
    if seconds:
        wake_after_commit(tx, claim.kind, seconds)


def is_claimed(tx: Tx, kind: str, key: str) -> bool:
    claimed = exists().where(OutboxRow.kind == kind, OutboxRow.key == key, _CLAIMED)
    return bool(tx.scalar(select(claimed)))


def is_near(tx: Tx, kind: str, key: str, seconds: float) -> bool:
    """Whether an item is being worked on, or will be ready within `seconds`."""
    soon = or_(_CLAIMED, OutboxRow.ready_at < func.now() + timedelta(seconds=seconds))
    return bool(
        tx.scalar(select(exists().where(OutboxRow.kind == kind, OutboxRow.key == key, soon)))
    )


def cancel(tx: Tx, kind: str, key: str, *, even_if_claimed: bool = False) -> bool:
    """Remove an item that is no longer wanted. False if there was none to remove."""
    item = delete(OutboxRow).where(OutboxRow.kind == kind, OutboxRow.key == key)
    return bool(tx.execute(item if even_if_claimed else item.where(~_CLAIMED)).rowcount)


def resume(tx: Tx, creator_id: UUID) -> None:
    """Make a creator's paused work ready, and any that a worker is about to pause."""
    paused = (
        select(OutboxRow.kind, OutboxRow.key)
        .where(OutboxRow.creator_id == creator_id, or_(OutboxRow.ready_at.is_(None), _CLAIMED))
        .order_by(OutboxRow.kind, OutboxRow.key.collate("C"))  # The order of `mark`.
        .with_for_update()
    )
    kinds = tx.scalars(
        update(OutboxRow)
        .where(tuple_(OutboxRow.kind, OutboxRow.key).in_(paused))
        .values(
            ready_at=func.coalesce(OutboxRow.ready_at, func.now()),
            owed_since=func.now(),
            again_at=case((_CLAIMED, func.now())),
        )
        .returning(OutboxRow.kind)
    )
    for kind in set(kinds):
        wake_after_commit(tx, kind)


def retry_now(tx: Tx, error_start: str, most_attempts: int) -> None:
    """End the backoff of the items whose last error began like this, now that it is mended."""
    failed = (
        select(OutboxRow.kind, OutboxRow.key)
        .where(OutboxRow.deferred, OutboxRow.attempts <= most_attempts)
        .where(func.starts_with(OutboxRow.last_error, error_start))
        .with_for_update(skip_locked=True)
    )
    ready = update(OutboxRow).where(tuple_(OutboxRow.kind, OutboxRow.key).in_(failed))
    for kind in set(tx.scalars(ready.values(ready_at=func.now()).returning(OutboxRow.kind))):
        wake_after_commit(tx, kind)
