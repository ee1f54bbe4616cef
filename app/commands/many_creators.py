"""`shelfsync creators import`: taking on a platform's creators, each apart from the others."""

import csv
import sys
import time
from collections import Counter
from dataclasses import asdict, dataclass, fields
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple
from uuid import UUID

import click
from pydantic import ValidationError

from app import work
from app.bulk.files.cells import guarded
from app.commands import creator_rows, side_by_side
from app.commands.creator_rows import Row
from app.connect import enrolment, fee_limits
from app.connect import service as connection
from app.creators import accounts
from app.creators import store as creators
from app.creators.model import Actor, Creator
from app.db import Tx, autocommit, transaction
from app.errors import AppError, from_validation
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES, Disconnected
from app.jobs import store as jobs
from app.jobs.model import Job
from app.outbox import store as outbox
from app.reconcile import adoption, importing
from app.sync import store as mirrors
from app.sync.wire import Json

# A job that must wait longer than this for its next step is left to the workers.
_PATIENCE_SECONDS = 20
_POLL_SECONDS = 0.1
_MOST_NOTES = 5


class Plan(NamedTuple):
    settings: dict[str, Any]  # For each creator that is made.
    dry_run: bool
    sales: bool


@dataclass
class Result:
    """A row of the output."""

    line: int
    name: str
    stripe_account_id: str
    creator_id: UUID | None = None
    result: str = "failed"
    watch_only: bool | None = None
    products: int | None = None  # Adopted by this run.
    sales: int | None = None
    job_id: UUID | None = None
    warnings: str = ""
    error: str = ""


def run(file: Path, plan: Plan) -> int:
    """Print each row's result as it comes. Return how many have an error."""
    enrolment.CreatorChanges(**plan.settings)  # A bad option is no fault of any one row.
    rows = creator_rows.read(file)
    connection.learn_platform_account()
    output = csv.writer(sys.stdout, lineterminator="\n")
    output.writerow(field.name for field in fields(Result))
    tally, failed = Counter[str](), 0
    for result in side_by_side.each(rows, partial(_one, plan), "Creators"):
        output.writerow(map(_cell, asdict(result).values()))
        sys.stdout.flush()
        tally[result.result] += 1
        failed += bool(result.error)
    summary = (
        ", ".join(f"{count} {word}" for word, count in tally.items()) or "The file has no rows"
    )
    click.echo(summary + (". Nothing was changed." if plan.dry_run else "."), err=True)
    return failed


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else guarded(str(value))


def _one(plan: Plan, row: Row) -> Result:
    account_id = row.values.get("stripe_account_id", "")
    result = Result(row.line, row.values.get("name", ""), account_id, error=row.problem or "")
    try:
        if not result.error:
            enrolment.AccountChoice.model_validate(
                {"stripe_account_id": account_id} if account_id else {}
            )
            _take_on(plan, enrolment.NewCreator(**row.values, **plan.settings), result)
    except ValidationError as error:
        result.error = from_validation(error).message
    except Disconnected:
        result.error = "Stripe knows no such account on this platform, or it is disconnected"
    except (AppError, *FAILURES) as error:
        result.error = str(error)
    return result


def _take_on(plan: Plan, data: enrolment.NewCreator, result: Result) -> None:
    reader = Reader(result.stripe_account_id, "operator")
    with autocommit() as tx:
        found = _owner(tx, reader.account_id)
    result.creator_id = found.id if found else None
    answer = side_by_side.patiently(partial(connection.read, reader))
    if plan.dry_run:
        result.products = side_by_side.patiently(partial(_count_new_products, reader))
        result.result = "found" if found else "would be created"
        result.watch_only = (found or data).watch_only
        return
    with transaction() as tx:
        creator = _save(tx, found, data, answer)
    result.creator_id, result.watch_only = creator.id, creator.watch_only
    result.result = "found" if found else "created"
    with transaction() as tx:
        options = importing.ImportOptions(sales=plan.sales)
        result.job_id = importing.start(tx, Actor(creator, "admin"), options)
    notes = fee_limits.warnings(creator.application_fee_percent, reader.account_id)
    _report(_see_through(creator, result.job_id), notes, result)


def _owner(tx: Tx, account_id: str) -> Creator | None:
    account = accounts.find(tx, account_id)
    return creators.get(tx, account.creator_id) if account and account.is_current else None


def _save(
    tx: Tx, found: Creator | None, data: enrolment.NewCreator, answer: tuple[Json, datetime]
) -> Creator:
    """Running a file again must not put a creator who has moved back under watch."""
    creator = found or enrolment.create(tx, data)
    if data.reference_from and not creator.reference_from:
        creators.update(tx, creator.id, {"reference_from": data.reference_from})
    connection.absorb(tx, creator.id, *answer)
    return creators.get(tx, creator.id)


def _count_new_products(reader: Reader) -> int:
    ids = [product["id"] for product in reader.all("product") if not adoption.is_a_fee(product)]
    with autocommit() as tx:
        return len(ids) - len(mirrors.by_stripe_id(tx, reader.account_id, ids))


def _see_through(creator: Creator, job_id: UUID) -> Job:
    """Work beside the workers, if there are any, until the job is done or has long to wait."""
    while True:
        with autocommit() as tx:
            job = jobs.get(tx, creator.id, job_id)
            is_near = outbox.is_near(tx, job.kind, str(job_id), _PATIENCE_SECONDS)
            if not is_near or work.is_held(job.kind):
                return jobs.get(tx, creator.id, job_id)
        if not work.drain(job.kind, keep_going=lambda: False).tried:
            time.sleep(_POLL_SECONDS)


def _report(job: Job, notes: list[str], result: Result) -> None:
    with autocommit() as tx:
        errors = jobs.errors_of(tx, job)
    result.sales = job.cursor.get("sales")
    result.products = job.succeeded - (result.sales or 0)
    # An error with an id is about one product or price. Any other has ended the job.
    left_out = [error["message"] for error in errors if "id" in error]
    more = [f"and {len(left_out) - _MOST_NOTES} more"] if left_out[_MOST_NOTES:] else []
    result.warnings = "; ".join(notes + left_out[:_MOST_NOTES] + more)
    result.error = "; ".join(error["message"] for error in errors if "id" not in error)
    if job.state != "done":
        result.error = "The import has to wait, so the workers will finish it"
