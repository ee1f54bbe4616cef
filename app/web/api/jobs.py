"""Routes for jobs: following, undoing and cancelling them."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app.bulk import service
from app.bulk.files import tallies
from app.creators.model import Actor
from app.db import Tx
from app.jobs import findings, model
from app.jobs import store as jobs
from app.jobs.findings import Finding
from app.jobs.model import Job
from app.outbox.kinds import Kind
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import Limit
from app.web.replies import reply

api = blueprint("jobs", "/api/jobs", "Jobs")

ERRORS_A_PAGE = 1000


class ItemError(BaseModel, extra="allow"):
    id: str | None = None
    code: str
    message: str


class BulkResult(BaseModel):
    succeeded: int
    failed: int
    errors: list[ItemError]


class JobStarted(BaseModel):
    job_id: UUID


class JobPath(BaseModel):
    job_id: UUID


class JobQuery(BaseModel):
    errors_offset: int = Field(0, ge=0, lt=2**31, description="Errors come 1,000 at a time.")
    findings_offset: int = Field(0, ge=0, lt=2**31, description="So do findings.")


class JobsQuery(BaseModel):
    limit: Limit = 25
    cursor: UUID | None = Field(None, description="The last page's next_cursor.")


class JobSummary(BaseModel):
    id: UUID
    kind: str
    action: str | None = Field(description="A bulk route's name, `import` or `undo`.")
    state: Literal["queued", "running", "done"]
    outcome: model.Outcome | None = Field(
        description="Why it is done early. `skipped`: its `until` had passed before it could run."
    )
    total: int = Field(description="With a filter, 0 until the job starts.")
    succeeded: int
    failed: int
    skipped: int = Field(
        description="A file's rows that were folded into another row's product, and all that a"
        " job with an `outcome` did not reach."
    )
    created_at: datetime
    starts_at: datetime | None
    ends_at: datetime | None = Field(description="When its scheduled undo starts.")
    finished_at: datetime | None
    undo_of: UUID | None = Field(description="The job that this one undoes.")
    undo_id: UUID | None = Field(description="The job that undoes this one.")
    last_error: str | None = Field(None, description="Why its last step failed, if it did.")
    next_try_at: datetime | None = Field(None, description="When that step is tried again.")
    sales: int | None = Field(description="How many of `succeeded` are past sales, if any can be.")
    can_undo: bool
    can_cancel: bool


class JobView(JobSummary, BulkResult):
    created: int | None = Field(None, description="Of a file's rows that have succeeded.")
    updated: int | None = None
    unchanged: int | None = None
    warnings: list[str] = Field([], description="About a file's rows.")
    differences: int | None = Field(
        None, description="How many products and subscriptions a comparison has changed."
    )
    findings: list[Finding] = Field(
        [], description="Those, or the products that an import's dry run would adopt."
    )


class JobPage(BaseModel):
    data: list[JobSummary]
    next_cursor: str | None


def job_started(job_id: UUID) -> Response:
    return reply(JobStarted(job_id=job_id), 202, {"Location": f"/api/jobs/{job_id}"})


def _summary(job: Job, setback: model.Setback | None = None) -> dict[str, Any]:
    folded = job.params.get("skipped", 0)
    unreached = job.total - job.succeeded - job.failed if job.outcome else 0
    return vars(job) | {
        "action": service.action_of(job),
        "total": job.total + folded,
        "skipped": folded + unreached,
        "last_error": setback and setback.error,
        "next_try_at": setback and setback.next_try_at,
        "sales": job.cursor.get("sales", 0) if job.params.get("sales") else None,
        "can_undo": service.can_undo(job),
        "can_cancel": service.can_cancel(job),
    }


def _of_a_file(job: Job) -> dict[str, Any]:
    if (tally := tallies.of_job(job)) is None:
        return {}
    names: dict[str, tallies.Action] = {
        "created": "create",
        "updated": "update",
        "unchanged": "unchanged",
    }
    return {name: tally.actions[action] for name, action in names.items()} | {
        "warnings": tally.warnings
    }


@api.get("", responses={200: JobPage})
@endpoint()
def list_jobs(tx: Tx, actor: Actor, query: JobsQuery) -> Response:
    """List jobs, newest first. A key that cannot read products sees only its own"""
    author = None if "can_read_product" in actor.permissions else actor.name
    found = jobs.newest(tx, actor.creator.id, query.limit + 1, query.cursor, author)
    cursor = str(found[query.limit - 1].id) if len(found) > query.limit else None
    stuck = jobs.setbacks(tx, found)
    data = [
        JobSummary.model_validate(_summary(job, stuck.get(job.id))) for job in found[: query.limit]
    ]
    return reply(JobPage(data=data, next_cursor=cursor))


@api.get("/<job_id>", responses={200: JobView})
@endpoint()
def get_job(tx: Tx, actor: Actor, path: JobPath, query: JobQuery) -> Response:
    """A job's progress"""
    job = jobs.get(tx, actor.creator.id, path.job_id)
    if job.author != actor.name:
        actor.require("can_read_product")  # Errors quote what was sent.
    errors = jobs.errors_of(tx, job, query.errors_offset, ERRORS_A_PAGE)
    summary = _summary(job, jobs.setbacks(tx, [job]).get(job.id))
    details = {
        "errors": errors,
        "differences": findings.count(tx, job.id) if job.kind == Kind.RECONCILE else None,
        "findings": findings.listed(tx, job.id, query.findings_offset, ERRORS_A_PAGE),
    }
    return reply(JobView.model_validate(summary | _of_a_file(job) | details))


@api.post("/<job_id>/undo", responses={202: JobStarted})
@endpoint("can_update_product")
def undo_job(tx: Tx, actor: Actor, path: JobPath) -> Response:
    """Put back what a bulk change or an import changed, where nobody has changed it since"""
    return job_started(service.undo(tx, actor, path.job_id))


@api.post("/<job_id>/cancel", responses={200: JobSummary})
@endpoint()
def cancel_job(tx: Tx, actor: Actor, path: JobPath) -> Response:
    """Stop what a job has not done yet. It takes the permission that the change does"""
    return reply(JobSummary.model_validate(_summary(service.cancel(tx, actor, path.job_id))))
