"""The inputs that describe one price, to and from the catalog's price fields."""

from typing import Any

from app.catalog import pricing
from app.catalog.model import Terms
from app.web.dashboard import forms
from app.web.dashboard.forms import Form, Reader

TIER_COLUMNS = ("tier_up_to", "tier_unit_amount", "tier_flat_amount")
# Each single input, with what it holds when the price says nothing.
INPUTS = {
    "pricing_model": "standard",
    "price": "",
    "currency": "usd",
    "minimum_amount": "",
    "maximum_amount": "",
    "billing_interval": "month",
    "billing_interval_count": "1",
    "trial_period_days": "",
    "aggregate_usage": "sum",
    "tiers_mode": "graduated",
}


def shown(terms: Terms | None) -> Form:
    fields = pricing.spoken(terms) if terms else {}
    form = Form({name: forms.written(fields.get(name)) or blank for name, blank in INPUTS.items()})
    for tier in fields.get("pricing_tiers", ()):
        for column in TIER_COLUMNS:
            form.add(column, forms.written(getattr(tier, column.removeprefix("tier_"))))
    if form["pricing_model"] == "tiered" and "tier_up_to" not in form:
        form["pricing_model"] = "standard"  # Other APIs give that name to a plain per-unit price.
    return form


def read(reader: Reader, product_type: str) -> dict[str, Any]:
    """Inputs that do not apply are hidden but still sent, and whatever they hold is ignored."""
    currency, model = reader.currency(), reader.text("pricing_model") or "standard"
    fields: dict[str, Any] = {"currency": currency, "pricing_model": model}

    def amount(name: str, fractions: bool = False) -> None:
        fields[name] = reader.amount(name, reader.text(name), currency, fractions=fractions)

    if model == "tiered":
        fields |= {
            "pricing_tiers": _tiers(reader, currency),
            "tiers_mode": reader.text("tiers_mode"),
        }
    else:
        amount("price", fractions=product_type == "usage_based")
        if not reader.text("price"):
            reader.problems["price"] = "is required"
    if model == "pay_what_you_want":
        amount("minimum_amount")
        amount("maximum_amount")
        if not reader.text("minimum_amount"):
            reader.problems["minimum_amount"] = "is required: enter 0 for no minimum"
    if product_type != "one_time":
        fields["billing_interval"] = reader.text("billing_interval")
        for name in ("billing_interval_count", "trial_period_days"):
            fields[name] = reader.whole(name, reader.text(name) or INPUTS[name])
    if product_type == "usage_based":
        fields["aggregate_usage"] = reader.text("aggregate_usage")
    return fields


def _tiers(reader: Reader, currency: str) -> list[dict[str, Any]]:
    tiers = []
    for index, (up_to, unit, flat) in enumerate(forms.rows(reader.form, *TIER_COLUMNS)):
        at = f"pricing_tiers.{index}"
        tiers.append(
            {
                "up_to": reader.whole(f"{at}.up_to", up_to),
                "unit_amount": reader.amount(f"{at}.unit_amount", unit, currency, fractions=True),
                "flat_amount": reader.amount(f"{at}.flat_amount", flat, currency),
            }
        )
    # The catalog takes tiers without bounds for a list of prices, which would replace the others.
    if not any(tier["up_to"] for tier in tiers):
        reader.problems["pricing_tiers"] = "needs at least two tiers, all but the last with a limit"
    return tiers
