"""Raising or lowering all of a product's prices by one rule, such as "20% off". Pure."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from app.catalog import edits, money
from app.catalog.model import CurrencyOption, Price, Product, Terms, Tier
from app.catalog.prices import omitted_terms
from app.catalog.prices.parsing import spoken_name
from app.catalog.prices.rules import settled
from app.errors import Conflict, invalid

# All of a price that an adjustment can change. Usage in whole cents needs the last to say so.
CHANGED = (
    *"amount_minor minimum_minor maximum_minor tiers currency_options".split(),
    "licensed_usage",
)
_CENTS = 100


class Adjustment(NamedTuple):
    """In major units. `amount` is for prices in `currency`, and leaves all others alone."""

    percent: Decimal | None = None
    amount: Decimal | None = None
    currency: str | None = None
    ending: Decimal | None = None


def adjusted(product: Product, by: Adjustment) -> Product:
    if product.stripe.unsupported_prices and not product.active_prices:
        message = "This product's prices can only be changed in Stripe"
        raise Conflict(message, code="PRICE_UNSUPPORTED")
    wanted = {price.id: _adjusted(price, by) for price in product.active_prices}
    return replaced(product, {key: price for key, price in wanted.items() if price})


def replaced(product: Product, wanted: Mapping[UUID, Price]) -> Product:
    """Retire these active prices, and add each one's successor, in the same order.

    Unlike in `edits.replace_price`, no other price ever stands in for one. Going from 10 and 20
    to 20 and 40 makes two new prices, so each keeps its own meter and can be put back by itself.
    """
    if not wanted:
        return product
    moment, kept, added = edits.now(), [], []
    for price in product.prices:
        if successor := wanted.get(price.id):
            omitted_terms.check_replaceable(product, price)
            fresh = {"created_at": moment, "updated_at": moment, "returned_at": None}
            added.append(successor.but(id=uuid4(), **fresh))
        kept.append(price.but(**edits.RETIRED, updated_at=moment) if successor else price)
    return product.but(prices=(*kept, *added))


def replacements(before: Product, after: Product) -> list[tuple[Price, Price]]:
    """Each price that `replaced` retired, with its successor."""
    pairs = zip(before.prices, after.prices, strict=False)
    retired = (old for old, new in pairs if old.is_active and not new.is_active)
    return list(zip(retired, after.prices[len(before.prices) :], strict=True))


def warnings(before: Product, after: Product, by: Adjustment) -> Iterator[str]:
    """What whoever asked for the adjustment may not expect of it."""
    if before.stripe.unsupported_prices:
        yield "Prices that can only be edited in Stripe stay as they are."
    for old, new in replacements(before, after):
        if new.billing_interval:
            yield (
                "Whoever subscribes during a sale keeps that price after it ends, and present"
                " subscribers keep theirs."
            )
        if by.amount and new.product_type == "usage_based":
            yield "On a usage price, the amount is added to each unit."
        for code in (new.currency, *new.currency_options):
            was, now = (price.in_currency(code).first_unit_minor for price in (old, new))
            if (now - was) * (by.percent or by.amount or 0) < 0:
                yield "The ending moves some prices the other way."
            if now < money.MINIMUM_CHARGE.get(code, 0) <= was and new.usage_type != "metered":
                least = money.worded(money.MINIMUM_CHARGE[code], code)
                yield f"Some prices fall below {least}, Stripe's smallest charge."


def _adjusted(price: Price, by: Adjustment) -> Price | None:
    """None if no amount moves."""
    values = _amounts(price, price, price.currency, by, "")
    values["currency_options"] = {
        code: option.but(**_amounts(price, option, code, by, f"currency_options.{code}."))
        for code, option in price.currency_options.items()
    }
    if all(getattr(price, name) == value for name, value in values.items()):
        return None
    return settled(price.but(**values), price.product_type, spoken_name, was=price)


def _amounts(
    price: Price, old: Terms | CurrencyOption, currency: str, by: Adjustment, at: str
) -> dict[str, Any]:
    """The price's new amounts in one of its currencies."""
    if by.currency not in (None, currency):
        return {}
    if by.amount and old.tiers:
        raise invalid("amount", "could mean each unit or each tier of a tiered price: use percent")
    has_bounds = price.pricing_model == "pay_what_you_want"
    per_usage = price.product_type == "usage_based" and not has_bounds

    def moved(amount: money.Minor | None, field: str, exact: bool = False) -> money.Minor | None:
        if not amount:
            return amount  # What is free stays free.
        if (new := _moved(amount, currency, by, exact=exact)) <= 0:
            was = money.worded(amount, currency)
            raise invalid(spoken_name(at + field), f"would go from {was} to zero or less")
        return new

    def tier(index: int, step: Tier) -> Tier:
        exact = per_usage or isinstance(step.unit_minor, Decimal)
        return step.but(
            unit_minor=moved(step.unit_minor, f"tiers.{index}.unit_minor", exact),
            flat_minor=moved(step.flat_minor, f"tiers.{index}.flat_minor"),
        )

    bounds = ("minimum_minor", "maximum_minor") if has_bounds else ()
    return {field: moved(getattr(old, field), field) for field in bounds} | {
        "amount_minor": moved(old.amount_minor, "amount_minor", per_usage),
        "tiers": tuple(tier(index, step) for index, step in enumerate(old.tiers)),
    }


def _moved(amount: money.Minor, currency: str, by: Adjustment, *, exact: bool) -> money.Minor:
    """An `exact` amount keeps as many decimals as Stripe takes, and gets no ending."""
    value = Fraction(amount)
    if by.percent:
        value *= 1 + Fraction(by.percent) / 100
    if by.amount:
        value += Fraction(money.to_minor(by.amount, currency))
    if exact:
        fine = money.finest(value)
        # A whole number of minor units must be one that can be charged: ISK and KWD skip some.
        return fine if fine % 1 else money.chargeable(value, currency)
    whole = money.chargeable(value, currency)
    has_cents = money.EXPONENTS[currency] == money.places(currency) == 2
    if by.ending is None or not has_cents or whole <= 0:
        return whole
    cents = int(by.ending * _CENTS)
    return max((whole - cents + _CENTS // 2) // _CENTS, 0) * _CENTS + cents
