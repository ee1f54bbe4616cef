"""Who can be moved between two prices, and whether the move is prorated. Pure."""

from typing import Literal, NamedTuple

from app.catalog.model import Price, Terms
from app.gateway.failures import Rejected
from app.sync import wire
from app.sync.wire import Json

When = Literal["now", "next_renewal"]
# What the functions below need to see of a subscription.
EXPAND = ["latest_invoice", "schedule"]


class Reason(NamedTuple):
    """Why a subscriber was not moved."""

    code: str
    message: str


CHOSEN_AMOUNT = Reason("CHOSEN_AMOUNT", "They chose what to pay, and keep that amount.")
OTHER_ACCOUNT = Reason("OTHER_ACCOUNT", "They subscribe on a Stripe account that you have left.")
NOT_FOUND = Reason("SUBSCRIPTION_NOT_FOUND", "Stripe no longer has this subscription.")
_SCHEDULED = Reason(
    "SUBSCRIPTION_SCHEDULED",
    "A later phase of their schedule would bring the old price back. Change it in Stripe.",
)
_FREE_TO_PAID = (
    "must be free, as the old price is: Stripe would charge each subscriber at once"
    " and reset their billing date"
)


def refused(refusal: Rejected) -> Reason:
    return Reason(refusal.error_code, refusal.explanation)


def is_free(terms: Terms) -> bool:
    return not (terms.amount_minor or any(t.unit_minor or t.flat_minor for t in terms.tiers))


def problem(source: Price, target: Price, when: When = "next_renewal") -> tuple[str, str] | None:
    """The field at fault and why, if nobody can move between these prices."""

    def differ(*fields: str) -> bool:
        return any(getattr(source, field) != getattr(target, field) for field in fields)

    if source.billing_interval is None:
        return "from_price_id", "is a one-time price, which has no subscribers"
    for holds, why in (
        (source.id == target.id, "is the price that they already have"),
        (not target.is_active, "is retired"),
        (differ("currency"), f"must be in {source.currency.upper()}, as the old price is"),
        (
            differ("billing_interval", "billing_interval_count"),
            "must have the old price's interval",
        ),
        (differ("usage_type"), f"must be {source.usage_type}, as the old price is"),
        (is_free(source) and not is_free(target), _FREE_TO_PAID),
    ):
        if holds:
            return "to_price_id", why
    # Stripe bills each part of a split period by itself. Only a sum can be split like that:
    # the highest or last value would be billed once in each part.
    if when == "now" and {source.aggregate_usage, target.aggregate_usage} - {None, "sum"}:
        return "when", "must be next_renewal: only summed usage can change price within a period"
    return None


def obstacle(source: Price, target: Price, subscription: Json, item: Json) -> Reason | None:
    """Why this one subscriber must stay on `source`."""
    if source.pricing_model == "pay_what_you_want":
        return CHOSEN_AMOUNT  # Those on the price itself chose the suggested amount.
    currency = subscription["currency"]
    if currency != target.currency and currency not in target.currency_options:
        message = f"They pay in {currency.upper()}, and the new price has no amount in it."
        return Reason("CURRENCY_NOT_OFFERED", message)
    was_free = currency in source.currency_options and is_free(source.in_currency(currency))
    if was_free and not is_free(target.in_currency(currency)):
        return Reason("FREE_TO_PAID", f"In {currency.upper()}, the new price {_FREE_TO_PAID}.")
    return _SCHEDULED if _returns_to(subscription.get("schedule"), item["price"]["id"]) else None


def _returns_to(schedule: Json | None, stripe_price_id: str) -> bool:
    """Stripe replaces phases whole, so rewriting them could lose settings that we do not know."""
    if not schedule or not schedule.get("current_phase"):
        return False
    return any(
        wire.id_of(item["price"]) == stripe_price_id
        for phase in schedule["phases"]
        if phase["start_date"] > schedule["current_phase"]["start_date"]
        for item in phase["items"]
    )


def has_paid_for_period(subscription: Json, item: Json) -> bool:
    """If not, a proration would credit money that never came, or charge for days given free."""
    invoice = subscription.get("latest_invoice")
    if subscription["status"] in ("past_due", "unpaid") or (
        invoice and invoice["status"] != "paid"
    ):
        return False
    before_first_charge_day = subscription["billing_cycle_anchor"] > item["current_period_start"]
    return not before_first_charge_day or bool(invoice and invoice["subtotal"])
