"""Which products each job has changed, and what has happened to them since."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import (
    Select,
    Text,
    Uuid,
    and_,
    any_,
    bindparam,
    case,
    cast,
    exists,
    func,
    insert,
    or_,
    select,
    true,
    update,
)
from sqlalchemy.dialects.postgresql import distinct_on
from sqlalchemy.orm import aliased

from app.catalog.history import Changes
from app.catalog.kept_status import STATUS_KEPT
from app.catalog.model import Product
from app.db import Tx
from app.db.sql import among, as_json, json_rows, older_than, types_of
from app.tables.bulk import JobProductRow
from app.tables.catalog import HistoryRow, ProductRow
from app.tables.jobs import JobRow

UNDO_DAYS = 30

_UNDO, _UNDONE = aliased(JobRow), aliased(JobRow)
# An undo that is still to come needs its own job, and must know of later ones that were undone.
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


class Revision(NamedTuple):
    """One version of a product, from the first that a job made."""

    version: int
    fields: list[str]
    tags: dict[str, list[str]] | None  # Old and new, if they changed.
    changes: Changes | None  # Only of the job's own, and not of a new product.
    created_at: datetime
    status_kept: bool  # Whether the creator has asked, since the job, for the status that it had.


class Trail(NamedTuple):
    """What a job did to one product, and what followed."""

    versions: list[int]  # The job's own. A file can name a product twice.
    archived_at: datetime | None
    archived_reason: str | None
    revisions: list[Revision]
    # Of later jobs that were undone: by each one's version its undo's, and the prices put back.
    undone: dict[int, int]
    returned_prices: dict[UUID, UUID]
    # What temporary jobs had changed, that were in force when this one ran and have ended since.
    ended: list[Changes]


class Settled(NamedTuple):
    product_id: UUID
    undo_version: int | None = None
    returned_prices: dict[UUID, UUID] | None = None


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
_UNDONE_SINCE = select(JobProductRow).where(
    among(JobProductRow.product_id, _IDS), JobProductRow.undo_version.is_not(None)
)
_MADE = (
    select(JobProductRow.product_id, func.array_agg(JobProductRow.version).label("versions"))
    .add_columns(func.min(JobProductRow.version).label("first"))
    .where(_OURS)
    .group_by(JobProductRow.product_id)
    .subquery()
)
_OWN_CHANGES = case(
    (and_(HistoryRow.version == any_(_MADE.c.versions), HistoryRow.version > 1), HistoryRow.changes)
)
_FIELDS = select(func.jsonb_object_keys(HistoryRow.changes)).correlate(HistoryRow)
# Lateral, so that each product's entries are found by its index, whatever Postgres estimates.
_SINCE = (
    select(
        HistoryRow.version,
        func.array(_FIELDS.scalar_subquery()).label("fields"),
        HistoryRow.changes["tags"].label("tags"),
        _OWN_CHANGES.label("changes"),
        HistoryRow.created_at,
        func.bool_or(HistoryRow.action == STATUS_KEPT).over().label("status_kept"),
    )
    .where(HistoryRow.product_id == _MADE.c.product_id, HistoryRow.version >= _MADE.c.first)
    # A version's later entries are remarks, which changed nothing.
    .ext(distinct_on(HistoryRow.version))
    .order_by(HistoryRow.version, HistoryRow.seq)
    .lateral()
)
_REVISIONS = (
    select(_MADE.c.product_id, _SINCE).join_from(_MADE, _SINCE, true()).order_by(_SINCE.c.version)
)
_OLD_BYTES = func.coalesce(func.sum(func.octet_length(cast(_SINCE.c.changes, Text))), 0)
_BYTES = (
    select(_MADE.c.product_id, _OLD_BYTES)
    .join_from(_MADE, _SINCE, true())
    .group_by(_MADE.c.product_id)
)
_ITS_CHANGES = (
    select(HistoryRow.changes)
    .filter_by(product_id=JobProductRow.product_id, version=JobProductRow.version)
    .order_by(HistoryRow.seq)
    .limit(1)
)
_ENDED = (
    select(JobProductRow.product_id, JobProductRow.version, _UNDO.finished_at)
    .add_columns(_ITS_CHANGES.scalar_subquery().label("changes"))
    .join_from(JobRow, _UNDO, _UNDO.creator_id == JobRow.creator_id)
    .join(JobProductRow, JobProductRow.job_id == _UNDO.undo_of)
    .where(JobRow.id == bindparam("job"), among(JobProductRow.product_id, _IDS))
    .where(JobProductRow.settled, _UNDO.starts_at.is_not(None))
    .where(or_(_UNDO.finished_at.is_(None), _UNDO.finished_at > JobRow.created_at))
)


def history_bytes(tx: Tx, job_id: UUID, ids: Sequence[UUID]) -> dict[UUID, int]:
    """The old values can be far larger than the product is now."""
    return dict(tx.execute(_BYTES, {"job": job_id, "ids": list(ids)}).all())


def trails(tx: Tx, job_id: UUID, ids: Sequence[UUID]) -> dict[UUID, Trail]:
    """The caller has locked the products."""
    params = {"job": job_id, "ids": list(ids)}
    found: dict[UUID, Trail] = {}
    for own in tx.execute(_OWN, params):
        first = Trail([], own.archived_at, own.archived_reason, [], {}, {}, [])
        found.setdefault(own.product_id, first).versions.append(own.version)
    for row in tx.execute(_REVISIONS, params):
        found[row.product_id].revisions.append(Revision._make(row[1:]))
    edited = [key for key, trail in found.items() if len(trail.revisions) > len(trail.versions)]
    for other in tx.execute(_UNDONE_SINCE, {"ids": edited}) if edited else ():
        trail = found[other.product_id]
        if other.version > trail.versions[0]:
            trail.undone[other.version] = other.undo_version
            returned = other.returned_prices.items()
            trail.returned_prices.update((UUID(old), UUID(new)) for old, new in returned)
    for end in tx.execute(_ENDED, params):
        if (ours := found.get(end.product_id)) and end.version < ours.versions[0]:
            ran_at = ours.revisions[0].created_at
            if end.finished_at is None or end.finished_at > ran_at:
                ours.ended.append(end.changes)
    return found


_SETTLED = json_rows("rows", types_of(JobProductRow, Settled._fields))
_SETTLE = (
    update(JobProductRow)
    .where(_OURS, JobProductRow.product_id == _SETTLED.c.product_id)
    .values(
        settled=True,
        undo_version=_SETTLED.c.undo_version,
        returned_prices=_SETTLED.c.returned_prices,
    )
)


def settle(tx: Tx, job_id: UUID, products: Sequence[Settled]) -> None:
    rows = as_json(tx, [product._asdict() for product in products])
    tx.execute(_SETTLE, {"job": job_id, "ids": [p.product_id for p in products], "rows": rows})
