"""How a product's billing settings combine. Checkout and the warnings both follow from here."""

from collections.abc import Iterator
from typing import NamedTuple

from app.catalog import payment_links
from app.catalog.model import FirstPaymentType, Product, Terms
from app.catalog.prices.rules import MAX_TRIAL_DAYS

SHORTEST_MONTH = 28
# Waiting for the charge day adds up to a month, and Stripe's limit covers the whole wait.
_LONGEST_TRIAL_BEFORE_A_CHARGE_DAY = MAX_TRIAL_DAYS - 32
# A first period that is paid in full is a trial to Stripe, so the same limit applies.
_MONTHS_SURELY_PREPAID = 23
_SUBSCRIPTION_SETTINGS = ("charge_day", "first_payment_type", "failed_payment_action")


class Start(NamedTuple):
    """How a subscription begins, once the settings that Stripe cannot combine are settled."""

    trial_days: int | None = None
    charge_day: int | None = None
    # What the buyer pays for the time until the first charge day.
    first_payment: FirstPaymentType = "initial"
    warnings: tuple[str, ...] = ()


def months_of(terms: Terms) -> int | None:
    """The length of a period, if it is counted in months."""
    each = {"month": 1, "year": 12}.get(terms.billing_interval or "")
    return each and each * (terms.billing_interval_count or 1)


def start_of(product: Product, terms: Terms) -> Start:
    """For a recurring price of this product."""
    trial, day, first = terms.trial_period_days, product.charge_day, product.first_payment_type
    found = []
    if day and not months_of(terms):
        day = None
        found.append(f"charge_day: not used for a price billed by the {terms.billing_interval}")
    elif day and trial and (first != "non_initial" or trial > _LONGEST_TRIAL_BEFORE_A_CHARGE_DAY):
        day = None
        found.append(
            "charge_day: not used for a price with a trial, which renews on the day that its trial"
            " ends. To have both, set first_payment_type to non_initial, with a trial of at most"
            f" {_LONGEST_TRIAL_BEFORE_A_CHARGE_DAY} days"
        )
    if not day:
        if first == "non_initial" and not trial and terms.usage_type != "metered":
            found.append(
                "first_payment_type: non_initial has no charge day or trial to wait for,"
                " so the first period is charged at sign-up"
            )
        return Start(trial, warnings=tuple(found))

    if first == "initial" and terms.usage_type == "metered":
        first = "prorated"
        found.append("first_payment_type: usage is billed afterwards, so initial acts as prorated")
    if first == "initial" and (months_of(terms) or 0) > _MONTHS_SURELY_PREPAID:
        found.append(
            f"first_payment_type: buyers whose first renewal would be over {MAX_TRIAL_DAYS} days"
            " away pay prorated until the next charge day instead"
        )
    # These two reach the charge day through a trial, and the day it ends is kept for ever.
    if day > SHORTEST_MONTH and (trial or first == "initial"):
        instead = "renew on the day that their trial ends" if trial else "pay prorated at first"
        found.append(
            f"charge_day: buyers whose first renewal falls in a month with no day {day} {instead}"
        )
    return Start(trial, day, first or "prorated", tuple(found))


def takes_percentage_fees(terms: Terms) -> bool:
    """A fee is a line with a set amount, and usage has none until its period is over."""
    return terms.usage_type != "metered"


def stripe_can_ask_the_amount(terms: Terms) -> bool:
    return terms.billing_interval is None


def warnings(product: Product) -> list[str]:
    return list(dict.fromkeys(_warnings(product)))


def _warnings(product: Product) -> Iterator[str]:
    yield from product.notices
    yield from payment_links.warnings(product)
    unpriced = not (product.active_prices or product.stripe.unsupported_prices)
    if unpriced and product.prices and product.shown_status == "active":
        yield "prices: none is active, so nobody can buy this until one is added"
    if product.product_type == "one_time" and not any(
        p.billing_interval for p in product.active_prices
    ):
        for field in _SUBSCRIPTION_SETTINGS:
            if getattr(product, field):
                yield f"{field}: applies to subscriptions only, and this product is one_time"
    # Prices that start alike have the same warnings.
    unalike = {
        (
            p.billing_interval,
            p.billing_interval_count,
            p.trial_period_days,
            p.usage_type,
            p.pricing_model,
        ): p
        for p in product.active_prices
    }
    for price in unalike.values():
        if price.billing_interval:
            yield from start_of(product, price).warnings
        if product.fee_type_ids and not takes_percentage_fees(price):
            yield "fee_type_ids: metered usage gets the fixed amount of a fee, but no percentage"
        if price.pricing_model == "pay_what_you_want" and not stripe_can_ask_the_amount(price):
            yield (
                "pricing_model: Stripe's page cannot ask for a recurring amount,"
                " so a checkout has to give the buyer's `amount`"
            )
