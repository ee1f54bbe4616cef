"""Routes for many products at once, and for the jobs that large requests become."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app.bulk import actions
from app.catalog import removal
from app.creators.model import Actor
from app.db import Tx
from app.outbox import jobs
from app.web.api.products import ReasonBody
from app.web.endpoint import blueprint, endpoint
from app.web.replies import reply

api = blueprint("bulk", "/api", "Bulk actions and jobs")

MAX_BULK_BYTES = 8 * 2**20
ERRORS_A_PAGE = 1000


class BulkBody(ReasonBody):
    product_ids: list[Annotated[str, Field(max_length=250)]] = Field(fail_fast=True)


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


class JobView(BulkResult):
    id: UUID
    kind: str
    state: Literal["queued", "running", "done"]
    total: int
    skipped: int = Field(description="A file's rows that were folded into another row's product.")
    created_at: datetime
    finished_at: datetime | None


def job_started(job_id: UUID) -> Response:
    return reply(JobStarted(job_id=job_id), 202, {"Location": f"/api/jobs/{job_id}"})


def _submit(tx: Tx, actor: Actor, action: removal.Action, body: BulkBody) -> Response:
    result = actions.submit(tx, actor, action, body.product_ids, body.reason)
    if isinstance(result, UUID):
        return job_started(result)
    return reply(BulkResult.model_validate(result._asdict() | {"failed": len(result.errors)}))


@api.post("/products/bulk/archive", responses={200: BulkResult, 202: JobStarted})
@endpoint("can_update_product", max_bytes=MAX_BULK_BYTES)
def bulk_archive(tx: Tx, actor: Actor, body: BulkBody) -> Response:
    """Archive up to 1,000 products at once, or up to 100,000 as a job"""
    return _submit(tx, actor, "archive", body)


@api.post("/products/bulk/delete", responses={200: BulkResult, 202: JobStarted})
@endpoint("can_delete_product", max_bytes=MAX_BULK_BYTES)
def bulk_delete(tx: Tx, actor: Actor, body: BulkBody) -> Response:
    """Delete up to 1,000 products at once, or up to 100,000 as a job"""
    return _submit(tx, actor, "delete", body)


@api.get("/jobs/<job_id>", responses={200: JobView})
@endpoint()
def get_job(tx: Tx, actor: Actor, path: JobPath, query: JobQuery) -> Response:
    """A job's progress"""
    job = jobs.get(tx, actor.creator.id, path.job_id)
    if job.author != actor.name:
        actor.require("can_read_product")  # Errors quote what was sent.
    errors = jobs.errors_of(tx, job, query.errors_offset, ERRORS_A_PAGE)
    skipped = job.params.get("skipped", 0)
    counts = {"total": job.total + skipped, "skipped": skipped}
    return reply(JobView.model_validate(vars(job) | counts | {"errors": errors}))
