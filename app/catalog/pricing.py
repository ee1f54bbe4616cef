"""One price as the API, forms and files state it: in major units, by the API's field names."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated, Any

from pydantic import Field

from app.catalog import money
from app.catalog.fields import Amount, Currency, Input, UpTo, Whole, text
from app.catalog.model import (
    Aggregation,
    Interval,
    PricingModel,
    Product,
    ProductType,
    Terms,
    Tier,
    TiersMode,
    UsageType,
)
from app.catalog.terms import MAX_TIERS, in_effect, settled
from app.errors import invalid

AMOUNTS = {
    "price": "amount_minor",
    "minimum_amount": "minimum_minor",
    "maximum_amount": "maximum_minor",
}
RECURRING = ("billing_interval", "billing_interval_count", "trial_period_days")
USAGE = ("usage_type", "aggregate_usage")
_SPOKEN = {own: field for field, own in AMOUNTS.items()} | {
    "tiers": "pricing_tiers",
    "unit_minor": "unit_amount",
    "flat_minor": "flat_amount",
}


class TierInput(Input):
    """With `up_to` on any of them, one step of a tiered price. Otherwise a further price."""

    id: Annotated[str, *text(250)] | None = None
    price: Amount | None = Field(None, description="In a step, used if `unit_amount` is left out.")
    currency: Currency | None = None
    interval: Interval | None = None
    interval_count: Whole | None = None
    trial_period_days: Whole | None = Field(None, description="For a further price. 0 is none.")
    up_to: UpTo = None
    flat_amount: Amount | None = None
    unit_amount: Amount | None = None


class PriceFields(Input):
    price: Amount | None = Field(None, description="In major units.", examples=["49.99"])
    # A factory, so that the document shows no default: it holds for a first price only.
    currency: Currency = Field(default_factory=lambda: "usd")
    billing_interval: Interval | None = None
    billing_interval_count: Whole | None = None
    trial_period_days: Whole | None = None
    usage_type: UsageType | None = None
    aggregate_usage: Aggregation | None = None
    pricing_model: PricingModel | None = None
    minimum_amount: Amount | None = Field(None, description="Required for `pay_what_you_want`.")
    maximum_amount: Amount | None = None
    pricing_tiers: Annotated[list[TierInput], Field(max_length=MAX_TIERS)] | None = None
    tiers_mode: TiersMode | None = None


def major(amount: money.Minor | None, currency: str) -> Decimal | None:
    return None if amount is None else money.to_major(amount, currency)


def minor(amount: Decimal | None, currency: str) -> money.Minor | None:
    return None if amount is None else money.to_minor(amount, currency)


def spoken(terms: Terms) -> dict[str, Any]:
    """The `PriceFields` that describe one price."""
    terms = in_effect(terms)
    same = ("currency", "pricing_model", "tiers_mode", *RECURRING, *USAGE)
    tiers = [
        TierInput.model_construct(
            price=major(tier.unit_minor, terms.currency),
            currency=terms.currency,
            up_to=tier.up_to,
            flat_amount=major(tier.flat_minor, terms.currency),
            unit_amount=major(tier.unit_minor, terms.currency),
        )
        for tier in terms.tiers
    ]
    return (
        {field: getattr(terms, field) for field in same}
        | {field: major(getattr(terms, own), terms.currency) for field, own in AMOUNTS.items()}
        | {"pricing_tiers": tiers}
    )


def spoken_default(product: Product) -> dict[str, Any]:
    """The default price's fields. Unless it is tiered, `pricing_tiers` lists the other prices."""
    if product.default_price is None:
        return dict.fromkeys(PriceFields.model_fields) | {"pricing_tiers": []}
    fields = spoken(product.default_price)
    options = [
        TierInput.model_construct(
            id=str(price.id),
            price=major(price.amount_minor, price.currency),
            currency=price.currency,
            interval=price.billing_interval,
            interval_count=price.billing_interval_count,
            # Left out, it would be the default's.
            trial_period_days=price.trial_period_days or (fields["trial_period_days"] and 0),
        )
        for price in product.active_prices
        if not price.is_default
    ]
    return fields | {"pricing_tiers": fields["pricing_tiers"] or options}


def one_price(fields: Mapping[str, Any], product_type: ProductType) -> Terms:
    """The checked terms that complete `PriceFields` describe."""
    steps: Sequence[TierInput] = fields.get("pricing_tiers") or ()
    currency = fields.get("currency") or _shared(steps, "currency") or "usd"
    interval = fields.get("billing_interval") or _shared(steps, "interval")
    count = fields.get("billing_interval_count")
    count = _shared(steps, "interval_count") if count is None else count
    model = fields.get("pricing_model") or ("tiered" if steps else "standard")
    if model == "tiered" and not steps:
        raise invalid("pricing_tiers", "needs tiers with up_to bounds for tiered pricing")
    for field in ("minimum_amount", "maximum_amount"):
        if fields.get(field) is not None and model != "pay_what_you_want":
            raise invalid(field, "applies to pay_what_you_want prices only")
    for index, step in enumerate(steps):
        price_wide = {"currency": currency, "interval": interval, "interval_count": count}
        price_wide["trial_period_days"] = fields.get("trial_period_days")
        for field, value in price_wide.items():
            if getattr(step, field) not in (None, value):
                raise invalid(f"pricing_tiers.{index}.{field}", f"must be the price's: {value}")
    terms = Terms(
        currency=currency,
        pricing_model=model,
        amount_minor=None if steps else minor(fields.get("price"), currency),
        minimum_minor=minor(fields.get("minimum_amount"), currency),
        maximum_minor=minor(fields.get("maximum_amount"), currency),
        tiers=tuple(_tier(step, index, currency) for index, step in enumerate(steps)),
        tiers_mode=fields.get("tiers_mode"),
        billing_interval=interval or (None if product_type == "one_time" else "month"),
        billing_interval_count=count,
        trial_period_days=fields.get("trial_period_days"),
        usage_type=fields.get("usage_type"),
        aggregate_usage=fields.get("aggregate_usage"),
        tax_behavior=fields.get("tax_behavior"),
        metadata=fields.get("metadata") or {},
    )
    return settled(terms, product_type, _spoken_name)


def _spoken_name(field: str) -> str:
    return re.sub(r"[a-z_]+", lambda part: _SPOKEN.get(part[0], part[0]), field)


def _shared(steps: Sequence[TierInput], field: str) -> Any:
    return next((getattr(step, field) for step in steps if getattr(step, field) is not None), None)


def _tier(step: TierInput, index: int, currency: str) -> Tier:
    if step.unit_amount is None and step.price and step.price == step.flat_amount:
        raise invalid(
            f"pricing_tiers.{index}.unit_amount",
            "is needed: price equals flat_amount, so it could mean per unit or for the whole tier",
        )
    unit = step.price if step.unit_amount is None else step.unit_amount
    return Tier(
        up_to=step.up_to,
        unit_minor=minor(unit, currency),
        flat_minor=minor(step.flat_amount, currency),
    )


def is_tiered(steps: Sequence[TierInput] | None) -> bool:
    return any(step.up_to is not None for step in steps or ())


def further_price(product: Product, given: Mapping[str, Any]) -> Terms:
    """A price to add. It is in the default's currency and bills as it does, unless it says not."""
    default = product.default_price
    steps = given.get("pricing_tiers") or ()
    inherited = ["tax_behavior", "usage_type", "aggregate_usage"]
    if not _shared(steps, "currency"):
        inherited.append("currency")
    if not (given.get("billing_interval") or _shared(steps, "interval")):
        inherited += ["billing_interval", "billing_interval_count"]
    base = {field: getattr(default, field) for field in inherited} if default else {}
    stated = {field: value for field, value in given.items() if value is not None}
    return one_price(base | stated, product.product_type)


def with_notes_of(old: Terms, new: Terms) -> Terms:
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


def carried(terms: Terms) -> dict[str, Any]:
    """With the terms that no price field shows, which a change must not lose."""
    return spoken(terms) | {"metadata": terms.metadata, "tax_behavior": terms.tax_behavior}
