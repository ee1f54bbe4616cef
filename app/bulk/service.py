"""Undoing and cancelling a bulk change or a file import."""

from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from app.bulk import actions, schedule, undoing
from app.bulk import store as changed
from app.bulk.model import stored_change
from app.bulk.store import UNDO_DAYS
from app.catalog import edits
from app.catalog import service as products
from app.catalog.model import Product
from app.catalog.prices import paused
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import lock_name
from app.errors import Conflict
from app.jobs import store as jobs
from app.jobs.model import Job
from app.outbox.kinds import Kind


def action_of(job: Job) -> str | None:
    """One of `model.Action`, `undo` or `import`. None for other kinds of job."""
    if job.kind == Kind.FILE_IMPORT:
        return "import"
    return "undo" if job.undo_of else stored_change(job).get("action")


def _why_no_undo(job: Job) -> Conflict | None:
    if not job.undoable:
        what = "A delete" if action_of(job) == "delete" else "This job"
        return Conflict(f"{what} cannot be undone", code="JOB_NOT_UNDOABLE")
    if _expired(job) and not job.undo_id:
        return Conflict(f"A job can be undone for {UNDO_DAYS} days", code="JOB_UNDO_EXPIRED")
    return None


def _expired(job: Job) -> bool:
    # A change whose end was cancelled has its days from then.
    since = job.finished_at and max(job.finished_at, job.undo_finished_at or job.finished_at)
    return bool(since and since < edits.now() - timedelta(days=UNDO_DAYS))


def _can_undo_again(job: Job) -> bool:
    return job.undo_may_do_more and not _expired(job)


def can_undo(job: Job) -> bool:
    """Whether `undo` might put anything back that is not being put back already."""
    lasts = job.undo_id is None or (job.ends_at is not None and job.ends_at > edits.now())
    return _why_no_undo(job) is None and job.has_effect and (lasts or _can_undo_again(job))


def can_cancel(job: Job) -> bool:
    return job.state != "done" and action_of(job) is not None


def _locked(tx: Tx, actor: Actor, job_id: UUID) -> Job:
    """One request at a time decides about a job and its undo. Workers never take this lock."""
    creators.share(tx, actor.creator.id)
    job = jobs.get(tx, actor.creator.id, job_id)
    actor.require("can_delete_product" if action_of(job) == "delete" else "can_update_product")
    lock_name(tx, "job", str(job.undo_of or job.id))
    return jobs.get(tx, actor.creator.id, job_id)


def undo(tx: Tx, actor: Actor, job_id: UUID) -> UUID:
    """Stop the job, and return the job that puts back what it did. Asking again gives the same.

    If that one left some products, and another job has been undone since, it tries them again.
    """
    job = _locked(tx, actor, job_id)
    if refusal := _why_no_undo(job):
        raise refusal
    actor.creator.require_account()
    jobs.stop(tx, job, "cancelled")
    if job.undo_id is None:
        fields = job.params.get("fields", schedule.EVERY_FIELD)
        return actions.start_undo(tx, actor, job.id, str(action_of(job)), fields)
    its_undo = jobs.get(tx, actor.creator.id, job.undo_id)
    if _can_undo_again(job):
        changed.unsettle_failed(tx, its_undo)
        jobs.reopen(tx, its_undo)
    elif job.ends_at and job.ends_at > tx.now():
        jobs.start_now(tx, its_undo)
    return job.undo_id


def withdraw(tx: Tx, actor: Actor, job_id: UUID, ids: Sequence[UUID]) -> None:
    """Take products out of a job that names them and has not begun. With none left, cancel it."""
    job = _locked(tx, actor, job_id)
    if job.state != "queued":
        raise Conflict("That job has already begun", code="JOB_FINISHED")
    if len(ids) == job.total:
        cancel(tx, actor, job_id)
    else:
        jobs.drop_items(tx, job, [str(key) for key in ids])


def duplicate(tx: Tx, actor: Actor, product_id: UUID, name: str | None = None) -> Product:
    """Nothing would end a sale on the copy, so it starts from the usual prices."""
    return products.duplicate(
        tx, actor, product_id, name, lambda source: undoing.as_usual(tx, source)
    )


def cancel(tx: Tx, actor: Actor, job_id: UUID) -> Job:
    """Stop what has not run yet. A change that has begun keeps its end."""
    job = _locked(tx, actor, job_id)
    if action_of(job) is None:
        raise Conflict("This kind of job cannot be cancelled", code="JOB_NOT_CANCELLABLE")
    if not jobs.stop(tx, job, "cancelled") and job.outcome != "cancelled":
        advice = " Undo it to end the change now." if job.ends_at and can_undo(job) else ""
        raise Conflict(f"This job has already finished.{advice}", code="JOB_FINISHED")
    if job.undo_of and job.outcome is None and undoing.ends_a_sale(job):
        tx.allow_long_statements()  # The sale may be on a very large catalog.
        paused.give_up(tx, actor.creator.id, changed.unsettled(job.undo_of))
    job = jobs.get(tx, actor.creator.id, job_id)
    if job.undo_id and not job.has_effect:
        jobs.stop(tx, jobs.get(tx, actor.creator.id, job.undo_id), "cancelled")
    return jobs.get(tx, actor.creator.id, job_id)
