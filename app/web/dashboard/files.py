"""Spreadsheets: upload, preview, import, and export."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import AwareDatetime, BaseModel

from app import jsonio
from app.bulk.files import imports, limits, records, staging
from app.bulk.files.columns import IMPORTED
from app.creators.model import Actor
from app.errors import Conflict, Invalid, TooLarge, invalid
from app.web import parsing
from app.web.api.files import export_reply
from app.web.api.products import FilterQuery
from app.web.dashboard import import_wording
from app.web.dashboard.frame import go, heavy_page, page, show, upload_page

routes = Blueprint("files", __name__, url_prefix="/dashboard/files")

_STATED = ("currency", "decimal_mark", "encoding")
_LOOK_AGAIN = "Nothing was imported yet. Check the preview with your changes, and then import."


class _Seen(BaseModel):
    previewed_at: AwareDatetime | None = None


@routes.route("", methods=["GET", "POST"])
@upload_page
def index(actor: Actor) -> Response:
    if request.method != "POST":
        return show("files.html", limits=limits, error=None)
    try:
        file = request.files.get("file")
        if not (file and file.filename):
            raise invalid("file", "is required")
        stated = {name: request.form[name] for name in _STATED if request.form.get(name)}
        options = parsing.validated(imports.Options, stated | {"match": "name"})
        upload_id = staging.stage(actor, file.stream, file.filename, options)
    except (Invalid, TooLarge) as error:
        return show("files.html", error.status, limits=limits, error=error)
    return go("files.preview", upload_id=upload_id)


@routes.route("/<uuid:upload_id>", methods=["GET", "POST"])
@heavy_page
def preview(actor: Actor, upload_id: UUID) -> Response:
    if request.method != "POST":
        return _show(actor, upload_id)
    # A page of the last release has no answers on it.
    answers = _answers() if "previewed" in request.form else {}
    is_unseen = bool(answers) and _fingerprint(answers) != request.form["previewed"]
    try:
        if not (is_unseen or "check" in request.form):
            seen = parsing.validated(_Seen, {"previewed_at": request.form.get("previewed_at")})
            job_id = staging.confirm(actor, upload_id, answers, seen.previewed_at)
            return go("jobs.progress", job_id=job_id)
        staging.amend(actor, upload_id, answers)
    except Invalid as error:
        return _show(actor, upload_id, error)
    return go(
        "files.preview", None if "check" in request.form else _LOOK_AGAIN, upload_id=upload_id
    )


@routes.post("/<uuid:upload_id>/<any(columns, currency):question>")
@heavy_page
def answer(actor: Actor, upload_id: UUID, question: str) -> Response:
    """For a page that release 0.2.0 showed, which asked one thing at a time."""
    columns = {title: field for field, title in request.form.items() if title and field in IMPORTED}
    given = columns if question == "columns" else request.form.get("currency", "")
    try:
        staging.amend(actor, upload_id, {question: given})
    except Invalid as error:
        return _show(actor, upload_id, error)
    return go("files.preview", upload_id=upload_id)


def _answers() -> dict[str, Any]:
    form = request.form
    chosen = {label: form.get(f"column-{n}") for n, label in enumerate(form.getlist("label"))}
    # In another encoding, the same column has another title.
    is_recoded = form.get("encoding") != form.get("read_as")
    columns = {
        label: None if field == import_wording.IGNORE else field
        for label, field in chosen.items()
        if field and (label.isascii() or not is_recoded)
    }
    stated = {name: form.get(name) or None for name in _STATED}
    return stated | {"columns": columns, "overwrite": "overwrite" in form, "match": "name"}


def _fingerprint(answers: Mapping[str, Any]) -> str:
    """Of the answers whose effect has to be seen before an import. A currency's is plain."""
    columns = sorted((" ".join(label.split()), to) for label, to in answers["columns"].items())
    others = [answers[name] for name in ("decimal_mark", "encoding", "overwrite")]
    return records.digest(jsonio.dumps([columns, others])).hex()


def _show(actor: Actor, upload_id: UUID, error: Invalid | None = None) -> Response:
    try:
        found = staging.preview(actor, upload_id)
    except Conflict as conflict:
        if conflict.code != "UPLOAD_CONFIRMED":
            raise
        return go("jobs.progress", job_id=conflict.details["job_id"])
    # The page's script shows only what is answered as a success.
    status = error.status if error and "HX-Request" not in request.headers else 200
    return show(
        "preview.html",
        status,
        preview=found,
        previewed=_fingerprint(dict(found.options)),
        error=error,
        words=import_wording,
    )


@routes.get("/export")
@page
def export(actor: Actor) -> Response:
    return export_reply(actor.creator, parsing.query_of(FilterQuery).filters(), with_version=True)
