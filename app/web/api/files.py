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

from app.bulk.files import batches, cells, exports, imports, limits, sheets, spools
from app.catalog import listing
from app.creators.model import Actor, Creator
from app.db import Tx
from app.errors import invalid
from app.web import parsing
from app.web.api.bulk import BulkResult, ItemError, JobStarted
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
class ImportQuery(sheets.Options, extra="forbid", frozen=True):
    dry_run: bool = Field(False, description="Show the rows as understood, and write nothing.")
    offset: int = Field(0, ge=0, le=limits.MAX_ROWS, description="Rows for a dry run to skip.")


class RowView(BaseModel, extra="allow"):
    """The product as it would be, by the columns of an export."""

    row: int
    action: batches.Action
    changes: list[str]
    amount_minor: Number | None


class ImportResult(BulkResult):
    total: int
    created: int
    updated: int
    unchanged: int
    warnings: list[str]
    rows: list[RowView] | None = Field(None, description="In a dry run: up to 1,000.")
    next_offset: int | None = Field(None, description="In a dry run that left rows unchecked.")


class ImportStarted(JobStarted):
    warnings: list[str]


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
def _uploaded() -> Iterator[spools.File]:
    if request.mimetype == "multipart/form-data":
        files = [file for _, file in request.files.items(multi=True)]
        if len(files) != 1:
            raise invalid("file", "is required: a form must hold exactly one file")
        yield files[0].stream
    else:
        with spools.temporary() as file:
            shutil.copyfileobj(request.stream, file)
            yield file


def _read_upload(max_bytes: int) -> bytes:
    """Return a digest of the file and its options: a form's boundary differs with each try."""
    request.max_content_length = max_bytes
    try:
        with _uploaded() as file:
            g.import_query = _import_query()
            g.sheet = sheets.read(file, g.import_query)
            digest = hashlib.sha256(g.import_query.model_dump_json().encode())
            for block in spools.blocks(file):
                digest.update(block)
    except RequestEntityTooLarge:
        raise limits.too_many_bytes() from None
    return digest.digest()


def _row_view(outcome: batches.Outcome) -> RowView:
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


def _result(sheet: sheets.Sheet, plan: batches.Plan) -> ImportResult:
    return ImportResult(
        total=sheet.total,
        succeeded=len(plan.outcomes),
        failed=len(plan.errors),
        created=plan.count_of("create"),
        updated=plan.count_of("update"),
        unchanged=plan.count_of("unchanged"),
        errors=[ItemError(**error) for error in plan.errors],
        warnings=sheet.warnings,
    )


@api.post("/import", responses={200: ImportResult, 202: ImportStarted}, request_body=_UPLOAD)
@endpoint(*imports.PERMISSIONS, max_bytes=limits.MAX_UPLOAD_BYTES, read_body=_read_upload)
def import_products(tx: Tx, actor: Actor, query: ImportQuery) -> Response:
    """Create and update products from CSV or XLSX: 1,000 rows at once, up to 100,000 as a job"""
    sheet, query = g.pop("sheet"), g.import_query
    if query.dry_run:
        preview = imports.dry_run(tx, actor, sheet, query.offset)
        view = _result(sheet, batches.Plan(preview.rows, preview.errors))
        view.rows = [_row_view(outcome) for outcome in preview.rows]
        reached = query.offset + preview.checked
        view.next_offset = reached if reached < sheet.total else None
        return reply(view)
    result = imports.submit(tx, actor, sheet)
    if isinstance(result, UUID):
        started = ImportStarted(job_id=result, warnings=sheet.warnings)
        return reply(started, 202, {"Location": f"/api/jobs/{result}"})
    return reply(_result(sheet, result).model_dump(exclude={"rows", "next_offset"}))


def export_reply(creator: Creator, filters: listing.Filters) -> Response:
    chunks = exports.csv_chunks(creator, filters)
    name = f"products-{datetime.now(UTC):%Y-%m-%d}.csv"
    headers = {"Content-Disposition": f'attachment; filename="{name}"', "Cache-Control": "no-store"}
    # The first page is read now, while a failure can still be answered as one.
    return Response(chain([next(chunks)], chunks), headers=headers, mimetype="text/csv")


@api.get("/export", responses={200: {"description": "CSV", "content": {"text/csv": {}}}})
@endpoint("can_read_product")
def export_products(actor: Actor, query: FilterQuery) -> Response:
    """Download the products that match, as CSV that can be imported again"""
    return export_reply(actor.creator, query.filters())
