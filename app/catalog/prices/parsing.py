"""One price as the API, forms and files state it: in major units, by the API's field names."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from app.catalog import money
from app.catalog.model import (
    CurrencyOption,
    LabelledTerms,
    Package,
    Price,
    Product,
    ProductType,
    Terms,
    Tier,
)
from app.catalog.prices import omitted_terms
from app.catalog.prices.inputs import CurrencyOptionInput, PackageInput, StepInput
from app.catalog.prices.inputs import PriceFields as PriceFields
from app.catalog.prices.inputs import TierInput as TierInput
from app.catalog.prices.rules import in_effect, settled
from app.errors import invalid

AMOUNTS = {
    "price": "amount_minor",
    "minimum_amount": "minimum_minor",
    "maximum_amount": "maximum_minor",
}
RECURRING = ("billing_interval", "billing_interval_count", "trial_period_days")
USAGE = ("usage_type", "aggregate_usage")
LABELS = ("nickname", "lookup_key")
# What an entry of `pricing_tiers` can state as a further price, but not as a tier.
EXTRAS = tuple(field for field in TierInput.model_fields if field not in StepInput.model_fields)
_SPOKEN = {own: field for field, own in AMOUNTS.items()} | {
    "tiers": "pricing_tiers",
    "unit_minor": "unit_amount",
    "flat_minor": "flat_amount",
}


def major(amount: money.Minor | None, currency: str) -> Decimal | None:
    return None if amount is None else money.to_major(amount, currency)


def minor(amount: Decimal | None, currency: str) -> money.Minor | None:
    return None if amount is None else money.to_minor(amount, currency)


def spoken(terms: Terms) -> dict[str, Any]:
    """The `PriceFields` that describe one price."""
    terms, currency, package = in_effect(terms), terms.currency, terms.transform_quantity
    labelled = terms if isinstance(terms, LabelledTerms) else None
    options = terms.currency_options
    return {
        "price": major(terms.amount_minor, currency),
        "currency": currency,
        "billing_interval": terms.billing_interval,
        "billing_interval_count": terms.billing_interval_count,
        "trial_period_days": terms.trial_period_days,
        "usage_type": terms.usage_type,
        "aggregate_usage": terms.aggregate_usage,
        "pricing_model": terms.pricing_model,
        "minimum_amount": major(terms.minimum_minor, currency),
        "maximum_amount": major(terms.maximum_minor, currency),
        "pricing_tiers": [_spoken_tier(tier, currency) for tier in terms.tiers],
        "tiers_mode": terms.tiers_mode,
        "nickname": labelled and labelled.nickname,
        "lookup_key": labelled and labelled.lookup_key,
        "tax_behavior": terms.tax_behavior,
        "currency_options": {code: _spoken_option(options[code], code) for code in sorted(options)},
        "transform_quantity": package and PackageInput.model_construct(**vars(package)),
        "free": terms.amount_minor == 0,
    }


def _spoken_tier(tier: Tier, currency: str) -> TierInput:
    return TierInput.model_construct(
        price=major(tier.unit_minor, currency),
        currency=currency,
        up_to=tier.up_to,
        flat_amount=major(tier.flat_minor, currency),
        unit_amount=major(tier.unit_minor, currency),
    )


def _spoken_option(option: CurrencyOption, currency: str) -> CurrencyOptionInput:
    fields: dict[str, Any] = {
        f: major(getattr(option, own), currency) for f, own in AMOUNTS.items()
    }
    fields["pricing_tiers"] = [
        StepInput.model_construct(
            up_to=tier.up_to,
            flat_amount=major(tier.flat_minor, currency),
            unit_amount=major(tier.unit_minor, currency),
        )
        for tier in option.tiers
    ]
    return CurrencyOptionInput.model_construct(**fields, tax_behavior=option.tax_behavior)


def spoken_default(product: Product) -> dict[str, Any]:
    """The default price's fields. Unless it is tiered, `pricing_tiers` lists the other prices."""
    fields = spoken_or_none(product.default_price)
    others = [TierInput.model_construct(**entry) for entry in further_entries(product)]
    return fields | {"pricing_tiers": fields["pricing_tiers"] or others}


def spoken_or_none(terms: Terms | None) -> dict[str, Any]:
    if terms:
        return spoken(terms)
    return dict.fromkeys(PriceFields.model_fields) | {"pricing_tiers": [], "currency_options": {}}


def further_entries(product: Product) -> list[dict[str, Any]]:
    """The active prices other than the default, as `pricing_tiers` lists them."""
    default = product.default_price
    # Left out, a trial would be the default's.
    no_trial = 0 if default and default.trial_period_days else None
    return [
        {
            "id": str(price.id),
            "price": major(price.amount_minor, price.currency),
            "currency": price.currency,
            "interval": price.billing_interval,
            "interval_count": price.billing_interval_count,
            "trial_period_days": price.trial_period_days or no_trial,
            "up_to": None,
            "flat_amount": None,
            "unit_amount": None,
        }
        for price in product.active_prices
        if not price.is_default
    ]


def one_price(
    fields: Mapping[str, Any], product_type: ProductType, was: Terms | None = None
) -> LabelledTerms:
    """The checked price that complete `PriceFields` describe. It may replace one that `was`."""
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
        for field in EXTRAS:
            if getattr(step, field) is not None:
                raise invalid(f"pricing_tiers.{index}.{field}", "applies to a price, not to a tier")
    package = fields.get("transform_quantity")
    terms = LabelledTerms(
        currency=currency,
        pricing_model=model,
        amount_minor=None if steps else minor(fields.get("price"), currency),
        minimum_minor=minor(fields.get("minimum_amount"), currency),
        maximum_minor=minor(fields.get("maximum_amount"), currency),
        tiers=_tiers(steps, currency, "pricing_tiers"),
        tiers_mode=fields.get("tiers_mode"),
        billing_interval=interval or (None if product_type == "one_time" else "month"),
        billing_interval_count=count,
        trial_period_days=fields.get("trial_period_days"),
        usage_type=fields.get("usage_type"),
        aggregate_usage=fields.get("aggregate_usage"),
        tax_behavior=fields.get("tax_behavior"),
        currency_options=_options(fields, was),
        transform_quantity=package and Package(**vars(package)),
        metadata=fields.get("metadata") or {},
        nickname=fields.get("nickname"),
        lookup_key=fields.get("lookup_key"),
    )
    return settled(terms, product_type, spoken_name, free=bool(fields.get("free")), was=was)


def _options(fields: Mapping[str, Any], was: Terms | None) -> dict[str, CurrencyOption]:
    options = {}
    for name, given in (fields.get("currency_options") or {}).items():
        at = f"currency_options.{name[:20]}"
        try:
            currency = money.currency_code(name)
        except ValueError as error:
            raise invalid(at, str(error)) from None
        tax = given.tax_behavior
        if "tax_behavior" not in given.model_fields_set:
            stored = was and was.currency_options.get(currency)
            tax = stored.tax_behavior if stored else fields.get("tax_behavior")
        tiers = _tiers(given.pricing_tiers or (), currency, f"{at}.pricing_tiers")
        options[currency] = CurrencyOption(
            amount_minor=None if tiers else minor(given.price, currency),
            minimum_minor=minor(given.minimum_amount, currency),
            maximum_minor=minor(given.maximum_amount, currency),
            tiers=tiers,
            tax_behavior=tax,
        )
    return options


def spoken_name(field: str) -> str:
    return re.sub(r"[a-z_]+", lambda part: _SPOKEN.get(part[0], part[0]), field)


def _shared(steps: Sequence[TierInput], field: str) -> Any:
    return next((getattr(step, field) for step in steps if getattr(step, field) is not None), None)


def _tiers(steps: Sequence[StepInput], currency: str, at: str) -> tuple[Tier, ...]:
    return tuple(_tier(step, currency, f"{at}.{index}") for index, step in enumerate(steps))


def _tier(step: StepInput, currency: str, at: str) -> Tier:
    if step.currency not in (None, currency):
        raise invalid(f"{at}.currency", f"must be the price's: {currency}")
    if step.unit_amount is None and step.price and step.price == step.flat_amount:
        raise invalid(
            f"{at}.unit_amount",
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


def with_those_of_tiers(given: Mapping[str, Any]) -> dict[str, Any]:
    """The fields that are not null. Tiers may state the price's currency and interval."""
    steps = given.get("pricing_tiers") or ()
    shared = {
        "currency": _shared(steps, "currency"),
        "billing_interval": _shared(steps, "interval"),
    }
    return {f: value for part in (shared, given) for f, value in part.items() if value is not None}


def further_price(product: Product, given: Mapping[str, Any]) -> LabelledTerms:
    """A price to add. It is in the default's currency and bills as it does, unless it says not."""
    stated = with_those_of_tiers(given)
    product_type = stated.get("product_type", product.product_type)
    like = product.default_price or omitted_terms.last_price(product, stated)
    inherited = ["currency"] if "tax_behavior" in given else ["currency", "tax_behavior"]
    if like and like.product_type == product_type:
        inherited += USAGE
    if product_type != "one_time" and "billing_interval" not in stated:
        inherited += ["billing_interval", "billing_interval_count"]
    base = {field: getattr(like, field) for field in inherited} if like else {}
    return one_price(base | stated, product_type)


def with_notes_of(old: Price, new: LabelledTerms) -> LabelledTerms:
    """Keep what lomi. stored to no effect (see `in_effect`): the price fields do not show it."""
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
    """With the metadata, which a product's top level does not show and a change must not lose."""
    return spoken(terms) | {"metadata": terms.metadata}
