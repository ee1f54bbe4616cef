"""The creator's fees: one page to list and add them, and one to change each."""

import re
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import TypeAdapter, ValidationError

from app import jsonio
from app.catalog import fees
from app.catalog.three_way import Merger, Node
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid
from app.web.dashboard import clashes, forms
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("fees", __name__, url_prefix="/dashboard/fees")

_SEEN = TypeAdapter(dict[str, str])
_LABELS = {
    "name": "Name",
    "percentage": "Percentage",
    "fixed_amount": "Fixed amount",
    "is_enabled": "Charged",
}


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


def _worded(fee: fees.FeeType) -> dict[str, str]:
    """The values that merge one by one. A fee has no versions, so its form carries these along."""
    fixed = f"{fee.fixed_amount:f} {str(fee.currency).upper()}" if fee.fixed_amount else "none"
    return {
        "name": fee.name,
        "percentage": f"{fee.percentage.normalize():f}%" if fee.percentage else "none",
        "fixed_amount": fixed,
        "is_enabled": "yes" if fee.is_enabled else "no",
    }


def _seen(form: Form) -> dict[str, str]:
    """Empty for a form that was opened before an upgrade, so that it asks about any difference."""
    try:
        return _SEEN.validate_json(form.get("seen", ""))
    except ValidationError:
        return {}


def _merged(current: fees.FeeType, form: Form) -> fees.FeeInput:
    """What the form changes, less what the creator chose to leave as someone else has set it."""
    typed = _read(form)
    mine, theirs = _worded(fees.new(current.creator_id, typed)), _worded(current)
    merger = Merger(overwrite=True)
    result = merger.merged(Node(_seen(form)), Node(mine), Node(theirs)).parts
    questions = {
        clash.field: clashes.question(
            clash.path, _LABELS[clash.field], "", clash.mine, clash.theirs
        )
        for clash in merger.clashes
    }
    if not all(question.answer for question in questions.values()):
        raise clashes.Undecided([*questions.values()])
    kept = {name for name, question in questions.items() if question.answer != "mine"}
    names = {name for name in theirs if result[name] != theirs[name]} - kept
    names |= {"currency"} if "fixed_amount" in names else set()
    return fees.FeeInput.model_construct(**{name: getattr(typed, name) for name in names})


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
        current = fees.get(tx, actor.creator.id, fee_id, lock=True)
        fees.update(tx, actor, fee_id, _merged(current, request.form))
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
        seen=form.get("seen", jsonio.dumps(_worded(fee))),
        form=form,
        error=error,
    )
