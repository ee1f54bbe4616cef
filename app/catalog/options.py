"""Further prices, as `pricing_tiers` lists them when no tier has a bound."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.catalog.edits import too_many_prices
from app.catalog.model import MAX_ACTIVE_PRICES, Price, Product, ProductType, Terms
from app.catalog.pricing import TierInput, carried, one_price, with_notes_of
from app.errors import Invalid, invalid, invalid_fields

_PERIOD = ("currency", "billing_interval", "billing_interval_count")


def stated_by(option: TierInput, index: int, interval: str | None = None) -> dict[str, Any]:
    """The price fields that an option sets, on a price now billed by `interval`."""
    if option.flat_amount or (option.price and option.unit_amount not in (None, option.price)):
        raise invalid(f"pricing_tiers.{index}", "has tier amounts, but no tier has an up_to bound")
    stated = {
        "price": option.unit_amount if option.price is None else option.price,
        "currency": option.currency,
        "trial_period_days": option.trial_period_days,
    }
    fields: dict[str, Any] = {name: value for name, value in stated.items() if value is not None}
    if option.interval and option.interval != interval:
        fields |= {"billing_interval": option.interval, "billing_interval_count": 1}
    if option.interval_count is not None:
        fields["billing_interval_count"] = option.interval_count
    return fields


def with_options(
    product: Product,
    product_type: ProductType,
    first: Terms,
    options: Sequence[TierInput],
    *,
    price_given: bool,
) -> list[Terms]:
    """An option takes what it leaves out from the price that it stands for, or from the default."""
    default = product.default_price
    present = product.active_prices if product_type == product.product_type else []
    plain = first.but(pricing_model="standard", minimum_minor=None, maximum_minor=None, metadata={})
    further: list[Terms] = []
    lists_the_default, rival = False, None
    for index, option in enumerate(options):
        fields = carried(plain) | {"price": None} | stated_by(option, index)
        price = _stands_for(option, fields, present)
        present = [other for other in present if other is not price]
        terms = _edited(price, option, index, product_type) if price else None
        terms = terms or _checked(fields, product_type, index)
        if default and price is default and option.id:
            if terms != default.terms and first not in (default.terms, terms):
                raise invalid(f"pricing_tiers.{index}", "is the default price, and contradicts it")
            first = first if terms == default.terms else terms
        else:
            further.append(terms)
        lists_the_default |= price is default
        if price is None and _agree(terms, first):
            rival = index
    if default and rival is not None and not (price_given or lists_the_default):
        raise invalid(
            "price", f"is required, to tell whether pricing_tiers.{rival} replaces it or joins it"
        )
    wanted = [first]
    for terms in further:
        if terms not in wanted:
            wanted.append(terms)
    if len(wanted) > MAX_ACTIVE_PRICES:
        raise too_many_prices("pricing_tiers")
    return wanted


def _agree(one: Terms, other: Terms) -> bool:
    return all(getattr(one, field) == getattr(other, field) for field in _PERIOD)


def _stands_for(
    option: TierInput, fields: Mapping[str, Any], present: Sequence[Price]
) -> Price | None:
    """The price that it names, or else one with the same amount, currency and period."""
    named = (price for price in present if str(price.id) == option.id)
    alike = (
        price
        for price in present
        if all(carried(price)[field] == fields[field] for field in ("price", *_PERIOD))
    )
    return next(named, None) or next(alike, None)


def _edited(price: Price, option: TierInput, index: int, product_type: ProductType) -> Terms:
    before = carried(price)
    fields = before | stated_by(option, index, price.billing_interval)
    if fields | {"trial_period_days": fields["trial_period_days"] or None} == before:
        return price.terms
    if price.tiers and fields["price"] is not None:
        fields |= {"pricing_tiers": [], "pricing_model": None}
    if fields["currency"] != price.currency and fields["minimum_amount"] is not None:
        problem = "cannot change on a price with bounds: add a new price instead"
        raise invalid(f"pricing_tiers.{index}.currency", problem)
    return with_notes_of(price, _checked(fields, product_type, index))


def _checked(fields: Mapping[str, Any], product_type: ProductType, index: int) -> Terms:
    try:
        return one_price(fields, product_type)
    except Invalid as error:
        raise invalid_fields(
            {
                f"pricing_tiers.{index}.{field.removeprefix('billing_')}": problem
                for field, problem in error.fields.items()
            }
        ) from None
