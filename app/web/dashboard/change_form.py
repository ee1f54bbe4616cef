"""The form for a bulk change, read into the request that the API takes."""

import re
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from typing import Any

from app.bulk.model import CHANGES, Change
from app.errors import Invalid, invalid_fields
from app.web.dashboard import forms, product_form
from app.web.dashboard.forms import Form, Reader

# What the form can set or clear. The API can set more.
TEXTS = ("category", "description", "statement_descriptor", "tax_category", "url")


def blank(currency: str) -> Form:
    return Form({"direction": "lower", "by": "percent", "currency": currency})


def read(form: Form, action: str, chosen: dict[str, Any]) -> Change:
    """`chosen` is the request's `product_ids` or `filter`."""
    reader = Reader(form)
    values = chosen | {"reason": reader.text("reason")}
    if action != "delete":
        values |= {name: _moment(reader, name) for name in ("at", "until")}
    if action == "reprice":
        values |= _repricing(reader)
    if action == "update":
        values |= _update(reader)
    try:
        return reader.finish(CHANGES[action], {k: v for k, v in values.items() if v is not None})
    except Invalid as error:
        # A value that could not be read is also missing, which is no second problem.
        problems = reader.problems or error.fields
        raise invalid_fields({k.removeprefix("set."): v for k, v in problems.items()}) from None


def _moment(reader: Reader, name: str) -> datetime | None:
    """The page's script sends the minutes east of UTC on that date. Without it, times are UTC."""
    if not (typed := reader.text(name)):
        return None
    try:
        zone = timezone(timedelta(minutes=int(reader.text(f"{name}_offset") or 0)))
        return datetime.strptime(typed.replace(" ", "T"), "%Y-%m-%dT%H:%M").replace(tzinfo=zone)
    except (ValueError, OverflowError):
        reader.problems[name] = "must be a date and a time, such as 2030-11-29 09:00"
        return None


def _repricing(reader: Reader) -> dict[str, Any]:
    name = "amount" if reader.text("by") == "amount" else "percent"
    values: dict[str, Any] = {"ending": reader.text("ending")}
    typed, size = reader.text(name), None
    if not typed:
        reader.problems[name] = "is required"
    elif typed[0] in "+-−":
        reader.problems[name] = "needs no sign: choose Lower or Raise above"
    elif name == "amount":
        values["currency"] = reader.currency()
        size = reader.amount(name, typed, values["currency"])
    # A comma before three digits could be a decimal mark or mean thousands.
    elif number := re.fullmatch(r"([0-9]{1,9}|[0-9]{0,9}(\.[0-9]{1,9}|,[0-9]{1,2})) ?%?", typed):
        size = Decimal(number[1].replace(",", "."))
    else:
        reader.problems[name] = "must be a number, such as 20 or 12.5"
    if size is not None:
        values[name] = size if reader.text("direction") == "raise" else -size
    if size == 0:
        reader.problems[name] = "must be more than 0"
    if name == "percent" and values.get(name, 0) <= -100:
        reader.problems[name] = "must be less than 100, or nothing would be left to pay"
    return values


def _update(reader: Reader) -> dict[str, Any]:
    fields: dict[str, Any] = {name: typed for name in TEXTS if (typed := reader.text(name))}
    for name in TEXTS:
        if f"clear_{name}" in reader.form and fields.setdefault(name, None):
            reader.problems[name] = "cannot be both set and cleared"
    if shown := forms.text(reader.form, "display_on_storefront"):
        fields["display_on_storefront"] = shown == "yes"
    tags = {name: product_form.tags(reader, name) for name in ("add_tags", "remove_tags")}
    values = {name: value for name, value in ({"set": fields} | tags).items() if value}
    if not (values or reader.problems):
        raise Invalid("There is nothing to change. Fill in at least one field.")
    return values
