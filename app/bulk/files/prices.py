"""The prices that a row's plain columns, which are the default price's, cannot hold."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from app.catalog import edits
from app.catalog.model import MAX_ACTIVE_PRICES, LabelledTerms, Price, Product, Terms
from app.catalog.prices import parsing as price_parsing
from app.catalog.prices.inputs import PriceInput
from app.catalog.prices.repricing import edit_price
from app.errors import Invalid, from_validation, invalid, invalid_fields

# All that an entry of `pricing_tiers` has always been able to say of a further price.
_BRIEF = ("amount_minor", "currency", "billing_interval", "billing_interval_count")
_INHERITED = ("tax_behavior", "usage_type", "aggregate_usage", "licensed_usage")


def _filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value not in (None, [], {})}


def spoken(terms: Terms) -> dict[str, Any]:
    """One price by the API's fields, as plain values."""
    fields = price_parsing.spoken(terms)
    steps = ("up_to", "flat_amount", "unit_amount")

    def tiers(listed: Sequence[object]) -> list[dict[str, Any]]:
        return [_filled({name: getattr(tier, name) for name in steps}) for tier in listed]

    options = {
        code: _filled(vars(option) | {"pricing_tiers": tiers(option.pricing_tiers)})
        # Left out, it would be the price's.
        | ({"tax_behavior": option.tax_behavior} if terms.tax_behavior else {})
        for code, option in fields["currency_options"].items()
    }
    return fields | {
        "pricing_tiers": tiers(fields["pricing_tiers"]),
        "currency_options": options,
        "transform_quantity": terms.transform_quantity and dict(terms.transform_quantity),
    }


def whole(price: Price) -> dict[str, Any]:
    """An entry of `other_prices`."""
    fields = spoken(price)
    more = {"free": fields["free"] or None, "metadata": price.metadata}
    return {"product_type": price.product_type} | _filled(fields | more)


def columns(product: Product) -> dict[str, Any]:
    """Every active price. Further ones are in `pricing_tiers` if it can hold them all."""
    default = product.default_price
    if default is None:
        return price_parsing.spoken_default(product) | {"other_prices": [], "price_metadata": {}}
    active = product.active_prices
    others = [price for price in active if price is not default]
    values = spoken(default) | {"other_prices": [], "price_metadata": default.metadata}
    values["default_price_position"] = None if active[0] is default else active.index(default) + 1
    if others and _are_brief(default, others):
        listed = price_parsing.spoken_default(product)["pricing_tiers"]
        return values | {"pricing_tiers": [_filled(vars(option)) for option in listed]}
    return values | {"other_prices": [whole(price) for price in others]}


def _are_brief(default: Price, others: Sequence[Price]) -> bool:
    briefs = {tuple(getattr(price, name) for name in _BRIEF) for price in (default, *others)}
    if default.tiers or len(briefs) <= len(others):
        return False
    shared = {name: getattr(default, name) for name in _INHERITED}
    for price in others:
        own = {name: getattr(price, name) for name in (*_BRIEF, "trial_period_days")}
        same_type = price.product_type == default.product_type
        if not (same_type and price.amount_minor) or price.labelled != LabelledTerms(
            **own, **shared
        ):
            return False
    return True


def without_other_keys(product: Product) -> Product:
    """So that the default price may take a lookup key that another price is about to give up."""
    for price in product.active_prices:
        if price.lookup_key and not price.is_default:
            product = edits.relabel(product, price.id, lookup_key=None)
    return product


def with_others(product: Product, listed: object, before: Product | None) -> Product:
    """Make these the active prices beside the default. One that is unchanged keeps its id."""
    if not (isinstance(listed, list) and all(isinstance(entry, dict) for entry in listed)):
        raise invalid("other_prices", "must be a JSON array of prices")
    if len(listed) >= MAX_ACTIVE_PRICES:
        raise edits.too_many_prices("other_prices")
    if (default := product.default_price) is None:
        if listed:
            raise invalid("price", "is required beside other_prices")
        return product
    staying = {price.id for price in product.active_prices} - {default.id}
    spare = [(whole(p), p) for p in (before.prices if before else ()) if p.id in staying]
    wanted: list[Terms] = [default]
    for index, entry in enumerate(listed):
        # Not checked again: a price made in Stripe may be one that we would not make.
        same = next((place for place, (shown, _) in enumerate(spare) if shown == entry), None)
        wanted.append(_stated(product, entry, index) if same is None else spare.pop(same)[1])
    return edits.with_prices(product, wanted)


def _stated(product: Product, entry: dict[str, Any], index: int) -> LabelledTerms:
    try:
        try:
            given = PriceInput.model_validate(entry).given()
        except ValidationError as error:
            raise from_validation(error) from None
        if given.get("is_default"):
            raise invalid("is_default", "cannot be set here: the default is in the other columns")
        return price_parsing.further_price(product, {"tax_behavior": None} | given)
    except Invalid as error:
        problems = error.fields.items()
        raise invalid_fields({f"other_prices.{index}.{f}": text for f, text in problems}) from None


def with_metadata(product: Product, metadata: dict[str, Any], before: Product | None) -> Product:
    """Set the default price's."""
    default = product.default_price
    if default is None:
        return product
    if before and any(price.id == default.id for price in before.prices):
        return edit_price(product, default.id, {"metadata": metadata})
    prices = (p.but(metadata=metadata) if p is default else p for p in product.prices)
    return product.but(prices=tuple(prices))


def with_default_at(product: Product, position: int) -> Product:
    """For a new product, whose default price is its first. Positions count from 1."""
    default, others = product.prices[:1], product.prices[1:]
    before = max(position - 1, 0)
    return product.but(prices=(*others[:before], *default, *others[before:]))
