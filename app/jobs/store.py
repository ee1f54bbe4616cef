"""Starting, finding, advancing and ending jobs."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import (
    Executable,
    Select,
    Text,
    cast,
    delete,
    exists,
    func,
    literal,
    literal_column,
    or_,
    select,
    tuple_,
    update,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB, insert
from sqlalchemy.orm import aliased

from app.changes.recording import record
from app.db import Tx
from app.db.sql import as_json
from app.errors import NotFound
from app.jobs.model import Job, Outcome, Setback
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.tables.bulk import JobProductRow
from app.tables.jobs import JobChunkRow, JobErrorRow, JobRow
from app.tables.outbox import OutboxRow

_COUNTED = JobRow.succeeded + JobRow.failed
_DONE = {"state": "done", "finished_at": func.clock_timestamp()}
# Not a parameter, so that Postgres can always use the partial index.
UNFINISHED = JobRow.state != literal_column("'done'")
DUE_AT = func.coalesce(JobRow.starts_at, JobRow.created_at)

_UNDO = aliased(JobRow)
_ITS_UNDO = (_UNDO.undo_of == JobRow.id, _UNDO.outcome.is_(None))
_LATER = aliased(JobRow)
_ANOTHER_UNDO_SINCE = exists().where(
    _LATER.creator_id == _UNDO.creator_id,
    _LATER.undo_of.is_not(None),
    func.coalesce(_LATER.finished_at, func.clock_timestamp()) > _UNDO.finished_at,
    func.coalesce(_LATER.starts_at, _LATER.created_at) <= func.clock_timestamp(),
)
JOBS = select(
    JobRow,
    select(_UNDO.id).where(*_ITS_UNDO).scalar_subquery().label("undo_id"),
    select(_UNDO.starts_at).where(*_ITS_UNDO).scalar_subquery().label("ends_at"),
    exists().where(*_ITS_UNDO, _UNDO.failed > 0, _ANOTHER_UNDO_SINCE).label("undo_may_do_more"),
    or_(JobRow.succeeded > 0, exists().where(JobProductRow.job_id == JobRow.id)).label(
        "has_effect"
    ),
    select(func.max(_UNDO.finished_at))
    .where(JobRow.undoable, _UNDO.undo_of == JobRow.id)
    # These two let Postgres use an index.
    .where(_UNDO.creator_id == JobRow.creator_id, _UNDO.created_at >= JobRow.created_at)
    .scalar_subquery()
    .label("undo_finished_at"),
)


def create(
    tx: Tx,
    kind: str,
    creator_id: UUID,
    author: str,
    params: Mapping[str, Any],
    *,
    undoable: bool = False,
    undo_of: UUID | None = None,
) -> UUID:
    """Only the record. The caller does the work in this transaction, and then `count`s it."""
    job_id = uuid4()
    row = {"id": job_id, "creator_id": creator_id, "kind": kind, "author": author, "params": params}
    tx.execute(insert(JobRow), row | {"undoable": undoable, "undo_of": undo_of})
    return job_id


def start(
    tx: Tx,
    kind: str,
    creator_id: UUID,
    author: str,
    params: Mapping[str, Any],
    chunks: Iterable[Sequence[Any]] = (),
    *,
    at: datetime | None = None,
    undoable: bool = False,
    undo_of: UUID | None = None,
) -> UUID:
    """Store a job and its input. `kind` is also the kind of its outbox row."""
    job_id = create(tx, kind, creator_id, author, params, undoable=undoable, undo_of=undo_of)
    total = 0
    for position, items in enumerate(chunks):
        total += len(items)
        _add_chunk(tx, job_id, position, items)
    tx.execute(update(JobRow).where(JobRow.id == job_id).values(total=total, starts_at=at))
    # The outbox counts an item's age from the end of this delay, so waiting is not being late.
    delay = (at - tx.transaction_began()).total_seconds() if at else 0
    outbox.mark(tx, kind, [job_id], creator_id, delay_seconds=delay)
    return job_id


def start_now(tx: Tx, job: Job) -> None:
    """For a job that waits for its time."""
    if outbox.cancel(tx, job.kind, str(job.id), even_if_claimed=True):
        tx.execute(update(JobRow).filter_by(id=job.id).values(starts_at=func.clock_timestamp()))
        outbox.mark(tx, job.kind, [job.id], job.creator_id)


def reopen(tx: Tx, job: Job) -> None:
    """Queue a finished job again, behind the others and without its errors."""
    tx.execute(delete(JobErrorRow).filter_by(job_id=job.id))
    due = {"starts_at" if job.starts_at else "created_at": func.clock_timestamp()}
    _update(tx, job.id, {"state": "queued", "finished_at": None, "failed": 0, **due})
    outbox.mark(tx, job.kind, [job.id], job.creator_id)


def load(tx: Tx, query: Executable) -> list[Job]:
    """`query` is `JOBS`, narrowed."""
    return [Job.model_validate(row) for row in tx.execute(query).mappings()]


def get(tx: Tx, creator_id: UUID, job_id: UUID) -> Job:
    for job in load(tx, JOBS.where(JobRow.id == job_id, JobRow.creator_id == creator_id)):
        return job
    raise NotFound(f"Job with ID {job_id} not found or access denied", code="JOB_NOT_FOUND")


def claimed(tx: Tx, claim: Claim) -> Job:
    return get(tx, claim.creator_id, UUID(claim.key))


def _unfinished(creator_id: UUID) -> Select[*tuple[Any, ...]]:
    return JOBS.where(JobRow.creator_id == creator_id, UNFINISHED)


def unfinished(
    tx: Tx, kind: str, creator_id: UUID, params: Mapping[str, Any], *, lock: bool = False
) -> Job | None:
    """The job of this kind that is under way with these among its parameters."""
    query = _unfinished(creator_id).where(JobRow.kind == kind, JobRow.params.contains(params))
    return next(iter(load(tx, query.with_for_update() if lock else query)), None)


def unfinished_by(tx: Tx, author: str, creator_id: UUID, limit: int) -> list[Job]:
    """Newest first, without those whose time has not come."""
    is_due = or_(JobRow.starts_at.is_(None), JobRow.starts_at <= func.now())
    query = _unfinished(creator_id).where(JobRow.author == author, is_due)
    return load(tx, query.order_by(JobRow.created_at.desc()).limit(limit))


def all_unfinished_by(tx: Tx, author: str, creator_id: UUID) -> list[Job]:
    """Soonest first."""
    return load(tx, _unfinished(creator_id).where(JobRow.author == author).order_by(DUE_AT))


def upcoming(tx: Tx, creator_id: UUID, limit: int) -> list[Job]:
    """Those whose time has not come, soonest first."""
    query = _unfinished(creator_id).where(JobRow.starts_at > func.now())
    return load(tx, query.order_by(JobRow.starts_at, JobRow.created_at).limit(limit))


def newest(
    tx: Tx,
    creator_id: UUID,
    limit: int,
    after: UUID | None = None,
    author: str | None = None,
    *,
    with_upcoming: bool = True,
) -> list[Job]:
    query = JOBS.where(JobRow.creator_id == creator_id)
    if author:
        query = query.where(JobRow.author == author)
    if not with_upcoming:
        is_due = func.clock_timestamp() >= DUE_AT
        query = query.where(or_(is_due, ~UNFINISHED))
    if after:
        last = aliased(JobRow)
        place = select(last.created_at, last.id).filter_by(id=after, creator_id=creator_id)
        query = query.where(tuple_(JobRow.created_at, JobRow.id) < place.scalar_subquery())
    return load(tx, query.order_by(JobRow.created_at.desc(), JobRow.id.desc()).limit(limit))


def expect(tx: Tx, job_id: UUID, remaining: int) -> None:
    """For a job that learns its size as it goes."""
    tx.execute(update(JobRow).where(JobRow.id == job_id).values(total=_COUNTED + remaining))


def end_early(tx: Tx, job: Job) -> bool:
    """Call the job done with what it has counted so far. False if a worker has it."""
    if not outbox.cancel(tx, job.kind, str(job.id)):
        return False
    _update(tx, job.id, _DONE | {"total": _COUNTED})
    return True


def stop(tx: Tx, job: Job, outcome: Outcome) -> bool:
    """Drop what has not run, once a step that is running has ended. False if the job is done."""
    if not outbox.cancel(tx, job.kind, str(job.id), even_if_claimed=True):
        return False
    tx.execute(delete(JobChunkRow).filter_by(job_id=job.id))
    _update(tx, job.id, _DONE | {"outcome": outcome})
    return True


def _update(tx: Tx, job_id: UUID, values: Mapping[str, Any]) -> None:
    """Every way of ending a job comes through here, so that each is announced."""
    told = (JobRow.creator_id, JobRow.succeeded, JobRow.failed)
    job = tx.execute(update(JobRow).filter_by(id=job_id).values(values).returning(*told)).one()
    if values["state"] == "done":
        counts = {"succeeded": job.succeeded, "failed": job.failed}
        record(tx, job.creator_id, "job.done", {"job_id": job_id, **counts})


def _add_chunk(tx: Tx, job_id: UUID, position: object, items: Sequence[Any]) -> None:
    stored = cast(literal(as_json(tx, items), Text), JSONB)
    tx.execute(insert(JobChunkRow).values(job_id=job_id, position=position, items=stored))


def fill(tx: Tx, job: Job, items: Select[Any], chunk_size: int) -> int:
    """Make what a query finds now the job's input, without loading it. Return how many it is."""
    [item] = items.subquery().c
    place = (func.row_number().over(order_by=item) - 1) // chunk_size
    placed = select(item.label("item"), place.label("position")).subquery()
    chunks = select(literal(job.id), placed.c.position, func.jsonb_agg(placed.c.item))
    columns = ["job_id", "position", "items"]
    added = insert(JobChunkRow).from_select(columns, chunks.group_by(placed.c.position))
    total = sum(tx.scalars(added.returning(func.jsonb_array_length(JobChunkRow.items))))
    expect(tx, job.id, total)
    return total


def put_back(tx: Tx, job: Job, items: Sequence[Any]) -> None:
    """Make these the next chunk: the part of the last one that a step had no room for."""
    first = select(func.coalesce(func.min(JobChunkRow.position), 0)).filter_by(job_id=job.id)
    _add_chunk(tx, job.id, first.scalar_subquery() - 1, items)


def drop_items(tx: Tx, job: Job, items: Sequence[str]) -> None:
    """Take these out of the input of a job that has each of them once."""
    rest = JobChunkRow.items.op("-")(literal(items, ARRAY(Text)))
    tx.execute(update(JobChunkRow).filter_by(job_id=job.id).values(items=rest))
    tx.execute(update(JobRow).filter_by(id=job.id).values(total=JobRow.total - len(items)))


def take_chunk(tx: Tx, job: Job) -> tuple[list[Any], bool]:
    """Remove and return the next chunk of input, and whether it was the last."""
    its = JobChunkRow.job_id == job.id
    first = select(func.min(JobChunkRow.position)).where(its).correlate(None).scalar_subquery()
    items = tx.scalar(
        delete(JobChunkRow).where(its, JobChunkRow.position == first).returning(JobChunkRow.items)
    )
    more = tx.scalar(select(exists().where(its)))
    return items or [], not more


def advance(
    tx: Tx,
    claim: Claim,
    *,
    done: bool,
    succeeded: int = 0,
    errors: Sequence[object] = (),
    cursor: Mapping[str, Any] | None = None,
) -> None:
    """Count one step and end the claim.

    Call it in the step's own transaction: a killed or overtaken worker then counts nothing.
    """
    count(tx, UUID(claim.key), done=done, succeeded=succeeded, errors=errors, cursor=cursor)
    if done:
        outbox.drop(tx, claim)
    else:
        outbox.release(tx, claim, 0)


def count(
    tx: Tx,
    job_id: UUID,
    *,
    done: bool,
    succeeded: int = 0,
    errors: Sequence[object] = (),
    cursor: Mapping[str, Any] | None = None,
) -> None:
    counts = {
        "succeeded": JobRow.succeeded + succeeded,
        "failed": JobRow.failed + len(errors),
        "total": func.greatest(JobRow.total, _COUNTED + succeeded + len(errors)),
        "cursor": JobRow.cursor if cursor is None else cursor,
    }
    _update(tx, job_id, counts | (_DONE if done else {"state": "running"}))
    if errors:
        each = select(literal(job_id), func.jsonb_array_elements(literal(errors, JSONB)))
        tx.execute(insert(JobErrorRow).from_select(["job_id", "error"], each))


def setbacks(tx: Tx, found: Iterable[Job]) -> dict[UUID, Setback]:
    """For those of these jobs whose last step failed."""
    keys = [(job.kind, str(job.id)) for job in found if job.state != "done"]
    if not keys:
        return {}
    failing = select(OutboxRow).where(
        tuple_(OutboxRow.kind, OutboxRow.key).in_(keys), OutboxRow.last_error.is_not(None)
    )
    return {
        # An error's further lines may quote SQL, and other creators' rows.
        UUID(row.key): Setback(
            row.last_error.partition("\n")[0], None if row.token else row.ready_at
        )
        for row in tx.execute(failing)
    }


def errors_of(tx: Tx, job: Job, offset: int = 0, limit: int = 1000) -> list[dict[str, Any]]:
    query = select(JobErrorRow.error).where(JobErrorRow.job_id == job.id).order_by(JobErrorRow.seq)
    return list(tx.scalars(query.offset(offset).limit(limit)))
