"""The inputs that describe one price, to and from the catalog's price fields."""

from collections.abc import Collection, Sequence
from typing import Any

from app.catalog import money
from app.catalog.model import Product, Terms
from app.catalog.prices import parsing as price_parsing
from app.web.dashboard import forms, parts
from app.web.dashboard.forms import Form, Reader

_TIER = ("up_to", "unit_amount", "flat_amount")
_AMOUNTS = ("price", "minimum_amount", "maximum_amount")
TABLES = {
    "tiers": tuple(f"tier_{name}" for name in _TIER),
    "options": tuple(f"option_{name}" for name in ("currency", *_AMOUNTS, "tax_behavior")),
    "option_tiers": tuple(f"option_tier_{name}" for name in ("currency", *_TIER)),
}
# Each single input, with what it holds when the price says nothing. A form that was opened
# before an upgrade has only the older ones, and its fingerprints depend on their order.
_OLDER_INPUTS = {
    "product_type": "one_time",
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
OLDER_PRICING = parts.Part(tuple(_OLDER_INPUTS), (TABLES["tiers"],))
_INPUTS = _OLDER_INPUTS | {
    "free": "",
    "tax_behavior": "",
    "transform_quantity": "",
    "package_round": "up",
}
# An amount means nothing without its currency and period, so all of the terms are one part.
PARTS = {"pricing": parts.Part(tuple(_INPUTS), tuple(TABLES.values()))} | parts.singles(
    *price_parsing.LABELS
)
# A blank tax behaviour in another currency means the main one's, so none at all needs a value.
_UNSET = "unset"


def shown(terms: Terms | None) -> Form:
    form = Form(_INPUTS)
    if terms is None:
        return form
    fields: dict[str, Any] = price_parsing.spoken(terms) | {"product_type": terms.product_type}
    fields["free"] = "on" if _has_a_zero(terms) else ""
    if package := terms.transform_quantity:
        fields |= {"transform_quantity": package.divide_by, "package_round": package.round}
    for name in (*_INPUTS, *price_parsing.LABELS):
        form[name] = forms.one_line(forms.written(fields.get(name))) or _INPUTS.get(name, "")
    for tier in fields["pricing_tiers"]:
        _add_row(form, "tiers", [getattr(tier, name) for name in _TIER])
    for currency, option in fields["currency_options"].items():
        code, tax = currency.upper(), option.tax_behavior
        amounts = [getattr(option, name) for name in _AMOUNTS]
        _add_row(
            form, "options", [code, *amounts, "" if tax == terms.tax_behavior else tax or _UNSET]
        )
        for tier in option.pricing_tiers:
            _add_row(form, "option_tiers", [code, *(getattr(tier, name) for name in _TIER)])
    return form


def _has_a_zero(terms: Terms) -> bool:
    return 0 in (terms.amount_minor, *(o.amount_minor for o in terms.currency_options.values()))


def _add_row(form: Form, table: str, values: Sequence[object]) -> None:
    for column, value in zip(TABLES[table], values, strict=True):
        form.add(column, forms.written(value))


def blank_for(product: Product) -> Form:
    """For a further price, or the first. It starts out billed as the product's others are."""
    form = shown(None)
    form["product_type"] = product.product_type
    theirs = sorted(product.stripe.unsupported_prices, key=lambda price: not price.is_default)
    like = product.default_price or next(iter([*theirs, *reversed(product.prices)]), None)
    period = ("billing_interval", "billing_interval_count")
    for name in ("currency", "aggregate_usage", "tax_behavior", *period):
        form[name] = forms.written(getattr(like, name, None)) or _INPUTS[name]
    if like and not getattr(like, "currency", None):
        form["currency"] = ""
    return form


def tables(form: Form) -> dict[str, list[tuple[str, ...]]]:
    return {name: forms.rows(form, *columns) for name, columns in TABLES.items()}


def read(reader: Reader, wanted: Collection[str] = PARTS) -> dict[str, Any]:
    """The price fields of these parts."""
    labels = {name: reader.text(name) for name in price_parsing.LABELS if name in wanted}
    return labels | (_terms(reader) if "pricing" in wanted else {})


def _terms(reader: Reader) -> dict[str, Any]:
    """Inputs that do not apply are hidden but still sent, and whatever they hold is ignored."""
    currency, model = reader.currency(), reader.text("pricing_model") or "standard"
    product_type = forms.text(reader.form, "product_type")
    typed = [forms.text(reader.form, name) for name in _AMOUNTS]
    fields = _amounts(reader, "", currency, typed, tables(reader.form)["tiers"]) | {
        "product_type": product_type,
        "currency": currency,
        "pricing_model": model,
        "tax_behavior": reader.text("tax_behavior"),
        "currency_options": _options(reader),
        "transform_quantity": None,
    }
    if model == "tiered":
        fields["tiers_mode"] = reader.text("tiers_mode")
    elif reader.text("free"):
        fields["free"] = True
    if model == "standard" and (size := reader.text("transform_quantity")):
        units = reader.whole("transform_quantity", size)
        if units is not None:
            fields["transform_quantity"] = {
                "divide_by": units,
                "round": reader.text("package_round"),
            }
    if product_type != "one_time":
        fields["billing_interval"] = reader.text("billing_interval")
        for name in ("billing_interval_count", "trial_period_days"):
            fields[name] = reader.whole(name, reader.text(name) or _INPUTS[name])
    if product_type == "usage_based":
        fields["aggregate_usage"] = reader.text("aggregate_usage")
    return fields


def _amounts(
    reader: Reader, at: str, currency: str, typed: Sequence[str], tiers: Sequence[Sequence[str]]
) -> dict[str, Any]:
    """What the price costs in one currency. `at` goes before the name of each field."""
    model = reader.text("pricing_model")
    if model == "tiered":
        return {"pricing_tiers": _tiers(reader, f"{at}pricing_tiers", currency, tiers)}
    price, low, high = typed
    per_usage = reader.text("product_type") == "usage_based"
    fields = {"price": reader.amount(f"{at}price", price, currency, fractions=per_usage)}
    if not price:
        reader.problems[f"{at}price"] = "is required"
    if model == "pay_what_you_want":
        for name, bound in (("minimum_amount", low), ("maximum_amount", high)):
            fields[name] = reader.amount(at + name, bound, currency)
        if not low:
            reader.problems[f"{at}minimum_amount"] = "is required: enter 0 for no minimum"
    return fields


def _tiers(
    reader: Reader, field: str, currency: str, rows: Sequence[Sequence[str]]
) -> list[dict[str, Any]]:
    tiers = []
    for index, (up_to, unit, flat) in enumerate(rows):
        at = f"{field}.{index}"
        tiers.append(
            {
                "up_to": reader.whole(f"{at}.up_to", up_to),
                "unit_amount": reader.amount(f"{at}.unit_amount", unit, currency, fractions=True),
                "flat_amount": reader.amount(f"{at}.flat_amount", flat, currency),
            }
        )
    # The catalog takes tiers without bounds for a list of prices, which would replace the others.
    if not any(tier["up_to"] for tier in tiers):
        reader.problems[field] = "needs at least two tiers, all but the last with a limit"
    return tiers


def _options(reader: Reader) -> dict[str, Any]:
    rows, options = tables(reader.form), {}
    tiers: dict[str, list[Sequence[str]]] = {}
    for code, *tier in rows["option_tiers"] if reader.text("pricing_model") == "tiered" else ():
        tiers.setdefault(code.lower(), []).append(tier)
    for code, *typed, tax in rows["options"]:
        currency = code.lower()
        if currency not in money.EXPONENTS or currency in options:
            reader.problems["currency_options"] = (
                "needs a different currency in each row, such as EUR"
            )
            continue
        at = f"currency_options.{currency}."
        options[currency] = _amounts(reader, at, currency, typed, tiers.pop(currency, ())) | {
            "tax_behavior": None if tax == _UNSET else tax or reader.text("tax_behavior")
        }
    if tiers:
        reader.problems["currency_options"] = "needs a row for the currency of each of its tiers"
    return options
