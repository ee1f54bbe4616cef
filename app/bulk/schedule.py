"""How jobs that meet on a product take turns, and what is still to come for one."""

from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, datetime
from functools import cache
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import (
    ColumnElement,
    Text,
    and_,
    any_,
    bindparam,
    case,
    exists,
    func,
    literal,
    or_,
    select,
    tuple_,
)
from sqlalchemy.dialects.postgresql import ARRAY

from app.bulk import lateness
from app.bulk.model import Change, Filter, stored_change, tag_field
from app.catalog import listing, store
from app.catalog.model import Details
from app.creators.model import Creator
from app.db import Tx
from app.db.sql import among
from app.errors import Conflict
from app.jobs import store as jobs
from app.jobs.model import Job
from app.jobs.store import DUE_AT
from app.outbox.kinds import Kind
from app.outbox.runner import Wait
from app.tables.bulk import JobProductRow
from app.tables.jobs import JobChunkRow, JobRow

# What an import may change.
EVERY_FIELD = (*Details.model_fields, "status", "prices")

_TURN_SECONDS = 0.5
_MOST_FORESEEN = 100
_TO_BE_UNDONE = and_(JobProductRow.job_id == JobRow.undo_of, ~JobProductRow.settled)


def _will_change(creator_id: UUID, fields: Collection[str]) -> ColumnElement[bool]:
    """The whole list of tags meets each single tag. An import that lists no fields meets all."""
    theirs, a_tag = JobRow.params["fields"], tag_field("")
    names = [*fields, "tags"] if any(name.startswith(a_tag) for name in fields) else [*fields]
    any_of_them = theirs.has_any(literal(names, ARRAY(Text)))
    if "tags" in fields:
        any_of_them = or_(any_of_them, theirs.astext.contains(f'"{a_tag}'))
    meets = func.coalesce(any_of_them, JobRow.kind == Kind.FILE_IMPORT)
    return and_(JobRow.creator_id == creator_id, jobs.UNFINISHED, meets)


def wait_for_turn(tx: Tx, job: Job, fields: Collection[str] = EVERY_FIELD) -> None:
    """Put a job off while one that was due before it has still to change any of these fields.

    So an outage changes no outcome, and a sale ends before the one that begins at that moment.
    Call it first in each step. What single edits have done meanwhile is `lateness.py`'s subject.
    """
    if job.state != "queued":
        return
    place = tuple_(*map(literal, (job.due_at, job.undo_of is None, job.created_at)))
    is_earlier = tuple_(DUE_AT, JobRow.undo_of.is_(None), JobRow.created_at) < place
    if tx.scalar(select(exists().where(_will_change(job.creator_id, fields), is_earlier))):
        raise Wait(_TURN_SECONDS)


def is_behind(tx: Tx, creator_id: UUID, fields: Collection[str] = EVERY_FIELD) -> bool:
    """Whether a change that is asked for now has to become a job, and wait for its turn."""
    is_due = func.clock_timestamp() >= DUE_AT
    return bool(tx.scalar(select(exists().where(_will_change(creator_id, fields), is_due))))


def ends_for(tx: Tx, creator_id: UUID, product_id: UUID) -> list[Job]:
    """The scheduled ends that have still to put back something of this product, soonest first."""
    its = exists().where(_TO_BE_UNDONE, JobProductRow.product_id == product_id)
    ends = jobs.JOBS.where(JobRow.creator_id == creator_id, JobRow.starts_at.is_not(None))
    return jobs.load(tx, ends.where(jobs.UNFINISHED, its).order_by(JobRow.starts_at))


def holds(
    tx: Tx, creator_id: UUID, change: Change, ids: Sequence[UUID], job_id: UUID | None = None
) -> dict[UUID, Conflict]:
    """The products on which another job's undo has still to put back one of the change's fields."""
    ends = select(JobRow.undo_of, DUE_AT).where(
        _will_change(creator_id, change.fields), JobRow.undo_of.is_not(None)
    )
    errors = {
        key: _held(key, moment)
        for key, moment in tx.execute(ends.where(change.at < DUE_AT) if change.at else ends)
        if key and key != job_id
    }
    return {product: errors[job] for product, job in _unsettled(tx, errors, ids)} if errors else {}


def _unsettled(tx: Tx, job_ids: Iterable[UUID], ids: Sequence[UUID]) -> Iterable[tuple[UUID, UUID]]:
    query = select(JobProductRow.product_id, JobProductRow.job_id).filter_by(settled=False)
    ours = (among(JobProductRow.job_id, job_ids), among(JobProductRow.product_id, ids))
    return [(product_id, job_id) for product_id, job_id in tx.execute(query.where(*ours))]


class Outlook(NamedTuple):
    held: dict[UUID, Conflict]
    # The products on which another job will change the same field before this change is over.
    contested: set[UUID]
    # The undos that come before it, in their order, each with its products.
    ending: list[tuple[Job, list[UUID]]]


def outlook(tx: Tx, creator: Creator, change: Change, ids: Sequence[UUID]) -> Outlook:
    """What a change will meet when its time comes, as far as can be told now."""
    found = Outlook(holds(tx, creator.id, change, ids), set(), [])
    start = change.at or tx.now()
    in_time = change.until > DUE_AT if change.until else start >= DUE_AT
    others = jobs.JOBS.where(_will_change(creator.id, change.fields), in_time)
    for job in jobs.load(tx, others.order_by(DUE_AT).limit(_MOST_FORESEEN)):
        reached = _will_reach(tx, creator, job, ids)
        found.contested.update(reached)
        if job.undo_of and job.due_at <= start:
            found.ending.append((job, reached))
        if job.ends_at and job.due_at <= start < job.ends_at:
            found.held.update(dict.fromkeys(reached, _held(job.id, job.ends_at)))
    return found


def _will_reach(tx: Tx, creator: Creator, job: Job, ids: Sequence[UUID]) -> list[UUID]:
    if job.undo_of:
        return [product_id for product_id, _ in _unsettled(tx, [job.undo_of], ids)]
    if job.state == "queued" and (by := stored_change(job).get("filter")) is not None:
        return listing.matching(tx, creator, Filter(**by).filters(), ids)
    if job.kind == Kind.FILE_IMPORT:
        return []  # Its rows find their products only as it runs.
    given = select(func.jsonb_array_elements_text(JobChunkRow.items).label("id"))
    named = given.where(JobChunkRow.job_id == job.id).subquery()
    ours = named.c.id == any_(literal([str(key) for key in ids], ARRAY(Text)))
    return [UUID(text) for text in tx.scalars(select(named.c.id).where(ours))]


def launches(tx: Tx, creator: Creator, ids: Sequence[UUID]) -> list[tuple[Job, list[UUID]]]:
    """The launches that are still to come for any of these products, each with those products."""
    waiting = jobs.JOBS.where(
        _will_change(creator.id, ["status"]),
        JobRow.params["change"]["action"].astext == "restore",
        JobRow.starts_at > func.clock_timestamp(),
    )
    found = jobs.load(tx, waiting.order_by(JobRow.starts_at).limit(_MOST_FORESEEN))
    return [(job, its) for job in found if (its := _will_reach(tx, creator, job, ids))]


def _held(job_id: UUID, until: datetime) -> Conflict:
    return Conflict(
        f"An earlier change to this product lasts until {until.astimezone(UTC):%Y-%m-%d %H:%M} UTC."
        " Undo that one first, or cancel its end.",
        code="CHANGE_IN_PROGRESS",
        job_id=job_id,
    )


_NAMES_IT = exists().where(
    JobChunkRow.job_id == JobRow.id, JobChunkRow.items.has_key(bindparam("text", type_=Text))
)
_WILL_UNDO_IT = exists().where(_TO_BE_UNDONE, JobProductRow.product_id == bindparam("product"))
_FILTER = JobRow.params["change"]["filter"]
_SCHEDULED = select(
    JobRow.id,
    JobRow.undo_of,
    or_(_NAMES_IT, _WILL_UNDO_IT).label("is_sure"),
    case((JobRow.state == "queued", _FILTER)).label("filter"),
).where(
    JobRow.creator_id == bindparam("creator"),
    JobRow.kind == Kind.BULK_ACTION,
    JobRow.starts_at.is_not(None),
    jobs.UNFINISHED,
)


def for_product(tx: Tx, creator: Creator, product_id: UUID) -> list[Job]:
    """Soonest first, with the ends of changes. A filter counts if it matches the product now."""

    @cache
    def matches(filters: listing.Filters) -> bool:
        return bool(listing.matching(tx, creator, filters, [product_id]))

    params = {"creator": creator.id, "product": product_id, "text": str(product_id)}
    rows = tx.execute(_SCHEDULED, params).all()
    ids = {
        row.id
        for row in rows
        if row.is_sure or (row.filter is not None and matches(Filter(**row.filter).filters()))
    }
    ids |= {row.id for row in rows if row.undo_of in ids}
    query = jobs.JOBS.where(among(JobRow.id, ids))
    found = jobs.load(tx, query.order_by(JobRow.starts_at, JobRow.undo_of.is_(None))) if ids else []
    off = _called_off(tx, creator, product_id, found)
    return [job for job in found if job.id not in off and job.undo_of not in off]


def _called_off(tx: Tx, creator: Creator, product_id: UUID, coming: Sequence[Job]) -> set[UUID]:
    """The launches that will leave the product as it is, because it has been archived since."""
    launches = [job for job in coming if stored_change(job).get("action") == "restore"]
    products = store.get_many(tx, creator.id, [product_id]) if launches else []
    return {job.id for job in launches if lateness.called_off(tx, job, products)}
