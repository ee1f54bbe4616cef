"""Archiving or deleting the ticked rows, or all that match the table's filters."""

import hashlib
from typing import Literal
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import Field

from app.bulk import actions
from app.catalog import listing, store
from app.catalog.fields import Reason
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import Conflict, Invalid, TooLarge
from app.web import parsing
from app.web.api.products import FilterQuery
from app.web.dashboard.frame import go, once, page, show
from app.web.dashboard.overview import PAGE_SIZE

routes = Blueprint("bulk", __name__, url_prefix="/dashboard/bulk")

_NAMED = 8


class Selection(FilterQuery):
    action: Literal["archive", "delete"]
    ids: list[UUID] = Field(max_length=PAGE_SIZE)
    all_matching: bool = False
    reason: Reason = None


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


@routes.route("", methods=["GET", "POST"])
@page
def confirm(actor: Actor) -> Response:
    sent = request.args.to_dict() | {"reason": request.form.get("reason", "")}
    values = {name: value for name, value in sent.items() if value}
    selection = parsing.validated(Selection, values | {"ids": request.args.getlist("ids")})

    def start(tx: Tx) -> Response:
        ids = _selected(tx, actor, selection)
        # A filter can match other products by now, and the creator has not agreed to those.
        if _fingerprint(ids) != request.form.get("agreed"):
            raise Conflict("The matching products have changed. Check them and confirm again.")
        texts = [str(key) for key in ids]
        job_id = actions.start_job(tx, actor, selection.action, texts, selection.reason)
        return go("jobs.progress", job_id=job_id)

    error = None
    if request.method == "POST":
        try:
            return once(start)
        except Conflict as refusal:
            error = refusal
    with autocommit() as tx:
        ids = _selected(tx, actor, selection)
        named = store.get_many(tx, actor.creator.id, ids[:_NAMED])
    return show(
        "bulk.html",
        error.status if error else 200,
        action=selection.action,
        total=len(ids),
        named=named,
        agreed=_fingerprint(ids),
        error=error,
    )
