"""Subscriptions: their options, their periods, and how one starts and ends."""

from decimal import Decimal

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources import invoices, subscription_items
from devstack.sandbox.resources.accounts import APPLICATION
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.fields import at_most_one, check_range, merged_metadata
from devstack.sandbox.resources.payments import Outcome
from devstack.sandbox.resources.periods import DAY, configured_anchor, shifted
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

ENDED = ("canceled", "incomplete_expired")
ANCHOR_RANGES = {
    "day_of_month": (1, 31),
    "month": (1, 12),
    "hour": (0, 23),
    "minute": (0, 59),
    "second": (0, 59),
}


def check_options(options: Params, recurring: Obj, now: int) -> None:
    """The rules for a new subscription that the API and Checkout share."""
    at_most_one(options, "trial_end", "trial_period_days")
    at_most_one(options, "billing_cycle_anchor", "billing_cycle_anchor_config")
    check_range(options.get("trial_period_days"), 0, 730, "trial_period_days")
    if options.get("trial_end", "now") != "now":
        check_range(options["trial_end"], now + 1, now + 730 * DAY, "trial_end")
    anchor = options.get("billing_cycle_anchor")
    check_range(anchor, now + 1, shifted(now, recurring), "billing_cycle_anchor")
    if config := options.get("billing_cycle_anchor_config"):
        for name, (low, high) in ANCHOR_RANGES.items():
            check_range(config.get(name), low, high, f"billing_cycle_anchor_config[{name}]")
        monthly = shifted(now, recurring) <= now + 31 * DAY
        if recurring["interval"] in ("day", "week") or (monthly and "month" in config):
            message = "This anchor does not fit the price's interval."
            raise invalid(message, "billing_cycle_anchor_config")
    check_fee(options)


def check_fee(options: Params) -> None:
    if fee := options.get("application_fee_percent"):
        check_range(fee, 0, 100, "application_fee_percent")
        if round(fee, 2) != fee:
            raise invalid("The fee can have at most two decimal places.", "application_fee_percent")


def build(scope: Scope, customer: str, bought: list[tuple[Obj, Params]], options: Params) -> Obj:
    """A checked subscription in its first period, not stored or invoiced yet."""
    subscription_items.check_billable_together([price for price, _ in bought], "items")
    first, now = bought[0][0], scope.now()
    currency = (options.get("currency") or first["currency"]).lower()
    for price, _ in bought:
        in_currency(price, currency)
    trial_end = options.get("trial_end", now + options.get("trial_period_days", 0) * DAY)
    trial_end = None if trial_end in ("now", now) else trial_end
    config = options.get("billing_cycle_anchor_config")
    anchor = configured_anchor(config, now) if config else options.get("billing_cycle_anchor")
    fee = options.get("application_fee_percent")
    subscription = scope.new("subscription", "sub")
    subscription |= {
        "application": APPLICATION["id"],
        "application_fee_percent": None if fee == "" else fee,
        "automatic_tax": {"enabled": False, "liability": None},
        "billing_cycle_anchor": anchor or trial_end or now,
        "billing_cycle_anchor_config": dict.fromkeys(ANCHOR_RANGES) | config if config else None,
        "billing_mode": {"type": options.get("billing_mode", {}).get("type", "flexible")},
        "cancel_at": None,
        "cancel_at_period_end": False,
        "canceled_at": None,
        "cancellation_details": {"comment": None, "feedback": None, "reason": None},
        "collection_method": "charge_automatically",
        "currency": currency,
        "customer": customer,
        "default_payment_method": None,
        "description": options.get("description"),
        "discounts": [],
        "ended_at": None,
        "latest_invoice": None,
        "metadata": merged_metadata({}, options),
        "pause_collection": None,
        "schedule": None,
        "start_date": now,
        "status": "trialing" if trial_end else "active",
        "test_clock": (scope.find("customer", customer or "") or {}).get("test_clock"),
        "trial_end": trial_end,
        "trial_start": now if trial_end else None,
        "_discount": None,
        "_has_card": True,
        "_prorations": [],
    }
    items = [subscription_items.build(scope, subscription["id"], *pair) for pair in bought]
    set_items(subscription, items, (now, trial_end or anchor or shifted(now, first["recurring"])))
    return subscription


def set_items(subscription: Obj, items: list[Obj], period: tuple[int, int]) -> None:
    dates = {"current_period_start": period[0], "current_period_end": period[1]}
    subscription["items"] = [item | dates for item in items]
    subscription["_prices"] = [item["price"] for item in items]


def period_of(subscription: Obj) -> tuple[int, int]:
    item = subscription["items"][0]
    return item["current_period_start"], item["current_period_end"]


def recurring_of(scope: Scope, subscription: Obj) -> Obj:
    recurring: Obj = scope.get("price", subscription["items"][0]["price"])["recurring"]
    return recurring


def share_left(scope: Scope, subscription: Obj, since: int) -> Decimal:
    """How much of a whole period lies between `since` and the end of the current one."""
    (start, end), recurring = period_of(subscription), recurring_of(scope, subscription)
    whole = end - (start if shifted(start, recurring) == end else shifted(end, recurring, -1))
    return Decimal(max(end - since, 0)) / whole


def opening_lines(scope: Scope, subscription: Obj, options: Params) -> list[Obj]:
    period = period_of(subscription)
    anchored = subscription["billing_cycle_anchor"] > period[0]
    if subscription["trial_end"]:
        return invoices.licensed_lines(
            scope, subscription, subscription["items"], period, Decimal(0)
        )
    if anchored and options.get("proration_behavior") == "none":
        for item in subscription["items"]:
            item["_debited"] = invoices.debit(0, period)
        return []
    share = share_left(scope, subscription, period[0])
    return invoices.licensed_lines(scope, subscription, subscription["items"], period, share)


def start(scope: Scope, subscription: Obj, lines: list[Obj], outcome: Outcome = "succeeded") -> Obj:
    if lines:
        invoices.issue(scope, subscription, "subscription_create", lines, outcome=outcome)
    return scope.add("subscription", subscription, "customer.subscription.created")


def save(scope: Scope, subscription: Obj) -> Obj:
    return scope.change("subscription", subscription, "customer.subscription.updated")


def end(scope: Scope, subscription: Obj) -> Obj:
    subscription |= {"status": "canceled", "ended_at": scope.now()}
    subscription["canceled_at"] = subscription["canceled_at"] or scope.now()
    subscription["cancellation_details"]["reason"] = "cancellation_requested"
    if subscription["schedule"]:
        schedule = scope.get("subscription_schedule", subscription["schedule"])
        schedule |= {"canceled_at": scope.now(), "current_phase": None, "status": "canceled"}
        scope.add("subscription_schedule", schedule, "subscription_schedule.canceled")
    return scope.add("subscription", subscription, "customer.subscription.deleted")


def plan_cancellation(scope: Scope, subscription: Obj, params: Params) -> None:
    """`cancel_at` leaves `cancel_at_period_end` false, even when it is the period's end."""
    at_most_one(params, "cancel_at", "cancel_at_period_end")
    if subscription["schedule"]:
        raise refused(
            f"The subscription is managed by the subscription schedule {subscription['schedule']}."
            " Change how it ends there."
        )
    at_period_end = params.get("cancel_at_period_end", False)
    moment = params.get("cancel_at") or None
    if at_period_end or isinstance(moment, str):
        moment = period_of(subscription)[1]
    elif moment and moment <= scope.now():
        raise invalid("`cancel_at` must be in the future.", "cancel_at")
    subscription |= {"cancel_at": moment, "cancel_at_period_end": at_period_end}
    subscription["canceled_at"] = scope.now() if moment else None
    subscription["cancellation_details"]["reason"] = "cancellation_requested" if moment else None
