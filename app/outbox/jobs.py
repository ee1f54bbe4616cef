"""Jobs: owed work with many steps, a cursor and progress that a creator can watch."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any, Literal
from uuid import UUID, uuid4

from pydantic import BaseModel

from app import jsonio
from app.db import Tx
from app.errors import NotFound
from app.outbox import store as queue
from app.outbox.store import Claim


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
    """Store a job and its input. `kind` also names the handler of its owed work."""
    job_id = uuid4()
    tx.run(
        """INSERT INTO jobs (id, creator_id, kind, author, params)
           VALUES (:id, :creator_id, :kind, :author, :params)""",
        id=job_id,
        creator_id=creator_id,
        kind=kind,
        author=author,
        params=jsonio.dumps(params),
    )
    total = 0
    for position, items in enumerate(chunks):
        total += len(items)
        tx.run(
            "INSERT INTO job_chunks VALUES (:id, :position, :items)",
            id=job_id,
            position=position,
            items=jsonio.dumps(items),
        )
    tx.run("UPDATE jobs SET total = :total WHERE id = :id", id=job_id, total=total)
    queue.mark(tx, kind, [job_id], creator_id)
    return job_id


def get(tx: Tx, creator_id: UUID, job_id: UUID) -> Job:
    row = tx.first("SELECT * FROM jobs WHERE id = :id AND creator_id = :c", id=job_id, c=creator_id)
    if row is None:
        raise NotFound(f"Job with ID {job_id} not found or access denied", code="JOB_NOT_FOUND")
    return Job.model_validate(row)


def claimed(tx: Tx, claim: Claim) -> Job:
    return get(tx, claim.creator_id, UUID(claim.key))


def unfinished(tx: Tx, kind: str, creator_id: UUID) -> list[Job]:
    rows = tx.all(
        "SELECT * FROM jobs WHERE creator_id = :id AND kind = :kind AND state <> 'done'",
        id=creator_id,
        kind=kind,
    )
    return [Job.model_validate(row) for row in rows]


def expect(tx: Tx, job_id: UUID, remaining: int) -> None:
    """For a job that learns its size as it goes."""
    sql = "UPDATE jobs SET total = succeeded + failed + :remaining WHERE id = :id"
    tx.run(sql, id=job_id, remaining=remaining)


def take_chunk(tx: Tx, job: Job) -> tuple[list[Any], bool]:
    """Remove and return the next chunk of input, and whether it was the last."""
    items = tx.value(
        """DELETE FROM job_chunks WHERE job_id = :id
           AND position = (SELECT min(position) FROM job_chunks WHERE job_id = :id)
           RETURNING items""",
        id=job.id,
    )
    more = tx.value("SELECT EXISTS (SELECT FROM job_chunks WHERE job_id = :id)", id=job.id)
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
    tx.run(
        """UPDATE jobs SET succeeded = succeeded + :succeeded, failed = failed + :failed,
               total = greatest(total, succeeded + failed + :succeeded + :failed),
               cursor = coalesce(:cursor, cursor),
               state = CASE WHEN :done THEN 'done' ELSE 'running' END,
               finished_at = CASE WHEN :done THEN clock_timestamp() END
           WHERE id = :id""",
        id=UUID(claim.key),
        succeeded=succeeded,
        failed=len(errors),
        cursor=None if cursor is None else jsonio.dumps(cursor),
        done=done,
    )
    if errors:
        tx.run(
            "INSERT INTO job_errors (job_id, error) SELECT :id, jsonb_array_elements(:errors)",
            id=UUID(claim.key),
            errors=jsonio.dumps(errors),
        )
    if done:
        queue.drop(tx, claim)
    else:
        queue.release(tx, claim, 0)


def errors_of(tx: Tx, job: Job, offset: int = 0, limit: int = 1000) -> list[dict[str, Any]]:
    return tx.column(
        "SELECT error FROM job_errors WHERE job_id = :id ORDER BY seq OFFSET :offset LIMIT :limit",
        id=job.id,
        offset=offset,
        limit=limit,
    )
