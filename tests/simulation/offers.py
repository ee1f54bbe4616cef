"""Every kind of price, as a request's body and as the terms that Stripe must end up with.

Amounts start as minor units and are written out from there, the opposite way from the app's.
"""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

# Stripe's decimals for the currency, and the step that it can charge.
CURRENCIES = {"usd": (2, 1), "eur": (2, 1), "jpy": (0, 1), "kwd": (3, 10), "isk": (2, 100)}
KINDS = {
    "one-time": "one_time",
    "monthly": "subscription",
    "trial": "subscription",
    "tiered": "subscription",
    "pay-what-you-want": "one_time",
    "recurring pay-what-you-want": "subscription",
    "licensed": "usage_based",
    "metered sum": "usage_based",
    "metered max": "usage_based",
    "two currencies": "subscription",
    "tiered in two currencies": "subscription",
    "package": "one_time",
    "free": "subscription",
}


class Terms(NamedTuple):
    currency: str
    amount: Decimal | None = None
    interval: str | None = None
    trial_days: int | None = None
    metered: bool = False
    tiers: tuple = ()
    bounds: tuple = ()
    tax: str = "unspecified"
    package: tuple = ()
    pounds: tuple = ()  # Its amounts in GBP: one, or one for each tier.


def offer(chance, kind, currency):
    decimals, step = CURRENCIES[currency]
    minor = Decimal(chance.randrange(300, 9000) * step)

    def major(amount):
        return format(amount.scaleb(-decimals), "f")

    body = {"currency": currency, "price": major(minor)}
    terms = Terms(currency, minor, None if KINDS[kind] == "one_time" else "month")
    if kind == "trial":
        return body | {"trial_period_days": 7}, terms._replace(trial_days=7)
    if kind == "free":
        return body | {"price": "0", "free": True}, terms._replace(amount=0)
    if kind == "package":
        package = {"divide_by": 10, "round": "up"}
        return body | {"transform_quantity": package}, terms._replace(package=(10, "up"))
    pence = minor / step
    if kind == "two currencies":
        body |= {
            "currency_options": {"gbp": {"price": str(pence / 100)}},
            "tax_behavior": "inclusive",
        }
        return body, terms._replace(pounds=(pence,), tax="inclusive")
    if kind.startswith("tiered"):
        tiers = [{"up_to": 10, "unit_amount": major(minor)}, {"unit_amount": major(minor / 8)}]
        body = {"currency": currency, "tiers_mode": "graduated", "pricing_tiers": tiers}
        if kind != "tiered":
            tiers = [
                {"up_to": 5, "unit_amount": str(pence / 100)},
                {"unit_amount": str(pence / 200)},
            ]
            body["currency_options"] = {"gbp": {"pricing_tiers": tiers}}
            terms = terms._replace(pounds=(pence, pence / 2))
        return body, terms._replace(amount=None, tiers=((10, minor), (None, minor / 8)))
    if kind.endswith("pay-what-you-want"):
        low, high = minor - 100 * step, minor * 2
        body |= {"pricing_model": "pay_what_you_want"}
        body |= {"minimum_amount": major(low), "maximum_amount": major(high)}
        return body, terms if terms.interval else terms._replace(bounds=(low, high))
    if kind == "licensed":
        return body | {"usage_type": "licensed"}, terms
    if kind.startswith("metered"):
        body |= {"price": major(minor / 1000), "aggregate_usage": kind.split()[1]}
        return body, terms._replace(amount=minor / 1000, metered=True)
    return body, terms


def scaled(terms, percent, kind):
    """Rounded half up to what the currency can charge, but for usage and fractions of a cent."""

    def scale(minor, step):
        exact = minor * (100 + percent) / Decimal(100)
        if exact % 1 and (minor % 1 or KINDS[kind] == "usage_based"):
            return exact
        return (exact / step).quantize(1, ROUND_HALF_UP) * step

    step = CURRENCIES[terms.currency][1]
    return terms._replace(
        amount=terms.amount and scale(terms.amount, step),
        tiers=tuple((up_to, scale(unit, step)) for up_to, unit in terms.tiers),
        bounds=tuple(scale(bound, step) for bound in terms.bounds),
        pounds=tuple(scale(pence, 1) for pence in terms.pounds),
    )


def terms_of(price):
    """Of a price as Stripe shows it."""
    recurring, custom = price["recurring"] or {}, price["custom_unit_amount"]
    amount = custom["preset"] if custom else price["unit_amount_decimal"]
    package, pounds = price["transform_quantity"], price["currency_options"].get("gbp")
    rates = pounds.get("tiers") or [pounds] if pounds else ()
    return Terms(
        price["currency"],
        None if amount is None else Decimal(amount),
        recurring.get("interval"),
        recurring.get("trial_period_days"),
        recurring.get("usage_type") == "metered",
        tuple((t["up_to"], Decimal(t["unit_amount_decimal"])) for t in price.get("tiers") or ()),
        (custom["minimum"], custom["maximum"]) if custom else (),
        price["tax_behavior"],
        (package["divide_by"], package["round"]) if package else (),
        tuple(Decimal(rate["unit_amount_decimal"]) for rate in rates),
    )
