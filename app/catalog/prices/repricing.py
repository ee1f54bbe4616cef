"""What a product's prices become when some of the price fields are sent."""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from pydantic import BaseModel

from app.catalog import edits
from app.catalog.model import LabelledTerms, Price, Product, ProductType
from app.catalog.prices import omitted_terms
from app.catalog.prices.inputs import StepInput
from app.catalog.prices.parsing import (
    AMOUNTS,
    LABELS,
    USAGE,
    TierInput,
    carried,
    is_tiered,
    one_price,
    spoken_default,
    with_notes_of,
    with_those_of_tiers,
)
from app.catalog.prices.tier_options import outliving, stated_by, unset_by, with_options
from app.errors import Conflict, invalid

CLEARABLE = (
    "trial_period_days",
    "maximum_amount",
    "tax_behavior",
    "currency_options",
    "transform_quantity",
    *LABELS,
)


def repriced(product: Product, given: Mapping[str, Any]) -> Product:
    """Apply the price fields of a product's top level, and its `product_type`."""
    if not (given := _meant(given)):
        return product
    product_type = given.get("product_type", product.product_type)
    shown = spoken_default(product) | {"product_type": product.product_type}
    if not (changes := _changes(given, shown)):
        return product
    default = product.default_price
    if default is None and changes.keys() == {"product_type"}:
        return product.but(product_type=product_type)

    listed = changes.get("pricing_tiers") or []
    options: Sequence[TierInput] | None = None
    # `[]` on a tiered price ends the tiers. It says nothing of other prices, which were not shown.
    if "pricing_tiers" in changes and not is_tiered(listed):
        options = listed if listed or not (default and default.tiers) else None
        changes["pricing_tiers"] = []

    if default is None:
        stand_in = stated_by(options[0], 0) if options and "price" not in changes else {}
        first = _first(product, given | changes | stand_in, product_type)
    else:
        first = _changed(default, changes, given)
        if not isinstance(first, Price):
            omitted_terms.check_replaceable(product, default)

    if options is not None:
        wanted = with_options(product, product_type, first, options, price_given="price" in given)
        return edits.with_prices(product, wanted)
    if default is None:
        return edits.add_price(product, first)
    staying = {price.id for price in outliving(product, product_type)} | {default.id}
    for price in product.active_prices:
        if price.id not in staying:
            product = edits.retire_price(product, price.id)
    return edits.replace_price(product, default, first)


def edit_price(product: Product, price_id: UUID, given: Mapping[str, Any]) -> Product:
    """Apply the fields of a `PriceInput` to one price. A replacement is the last of `prices`."""
    price = edits.price_of(product, price_id)
    if not price.is_active:
        raise Conflict("An archived price cannot be changed", code="PRICE_ARCHIVED")
    given = _meant(given)
    if given.pop("is_default", price.is_default) != price.is_default:
        if price.is_default:
            raise invalid("is_default", "cannot be unset: make another price the default")
        product = edits.set_default(product, price_id)
        return edit_price(product, price_id, given)
    changes = _changes(given, carried(price) | {"product_type": price.product_type})
    wanted = _changed(price, changes, given)
    if not isinstance(wanted, Price):
        omitted_terms.check_replaceable(product, price)
    return edits.replace_price(product, price, wanted)


def _meant(given: Mapping[str, Any]) -> dict[str, Any]:
    """Drop the nulls that cannot mean "clear". Generated clients send one for each unset field."""
    meant = {f: value for f, value in given.items() if value is not None or f in CLEARABLE}
    if "currency_options" in meant:
        meant["currency_options"] = meant["currency_options"] or {}
    return meant


def _changes(given: Mapping[str, Any], shown: Mapping[str, Any]) -> dict[str, Any]:
    """A client may send back all that it read. Only what differs is a change."""
    return {f: value for f, value in given.items() if _plain(value) != _plain(shown[f])}


def _plain(value: object) -> object:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, BaseModel):
        return {name: _plain(item) for name, item in vars(value).items() if item is not None}
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    return value


def _first(product: Product, given: Mapping[str, Any], product_type: ProductType) -> LabelledTerms:
    """The default price of a product that has no active one."""
    last = omitted_terms.last_price(product, with_those_of_tiers(given))
    if last is None:
        return one_price(given, product_type)
    if given.get("price") is None and not given.get("pricing_tiers"):
        raise invalid("price", "is required, because no price is active")
    # These were shown as null, so a null that is sent back does not clear them.
    stated = {field: value for field, value in given.items() if value not in (None, {})}
    wanted = _changed(last, _changes(stated, carried(last) | {"product_type": product_type}), given)
    return wanted.labelled if isinstance(wanted, Price) else wanted


def _changed(price: Price, changes: Mapping[str, Any], given: Mapping[str, Any]) -> LabelledTerms:
    """The price itself if the changes can be made in place, or else its replacement."""
    present = carried(price)
    if changes.get("free") and given.get("price") is None and not changes.get("currency_options"):
        raise invalid("price", "must be sent as 0 to make a price free")
    changes = {f: v for f, v in changes.items() if f not in present or v != present[f]}
    in_place = {*LABELS, "free"} | ({"tax_behavior"} if price.tax_behavior is None else set())
    if changes.keys() <= in_place:
        # Not checked again: a price made in Stripe may be one that we would not make.
        return price.but(**{f: value for f, value in changes.items() if f != "free"})
    if price.tiers:
        _refuse_half_edited(changes.get("pricing_tiers") or [], present["pricing_tiers"])
    product_type = changes.get("product_type", price.product_type)
    fields = present | unset_by(price.product_type, product_type)
    if product_type == "usage_based" != price.product_type:
        fields |= {field: given.get(field) for field in USAGE}
    if changes.get("pricing_tiers") or (price.tiers and "pricing_tiers" in changes):
        fields["pricing_model"] = None
    elif changes.get("pricing_model"):
        fields["pricing_tiers"] = []
    elif price.tiers and changes.get("price") is not None and "pricing_tiers" not in given:
        raise invalid(
            "price", "does not apply to a tiered price: send pricing_tiers, or [] for none"
        )
    if changes.get("pricing_model", fields["pricing_model"]) != "pay_what_you_want":
        fields |= {"minimum_amount": None, "maximum_amount": None}
    fields |= changes
    if "currency" in changes:
        _require_amounts_again(fields, given)
    return edits.in_place(price, with_notes_of(price, one_price(fields, product_type, price)))


def _refuse_half_edited(steps: Sequence[TierInput], shown: Sequence[TierInput]) -> None:
    """A tier is shown with its unit amount under two names, of which `unit_amount` wins.

    So a tier that was read from us and changed under one name could silently bill as before.
    """
    read_back = any(
        step.model_fields_set >= StepInput.model_fields.keys()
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
        if fields[field] and field not in given:
            raise invalid(field, "is required when the currency changes")
