"""What a product's prices become when some of the price fields are sent."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.catalog.edits import too_many_prices
from app.catalog.model import MAX_ACTIVE_PRICES, Price, Product, ProductType, Terms
from app.catalog.pricing import (
    AMOUNTS,
    RECURRING,
    USAGE,
    TierInput,
    is_tiered,
    one_price,
    spoken,
    spoken_default,
)
from app.catalog.terms import in_effect
from app.errors import Invalid, invalid, invalid_fields


def wanted_prices(
    product: Product, product_type: ProductType, given: Mapping[str, Any]
) -> list[Terms]:
    """The active prices, default first, once the `given` price fields are applied."""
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
        stand_in = _option_fields(options[0], 0) if options and "price" not in changes else {}
        first = one_price(changes | stand_in, product_type)
    else:
        first = _changed(default, product_type if retyped else None, product, changes, given)

    if options is not None:
        return _with_options(product, product_type, first, options)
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
    present = _carried(default)
    if new_type is None and {**present, **changes} == present:
        return default.terms
    fields = dict(present)
    if new_type:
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
    return _with_notes_of(default, one_price(fields, new_type or product.product_type))


def _with_notes_of(old: Terms, new: Terms) -> Terms:
    """What has no effect is not among the price fields, so a change to them must keep it."""
    if (in_effect(old).pricing_model, old.currency) != (new.pricing_model, new.currency):
        return new
    if new.pricing_model == "pay_what_you_want":
        return new
    return new.but(
        pricing_model=old.pricing_model,
        minimum_minor=old.minimum_minor,
        maximum_minor=old.maximum_minor,
    )


def _carried(terms: Terms) -> dict[str, Any]:
    """With the terms that no price field shows, which a change must not lose."""
    return spoken(terms) | {"metadata": terms.metadata, "tax_behavior": terms.tax_behavior}


def _same(given: object, shown: object) -> bool:
    if isinstance(shown, list):
        steps = given if isinstance(given, list) else []
        return [dict(step) for step in steps] == [dict(step) for step in shown]
    return given == shown


def _refuse_half_edited(steps: Sequence[TierInput], shown: Sequence[TierInput]) -> None:
    """A tier is shown with its unit amount under two names, of which `unit_amount` wins.

    So changing only `price` in a tier that was read from us would silently change nothing.
    """
    for index, (step, was) in enumerate(zip(steps, shown, strict=False)):
        read_back = step.model_fields_set == TierInput.model_fields.keys()
        overruled = step.unit_amount is not None and step.price not in (None, step.unit_amount)
        if read_back and overruled and step.unit_amount == was.unit_amount:
            raise invalid(f"pricing_tiers.{index}.price", "has no effect: change unit_amount")


def _require_amounts_again(fields: Mapping[str, Any], given: Mapping[str, Any]) -> None:
    """Carrying 10 over from euros to yen would be a guess at money."""
    needed = ("pricing_tiers",) if fields["pricing_tiers"] else tuple(AMOUNTS)
    for field in needed:
        if fields[field] is not None and field not in given:
            raise invalid(field, "is required when the currency changes")


def _option_fields(option: TierInput, index: int) -> dict[str, Any]:
    if option.flat_amount or (option.price and option.unit_amount not in (None, option.price)):
        raise invalid(f"pricing_tiers.{index}", "has tier amounts, but no tier has an up_to bound")
    fields: dict[str, Any] = {"price": option.unit_amount if option.price is None else option.price}
    if option.currency:
        fields["currency"] = option.currency
    if option.interval:
        fields |= {"billing_interval": option.interval, "billing_interval_count": None}
    if option.interval_count is not None:
        fields["billing_interval_count"] = option.interval_count
    return fields


def _with_options(
    product: Product, product_type: ProductType, first: Terms, options: Sequence[TierInput]
) -> list[Terms]:
    """An option takes what it does not state from the price it names, or from the default."""
    present = {str(price.id): price.terms for price in product.active_prices}
    plain = first.but(pricing_model="standard", minimum_minor=None, maximum_minor=None, metadata={})
    wanted = [first]
    for index, option in enumerate(options):
        base = present.get(option.id or "") if product_type == product.product_type else None
        fields = _carried(base or plain)
        stated = fields | _option_fields(option, index)
        if base and base.tiers and stated["price"] is not None:
            stated |= {"pricing_tiers": [], "pricing_model": None}
        terms = base if base and stated == fields else _option(stated, product_type, index)
        terms = _with_notes_of(base, terms) if base else terms
        if terms not in wanted:
            wanted.append(terms)
    if len(wanted) > MAX_ACTIVE_PRICES:
        raise too_many_prices("pricing_tiers")
    return wanted


def _option(fields: Mapping[str, Any], product_type: ProductType, index: int) -> Terms:
    try:
        return one_price(fields, product_type)
    except Invalid as error:
        raise invalid_fields(
            {
                f"pricing_tiers.{index}.{field.removeprefix('billing_')}": problem
                for field, problem in error.fields.items()
            }
        ) from None
