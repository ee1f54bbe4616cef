"""A job's progress, and the reason for each failure."""

from uuid import UUID

from flask import Blueprint, Response

from app.catalog import removal, store
from app.creators.model import Actor, Creator
from app.db import Tx, autocommit
from app.outbox import jobs
from app.web import parsing
from app.web.api.bulk import JobQuery
from app.web.dashboard.frame import page, show

routes = Blueprint("jobs", __name__, url_prefix="/dashboard/jobs")

ERRORS_A_PAGE = 50


def unfinished(tx: Tx, creator: Creator) -> list[jobs.Job]:
    return jobs.unfinished_by(tx, "dashboard", creator.id, limit=3)


@routes.get("/<uuid:job_id>")
@page
def progress(actor: Actor, job_id: UUID) -> Response:
    offset = parsing.query_of(JobQuery).errors_offset
    with autocommit() as tx:
        job = jobs.get(tx, actor.creator.id, job_id)
        errors = jobs.errors_of(tx, job, offset, ERRORS_A_PAGE)
        ids = removal.distinct([str(error.get("id")) for error in errors]).values()
        names = store.names(tx, actor.creator.id, [key for key in ids if key])
    return show(
        "job.html",
        job=job,
        errors=errors,
        names={str(key): name for key, name in names.items()},
        offset=offset,
        step=ERRORS_A_PAGE,
    )
