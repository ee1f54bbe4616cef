"""Which products each job has changed, and which of them its undo has dealt with."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import (
    Select,
    Uuid,
    and_,
    bindparam,
    cast,
    exists,
    insert,
    or_,
    select,
    update,
)
from sqlalchemy.orm import aliased

from app.catalog.model import Product
from app.db import Tx
from app.db.sql import among, as_json, json_rows, older_than, types_of
from app.jobs.model import Job
from app.tables.bulk import JobProductRow
from app.tables.catalog import ProductRow
from app.tables.jobs import JobErrorRow, JobRow

UNDO_DAYS = 30

_UNDO, _UNDONE = aliased(JobRow), aliased(JobRow)
# An undo that is still to come needs its own job, and must know of the sales that it began in.
EXPIRED_JOBS = and_(
    older_than(JobRow.finished_at, days=UNDO_DAYS),
    # An undo is shown with its job, so it goes first.
    ~exists().where(_UNDO.creator_id == JobRow.creator_id, _UNDO.undo_of == JobRow.id),
    ~exists().where(
        _UNDO.creator_id == JobRow.creator_id,
        or_(
            _UNDO.state != "done",
            # One that was cancelled can be asked for again.
            and_(_UNDO.outcome.is_not(None), ~older_than(_UNDO.finished_at, days=UNDO_DAYS)),
        ),
        _UNDO.undo_of == _UNDONE.id,
        _UNDONE.created_at <= JobRow.finished_at,
    ),
)


class Trail(NamedTuple):
    """What a job did to one product."""

    versions: list[int]  # Those that it made. A file can name a product twice.
    archived_at: datetime | None
    archived_reason: str | None
    # Those made by temporary jobs that were in force when it began, each with the time of its end.
    ended: dict[int, datetime | None]


_IDS = bindparam("ids", type_=Uuid)
_ARCHIVED = json_rows("archived", types_of(ProductRow, ["id", "archived_at", "archived_reason"]))
_RECORD = insert(JobProductRow).from_select(
    ["job_id", "product_id", "version", "archived_at", "archived_reason"],
    select(bindparam("job", type_=Uuid), ProductRow.id, ProductRow.version)
    .add_columns(_ARCHIVED.c.archived_at, _ARCHIVED.c.archived_reason)
    .select_from(ProductRow)
    .outerjoin(_ARCHIVED, _ARCHIVED.c.id == ProductRow.id)
    .where(among(ProductRow.id, _IDS)),
)


def record(tx: Tx, job_id: UUID, ids: Sequence[UUID], before: Iterable[Product] = ()) -> None:
    """The job has just saved these products. `before` has any that it may have unarchived."""
    archived = [
        {"id": old.id, "archived_at": old.archived_at, "archived_reason": old.archived_reason}
        for old in before
        if old.status == "archived"
    ]
    if ids:
        tx.execute(_RECORD, {"job": job_id, "ids": list(ids), "archived": as_json(tx, archived)})


def unsettled(job_id: UUID) -> Select[UUID]:
    """The products that an undo of this job has still to look at."""
    return select(JobProductRow.product_id).filter_by(job_id=job_id, settled=False).distinct()


_OURS = and_(JobProductRow.job_id == bindparam("job"), among(JobProductRow.product_id, _IDS))
_OWN = select(JobProductRow).where(_OURS).order_by(JobProductRow.version)
_ENDED = (
    select(JobProductRow.product_id, JobProductRow.version, _UNDO.finished_at)
    .join_from(JobRow, _UNDO, _UNDO.creator_id == JobRow.creator_id)
    .join(JobProductRow, JobProductRow.job_id == _UNDO.undo_of)
    .where(JobRow.id == bindparam("job"), among(JobProductRow.product_id, _IDS))
    .where(JobProductRow.settled, _UNDO.starts_at.is_not(None))
    .where(or_(_UNDO.finished_at.is_(None), _UNDO.finished_at > JobRow.created_at))
)


def trails(tx: Tx, job_id: UUID, ids: Sequence[UUID]) -> dict[UUID, Trail]:
    params = {"job": job_id, "ids": list(ids)}
    found: dict[UUID, Trail] = {}
    for own in tx.execute(_OWN, params):
        first = Trail([], own.archived_at, own.archived_reason, {})
        found.setdefault(own.product_id, first).versions.append(own.version)
    for end in tx.execute(_ENDED, params):
        if (ours := found.get(end.product_id)) and end.version < ours.versions[0]:
            ours.ended[end.version] = end.finished_at
    return found


_SETTLED = json_rows("rows", types_of(JobProductRow, ["product_id", "undo_version"]))
_SETTLE = (
    update(JobProductRow)
    .where(_OURS, JobProductRow.product_id == _SETTLED.c.product_id)
    # Release 0.2.0 needs an object in `returned_prices` wherever there is an `undo_version`.
    .values(settled=True, undo_version=_SETTLED.c.undo_version, returned_prices={})
)


def settle(tx: Tx, job_id: UUID, undo_versions: Mapping[UUID, int | None]) -> None:
    """Each product comes with the version that the undo made, if it made one."""
    rows = [{"product_id": key, "undo_version": made} for key, made in undo_versions.items()]
    tx.execute(_SETTLE, {"job": job_id, "ids": list(undo_versions), "rows": as_json(tx, rows)})


def unsettle_failed(tx: Tx, undo: Job) -> None:
    failed = select(cast(JobErrorRow.error["id"].astext, Uuid)).filter_by(job_id=undo.id)
    left = update(JobProductRow).filter_by(job_id=undo.undo_of)
    tx.execute(left.where(JobProductRow.product_id.in_(failed)).values(settled=False))
