"""The creator's fees: one page to list and add them, and one to change each."""

import hashlib
import re
from uuid import UUID

from flask import Blueprint, Response, request

from app.catalog import fees
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid
from app.web.dashboard import forms
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("fees", __name__, url_prefix="/dashboard/fees")


def _read(form: Form) -> fees.FeeInput:
    reader = forms.Reader(form)
    currency = reader.currency()
    # No percentage reaches a thousand, so a comma in one can only be a decimal mark.
    percentage = re.sub(r"\s*%$", "", forms.text(form, "percentage")).replace(",", ".")
    if not reader.text("name"):
        reader.problems["name"] = "is required"
    if not (percentage or reader.text("fixed_amount")):
        reader.problems["percentage"] = "give a percentage, a fixed amount or both"
    values = {
        "name": reader.text("name"),
        "percentage": re.sub(r"^\.", "0.", percentage) or None,
        "fixed_amount": reader.amount("fixed_amount", reader.text("fixed_amount"), currency),
        "currency": currency,
        "is_enabled": "is_enabled" in form,
    }
    return reader.finish(fees.FeeInput, values)


def _shown(fee: fees.FeeType) -> Form:
    return Form(
        {
            "name": fee.name,
            "percentage": f"{fee.percentage:f}" if fee.percentage else "",
            "fixed_amount": forms.written(fee.fixed_amount),
            "currency": fee.currency or "usd",
            "is_enabled": "on" if fee.is_enabled else "",
        }
    )


def _digest(fee: fees.FeeType) -> str:
    """Stands in for a version, which fees do not have."""
    return hashlib.sha256(fee.model_dump_json().encode()).hexdigest()


@routes.route("", methods=["GET", "POST"])
@page
def index(actor: Actor) -> Response:
    def add(tx: Tx) -> Response:
        fees.create(tx, actor, _read(request.form))
        return go("fees.index", "Fee added. Edit a product to charge it there.")

    form = Form({"currency": "usd", "is_enabled": "on"})
    error: AppError | None = None
    if request.method == "POST":
        try:
            return once(add)
        except Invalid as refusal:
            form, error = request.form, refusal
    with autocommit() as tx:
        found = fees.list_all(tx, actor.creator.id)
    return show("fees.html", error.status if error else 200, fees=found, form=form, error=error)


@routes.route("/<uuid:fee_id>", methods=["GET", "POST"])
@page
def edit(actor: Actor, fee_id: UUID) -> Response:
    def save(tx: Tx) -> Response:
        if "delete" in request.form:
            fees.delete(tx, actor, fee_id)
            return go("fees.index", "Fee deleted.")
        if request.form.get("seen") != _digest(fees.get(tx, actor.creator.id, fee_id, lock=True)):
            raise Conflict(
                "Someone has changed this fee meanwhile. Save again to replace their version."
            )
        fees.update(tx, actor, fee_id, _read(request.form))
        return go("fees.index", "Fee saved.")

    error: AppError | None = None
    if request.method == "POST":
        try:
            return once(save)
        except (Invalid, Conflict) as refusal:
            error = refusal
    with autocommit() as tx:
        fee = fees.get(tx, actor.creator.id, fee_id)
    form = request.form if error and "delete" not in request.form else _shown(fee)
    return show(
        "fee.html",
        error.status if error else 200,
        fee=fee,
        seen=_digest(fee),
        form=form,
        error=error,
    )
