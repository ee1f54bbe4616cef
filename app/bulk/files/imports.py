"""Importing a file: as a dry run, at once, as a job, or stored first for a preview."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any, NamedTuple
from uuid import UUID

from pydantic import ValidationError

from app.bulk import schedule
from app.bulk.actions import MAX_AT_ONCE, claimed
from app.bulk.files import batches, limits, matching, questions, records, sheets, spools, uploads
from app.bulk.files.batches import Batches
from app.bulk.files.options import EXPORT, Layout, Options
from app.bulk.files.planning import Outcome
from app.bulk.files.records import Row
from app.bulk.files.sheets import Sheet
from app.bulk.files.tallies import Tally
from app.catalog import batching
from app.creators.model import Actor, Permission
from app.db import Tx, autocommit, transaction
from app.errors import Conflict, from_validation
from app.jobs import store as jobs
from app.outbox.kinds import Kind
from app.outbox.model import Claim

__all__ = ["Options", "Outcome"]

PERMISSIONS: tuple[Permission, ...] = ("can_create_product", "can_update_product")


class Preview(NamedTuple):
    filename: str
    sheet: Sheet
    rows: list[Outcome]
    tally: Tally

    @property
    def checked(self) -> int:
        return self.tally.actions.total() + len(self.tally.errors)


class Result(NamedTuple):
    job_id: UUID
    tally: Tally


def read_for_dry_run(file: spools.File, options: Options, offset: int = 0) -> Sheet:
    return sheets.read(file, options, wanted=offset + MAX_AT_ONCE)


def dry_run(tx: Tx, actor: Actor, sheet: Sheet, offset: int = 0, filename: str = "") -> Preview:
    """What up to 1,000 of the rows would do. Very large ones leave room for fewer."""
    actor.require("can_read_product")
    _require_columns(tx, actor, sheet)
    rest = islice(sheet.rows(), offset, offset + MAX_AT_ONCE)
    batch = next(batching.batches(rest, records.size_of, batches.DRY_RUN_BYTES), [])
    return Preview(filename, sheet, *Batches(tx, actor, sheet.layout).preview(batch))


def submit(tx: Tx, actor: Actor, sheet: Sheet) -> Result | UUID:
    """The result, or the id of the job that will have it."""
    if sheet.products > MAX_AT_ONCE or schedule.is_behind(tx, actor.creator.id):
        return _start_job(tx, actor, sheet)
    actor.creator.require_account()
    _require_columns(tx, actor, sheet)
    # Each chunk locks its own products, but several chunks would not keep to one order.
    batches.lock(tx, actor, sheet.layout, sheet.chunks() if len(sheet.packed) > 1 else ())
    job_id = jobs.create(
        tx, Kind.FILE_IMPORT, actor.creator.id, actor.name, dict(sheet.layout), undoable=True
    )
    tally = Tally()
    for chunk in _in_order(sheet):
        tally.add(Batches(tx, actor, sheet.layout).apply(job_id, chunk))
    succeeded, cursor = tally.actions.total(), tally.as_cursor()
    jobs.count(tx, job_id, done=True, succeeded=succeeded, errors=tally.errors, cursor=cursor)
    return Result(job_id, tally)


def _in_order(sheet: Sheet) -> Iterator[list[Row]]:
    """An export has the newest product first, so a copy in the same order starts at its end."""
    return sheet.chunks(backwards=sheet.layout.format == EXPORT)


def _require_columns(tx: Tx, actor: Actor, sheet: Sheet) -> None:
    """A file that can create nothing and names no product is refused once, not row by row."""
    if not (sheet.total and (missing := questions.missing(sheet.layout.titles))):
        return
    for chunk in sheet.chunks():
        if any(match.product_id for match in matching.find(tx, actor.creator.id, chunk).matches):
            return
    lacks = {"name": "no name column", "price": "no prices"}
    problem = (
        f"has {' and '.join(lacks[field] for field in missing)}, which new products need, and no"
        " row has the id or SKU of one of your products"
    )
    raise limits.unclear_columns(problem, missing, sheet.headers, sheet.advice)


def _start_job(tx: Tx, actor: Actor, sheet: Sheet) -> UUID:
    actor.creator.require_account()
    _require_columns(tx, actor, sheet)
    chunks = ([list(row) for row in chunk] for chunk in _in_order(sheet))
    params = dict(sheet.layout)
    return jobs.start(
        tx, Kind.FILE_IMPORT, actor.creator.id, actor.name, params, chunks, undoable=True
    )


def run(claim: Claim) -> None:
    """One chunk, counted in the transaction that applies it."""
    with transaction() as tx:
        job, actor = claimed(tx, claim)
        schedule.wait_for_turn(tx, job)
        items, last = jobs.take_chunk(tx, job)
        layout, so_far = Layout(**job.params), Tally.from_cursor(job.cursor)
        batches.lock(tx, actor, layout)
        tally = Batches(tx, actor, layout).apply(job.id, [Row._make(item) for item in items], job)
        so_far.add(tally)
        succeeded, cursor = tally.actions.total(), so_far.as_cursor()
        jobs.advance(tx, claim, done=last, succeeded=succeeded, errors=tally.errors, cursor=cursor)


# The rest opens its own transactions, so that none is open while a file is parsed.


def stage(
    actor: Actor, data: bytes | spools.File, filename: str, options: Options | None = None
) -> UUID:
    """Keep a readable file until its preview is confirmed."""
    actor.require(*PERMISSIONS)
    options = options or Options()
    file = spools.as_file(data)
    with suppress(limits.UnclearColumns):  # The preview asks for them.
        sheets.read(file, options, wanted=0)
    with transaction() as tx:
        return uploads.keep(tx, actor.creator.id, file, filename, options)


def amend(actor: Actor, upload_id: UUID, answers: Mapping[str, Any]) -> None:
    """Set some of an upload's options, if the file can be read with them."""
    with _staged(actor, upload_id) as (upload, file):
        if upload.job_id:
            return
        try:
            options = Options(**upload.options | dict(answers))
        except ValidationError as error:
            raise from_validation(error) from None
        sheets.read(file, options, wanted=0)
    with transaction() as tx:
        uploads.set_options(tx, upload_id, options)


def preview(actor: Actor, upload_id: UUID) -> Preview:
    """Raises UPLOAD_CONFIRMED, with its `job_id`, once the import has started."""
    with _staged(actor, upload_id) as (upload, file):
        if upload.job_id:
            message = "This file has already been imported"
            raise Conflict(message, code="UPLOAD_CONFIRMED", job_id=upload.job_id)
        sheet = read_for_dry_run(file, Options(**upload.options))
    with autocommit() as tx:
        return dry_run(tx, actor, sheet, filename=upload.filename)


def confirm(actor: Actor, upload_id: UUID) -> UUID:
    """Start the import and return its job. Confirming twice gives the same job."""
    actor.require(*PERMISSIONS)
    with _staged(actor, upload_id) as (upload, file):
        if upload.job_id:
            return upload.job_id
        sheet = sheets.read(file, Options(**upload.options))
    with transaction() as tx:
        job_id = uploads.lock(tx, actor.creator.id, upload_id).job_id
        if job_id is None:
            job_id = _start_job(tx, actor, sheet)
            uploads.hand_over(tx, upload_id, job_id)
    return job_id


@contextmanager
def _staged(actor: Actor, upload_id: UUID) -> Iterator[tuple[uploads.Upload, spools.File]]:
    with spools.temporary() as file:
        with transaction() as tx:
            upload = uploads.lock(tx, actor.creator.id, upload_id)
            uploads.copy_to(tx, upload_id, file)
        yield upload, file
