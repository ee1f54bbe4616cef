"""What a product's prices become when some of the price fields are sent."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.catalog.model import Price, Product, ProductType, Terms
from app.catalog.options import stated_by, with_options
from app.catalog.pricing import (
    AMOUNTS,
    RECURRING,
    USAGE,
    TierInput,
    carried,
    is_tiered,
    one_price,
    spoken_default,
    with_notes_of,
)
from app.errors import invalid

_CLEARABLE = ("trial_period_days", "maximum_amount")


def wanted_prices(
    product: Product, product_type: ProductType, given: Mapping[str, Any]
) -> list[Terms]:
    """The active prices, default first, once the `given` price fields are applied."""
    # Generated clients send null for all they did not set. It must not make yearly monthly.
    given = {f: value for f, value in given.items() if value is not None or f in _CLEARABLE}
    shown = spoken_default(product)
    # A client may send back all that it read. Only what differs is a change.
    changes = {field: value for field, value in given.items() if not _same(value, shown[field])}
    default, retyped = product.default_price, product_type != product.product_type
    if default is None and not changes:
        return []

    listed = changes.get("pricing_tiers") or []
    if default and default.tiers:
        _refuse_half_edited(listed, shown["pricing_tiers"])
    options: Sequence[TierInput] | None = None
    # `[]` on a tiered price ends the tiers. It says nothing of other prices, which were not shown.
    if "pricing_tiers" in changes and not is_tiered(listed):
        options = listed if listed or not (default and default.tiers) else None
        changes["pricing_tiers"] = []

    if default is None:
        stand_in = stated_by(options[0], 0) if options and "price" not in changes else {}
        first = one_price(changes | stand_in, product_type)
    else:
        first = _changed(default, product_type if retyped else None, product, changes, given)

    if options is not None:
        return with_options(product, product_type, first, options, price_given="price" in given)
    others = [] if retyped else [p.terms for p in product.active_prices if not p.is_default]
    if default and first != default.terms and first in others:
        others.remove(first)  # That price becomes the default; a twin would only confuse.
    return [first, *others]


def _changed(
    default: Price,
    new_type: ProductType | None,
    product: Product,
    changes: Mapping[str, Any],
    given: Mapping[str, Any],
) -> Terms:
    present = carried(default)
    if new_type is None and {**present, **changes} == present:
        return default.terms
    fields = dict(present)
    if new_type == "usage_based":
        fields |= {field: given.get(field) for field in USAGE}
    elif new_type:
        fields |= dict.fromkeys(USAGE + RECURRING if new_type == "one_time" else USAGE)
    if changes.get("pricing_tiers") or (default.tiers and "pricing_tiers" in changes):
        fields["pricing_model"] = None
    elif changes.get("pricing_model"):
        fields["pricing_tiers"] = []
    elif default.tiers and changes.get("price") and "pricing_tiers" not in given:
        raise invalid(
            "price", "does not apply to a tiered price: send pricing_tiers, or [] for none"
        )
    if changes.get("pricing_model", fields["pricing_model"]) != "pay_what_you_want":
        fields |= {"minimum_amount": None, "maximum_amount": None}
    fields |= changes
    if "currency" in changes:
        _require_amounts_again(fields, given)
    return with_notes_of(default, one_price(fields, new_type or product.product_type))


def _same(given: object, shown: object) -> bool:
    if isinstance(shown, list):
        steps = given if isinstance(given, list) else []
        return [dict(step) for step in steps] == [dict(step) for step in shown]
    return given == shown


def _refuse_half_edited(steps: Sequence[TierInput], shown: Sequence[TierInput]) -> None:
    """A tier is shown with its unit amount under two names, of which `unit_amount` wins.

    So a tier that was read from us and changed under one name could silently bill as before.
    """
    read_back = any(
        step.model_fields_set == TierInput.model_fields.keys()
        or (step.price is not None and step.price == step.unit_amount)
        for step in steps
    )
    for index, (step, was) in enumerate(zip(steps, shown, strict=False)):
        if not read_back or was.unit_amount is None:
            continue
        if step.unit_amount == was.unit_amount and step.price not in (None, was.price):
            raise invalid(f"pricing_tiers.{index}.price", "has no effect: change unit_amount")
        nulled = "unit_amount" in step.model_fields_set and step.unit_amount is None
        if nulled and step.price == was.price and step.flat_amount != was.flat_amount:
            problem = "is needed: send 0 for none, or `price` would still be billed for each unit"
            raise invalid(f"pricing_tiers.{index}.unit_amount", problem)


def _require_amounts_again(fields: Mapping[str, Any], given: Mapping[str, Any]) -> None:
    """Carrying 10 over from euros to yen would be a guess at money."""
    needed = ("pricing_tiers",) if fields["pricing_tiers"] else tuple(AMOUNTS)
    for field in needed:
        if fields[field] is not None and field not in given:
            raise invalid(field, "is required when the currency changes")
