"""Jobs: what is coming and what has run, the progress of one, and cancelling or undoing it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import BaseModel

from app.bulk import schedule, service, subjects
from app.catalog import removal, store
from app.creators.model import Actor, Creator
from app.db import Tx, autocommit
from app.errors import Conflict
from app.jobs import findings
from app.jobs import store as jobs
from app.jobs.model import Job
from app.outbox.kinds import Kind
from app.web import parsing
from app.web.api.jobs import JobQuery
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("jobs", __name__, url_prefix="/dashboard/jobs")

ERRORS_A_PAGE = 50
JOBS_A_PAGE = 25
_MOST_COMING = 100
_NAMED = 3


class ListQuery(BaseModel):
    after: UUID | None = None


@dataclass(frozen=True)
class Entry:
    """A job, with the one that it undoes or the one that undoes it."""

    job: Job
    original: Job | None
    undo: Job | None
    names: list[str]  # Of its first few products.

    @property
    def waiting(self) -> bool:
        return _waits(self.job)

    @property
    def ends_at(self) -> datetime | None:
        """Of a change that has yet to be put back by itself."""
        return self.undo.starts_at if self.undo and _waits(self.undo) else None

    @property
    def can_cancel(self) -> bool:
        return service.can_cancel(self.job)

    @property
    def can_undo(self) -> bool:
        return service.can_undo(self.job)


def _waits(job: Job) -> bool:
    return job.state == "queued" and bool(job.starts_at and job.starts_at > datetime.now(UTC))


def _entry(tx: Tx, job: Job) -> Entry:
    original, undo = (
        jobs.get(tx, job.creator_id, key) if key else None for key in (job.undo_of, job.undo_id)
    )
    ids = subjects.first_ids(tx, original or job, _NAMED) if job.kind == Kind.BULK_ACTION else []
    return Entry(job, original, undo, list(names_of(tx, job.creator_id, ids).values()))


def _entries(tx: Tx, found: list[Job]) -> list[Entry]:
    """The end of a sale is listed by itself only once the sale has done something."""
    entries = (_entry(tx, job) for job in found)
    return [entry for entry in entries if not entry.original or entry.original.has_effect]


def unfinished(tx: Tx, creator: Creator) -> list[Entry]:
    return _entries(tx, jobs.unfinished_by(tx, "dashboard", creator.id, limit=3))


def scheduled_for(tx: Tx, creator: Creator, product_id: UUID) -> list[Entry]:
    return _entries(tx, schedule.for_product(tx, creator, product_id))


@routes.get("")
@page
def index(actor: Actor) -> Response:
    after = parsing.query_of(ListQuery).after
    with autocommit() as tx:
        coming = [] if after else jobs.upcoming(tx, actor.creator.id, _MOST_COMING)
        found = jobs.newest(tx, actor.creator.id, JOBS_A_PAGE + 1, after, with_upcoming=False)
        return show(
            "jobs.html",
            coming=_entries(tx, coming),
            more_coming=len(coming) == _MOST_COMING,
            past=_entries(tx, found[:JOBS_A_PAGE]),
            after=after,
            older=found[JOBS_A_PAGE - 1].id if found[JOBS_A_PAGE:] else None,
        )


@routes.get("/<uuid:job_id>")
@page
def progress(actor: Actor, job_id: UUID) -> Response:
    query = parsing.query_of(JobQuery)
    offset = query.errors_offset
    with autocommit() as tx:
        entry = _entry(tx, jobs.get(tx, actor.creator.id, job_id))
        setback = jobs.setbacks(tx, [entry.job]).get(job_id)
        errors = jobs.errors_of(tx, entry.job, offset, ERRORS_A_PAGE)
        names = names_of(tx, actor.creator.id, (error.get("id") for error in errors))
        found = findings.listed(tx, job_id, query.findings_offset, ERRORS_A_PAGE)
        found_count = findings.count(tx, job_id)
    return show(
        "job.html",
        setback=setback,
        entry=entry,
        errors=errors,
        names=names,
        findings=found,
        findings_count=found_count,
        findings_offset=query.findings_offset,
        offset=offset,
        step=ERRORS_A_PAGE,
    )


def names_of(tx: Tx, creator_id: UUID, given: Iterable[object]) -> dict[str, str]:
    """By id, for those that are ids of the creator's products."""
    ids = removal.distinct([str(each) for each in given]).values()
    names = store.names(tx, creator_id, [key for key in ids if key])
    return {str(key): name for key, name in names.items()}


@routes.route("/<uuid:job_id>/cancel", methods=["GET", "POST"])
@page
def cancel(actor: Actor, job_id: UUID) -> Response:
    return _confirm(actor, job_id, "cancel", lambda tx: service.cancel(tx, actor, job_id).id)


@routes.route("/<uuid:job_id>/undo", methods=["GET", "POST"])
@page
def undo(actor: Actor, job_id: UUID) -> Response:
    return _confirm(actor, job_id, "undo", lambda tx: service.undo(tx, actor, job_id))


def _confirm(actor: Actor, job_id: UUID, verb: str, act: Callable[[Tx], UUID]) -> Response:
    """`act` returns the job to show next."""
    error = None
    if request.method == "POST":
        try:
            return once(lambda tx: go("jobs.progress", job_id=act(tx)))
        except Conflict as refusal:
            error = refusal
    with autocommit() as tx:
        entry = _entry(tx, jobs.get(tx, actor.creator.id, job_id))
    status = error.status if error else 200
    return show("job_confirm.html", status, entry=entry, verb=verb, error=error)
