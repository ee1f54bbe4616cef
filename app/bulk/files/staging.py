"""An upload that is kept while its creator checks how we read it, and is then imported.

These open their own transactions, so that none is open while a file is parsed.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from pydantic import ValidationError

from app.bulk.actions import MAX_AT_ONCE
from app.bulk.files import (
    imports,
    limits,
    readings,
    sheets,
    spools,
    store,
    uploads,
)
from app.bulk.files.imports import DryRun
from app.bulk.files.options import Options
from app.bulk.files.readings import Guess
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.errors import Conflict, from_validation


class Preview(NamedTuple):
    """How we read an upload, and then either what it would do or what we have to ask first."""

    filename: str
    options: Options
    format: str
    guesses: list[Guess]
    result: DryRun | None
    question: limits.UnclearColumns | None
    made_at: datetime  # By the database's clock, before any product was read.


def stage(
    actor: Actor, data: bytes | spools.File, filename: str, options: Options | None = None
) -> UUID:
    """Keep a readable file until its preview is confirmed, with the answers given for its like."""
    actor.require(*imports.PERMISSIONS)
    options, file = options or Options(), spools.as_file(data)
    options = _recalled(actor.creator.id, file, options)
    with transaction() as tx:
        return uploads.keep(tx, actor.creator.id, file, filename, options)


def amend(actor: Actor, upload_id: UUID, given: Mapping[str, Any]) -> None:
    """Set some of an upload's options, if the file can be read with them, and remember them."""
    with _staged(actor, upload_id) as (upload, file):
        if upload.job_id:
            return
        options = _options(upload, given)
        reading = readings.of_file(file, options)
    with transaction() as tx:
        uploads.set_options(tx, upload_id, options)
        _remember(tx, actor.creator.id, reading, options)


def preview(actor: Actor, upload_id: UUID) -> Preview:
    """Raises UPLOAD_CONFIRMED, with its `job_id`, once the import has started."""
    result = question = None
    with autocommit() as tx:
        made_at = tx.now()
    with _staged(actor, upload_id) as (upload, file):
        if upload.job_id:
            message = "This file has already been imported"
            raise Conflict(message, code="UPLOAD_CONFIRMED", job_id=upload.job_id)
        options = Options(**upload.options)
        reading = readings.of_file(file, options)
        try:
            sheet = sheets.of(reading, options, MAX_AT_ONCE)
            with autocommit() as tx:
                result = imports.dry_run(tx, actor, sheet)
        except limits.UnclearColumns as error:
            question = error
    guesses = reading.guesses()
    return Preview(upload.filename, options, reading.format, guesses, result, question, made_at)


def confirm(
    actor: Actor,
    upload_id: UUID,
    given: Mapping[str, Any] | None = None,
    previewed_at: datetime | None = None,
) -> UUID:
    """Start the import and return its job. Confirming twice gives the same job.

    `given` has the options that the creator sees, which another tab may have changed since.
    `previewed_at` is when their preview was made. The import leaves alone what was edited later.
    """
    actor.require(*imports.PERMISSIONS)
    with _staged(actor, upload_id) as (upload, file):
        if upload.job_id:
            return upload.job_id
        options = _options(upload, given or {})
        reading = readings.of_file(file, options)
        sheet = sheets.of(reading, options).named(upload.filename, previewed_at)
    with transaction() as tx:
        job_id = uploads.lock(tx, actor.creator.id, upload_id).job_id
        if job_id is None:
            job_id = imports.start_job(tx, actor, sheet)
            uploads.hand_over(tx, upload_id, job_id)
            _remember(tx, actor.creator.id, reading, options)
    return job_id


def _recalled(creator_id: UUID, file: spools.File, options: Options) -> Options:
    """With the answers that the creator gave for a file like it. Raises if it cannot be read."""
    reading = readings.of_file(file, options)
    with autocommit() as tx:
        earlier = store.answers_for(tx, creator_id, reading.labels)
    mapped = {k: field for k, field in earlier.get("columns", {}).items() if k in reading.labels}
    options = options.model_copy(update={"columns": mapped | options.columns})
    with suppress(limits.UnclearColumns):  # The preview asks.
        if not sheets.of(readings.of(reading.table, options), options, wanted=0).lacks_currency:
            return options
    return options.model_copy(update={"currency": options.currency or earlier.get("currency")})


def _remember(tx: Tx, creator_id: UUID, reading: readings.Reading, options: Options) -> None:
    answers = {"columns": options.columns, "currency": options.currency}
    store.keep_answers(tx, creator_id, reading.labels, answers)


def _options(upload: uploads.Upload, given: Mapping[str, Any]) -> Options:
    try:
        return Options(**upload.options | dict(given))
    except ValidationError as error:
        raise from_validation(error) from None


@contextmanager
def _staged(actor: Actor, upload_id: UUID) -> Iterator[tuple[uploads.Upload, spools.File]]:
    with spools.temporary() as file:
        with transaction() as tx:
            upload = uploads.lock(tx, actor.creator.id, upload_id)
            uploads.copy_to(tx, upload_id, file)
        yield upload, file
