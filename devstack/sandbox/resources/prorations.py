"""Changing a subscription's items in mid-period: what is credited, and what is debited."""

from decimal import Decimal

from devstack.sandbox.resources import discounts, invoices, subscription_items
from devstack.sandbox.resources.periods import shifted
from devstack.sandbox.resources.price_terms import charge, rounded
from devstack.sandbox.resources.subscriptions import period_of, set_items, share_left
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def replace_items(scope: Scope, subscription: Obj, items: list[Obj], behavior: str | None) -> None:
    listed = [scope.get("price", item["price"]) for item in items]
    subscription_items.check_billable_together(listed, "items")
    old, period = subscription["items"], period_of(subscription)
    before = [invoices.billed_price(scope, subscription, item) for item in old]
    after = [invoices.billed_price(scope, subscription, item) for item in items]
    now = max(scope.now(), period[0])
    restarts = _restarts(subscription, before, after)
    debits = {item["id"]: _debit_of(scope, subscription, item) for item in old}
    nothing = invoices.debit(0, period)
    # A metered price bills only what is used after it joins.
    items = [
        item | {"_since": now, "_debited": debits.get(item["id"], nothing)}
        if _only_in([item], old)
        else item
        for item in items
    ]
    if behavior != "none" and subscription["status"] != "trialing":
        joining = [] if restarts else _only_in(items, old)
        subscription["_prorations"] += _lines(
            scope, subscription, _only_in(old, items), joining, now
        )
    if restarts:
        period = (now, shifted(now, after[0]["recurring"]))
        subscription |= {"billing_cycle_anchor": now, "billing_cycle_anchor_config": None}
    set_items(subscription, items, period)
    if restarts or (behavior == "always_invoice" and subscription["_prorations"]):
        lines = invoices.licensed_lines(scope, subscription, items, period) if restarts else []
        if invoices.issue(scope, subscription, "subscription_update", lines)["status"] == "paid":
            subscription["status"] = "active"


def _is_flexible(subscription: Obj) -> bool:
    return bool(subscription["billing_mode"]["type"] == "flexible")


def _restarts(subscription: Obj, before: list[Obj], after: list[Obj]) -> bool:
    """Whether the change starts a new period, which is billed at once."""
    if subscription["status"] == "trialing":
        return False
    if subscription_items.cadence(before[0]) != subscription_items.cadence(after[0]):
        return True
    return not _is_flexible(subscription) and _is_free(before) and not _is_free(after)


def _is_free(prices: list[Obj]) -> bool:
    return all(price["unit_amount"] == 0 for price in prices)


def _only_in(items: list[Obj], others: list[Obj]) -> list[Obj]:
    terms = [(other["price"], other.get("quantity")) for other in others]
    return [item for item in items if (item["price"], item.get("quantity")) not in terms]


def _debit_of(scope: Scope, subscription: Obj, item: Obj) -> Obj:
    """An item with no record, as the `subscribe` control makes them, counts as billed in full."""
    if debited := item.get("_debited"):
        return dict(debited)
    period, price = period_of(subscription), invoices.billed_price(scope, subscription, item)
    whole = charge(price, item["quantity"]) if "quantity" in item else 0
    return invoices.debit(rounded(whole * share_left(scope, subscription, period[0])), period)


def _lines(
    scope: Scope, subscription: Obj, leaving: list[Obj], joining: list[Obj], now: int
) -> list[Obj]:
    start, end = period_of(subscription)
    share, lines = share_left(scope, subscription, now), []
    for item in (item for item in leaving if "quantity" in item):
        credit = _line(scope, subscription, item, (now, end), -share)
        if _is_flexible(subscription):
            # Only what was debited comes back, whether or not it has been paid.
            debited = _debit_of(scope, subscription, item)
            unused = Decimal(max(debited["end"] - now, 0)) / max(
                debited["end"] - debited["start"], 1
            )
            credit |= dict.fromkeys(("amount", "subtotal"), -rounded(debited["amount"] * unused))
        lines.append(credit)
    for item in (item for item in joining if "quantity" in item):
        lines.append(_line(scope, subscription, item, (now, end), share))
        item["_debited"] = invoices.debit(lines[-1]["amount"], (now, end))
    if _is_flexible(subscription):
        lines += invoices.metered_lines(scope, subscription, (start, now), leaving)
    return lines


def _line(scope: Scope, subscription: Obj, item: Obj, rest: tuple[int, int], share: Decimal) -> Obj:
    price = invoices.billed_price(scope, subscription, item)
    share *= discounts.share_paid(scope, subscription, price["product"])
    line = invoices.line(scope, price, item["quantity"], rest, item, share)
    line["parent"]["subscription_item_details"]["proration"] = True
    return line
