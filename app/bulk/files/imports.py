"""Importing a file: as a dry run, at once, as a job, or stored first for a preview."""

from itertools import islice
from typing import Any, NamedTuple
from uuid import UUID

from app.bulk.actions import MAX_AT_ONCE, next_chunk
from app.bulk.files import batches, sheets, spools, uploads
from app.bulk.files.batches import Outcome, Plan
from app.bulk.files.sheets import Layout, Options, Row, Sheet
from app.creators.model import Actor, Permission
from app.db import Tx, autocommit, transaction
from app.errors import Conflict
from app.outbox import jobs
from app.outbox.model import Claim

__all__ = ["Options", "Outcome"]

KIND = "file_import"
PERMISSIONS: tuple[Permission, ...] = ("can_create_product", "can_update_product")


class Preview(NamedTuple):
    filename: str
    total: int
    checked: int
    created: int
    updated: int
    unchanged: int
    rows: list[Outcome]
    errors: list[dict[str, Any]]
    warnings: list[str]


def dry_run(tx: Tx, actor: Actor, sheet: Sheet, offset: int = 0, filename: str = "") -> Preview:
    """What 1,000 of the rows would do."""
    actor.require("can_read_product")
    batch = list(islice(sheet.rows(), offset, offset + MAX_AT_ONCE))
    plan = batches.plan(tx, actor.creator.id, sheet.layout, batch)
    counts = plan.count_of("create"), plan.count_of("update"), plan.count_of("unchanged")
    return Preview(filename, sheet.total, len(batch), *counts, *plan, sheet.warnings)


def submit(tx: Tx, actor: Actor, sheet: Sheet) -> Plan | UUID:
    """The result, or the id of the job that will have it."""
    if sheet.total > MAX_AT_ONCE:
        return _start_job(tx, actor, sheet)
    actor.creator.require_account()
    return batches.apply(tx, actor, sheet.layout, list(sheet.rows()))


def _start_job(tx: Tx, actor: Actor, sheet: Sheet) -> UUID:
    actor.creator.require_account()
    return jobs.start(tx, KIND, actor.creator.id, actor.name, dict(sheet.layout), sheet.chunks())


def run(claim: Claim) -> None:
    """One chunk, counted in the transaction that applies it."""
    with transaction() as tx:
        job, actor, items, last = next_chunk(tx, claim)
        plan = batches.apply(tx, actor, Layout(**job.params), [Row._make(i) for i in items])
        jobs.advance(tx, claim, done=last, succeeded=len(plan.outcomes), errors=plan.errors)


# The rest opens its own transactions, so that none is open while a file is parsed.


def stage(
    actor: Actor, data: bytes | spools.File, filename: str, options: Options | None = None
) -> UUID:
    """Keep a readable file until its preview is confirmed."""
    actor.require(*PERMISSIONS)
    options = options or Options()
    sheets.read(data, options)
    with transaction() as tx:
        return uploads.keep(tx, actor.creator.id, spools.as_file(data), filename, options)


def preview(actor: Actor, upload_id: UUID) -> Preview:
    """Raises UPLOAD_CONFIRMED, with its `job_id`, once the import has started."""
    filename, found = _staged(actor, upload_id)
    if isinstance(found, UUID):
        raise Conflict("This file has already been imported", code="UPLOAD_CONFIRMED", job_id=found)
    with autocommit() as tx:
        return dry_run(tx, actor, found, filename=filename)


def confirm(actor: Actor, upload_id: UUID) -> UUID:
    """Start the import and return its job. Confirming twice gives the same job."""
    actor.require(*PERMISSIONS)
    _, found = _staged(actor, upload_id)
    if isinstance(found, UUID):
        return found
    with transaction() as tx:
        job_id = uploads.lock(tx, actor.creator.id, upload_id).job_id
        if job_id is None:
            job_id = _start_job(tx, actor, found)
            uploads.hand_over(tx, upload_id, job_id)
    return job_id


def _staged(actor: Actor, upload_id: UUID) -> tuple[str, Sheet | UUID]:
    """An upload's name, and its rows or else the job that has taken them."""
    with spools.temporary() as file:
        with transaction() as tx:
            upload = uploads.lock(tx, actor.creator.id, upload_id)
            uploads.copy_to(tx, upload_id, file)
        return upload.filename, upload.job_id or sheets.read(file, Options(**upload.options))
