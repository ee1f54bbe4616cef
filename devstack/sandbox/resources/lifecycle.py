"""What buyers and the passing of time do to subscriptions, outside the API."""

from typing import get_args

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.resources import (
    customers,
    invoices,
    schedules,
    subscription_items,
    subscriptions,
)
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.periods import next_boundary
from devstack.sandbox.resources.subscriptions import ENDED, period_of, set_items
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

STATUSES = ("incomplete", "trialing", "active", "past_due", "unpaid", "paused", *ENDED)


def _check_status(status: str) -> None:
    if status not in STATUSES:
        raise invalid(f"Invalid status: must be one of {', '.join(STATUSES)}.", "status")


def subscribe(
    scope: Scope,
    price_ids: list[str],
    status: str,
    quantity: int,
    email: str | None,
    currency: str | None = None,
    billing_mode: str = "flexible",
    by_creator: bool = False,
) -> Obj:
    """A new customer and subscription. Archived prices work too, as for a buyer who was quicker."""
    _check_status(status)
    bought = [(scope.get("price", id), {"quantity": quantity}) for id in price_ids]
    customer = customers.create(scope, {"email": email})
    options: Obj = {"trial_period_days": 14} if status == "trialing" else {}
    if billing_mode not in ("classic", "flexible"):
        raise invalid("Invalid billing mode: must be classic or flexible.", "billing_mode")
    options["billing_mode"] = {"type": billing_mode}
    if currency:
        options["currency"] = currency
    subscription = subscriptions.build(scope, customer["id"], bought, options)
    if by_creator:
        subscription["application"] = None
    if status != "canceled":
        subscription["status"] = status
    subscriptions.start(scope, subscription, [])
    return subscriptions.end(scope, subscription) if status == "canceled" else subscription


def set_subscription(scope: Scope, id: str, status: str | None, price_ids: list[str] | None) -> Obj:
    subscription = scope.get("subscription", id)
    if subscription["status"] in ENDED:
        raise refused("This subscription has ended, and that is final.")
    if price_ids is not None:
        billed = [scope.get("price", price_id) for price_id in price_ids]
        subscription_items.check_billable_together(billed, "price_ids")
        for price in billed:
            in_currency(price, subscription["currency"], "price_ids")
        old = subscription["items"]
        items = [
            subscription_items.with_price(item, price, item.get("quantity", 1))
            for item, price in zip(old, billed, strict=False)
        ] + [subscription_items.build(scope, id, price, {}) for price in billed[len(old) :]]
        set_items(subscription, items, period_of(subscription))
    if status == "canceled":
        return subscriptions.end(scope, subscription)
    was_paused = subscription["status"] == "paused"
    if status is not None:
        _check_status(status)
        subscription["status"] = status
        subscription["ended_at"] = scope.now() if status in ENDED else None
    subscriptions.save(scope, subscription)
    if was_paused != (subscription["status"] == "paused"):
        event = f"customer.subscription.{'resumed' if was_paused else 'paused'}"
        scope.emit(event, scope.show("subscription", subscription))
    return subscription


def renew(scope: Scope, id: str, pay: bool, snag: invoices.Snag | None = None) -> Obj:
    """Close the current period, bill its usage and the next period, and return the invoice.

    If the clock has not reached the period's end, the period ends now. Usage reported next,
    with the caller's own clock, then falls in the new period.
    """
    subscription = scope.get("subscription", id)
    if subscription["status"] in ENDED:
        raise refused("This subscription has ended, and that is final.")
    if snag not in (None, *get_args(invoices.Snag)):
        raise invalid(f"Unknown snag {snag}.", "snag")
    start, scheduled_end = period_of(subscription)
    cancel_at = subscription["cancel_at"] or scheduled_end + 1
    leaving = subscription["cancel_at_period_end"] or cancel_at <= scheduled_end
    boundary = min(scheduled_end, cancel_at, max(scope.now(), start + 1))
    lines = invoices.metered_lines(scope, subscription, (start, boundary), subscription["items"])
    if not leaving:
        _open_period(scope, subscription, boundary)
        lines += invoices.licensed_lines(
            scope, subscription, subscription["items"], period_of(subscription)
        )
    pause = subscription["pause_collection"]
    if pause and pause["resumes_at"] and pause["resumes_at"] <= boundary:
        subscription["pause_collection"] = None
    invoice = invoices.issue(
        scope,
        subscription,
        "subscription_cycle",
        lines,
        outcome="succeeded" if pay else "failed",
        looks_back_on=(start, boundary),
        snag=snag,
    )
    if leaving:
        subscriptions.end(scope, subscription)
    else:
        _follow(scope, subscription, invoice)
    return invoice


def finalize_invoice(scope: Scope, id: str, pay: bool) -> Obj:
    invoice = scope.get("invoice", id)
    if invoice["status"] != "draft":
        raise refused(f"An invoice that is {invoice['status']} cannot be finalized.")
    subscription = scope.get("subscription", invoice["_subscription"])
    invoices.finalize(scope, subscription, invoice, "succeeded" if pay else "failed")
    if subscription["latest_invoice"] == id and subscription["status"] not in ENDED:
        _follow(scope, subscription, invoice)
    return invoice


def _follow(scope: Scope, subscription: Obj, invoice: Obj) -> None:
    """Save the subscription with the status that its latest invoice gives it."""
    if invoice["status"] == "open":
        subscription["status"] = "past_due"
    elif invoice["status"] == "paid" or subscription["status"] == "trialing":
        subscription["status"] = "active"
    subscriptions.save(scope, subscription)


def _cadence(scope: Scope, subscription: Obj) -> tuple[str, int]:
    return subscription_items.cadence(scope.get("price", subscription["items"][0]["price"]))


def _open_period(scope: Scope, subscription: Obj, start: int) -> None:
    early, before = start < period_of(subscription)[1], _cadence(scope, subscription)
    if subscription["schedule"]:
        schedules.advance(scope, subscription, start)
    if subscription["status"] == "trialing":
        subscription["trial_end"] = start
    if early or _cadence(scope, subscription) != before:
        subscription |= {"billing_cycle_anchor": start, "billing_cycle_anchor_config": None}
    day = (subscription["billing_cycle_anchor_config"] or {}).get("day_of_month")
    recurring = subscriptions.recurring_of(scope, subscription)
    end = next_boundary(subscription["billing_cycle_anchor"], recurring, start, day)
    set_items(subscription, subscription["items"], (start, end))


def pay_invoice(scope: Scope, id: str) -> Obj:
    """Paying the latest invoice makes the subscription active. It does not lift a pause."""
    invoice = scope.get("invoice", id)
    if invoice["status"] not in ("open", "uncollectible"):
        raise refused(f"An invoice that is {invoice['status']} cannot be paid.")
    invoices.collect(scope, invoice, "succeeded")
    if not invoice["_subscription"]:
        return invoice
    subscription = scope.get("subscription", invoice["_subscription"])
    if subscription["latest_invoice"] == id and subscription["status"] in ("past_due", "unpaid"):
        subscriptions.save(scope, subscription | {"status": "active"})
    return invoice
