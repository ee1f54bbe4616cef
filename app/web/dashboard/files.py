"""Spreadsheets: upload, preview, import, and export."""

from uuid import UUID

from flask import Blueprint, Response, request

from app.bulk.files import imports, limits
from app.creators.model import Actor
from app.errors import Conflict, Invalid, TooLarge, invalid
from app.web import parsing
from app.web.api.files import export_reply
from app.web.api.products import FilterQuery
from app.web.dashboard.frame import go, page, show, upload_page

routes = Blueprint("files", __name__, url_prefix="/dashboard/files")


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
@page
def preview(actor: Actor, upload_id: UUID) -> Response:
    if request.method == "POST":
        return go("jobs.progress", job_id=imports.confirm(actor, upload_id))
    try:
        return show("preview.html", preview=imports.preview(actor, upload_id))
    except Conflict as error:
        if error.code != "UPLOAD_CONFIRMED":
            raise
        return go("jobs.progress", job_id=error.details["job_id"])


@routes.get("/export")
@page
def export(actor: Actor) -> Response:
    return export_reply(actor.creator, parsing.query_of(FilterQuery).filters())
