"""Importing a file: as a dry run, at once, or as a job."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from app.bulk import schedule
from app.bulk.actions import MAX_AT_ONCE, claimed
from app.bulk.files import (
    batches,
    limits,
    namesakes,
    questions,
    records,
    sheets,
    spools,
    store,
)
from app.bulk.files.batches import Batches
from app.bulk.files.options import EXPORT, Layout, Options
from app.bulk.files.planning import Outcome
from app.bulk.files.records import Row
from app.bulk.files.sheets import Sheet
from app.bulk.files.tallies import Tally
from app.catalog import batching
from app.creators.model import Actor, Permission
from app.db import Tx, transaction
from app.jobs import store as jobs
from app.outbox.kinds import Kind
from app.outbox.model import Claim

__all__ = ["Options", "Outcome"]

PERMISSIONS: tuple[Permission, ...] = ("can_create_product", "can_update_product")


class DryRun(NamedTuple):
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


def dry_run(tx: Tx, actor: Actor, sheet: Sheet, offset: int = 0) -> DryRun:
    """What up to 1,000 of the rows would do. Very large ones leave room for fewer."""
    actor.require("can_read_product")
    _require_columns(tx, actor, sheet)
    rest = islice(sheet.rows(), offset, offset + MAX_AT_ONCE)
    batch = next(batching.batches(rest, records.size_of, batches.DRY_RUN_BYTES), [])
    names, worked = set(map(namesakes.name_of, batch)), Batches(tx, actor, sheet.layout)
    # Earlier rows of the same names take their products first.
    earlier = (row for row in islice(sheet.rows(), offset) if namesakes.name_of(row) in names)
    for some in batching.batches(earlier, records.size_of, batching.BATCH_BYTES, sheets.CHUNK_ROWS):
        worked.find(some)
    return DryRun(sheet, *worked.preview(batch))


def submit(tx: Tx, actor: Actor, sheet: Sheet) -> Result | UUID:
    """The result, or the id of the job that will have it."""
    if sheet.products > MAX_AT_ONCE or schedule.is_behind(tx, actor.creator.id):
        return start_job(tx, actor, sheet)
    actor.creator.require_account()
    _require_columns(tx, actor, sheet)
    # Each chunk locks its own products, but several chunks would not keep to one order.
    batches.lock(tx, actor, sheet.layout, _in_order(sheet) if len(sheet.packed) > 1 else ())
    job_id = jobs.create(
        tx, Kind.FILE_IMPORT, actor.creator.id, actor.name, dict(sheet.layout), undoable=True
    )
    tally, worked = Tally(), Batches(tx, actor, sheet.layout, job_id)
    for chunk in _in_order(sheet):
        tally.add(worked.apply(job_id, chunk))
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
    finder = Batches(tx, actor, sheet.layout)
    for chunk in sheet.chunks():
        if any(match.product_id for match in finder.find(chunk).matches):
            return
    lacks = {"name": "no name column", "price": "no prices"}
    problem = (
        f"has {' and '.join(lacks[field] for field in missing)}, which new products need, and no"
        " row has the id or SKU of one of your products"
    )
    raise limits.unclear_columns(problem, missing, sheet.headers, sheet.advice)


def start_job(tx: Tx, actor: Actor, sheet: Sheet) -> UUID:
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
        worked = Batches(tx, actor, layout, job.id)
        # Its creator decided when they saw the preview, though it took its turn from later on.
        asked_at = min(job.created_at, layout.previewed_at or job.created_at)
        decided = job.model_copy(update={"created_at": asked_at})
        tally = worked.apply(job.id, [Row._make(item) for item in items], decided)
        if not last:
            store.note_matched(tx, job.id, worked.products)
        elif job.state != "queued":
            store.forget_matched(tx, job.id)
        so_far.add(tally)
        succeeded, cursor = tally.actions.total(), so_far.as_cursor()
        jobs.advance(tx, claim, done=last, succeeded=succeeded, errors=tally.errors, cursor=cursor)
