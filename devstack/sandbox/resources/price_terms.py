"""A price's terms: checking them, and what they charge for a quantity."""

from decimal import ROUND_HALF_UP, Decimal

from devstack.sandbox.errors import inside, invalid, required
from devstack.sandbox.params import Params
from devstack.sandbox.resources.currencies import (
    MAX_AMOUNT,
    check_amount,
    checked_currency,
    max_amount,
    minimum_charge,
)
from devstack.sandbox.resources.fields import at_most_one, check_range
from devstack.sandbox.store import Obj

MAX_INTERVAL_COUNT = {"day": 1095, "week": 156, "month": 36, "year": 3}


def terms(params: Params) -> Obj:
    """The fields of a new price that say what it costs."""
    currency = checked_currency(params["currency"])
    tiered = params.get("billing_scheme") == "tiered"
    if tiered:
        for name in ("tiers", "tiers_mode", "recurring"):
            if name not in params:
                raise invalid(f"A tiered price needs `{name}`.", name)
        at_most_one(params, "tiers", "transform_quantity")
    elif "tiers" in params or "tiers_mode" in params:
        raise invalid("Tiers need `billing_scheme=tiered`.", "tiers")
    at_most_one(params, "recurring", "custom_unit_amount")
    at_most_one(params, "transform_quantity", "custom_unit_amount")
    transform = params.get("transform_quantity")
    if transform:
        check_range(transform["divide_by"], 1, MAX_AMOUNT, "transform_quantity[divide_by]")
    return amounts(params, currency) | {
        "billing_scheme": "tiered" if tiered else "per_unit",
        "currency": currency,
        "recurring": _recurring(params["recurring"]) if "recurring" in params else None,
        "tiers_mode": params.get("tiers_mode"),
        "transform_quantity": transform,
        "type": "recurring" if "recurring" in params else "one_time",
    }


def amounts(params: Params, currency: str) -> Obj:
    """The part of the terms that each currency option has too."""
    ways = ("unit_amount", "unit_amount_decimal", "custom_unit_amount", "tiers")
    at_most_one(params, *ways)
    if not any(way in params for way in ways):
        raise required("unit_amount")
    custom = params.get("custom_unit_amount")
    return amount_pair(params, "unit_amount", currency) | {
        "custom_unit_amount": _custom_amount(custom, currency) if custom else None,
        "tax_behavior": params.get("tax_behavior", "unspecified"),
        "tiers": _tiers(params["tiers"], currency) if "tiers" in params else None,
    }


def amount_pair(params: Params, name: str, currency: str) -> Obj:
    """An amount in its integer and decimal forms. A fraction has no integer form."""
    decimal_name = f"{name}_decimal"
    at_most_one(params, name, decimal_name)
    given = params.get(name, params.get(decimal_name))
    if given is None:
        return {name: None, decimal_name: None}
    if name in params:
        check_amount(given, currency, name)
    value, most = Decimal(given), max_amount(currency)
    if not 0 <= value <= most or len(str(given).partition(".")[2]) > 12:
        message = f"Invalid decimal: must be from 0 to {most}, with at most 12 places."
        raise invalid(message, decimal_name)
    return {name: int(value) if value % 1 == 0 else None, decimal_name: f"{value.normalize():f}"}


def _custom_amount(given: Params, currency: str) -> Obj:
    if not given["enabled"]:
        raise invalid("`custom_unit_amount[enabled]` must be true.", "custom_unit_amount[enabled]")
    bounds = {name: given.get(name) for name in ("minimum", "preset", "maximum")}
    floor = minimum_charge(currency)
    for name, amount in bounds.items():
        if amount is not None:
            param = f"custom_unit_amount[{name}]"
            check_amount(amount, currency, param)
            if amount < floor:
                raise invalid(f"Invalid {param}: must be at least {floor}.", param)
            floor = amount
    return bounds


def _tiers(given: list[Params], currency: str) -> list[Obj]:
    bounds = [tier["up_to"] for tier in given]
    closed = bounds[:-1]
    if bounds[-1] != "inf" or "inf" in closed:
        raise invalid("The last tier, and no other, must have `up_to=inf`.", "tiers")
    if closed != sorted(set(closed)) or any(bound < 1 for bound in closed):
        raise invalid("Tiers must be in ascending order of a positive `up_to`.", "tiers")
    tiers = []
    for index, tier in enumerate(given):
        if len(tier) == 1:
            raise invalid("Each tier needs a unit amount or a flat amount.", "tiers")
        with inside(f"tiers[{index}]"):
            flat = amount_pair(tier, "flat_amount", currency)
            each = amount_pair(tier, "unit_amount", currency)
        tiers.append(flat | each | {"up_to": None if tier["up_to"] == "inf" else tier["up_to"]})
    return tiers


def _recurring(given: Params) -> Obj:
    defaults = {"interval_count": 1, "meter": None, "trial_period_days": None}
    recurring: Obj = defaults | {"usage_type": "licensed"} | given
    longest = MAX_INTERVAL_COUNT[given["interval"]]
    check_range(recurring["interval_count"], 1, longest, "recurring[interval_count]")
    check_range(recurring["trial_period_days"], 0, 730, "recurring[trial_period_days]")
    if (recurring["usage_type"] == "metered") != ("meter" in given):
        raise invalid("Metered prices, and no others, are backed by a meter.", "recurring[meter]")
    return recurring


def is_metered(price: Obj) -> bool:
    return bool(price["recurring"] and price["recurring"]["meter"])


def charge(price: Obj, quantity: int | Decimal) -> int:
    """What `quantity` units cost, rounded to a whole minor unit."""
    if transform := price["transform_quantity"]:
        whole, rest = divmod(Decimal(quantity), transform["divide_by"])
        quantity = whole + (1 if rest and transform["round"] == "up" else 0)
    if not price["tiers"]:
        return rounded(_cost(price, quantity))
    total, below = Decimal(0), 0
    for tier in price["tiers"]:
        if tier["up_to"] is None or quantity <= tier["up_to"]:
            break
        total += _cost(tier, tier["up_to"] - below)
        below = tier["up_to"]
    if price["tiers_mode"] == "volume":
        return rounded(_cost(tier, quantity))
    return rounded(total + _cost(tier, quantity - below))


def _cost(rate: Obj, quantity: int | Decimal) -> Decimal:
    flat = Decimal(rate.get("flat_amount_decimal") or 0)
    return flat + Decimal(rate["unit_amount_decimal"] or 0) * quantity


def rounded(amount: Decimal) -> int:
    return int(amount.to_integral_value(ROUND_HALF_UP))
