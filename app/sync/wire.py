"""Translating prices and meters between our values and Stripe's. Products are in `fields`."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any
from uuid import UUID

from app.catalog import money
from app.catalog.metadata import PRICE_MARKER
from app.catalog.metadata import of_price as metadata_of_price
from app.catalog.model import Price, Terms, Tier
from app.catalog.terms import in_effect
from app.sync.model import Meter

Json = dict[str, Any]

# On the products that we make only to carry the fee lines of subscriptions.
FEE_MARKER = "shelfsync_fee_type_id"


class Unsupported(Exception):
    """A Stripe price has terms that ours cannot express."""


def id_of(reference: str | Json | None) -> str | None:
    """Stripe gives a related object as its id, or whole when expanded."""
    return reference.get("id") if isinstance(reference, dict) else reference


def lookup_key(price_id: UUID) -> str:
    return f"shelfsync_{price_id.hex}"


def formula(terms: Terms) -> str | None:
    """Stripe has no max or last_ever, so we report those as running values to a `last` meter."""
    if terms.usage_type != "metered":
        return None
    return "sum" if terms.aggregate_usage == "sum" else "last"


def is_plain(terms: Terms) -> bool:
    """Whether `default_price_data` can express it."""
    return not (terms.trial_period_days or terms.tiers or terms.usage_type == "metered")


def _present(values: Json) -> Json:
    return {name: value for name, value in values.items() if value is not None}


def _amount_param(name: str, minor: money.Minor | None) -> Json:
    if isinstance(minor, Decimal):
        return {f"{name}_decimal": format(minor, "f")}
    return _present({name: minor})


def price_params(price: Price, meter_id: str | None = None) -> Json:
    terms = as_stripe_holds(price)
    params = _present({"currency": terms.currency, "tax_behavior": terms.tax_behavior})
    params["metadata"] = metadata_of_price(price, [])
    if terms.tiers:
        params |= {"billing_scheme": "tiered", "tiers_mode": terms.tiers_mode}
        params["tiers"] = [
            {"up_to": tier.up_to or "inf"}
            | _amount_param("unit_amount", tier.unit_minor)
            | _amount_param("flat_amount", tier.flat_minor)
            for tier in price.tiers
        ]
    elif terms.pricing_model == "pay_what_you_want":
        bounds = {
            "minimum": terms.minimum_minor or None,
            "maximum": terms.maximum_minor,
            "preset": terms.amount_minor or None,
        }
        params["custom_unit_amount"] = {"enabled": True} | _present(bounds)
    else:
        params |= _amount_param("unit_amount", terms.amount_minor)
    if terms.billing_interval:
        params["recurring"] = _present(
            {
                "interval": terms.billing_interval,
                "interval_count": terms.billing_interval_count,
                "trial_period_days": terms.trial_period_days,
            }
        ) | ({"usage_type": "metered", "meter": meter_id} if meter_id else {})
    return params


def as_stripe_holds(terms: Terms) -> Terms:
    """These terms less what only we know, so that they compare equal to Stripe's copy."""
    held = Terms.model_construct(**{name: getattr(terms, name) for name in Terms.model_fields})
    tiers = tuple(
        tier.but(unit_minor=tier.unit_minor or 0, flat_minor=tier.flat_minor or 0)
        for tier in terms.tiers
    )
    held = held.but(metadata={}, tiers=tiers, licensed_usage=False)
    if formula(terms) == "last":
        held = held.but(aggregate_usage="last_during_period")
    if terms.billing_interval:  # Stripe has no recurring pay-what-you-want.
        held = held.but(pricing_model="standard")
    return in_effect(held)


def _amount(holder: Json, name: str) -> money.Minor | None:
    value = holder.get(name) if holder.get(name) is not None else holder.get(f"{name}_decimal")
    return None if value is None else money.exact(Decimal(value))


def meter_id_of(price: Json) -> str | None:
    return id_of((price.get("recurring") or {}).get("meter"))


def terms_of(price: Json, meters: Mapping[str, Meter]) -> Terms:
    """Raises `CannotHold`, with a reason that completes "the price is left alone, because"."""
    if price["currency"] not in money.EXPONENTS:
        raise Unsupported(f"its currency, {price['currency'].upper()}, is not supported")
    if price.get("transform_quantity"):
        raise Unsupported("it bills by packages of units")
    metadata = dict(price.get("metadata") or {})
    metadata.pop(PRICE_MARKER, None)
    tax = price.get("tax_behavior")
    terms = Terms(
        currency=price["currency"],
        tax_behavior=tax if tax in ("inclusive", "exclusive") else None,
        metadata=metadata,
        **_recurrence(price, meters),
        **_amounts(price),
    )
    if (terms.amount_minor or 0) > (most := money.largest(terms.currency)):
        raise Unsupported(f"its amount is over {most:,} minor units")
    return terms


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


def _amounts(price: Json) -> Json:
    if price.get("tiers"):
        tiers = tuple(
            Tier(
                up_to=tier["up_to"],
                unit_minor=_amount(tier, "unit_amount"),
                flat_minor=_amount(tier, "flat_amount"),
            )
            for tier in price["tiers"]
        )
        return {"pricing_model": "tiered", "tiers": tiers, "tiers_mode": price["tiers_mode"]}
    if custom := price.get("custom_unit_amount"):
        return {
            "pricing_model": "pay_what_you_want",
            "amount_minor": custom.get("preset") or custom.get("minimum") or 0,
            "minimum_minor": custom.get("minimum") or 0,
            "maximum_minor": custom.get("maximum"),
        }
    if (amount := _amount(price, "unit_amount")) is None:
        raise Unsupported("it has no amount")
    return {"amount_minor": amount}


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
