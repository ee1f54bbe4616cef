"""Routes for spreadsheets in and out."""

import hashlib
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import chain
from typing import Any
from uuid import UUID

from flask import Response, g, request
from pydantic import BaseModel, Field
from werkzeug.exceptions import RequestEntityTooLarge

from app.bulk.files import cells, exports, imports, limits, sheets, spools, tallies
from app.catalog import listing
from app.creators.model import Actor, Creator
from app.db import Tx
from app.errors import invalid
from app.web import parsing
from app.web.api.jobs import BulkResult, ItemError, JobStarted
from app.web.api.products import FilterQuery
from app.web.endpoint import blueprint, endpoint
from app.web.replies import Number, reply

api = blueprint("files", "/api/products", "Files")

_FILE = {"type": "string", "format": "binary"}
_UPLOAD = {
    "required": True,
    "content": {
        "multipart/form-data": {"schema": {"type": "object", "properties": {"file": _FILE}}},
        "application/octet-stream": {"schema": _FILE},
    },
}


# A misspelt `dry_run` must not become a real import.
class ImportQuery(imports.Options, extra="forbid", frozen=True):
    dry_run: bool = Field(False, description="Show the rows as understood, and write nothing.")
    offset: int = Field(0, ge=0, le=limits.MAX_ROWS, description="Rows for a dry run to skip.")


class ExportQuery(FilterQuery):
    with_version: bool = Field(
        False, description="Add a `version` column, so that an import applies only what is edited."
    )


class RowView(BaseModel, extra="allow"):
    """The product as it would be, by the columns of an export."""

    row: int
    action: tallies.Action
    changes: list[str]
    amount_minor: Number | None


class FileView(BaseModel):
    format: str = Field(description="`plain`, `shelfsync` for an export, or a platform's name.")
    total: int = Field(description="The file's data rows.")
    skipped: int = Field(
        description="Headings, and rows that were folded into another row's product."
    )
    warnings: list[str]


class ImportResult(FileView, BulkResult):
    job_id: UUID | None = Field(None, description="For an undo. A dry run has none.")
    created: int
    updated: int
    unchanged: int
    rows: list[RowView] | None = Field(None, description="In a dry run: up to 1,000.")
    next_offset: int | None = Field(None, description="In a dry run that left rows unchecked.")


class ImportStarted(FileView, JobStarted):
    pass


def _import_query() -> ImportQuery:
    """A form's fields count too: one that says `dry_run` must not be imported."""
    fields = request.form.items(multi=True) if request.mimetype == "multipart/form-data" else ()
    given: dict[str, str] = {}
    for name, value in (*fields, *request.args.items(multi=True)):
        # A form may leave an option blank, but a bare `dry_run`, however spelt, asks for one.
        if not value and name != "dry_run" and name in ImportQuery.model_fields:
            continue
        if given.setdefault(name, value) != value:
            raise invalid(name, "is given twice, with different values")
    if given.get("dry_run") == "":
        raise invalid("dry_run", "must be true or false")
    query = parsing.validated(ImportQuery, given)
    if query.offset and not query.dry_run:
        raise invalid("offset", "applies to a dry run only")
    return query


@contextmanager
def _uploaded() -> Iterator[tuple[spools.File, str]]:
    """The file, and its name if it has one."""
    if request.mimetype == "multipart/form-data":
        files = [file for _, file in request.files.items(multi=True)]
        if len(files) != 1:
            raise invalid("file", "is required: a form must hold exactly one file")
        yield files[0].stream, files[0].filename or ""
    else:
        with spools.temporary() as file:
            shutil.copyfileobj(request.stream, file)
            yield file, ""


def _read_upload(max_bytes: int) -> bytes:
    """Return a digest of the file and its options: a form's boundary differs with each try."""
    request.max_content_length = max_bytes
    try:
        with _uploaded() as (file, name):
            query = g.import_query = _import_query()
            if query.dry_run:
                g.sheet = imports.read_for_dry_run(file, query, query.offset)
            else:
                g.sheet = sheets.read(file, query).named(name)
            # Without the newer options that are unused, it is the digest of earlier releases.
            unused = {
                name for name in ("columns", "match", "overwrite") if not getattr(query, name)
            }
            options = query.model_dump_json(exclude=unused)
            digest = hashlib.sha256(options.encode())
            for block in spools.blocks(file):
                digest.update(block)
    except RequestEntityTooLarge:
        raise limits.too_many_bytes() from None
    return digest.digest()


def _row_view(outcome: imports.Outcome) -> RowView:
    price = outcome.product.default_price
    values: dict[str, Any] = cells.values_of(outcome.product)
    values["id"] = outcome.before and outcome.before.id
    return RowView(
        row=outcome.row,
        action=outcome.action,
        changes=outcome.changes,
        amount_minor=price.amount_minor if price else None,
        **values,
    )


def _file_view(sheet: sheets.Sheet) -> dict[str, Any]:
    about = {"format": sheet.layout.format, "skipped": sheet.layout.skipped}
    return about | {"total": sheet.total, "warnings": sheet.warnings}


def _result(sheet: sheets.Sheet, tally: tallies.Tally) -> ImportResult:
    return ImportResult(
        **_file_view(sheet) | {"warnings": tally.warnings + sheet.warnings},
        succeeded=tally.actions.total(),
        failed=len(tally.errors),
        created=tally.actions["create"],
        updated=tally.actions["update"],
        unchanged=tally.actions["unchanged"],
        errors=[ItemError(**error) for error in tally.errors],
    )


@api.post("/import", responses={200: ImportResult, 202: ImportStarted}, request_body=_UPLOAD)
@endpoint(*imports.PERMISSIONS, max_bytes=limits.MAX_UPLOAD_BYTES, read_body=_read_upload)
def import_products(tx: Tx, actor: Actor, query: ImportQuery) -> Response:
    """Create and update products from a file: 1,000 rows at once, up to 100,000 as a job"""
    sheet, query = g.pop("sheet"), g.import_query
    if query.dry_run:
        preview = imports.dry_run(tx, actor, sheet, query.offset)
        view = _result(sheet, preview.tally)
        view.rows = [_row_view(outcome) for outcome in preview.rows]
        reached = query.offset + preview.checked
        view.next_offset = reached if reached < sheet.products else None
        return reply(view)
    result = imports.submit(tx, actor, sheet)
    if isinstance(result, UUID):
        started = ImportStarted(job_id=result, **_file_view(sheet))
        return reply(started, 202, {"Location": f"/api/jobs/{result}"})
    view = _result(sheet, result.tally)
    view.job_id = result.job_id
    return reply(view.model_dump(exclude={"rows", "next_offset"}))


def export_reply(creator: Creator, filters: listing.Filters, *, with_version: bool) -> Response:
    chunks = exports.csv_chunks(creator, filters, with_version=with_version)
    name = f"products-{datetime.now(UTC):%Y-%m-%d}.csv"
    headers = {"Content-Disposition": f'attachment; filename="{name}"', "Cache-Control": "no-store"}
    # The first page is read now, while a failure can still be answered as one.
    return Response(chain([next(chunks)], chunks), headers=headers, mimetype="text/csv")


@api.get("/export", responses={200: {"description": "CSV", "content": {"text/csv": {}}}})
@endpoint("can_read_product")
def export_products(actor: Actor, query: ExportQuery) -> Response:
    """Download the products that match, as CSV that can be imported again"""
    return export_reply(actor.creator, query.filters(), with_version=query.with_version)
