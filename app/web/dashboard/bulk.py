"""Changing the ticked rows, or all that match the table's filters: a form, then its preview."""

import hashlib
from typing import Any, Literal
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import Field

from app.bulk import actions, preview, schedule, service
from app.bulk.model import Change, stored_change
from app.catalog import listing, store
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid, TooLarge, invalid
from app.jobs.model import Job
from app.web import parsing
from app.web.api.products import FilterQuery
from app.web.dashboard import change_form, jobs
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import go, heavy_page, once, show
from app.web.dashboard.overview import PAGE_SIZE

routes = Blueprint("bulk", __name__, url_prefix="/dashboard/bulk")

# These have values to type before there is anything to preview. The others open on their preview.
_TWO_STEPS = ("update", "reprice")
_LISTED = 25


class Selection(FilterQuery):
    action: Literal["archive", "restore", "update", "reprice", "delete"]
    ids: list[UUID] = Field(max_length=PAGE_SIZE)
    all_matching: bool = False
    later: bool = False  # A launch, which must not happen now for want of a time.

    def stated_filters(self) -> dict[str, Any]:
        return self.model_dump(include=set(FilterQuery.model_fields), exclude_none=True)


def _selected(tx: Tx, actor: Actor, selection: Selection) -> list[UUID]:
    if selection.all_matching:
        ids = listing.matching_ids(tx, actor.creator, selection.filters(), actions.MAX_IDS + 1)
    else:
        ids = list(store.names(tx, actor.creator.id, selection.ids))
        for unknown in set(selection.ids) - set(ids):
            raise store.not_found(unknown)
    if not ids:
        raise Invalid("No products are selected. Tick some in the table first.")
    if len(ids) > actions.MAX_IDS:
        raise TooLarge(f"More than {actions.MAX_IDS:,} products match. Narrow the search first.")
    return ids


def _fingerprint(ids: list[UUID]) -> str:
    return hashlib.sha256(b"".join(key.bytes for key in ids)).hexdigest()


def _change(form: Form, selection: Selection, ids: list[UUID]) -> Change:
    """A change for later takes whatever matches then. One for now takes what was shown."""
    if selection.all_matching and form.get("at"):
        return change_form.read(form, selection.action, {"filter": selection.stated_filters()})
    return change_form.read(form, selection.action, {"product_ids": [str(key) for key in ids]})


def _start(tx: Tx, actor: Actor, selection: Selection) -> Response:
    if selection.later and not request.form.get("at"):
        raise invalid("at", "is required")
    ids = _selected(tx, actor, selection)
    # A filter can match other products by now, and the creator has not agreed to those.
    if _fingerprint(ids) != request.form["agreed"]:
        raise Conflict("The matching products have changed. Check them and confirm again.")
    change = _change(request.form, selection, ids)
    for job, its in sorted(_launches(tx, actor, selection, ids), key=lambda each: each[0].id):
        if str(job.id) in request.form.getlist("move") and _names_its_products(job):
            service.withdraw(tx, actor, job.id, its)
    return go("jobs.progress", job_id=actions.start(tx, actor, change))


def _launches(
    tx: Tx, actor: Actor, selection: Selection, ids: list[UUID]
) -> list[tuple[Job, list[UUID]]]:
    """Those that this one would come on top of, unless the creator moves them."""
    return schedule.launches(tx, actor.creator, ids) if selection.action == "restore" else []


def _names_its_products(job: Job) -> bool:
    return stored_change(job).get("filter") is None


@routes.route("", methods=["GET", "POST"])
@heavy_page
def confirm(actor: Actor) -> Response:
    values = {name: value for name, value in request.args.items() if value}
    selection = parsing.validated(Selection, values | {"ids": request.args.getlist("ids")})
    form: Form = request.form
    error: AppError | None = None
    if "agreed" in form and "back" not in form:
        try:
            return once(lambda tx: _start(tx, actor, selection))
        except (Invalid, Conflict) as refusal:
            error = refusal
    with autocommit() as tx:
        ids = _selected(tx, actor, selection)
        first = store.get(tx, actor.creator.id, ids[0])
        two_steps, change, found = selection.action in _TWO_STEPS, None, None
        if not two_steps or (form and "back" not in form):
            try:
                change = _change(form if two_steps else Form(), selection, ids)
                found = preview.of(tx, actor, change)
            except Invalid as refusal:
                error = refusal
        errors = found.errors[:_LISTED] if found else []
        names = jobs.names_of(tx, actor.creator.id, (error["id"] for error in errors))
        launches = _launches(tx, actor, selection, ids)
    currency = first.default_price.currency if first.default_price else "usd"
    return show(
        "bulk_confirm.html" if found else "bulk_form.html",
        error.status if error else 200,
        selection=selection,
        total=len(ids),
        only=None if ids[1:] or selection.all_matching else first,
        form=form or change_form.blank(currency),
        texts=change_form.TEXTS,
        two_steps=two_steps,
        change=change,
        preview=found,
        names=names,
        launches=[(job, len(its), _names_its_products(job)) for job, its in launches],
        listed=_LISTED,
        agreed=_fingerprint(ids),
        error=error,
    )
