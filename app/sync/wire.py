"""Translating prices and meters between our values and Stripe's. Products are in `fields`."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any
from uuid import UUID

from app.catalog import money
from app.catalog.metadata import PRICE_MARKER
from app.catalog.metadata import of_price as metadata_of_price
from app.catalog.model import (
    CurrencyOption,
    LabelledTerms,
    Package,
    Price,
    PricingModel,
    Terms,
    Tier,
)
from app.catalog.prices.lookup_keys import GUARD_PREFIX
from app.catalog.prices.rules import in_effect
from app.sync.model import Link, Meter

Json = dict[str, Any]

# On the products that we make only to carry the fee lines of subscriptions.
FEE_MARKER = "shelfsync_fee_type_id"


class Unsupported(Exception):
    """A Stripe price has terms that ours cannot express."""


def id_of(reference: str | Json | None) -> str | None:
    """Stripe gives a related object as its id, or whole when expanded."""
    return reference.get("id") if isinstance(reference, dict) else reference


def lookup_key(price_id: UUID) -> str:
    return GUARD_PREFIX + price_id.hex


def formula(terms: Terms) -> str | None:
    """Stripe has no max or last_ever, so we report those as running values to a `last` meter."""
    if terms.usage_type != "metered":
        return None
    return "sum" if terms.aggregate_usage == "sum" else "last"


def is_plain(terms: Terms) -> bool:
    """Whether `default_price_data` can express it."""
    metered = terms.usage_type == "metered"
    return not (terms.trial_period_days or terms.tiers or terms.transform_quantity or metered)


def billing_kind(terms: Terms) -> tuple[object, ...]:
    return terms.currency, terms.billing_interval, terms.billing_interval_count, terms.usage_type


def bill_alike(one: Terms, other: Terms) -> bool:
    """Whether a buyer could take one for the other's replacement."""
    return billing_kind(one) == billing_kind(other)


def _present(values: Json) -> Json:
    return {name: value for name, value in values.items() if value is not None}


def _amount_param(name: str, minor: money.Minor | None) -> Json:
    if isinstance(minor, Decimal):
        return {f"{name}_decimal": format(minor, "f")}
    return _present({name: minor})


def _amounts_params(terms: Terms) -> Json:
    """The part of a price that each of its currencies has."""
    params = _present({"tax_behavior": terms.tax_behavior})
    if terms.tiers:
        params["tiers"] = [
            {"up_to": tier.up_to or "inf"}
            | _amount_param("unit_amount", tier.unit_minor)
            | _amount_param("flat_amount", tier.flat_minor)
            for tier in terms.tiers
        ]
    elif terms.pricing_model == "pay_what_you_want" and not terms.billing_interval:
        bounds = {
            "minimum": terms.minimum_minor or None,
            "maximum": terms.maximum_minor,
            "preset": terms.amount_minor or None,
        }
        params["custom_unit_amount"] = {"enabled": True} | _present(bounds)
    else:
        params |= _amount_param("unit_amount", terms.amount_minor)
    return params


def price_params(terms: Price, meter_id: str | None = None) -> Json:
    params: Json = {"currency": terms.currency, "metadata": metadata_of_price(terms, [])}
    params |= _amounts_params(terms)
    if terms.tiers:
        params |= {"billing_scheme": "tiered", "tiers_mode": terms.tiers_mode}
    if terms.currency_options:
        params["currency_options"] = {
            code: _amounts_params(terms.in_currency(code)) for code in terms.currency_options
        }
    if terms.transform_quantity:
        params["transform_quantity"] = terms.transform_quantity.model_dump()
    if terms.billing_interval:
        params["recurring"] = _present(
            {
                "interval": terms.billing_interval,
                "interval_count": terms.billing_interval_count,
                "trial_period_days": terms.trial_period_days,
            }
        ) | ({"usage_type": "metered", "meter": meter_id} if meter_id else {})
    return params


def _custom_amounts(price: Json) -> dict[str, Json]:
    """By currency, of a Stripe price or of the parameters for one."""
    holders = {price["currency"]: price} | other_currencies(price)
    return {
        code: custom for code, it in holders.items() if (custom := it.get("custom_unit_amount"))
    }


def _without_preset(price: Json) -> tuple[str, ...]:
    found = _custom_amounts(price).items()
    return tuple(
        code for code, custom in found if custom.get("minimum") and not custom.get("preset")
    )


def drop_presets(params: Json, currencies: Collection[str]) -> None:
    """Remove the suggested amount in these currencies, if it still equals the minimum."""
    for code, custom in _custom_amounts(params).items():
        if code in currencies and custom.get("preset") == custom.get("minimum"):
            custom.pop("preset", None)


def link_to(price: Json) -> Link:
    """A link to this Stripe price. The caller fills in its labels."""
    return Link(
        stripe_id=price["id"],
        meter_id=meter_id_of(price),
        labels={},
        without_preset=_without_preset(price),
    )


def _comparable(terms: Terms) -> Terms:
    """The terms without what Stripe cannot hold, and without what can change in place."""
    held = terms.terms.but(metadata={}, licensed_usage=False, tax_behavior=None)
    if formula(terms) == "last":
        held = held.but(aggregate_usage="last_during_period")
    if terms.billing_interval:  # Stripe has no recurring pay-what-you-want.
        held = held.but(pricing_model="standard")
    options = {
        code: _comparable(terms.in_currency(code).but(currency_options={})).but(
            tax_behavior=option.tax_behavior
        )
        for code, option in terms.currency_options.items()
    }
    tiers = tuple(
        tier.but(unit_minor=tier.unit_minor or 0, flat_minor=tier.flat_minor or 0)
        for tier in terms.tiers
    )
    return in_effect(held).but(tiers=tiers, currency_options=options)


def same_terms(ours: Terms, theirs: Json, meters: Mapping[str, Meter]) -> bool:
    """Whether a Stripe price charges what ours does."""
    with suppress(Unsupported):
        return _comparable(terms_of(theirs, meters)) == _comparable(ours)
    return False


def _amount(holder: Json, name: str) -> money.Minor | None:
    value = holder.get(name) if holder.get(name) is not None else holder.get(f"{name}_decimal")
    return None if value is None else money.exact(Decimal(value))


def meter_id_of(price: Json) -> str | None:
    return id_of((price.get("recurring") or {}).get("meter"))


def tax_behavior_of(holder: Json) -> str | None:
    tax = holder.get("tax_behavior")
    return tax if tax in ("inclusive", "exclusive") else None


def metadata_of(price: Json) -> dict[str, str]:
    return {key: text for key, text in (price.get("metadata") or {}).items() if key != PRICE_MARKER}


def other_currencies(price: Json) -> dict[str, Json]:
    """Stripe lists a price's own currency among its options."""
    options = price.get("currency_options") or {}
    return {code: option for code, option in options.items() if code != price["currency"]}


def terms_of(price: Json, meters: Mapping[str, Meter]) -> LabelledTerms:
    """With no labels yet. Raises `Unsupported`, whose reason follows "left alone, because"."""
    amounts, model = _amounts(price, price["currency"]), _pricing_model(price)
    options = other_currencies(price)
    if any(_pricing_model(option) != model for option in options.values()):
        raise Unsupported("its currencies are priced in different ways")
    package = price.get("transform_quantity")
    return LabelledTerms(
        currency=price["currency"],
        pricing_model=model,
        tiers_mode=price.get("tiers_mode"),
        currency_options={
            code: CurrencyOption(**_amounts(option, code)) for code, option in options.items()
        },
        transform_quantity=Package(**package) if package else None,
        metadata=metadata_of(price),
        **_recurrence(price, meters),
        **amounts,
    )


def outline_of(price: Json) -> Json:
    """What can be shown of any Stripe price, as the fields of an `UnsupportedPrice`."""
    recurring = price.get("recurring") or {}
    kind = "usage_based" if recurring.get("usage_type") == "metered" else "subscription"
    return {
        "product_type": kind if recurring else "one_time",
        "currency": price["currency"],
        "billing_interval": recurring.get("interval"),
        "billing_interval_count": recurring.get("interval_count"),
        "nickname": price.get("nickname"),
    }


def _recurrence(price: Json, meters: Mapping[str, Meter]) -> Json:
    recurring = price.get("recurring")
    if not recurring:
        return {}
    terms = {
        "billing_interval": recurring["interval"],
        "billing_interval_count": recurring.get("interval_count") or 1,
        "trial_period_days": recurring.get("trial_period_days") or None,
        "usage_type": recurring.get("usage_type") or "licensed",
    }
    if terms["usage_type"] == "metered":
        meter = meters.get(meter_id_of(price) or "")
        if meter is None or meter.formula not in ("sum", "last"):
            raise Unsupported("it has no meter that sums usage or takes the last value")
        if meter.windowed:
            raise Unsupported("its meter keeps only the last event of each hour or day")
        terms["aggregate_usage"] = "sum" if meter.formula == "sum" else "last_during_period"
    return terms


def _pricing_model(holder: Json) -> PricingModel:
    if holder.get("tiers"):
        return "tiered"
    return "pay_what_you_want" if holder.get("custom_unit_amount") else "standard"


def _amounts(holder: Json, currency: str) -> Json:
    """Of a price, or of one of its currency options."""
    if currency not in money.EXPONENTS:
        raise Unsupported(f"its currency, {currency.upper()}, is not supported")
    found: Json = {"tax_behavior": tax_behavior_of(holder)}
    if holder.get("tiers"):
        tiers = tuple(
            Tier(
                up_to=tier["up_to"],
                unit_minor=_amount(tier, "unit_amount"),
                flat_minor=_amount(tier, "flat_amount"),
            )
            for tier in holder["tiers"]
        )
        return found | {"tiers": tiers}
    if custom := holder.get("custom_unit_amount"):
        return found | {
            "amount_minor": custom.get("preset") or custom.get("minimum") or 0,
            "minimum_minor": custom.get("minimum") or 0,
            "maximum_minor": custom.get("maximum"),
        }
    if (amount := _amount(holder, "unit_amount")) is None:
        raise Unsupported("it has no amount")
    if amount > (most := money.largest(currency)):
        raise Unsupported(f"its amount is over {most:,} minor units")
    return found | {"amount_minor": amount}


def meter_params(
    product_id: UUID, name: str, meter_formula: str, known: Mapping[str, Meter]
) -> Json:
    """Stripe keeps an event name unique among active meters, which stops a second create."""
    event_name = f"shelfsync_{product_id.hex}_{meter_formula}"
    # Under a deactivated meter's name, it would swallow the usage of that one's subscribers.
    if earlier := sum(meter.event_name.startswith(event_name) for meter in known.values()):
        event_name += f"_{earlier + 1}"
    return {
        "display_name": name[:250],
        "event_name": event_name,
        "default_aggregation": {"formula": meter_formula},
        "customer_mapping": {"type": "by_id", "event_payload_key": "stripe_customer_id"},
        "value_settings": {"event_payload_key": "value"},
    }


def meter_of(meter: Json) -> Meter:
    return Meter(
        formula=meter["default_aggregation"]["formula"],
        event_name=meter["event_name"],
        customer_key=meter["customer_mapping"]["event_payload_key"],
        value_key=meter["value_settings"]["event_payload_key"],
        active=meter["status"] == "active",
        created=meter["created"],
        windowed=bool(meter.get("event_time_window")),
    )
