"""Spreadsheets: upload, preview, import, and export."""

from uuid import UUID

from flask import Blueprint, Response, request

from app.bulk.files import imports, limits
from app.creators.model import Actor
from app.errors import Conflict, Invalid, TooLarge, invalid
from app.web import parsing
from app.web.api.files import export_reply
from app.web.api.products import FilterQuery
from app.web.dashboard.frame import go, heavy_page, page, show, upload_page

routes = Blueprint("files", __name__, url_prefix="/dashboard/files")

# The fields that the mapping step offers.
_MAPPED = "name price currency description sku images tags category status billing_interval".split()


@routes.route("", methods=["GET", "POST"])
@upload_page
def index(actor: Actor) -> Response:
    if request.method != "POST":
        return show("files.html", limits=limits, error=None)
    try:
        file = request.files.get("file")
        if not (file and file.filename):
            raise invalid("file", "is required")
        stated = {name: value for name, value in request.form.items() if value}
        options = parsing.validated(imports.Options, stated)
        upload_id = imports.stage(actor, file.stream, file.filename, options)
    except (Invalid, TooLarge) as error:
        return show("files.html", error.status, limits=limits, error=error)
    return go("files.preview", upload_id=upload_id)


@routes.route("/<uuid:upload_id>", methods=["GET", "POST"])
@heavy_page
def preview(actor: Actor, upload_id: UUID) -> Response:
    if request.method == "POST":
        return go("jobs.progress", job_id=imports.confirm(actor, upload_id))
    return _next_step(actor, upload_id)


@routes.post("/<uuid:upload_id>/<any(columns, currency):question>")
@heavy_page
def answer(actor: Actor, upload_id: UUID, question: str) -> Response:
    try:
        given = _columns() if question == "columns" else request.form.get("currency", "")
        imports.amend(actor, upload_id, {question: given})
    except Invalid as error:
        return _next_step(actor, upload_id, error)
    return go("files.preview", upload_id=upload_id)


def _columns() -> dict[str, str]:
    mapping: dict[str, str] = {}
    for field in _MAPPED:
        if (title := request.form.get(field)) and mapping.setdefault(title, field) != field:
            raise invalid(field, "needs a column of its own")
    return mapping


def _next_step(actor: Actor, upload_id: UUID, error: Invalid | None = None) -> Response:
    """The preview, unless the file's columns have to be mapped first, or it is imported."""
    status, about = error.status if error else 200, {"upload_id": upload_id, "error": error}
    try:
        return show("preview.html", status, preview=imports.preview(actor, upload_id), **about)
    except limits.UnclearColumns as lack:
        return show("columns.html", status, fields=_MAPPED, lack=lack.details, **about)
    except Conflict as conflict:
        if conflict.code != "UPLOAD_CONFIRMED":
            raise
        return go("jobs.progress", job_id=conflict.details["job_id"])


@routes.get("/export")
@page
def export(actor: Actor) -> Response:
    return export_reply(actor.creator, parsing.query_of(FilterQuery).filters(), with_version=True)
