"""Jobs: outbox work with many steps, a cursor, and progress that a creator can watch."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, Literal
from uuid import UUID, uuid4

from pydantic import BaseModel
from sqlalchemy import Select, Text, cast, delete, exists, func, literal, select, update
from sqlalchemy.dialects.postgresql import JSONB, insert

from app.db import Tx
from app.db.sql import as_json
from app.errors import NotFound
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.tables import JobChunkRow, JobErrorRow, JobRow

_COUNTED = JobRow.succeeded + JobRow.failed


class Job(BaseModel, frozen=True):
    id: UUID
    creator_id: UUID
    kind: str
    author: str
    params: dict[str, Any]
    state: Literal["queued", "running", "done"]
    cursor: dict[str, Any]
    total: int
    succeeded: int
    failed: int
    created_at: datetime
    finished_at: datetime | None


def start(
    tx: Tx,
    kind: str,
    creator_id: UUID,
    author: str,
    params: Mapping[str, Any],
    chunks: Iterable[Sequence[Any]] = (),
) -> UUID:
    """Store a job and its input. `kind` is also the kind of its outbox row."""
    job_id, total = uuid4(), 0
    tx.execute(
        insert(JobRow).values(
            id=job_id, creator_id=creator_id, kind=kind, author=author, params=params
        )
    )
    for position, items in enumerate(chunks):
        total += len(items)
        stored = cast(literal(as_json(tx, items), Text), JSONB)
        tx.execute(insert(JobChunkRow).values(job_id=job_id, position=position, items=stored))
    tx.execute(update(JobRow).where(JobRow.id == job_id).values(total=total))
    outbox.mark(tx, kind, [job_id], creator_id)
    return job_id


def _load(tx: Tx, query: Select[JobRow]) -> list[Job]:
    return [Job.model_validate(row) for row in tx.execute(query).mappings()]


def get(tx: Tx, creator_id: UUID, job_id: UUID) -> Job:
    for job in _load(
        tx, select(JobRow).where(JobRow.id == job_id, JobRow.creator_id == creator_id)
    ):
        return job
    raise NotFound(f"Job with ID {job_id} not found or access denied", code="JOB_NOT_FOUND")


def claimed(tx: Tx, claim: Claim) -> Job:
    return get(tx, claim.creator_id, UUID(claim.key))


def _unfinished(creator_id: UUID) -> Select[JobRow]:
    return select(JobRow).where(JobRow.creator_id == creator_id, JobRow.state != "done")


def unfinished(
    tx: Tx, kind: str, creator_id: UUID, params: Mapping[str, Any], *, lock: bool = False
) -> Job | None:
    """The job of this kind that is under way with these among its parameters."""
    query = _unfinished(creator_id).where(JobRow.kind == kind, JobRow.params.contains(params))
    return next(iter(_load(tx, query.with_for_update() if lock else query)), None)


def unfinished_by(tx: Tx, author: str, creator_id: UUID, limit: int) -> list[Job]:
    """Newest first."""
    query = _unfinished(creator_id).where(JobRow.author == author)
    return _load(tx, query.order_by(JobRow.created_at.desc()).limit(limit))


def expect(tx: Tx, job_id: UUID, remaining: int) -> None:
    """For a job that learns its size as it goes."""
    tx.execute(update(JobRow).where(JobRow.id == job_id).values(total=_COUNTED + remaining))


def end_early(tx: Tx, job: Job) -> bool:
    """Call the job done with what it has counted so far. False if a worker has it."""
    if not outbox.cancel(tx, job.kind, str(job.id)):
        return False
    ended = {"state": "done", "finished_at": func.now(), "total": _COUNTED}
    tx.execute(update(JobRow).where(JobRow.id == job.id).values(ended))
    return True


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
    job_id = UUID(claim.key)
    tx.execute(
        update(JobRow)
        .where(JobRow.id == job_id)
        .values(
            succeeded=JobRow.succeeded + succeeded,
            failed=JobRow.failed + len(errors),
            total=func.greatest(JobRow.total, _COUNTED + succeeded + len(errors)),
            cursor=JobRow.cursor if cursor is None else cursor,
            state="done" if done else "running",
            finished_at=func.clock_timestamp() if done else None,
        )
    )
    if errors:
        each = select(literal(job_id), func.jsonb_array_elements(literal(errors, JSONB)))
        tx.execute(insert(JobErrorRow).from_select(["job_id", "error"], each))
    if done:
        outbox.drop(tx, claim)
    else:
        outbox.release(tx, claim, 0)


def errors_of(tx: Tx, job: Job, offset: int = 0, limit: int = 1000) -> list[dict[str, Any]]:
    query = select(JobErrorRow.error).where(JobErrorRow.job_id == job.id).order_by(JobErrorRow.seq)
    return list(tx.scalars(query.offset(offset).limit(limit)))
