"""A job that runs late leaves what it would have left on time: a later request wins.

For any kind of job that changes products, with the products locked:

    start = lateness.starts(tx, job, products)[current.id]
    result = start.merge(edit(start.product), current)

A change that is made at once, and a preview, can use `Start(current)`.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import case, func, or_, select

from app.catalog import merge, versions
from app.catalog.history import STATUS_KEPT
from app.catalog.merge import Merged
from app.catalog.model import Product
from app.catalog.three_way import Path
from app.catalog.versions import Past, Step
from app.db import Tx
from app.db.sql import among
from app.jobs.model import Job
from app.jobs.store import DUE_AT
from app.tables.bulk import JobProductRow
from app.tables.jobs import JobRow

_GO_TOGETHER = {
    "status": ("status", "archived_at", "archived_reason", "deleted_at", "deletion_reason"),
    "prices": ("prices", "product_type"),
}


class Start(NamedTuple):
    """The product as the job would have found it on time, and what has been asked of it since.

    A file that has a version of its own starts from that, and needs only `touched`.
    """

    product: Product
    heirs: Mapping[UUID, UUID] | None = None
    touched: Collection[Path] = ()

    def merge(self, mine: Product, current: Product) -> Merged:
        return merge.merge(self.product, mine, current, heirs=self.heirs, touched=self.touched)


class _Request(NamedTuple):
    made_at: datetime
    due_at: datetime
    scheduled: bool


def weigh(tx: Tx, job: Job, ids: Iterable[UUID]) -> dict[UUID, int]:
    """The bytes that `starts` adds, for those products that have changed since the job was due."""
    return versions.weigh(tx, (ids, job.due_at))


def starts(tx: Tx, job: Job, products: Sequence[Product]) -> dict[UUID, Start]:
    """By id. What the jobs ahead of this one did counts as done before it, however late."""
    pasts = versions.at_moment(tx, products, job.due_at)
    requests = _requests(tx, job, pasts, job.due_at)
    found = {}
    for current in products:
        past, ahead, later = pasts[current.id], set[str](), []
        for step in past.steps:
            if requests[current.id, step].due_at <= job.due_at:
                ahead |= step.fields
            else:
                later.append(step)
        found[current.id] = _start(current, past, ahead, later)
    for key in called_off(tx, job, [start.product for start in found.values()]):
        found[key] = found[key]._replace(touched={*found[key].touched, merge.STATUS})
    return found


def _start(current: Product, past: Past, ahead: set[str], later: Sequence[Step]) -> Start:
    if not later:
        return Start(current)
    names = [name for field in ahead for name in _GO_TOGETHER.get(field, (field,))]
    product = past.product.but(**{name: getattr(current, name) for name in names})
    return Start(product, {} if "prices" in ahead else past.heirs, versions.touched(later))


def called_off(tx: Tx, job: Job, products: Sequence[Product]) -> set[UUID]:
    """Those that were archived while this scheduled change of their status was waiting.

    Any other edit in that time is simply what the job starts from. But nothing goes on sale that
    was taken off since, unless that was itself part of the schedule.
    """
    if job.starts_at is None or "status" not in job.params.get("fields", ()):
        return set()
    archived = [product for product in products if product.status == "archived"]
    pasts = versions.at_moment(tx, archived, job.created_at)
    requests = _requests(tx, job, pasts, job.created_at)
    found = set()
    for key, past in pasts.items():
        if last := next((step for step in reversed(past.steps) if step.status), None):
            request = requests[key, last]
            if request.made_at > job.created_at and not request.scheduled:
                found.add(key)
    return found


def _requests(
    tx: Tx, job: Job, pasts: Mapping[UUID, Past], since: datetime
) -> dict[tuple[UUID, Step], _Request]:
    """When each step was asked for. One that a job made goes by the times of that job."""
    if not (ids := [key for key, past in pasts.items() if past.steps]):
        return {}
    query = select(
        JobProductRow.product_id,
        case((JobRow.undo_of.is_(None), JobProductRow.version), else_=JobProductRow.undo_version),
        JobRow.created_at,
        DUE_AT,
        JobRow.starts_at.is_not(None),
    ).where(
        JobRow.creator_id == job.creator_id,
        or_(JobRow.finished_at.is_(None), JobRow.finished_at > since),
        JobProductRow.job_id == func.coalesce(JobRow.undo_of, JobRow.id),
        among(JobProductRow.product_id, ids),
    )
    by_jobs = {(row[0], row[1]): _Request._make(row[2:]) for row in tx.execute(query)}
    return {
        (key, step): (step.action != STATUS_KEPT and by_jobs.get((key, step.version)))
        or _Request(step.created_at, step.created_at, scheduled=False)
        for key in ids
        for step in pasts[key].steps
    }
