"""Further prices, as `pricing_tiers` lists them when no tier has a bound."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.catalog.edits import can_stand_for, in_place, too_many_prices
from app.catalog.model import MAX_ACTIVE_PRICES, LabelledTerms, Price, Product, ProductType, Terms
from app.catalog.prices.parsing import (
    EXTRAS,
    RECURRING,
    USAGE,
    TierInput,
    carried,
    major,
    one_price,
    with_notes_of,
)
from app.errors import Invalid, invalid, invalid_fields

# The default price's own, which a further price does not take from it.
_NOT_SHARED = dict.fromkeys(
    "price pricing_model minimum_amount maximum_amount metadata nickname lookup_key free"
    " currency_options transform_quantity".split()
)
_PERIOD = ("currency", "billing_interval", "billing_interval_count")


def stated_by(option: TierInput, index: int, interval: str | None = None) -> dict[str, Any]:
    """The price fields that an option sets, on a price now billed by `interval`."""
    if option.flat_amount or (option.price and option.unit_amount not in (None, option.price)):
        raise invalid(f"pricing_tiers.{index}", "has tier amounts, but no tier has an up_to bound")
    stated = {
        "price": option.unit_amount if option.price is None else option.price,
        "currency": option.currency,
        "trial_period_days": option.trial_period_days,
    } | {field: getattr(option, field) for field in EXTRAS}
    fields: dict[str, Any] = {name: value for name, value in stated.items() if value is not None}
    if option.interval and option.interval != interval:
        fields |= {"billing_interval": option.interval, "billing_interval_count": 1}
    if option.interval_count is not None:
        fields["billing_interval_count"] = option.interval_count
    return fields


def with_options(
    product: Product,
    product_type: ProductType,
    first: LabelledTerms,
    options: Sequence[TierInput],
    *,
    price_given: bool,
) -> list[LabelledTerms]:
    """An option takes what it leaves out from the price that it stands for, or from the default."""
    default, present = product.default_price, outliving(product, product_type)
    shared = carried(first) | _NOT_SHARED
    further: list[LabelledTerms] = []
    lists_the_default, rival = False, None
    for index, option in enumerate(options):
        own_type = option.product_type or product_type
        fields = shared | unset_by(product_type, own_type) | stated_by(option, index)
        price = _stands_for(option, fields, present)
        present = [other for other in present if other is not price]
        terms = _edited(price, option, index) if price else _checked(fields, own_type, index)
        if default and price is default and option.id:
            if terms != default and first not in (default, terms):
                raise invalid(f"pricing_tiers.{index}", "is the default price, and contradicts it")
            first = first if terms == default else terms
        elif price is None or price is not default:
            further.append(terms)
        elif terms != default:
            # It has the default's amount and period, but its own trial, type or label.
            further.append(_checked(fields, own_type, index))
        elif not isinstance(first, Price):
            # The old default stays on sale beside its replacement, which may have taken its key.
            taken = terms.lookup_key == first.lookup_key
            further.append(terms.but(lookup_key=None) if taken else terms)
        lists_the_default |= price is default
        if price is None and _agree(terms, first):
            rival = index
    if default and rival is not None and not (price_given or lists_the_default):
        raise invalid(
            "price", f"is required, to tell whether pricing_tiers.{rival} replaces it or joins it"
        )
    wanted = [first]
    for terms in further:
        # Stored twins both stay: each may have subscribers and payment links.
        rivals = [w for w in wanted if not (isinstance(w, Price) and isinstance(terms, Price))]
        if not any(can_stand_for(terms, other) for other in rivals):
            wanted.append(terms)
    if len(wanted) > MAX_ACTIVE_PRICES:
        raise too_many_prices("pricing_tiers")
    return wanted


def outliving(product: Product, product_type: ProductType) -> list[Price]:
    """The active prices that stay if the product gets this type. Those of the old type do not."""
    if product_type == product.product_type:
        return product.active_prices
    return [p for p in product.active_prices if p.product_type != product.product_type]


def unset_by(old: ProductType, new: ProductType) -> dict[str, Any]:
    """The price fields that do not carry over from one type to the other."""
    return {} if old == new else dict.fromkeys(USAGE + RECURRING if new == "one_time" else USAGE)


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
        if major(price.amount_minor, price.currency) == fields["price"]
        and all(getattr(price, field) == fields[field] for field in _PERIOD)
    )
    return next(named, None) or next(alike, None)


def _edited(price: Price, option: TierInput, index: int) -> LabelledTerms:
    product_type = option.product_type or price.product_type
    before = carried(price) | {"product_type": price.product_type}
    fields = before | unset_by(price.product_type, product_type)
    stated = stated_by(option, index, price.billing_interval)
    fields |= stated
    if fields | {"trial_period_days": fields["trial_period_days"] or None} == before:
        return price
    if price.tiers and fields["price"] is not None:
        fields |= {"pricing_tiers": [], "pricing_model": None}
    if fields["currency"] != price.currency and fields["minimum_amount"] is not None:
        problem = "cannot change on a price with bounds: add a new price instead"
        raise invalid(f"pricing_tiers.{index}.currency", problem)
    if fields["currency"] != price.currency and fields["price"] and "price" not in stated:
        raise invalid(f"pricing_tiers.{index}.price", "is required when the currency changes")
    return in_place(price, with_notes_of(price, _checked(fields, product_type, index, price)))


def _checked(
    fields: Mapping[str, Any], product_type: ProductType, index: int, was: Price | None = None
) -> LabelledTerms:
    try:
        return one_price(fields, product_type, was)
    except Invalid as error:
        raise invalid_fields(
            {
                f"pricing_tiers.{index}.{field.removeprefix('billing_')}": problem
                for field, problem in error.fields.items()
            }
        ) from None
