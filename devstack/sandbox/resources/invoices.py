"""A subscription's invoices: their lines, and collecting them."""

from decimal import Decimal
from typing import Literal

from stripe import params as sdk

from devstack.sandbox.params import Params
from devstack.sandbox.resources import discounts, invoice_payments, totals, usage
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.payments import Outcome
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.resources.price_terms import charge, is_metered, rounded
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope, hears
from devstack.sandbox.store import Obj, new_id

# What becomes of a new invoice while collection is paused.
PAUSED_STATUS = {"keep_as_draft": "draft", "mark_uncollectible": "uncollectible", "void": "void"}
PAUSED_EVENT = {"uncollectible": "invoice.marked_uncollectible", "void": "invoice.voided"}
# What can keep an invoice a draft: no webhook endpoint answers, or the buyer has no tax address.
Snag = Literal["grace_period", "endpoints_down", "no_tax_location"]
_NO_TAX_LOCATION = {
    "type": "invalid_request_error",
    "code": "customer_tax_location_invalid",
    "message": "The customer's address is not enough to work out tax.",
}


def line(
    scope: Scope,
    price: Obj,
    quantity: int | Decimal,
    period: tuple[int, int],
    item: Obj | None = None,
    share: Decimal = Decimal(1),
) -> Obj:
    """A line for `share` of the price: a fraction when prorated, and negative for a credit."""
    amount = rounded(charge(price, quantity) * share)
    details = {"proration": share not in (0, 1), "invoice_item": None, "subscription": None}
    if item:
        details |= {"subscription": item["subscription"], "subscription_item": item["id"]}
    source = "subscription_item_details" if item else "invoice_item_details"
    return {
        "id": new_id("il"),
        "object": "line_item",
        "amount": amount,
        "currency": price["currency"],
        "description": f"{quantity} × {scope.get('product', price['product'])['name']}",
        "livemode": scope.store.livemode,
        "metadata": {},
        "parent": {"invoice_item_details": None, "subscription_item_details": None}
        | {"type": source, source: details},
        "period": {"start": period[0], "end": period[1]},
        "pricing": {
            "type": "price_details",
            "price_details": {"price": price["id"], "product": price["product"]},
            "unit_amount_decimal": price["unit_amount_decimal"],
        },
        "quantity": int(quantity),
        "quantity_decimal": str(quantity),
        "subtotal": amount,
    }


def billed_price(scope: Scope, subscription: Obj, item: Obj) -> Obj:
    return in_currency(scope.get("price", item["price"]), subscription["currency"], "items")


def licensed_lines(
    scope: Scope,
    subscription: Obj,
    items: list[Obj],
    period: tuple[int, int],
    share: Decimal = Decimal(1),
) -> list[Obj]:
    """Fixed quantities, which are billed ahead of the period."""
    return [
        line(scope, billed_price(scope, subscription, item), item["quantity"], period, item, share)
        for item in items
        if "quantity" in item
    ]


def metered_lines(
    scope: Scope, subscription: Obj, period: tuple[int, int], items: list[Obj]
) -> list[Obj]:
    """Usage, which is billed once the period is over. A trial's usage is free."""
    share = Decimal(subscription["status"] != "trialing")
    lines = []
    for item in items:
        price = billed_price(scope, subscription, item)
        if is_metered(price):
            span = max(period[0], item.get("_since", 0)), period[1]
            used = usage.total(scope, price["recurring"]["meter"], subscription["customer"], *span)
            lines.append(line(scope, price, used, span, item, share))
    return lines


def to_total(line: Obj, discountable: bool = True) -> totals.Line:
    sold = line["pricing"]["price_details"]
    return totals.Line(line["amount"], sold["price"], sold["product"], discountable)


def debit(amount: int, period: tuple[int, int]) -> Obj:
    """What an item was last billed, and for when. Flexible mode credits no more than this."""
    return {"amount": amount, "start": period[0], "end": period[1]}


def _amounts(scope: Scope, subscription: Obj, waiting: list[Obj], lines: list[Obj]) -> Obj:
    """An invoice's totals. Notes each item's debit, and uses up a coupon that applies once."""
    coupon = discounts.current_coupon(scope, subscription)
    taxed, used = subscription["automatic_tax"]["enabled"], subscription["discounts"]
    priced = [to_total(entry, False) for entry in waiting] + [to_total(entry) for entry in lines]
    billed = totals.bill(scope, priced, subscription["currency"], coupon, taxed)
    for entry, part in zip(waiting + lines, billed, strict=True):
        entry["discount_amounts"] = [{"amount": part.discount, "discount": id} for id in used]
        behavior = "inclusive" if part.tax_included else "exclusive"
        entry["taxes"] = [{"amount": part.tax, "tax_behavior": behavior}] if taxed else []
    items = {item["id"]: item for item in subscription["items"] if "quantity" in item}
    for entry, part in zip(lines, billed[len(waiting) :], strict=True):
        source = entry["parent"]["subscription_item_details"]
        if source and (item := items.get(source["subscription_item"])):
            period = entry["period"]["start"], entry["period"]["end"]
            item["_debited"] = debit(part.subtotal - part.discount, period)
    off, total = sum(part.discount for part in billed), sum(part.total for part in billed)
    if coupon and off and coupon["duration"] == "once":
        discounts.detach(subscription)
    return {
        "automatic_tax": subscription["automatic_tax"] | {"status": "complete" if taxed else None},
        "discounts": used,
        "subtotal": sum(part.subtotal for part in billed),
        "total": total,
        "total_discount_amounts": [{"amount": off, "discount": id} for id in used],
        "total_excluding_tax": total - sum(part.tax for part in billed),
        "total_taxes": [tax for entry in waiting + lines for tax in entry["taxes"]],
    }


def draft(scope: Scope, terms: Obj, reason: str, waiting: list[Obj], lines: list[Obj]) -> Obj:
    """Not saved yet. `terms` is a subscription, or has the fields of one that `_amounts` reads."""
    amounts = _amounts(scope, terms, waiting, lines)
    customer = scope.get("customer", terms["customer"])
    owed = amounts["total"] + customer["balance"]
    scope.put("customer", customer | {"balance": min(owed, 0)})
    invoice = scope.new("invoice", "in") | amounts
    return invoice | {
        "amount_due": max(owed, 0),
        "amount_paid": 0,
        "amount_remaining": max(owed, 0),
        "attempt_count": 0,
        "attempted": False,
        "billing_reason": reason,
        "collection_method": "charge_automatically",
        "currency": terms["currency"],
        "customer": customer["id"],
        "customer_email": customer["email"],
        "ending_balance": min(owed, 0),
        "last_finalization_error": None,
        "lines": [entry | {"invoice": invoice["id"]} for entry in waiting + lines],
        "metadata": {},
        "next_payment_attempt": None,
        "parent": None,
        "payments": [],
        "period_end": scope.now(),
        "period_start": scope.now(),
        "starting_balance": customer["balance"],
        "status": "draft",
        "status_transitions": {"finalized_at": None, "paid_at": None},
        "_fee_percent": None,
        "_subscription": None,
    }


def issue(
    scope: Scope,
    subscription: Obj,
    reason: str,
    lines: list[Obj],
    *,
    outcome: Outcome = "succeeded",
    looks_back_on: tuple[int, int] | None = None,
    snag: Snag | None = None,
) -> Obj:
    """Make an invoice with any waiting prorations, and try to collect it.

    This edits `subscription`, which the caller saves.
    """
    waiting, subscription["_prorations"] = subscription["_prorations"], []
    invoice = draft(scope, subscription, reason, waiting, lines)
    details = {"metadata": subscription["metadata"], "subscription": subscription["id"]}
    invoice |= {
        "parent": {
            "type": "subscription_details",
            "quote_details": None,
            "subscription_details": details,
        },
        "_fee_percent": subscription["application_fee_percent"],
        "_subscription": subscription["id"],
    }
    if looks_back_on:
        invoice["period_start"], invoice["period_end"] = looks_back_on
    subscription["latest_invoice"] = invoice["id"]
    scope.add("invoice", invoice, "invoice.created")
    paused = subscription["pause_collection"]
    if paused and paused["behavior"] == "keep_as_draft":
        return invoice
    if snag == "no_tax_location":
        invoice["last_finalization_error"] = _NO_TAX_LOCATION
        return scope.add("invoice", invoice, "invoice.finalization_failed")
    if snag == "grace_period" or (snag == "endpoints_down" and _is_creation_awaited(scope)):
        return invoice
    return finalize(scope, subscription, invoice, outcome)


def take_late_usage(scope: Scope, invoice: Obj, made_from: Obj) -> None:
    """Count a draft's usage again. `made_from` is its subscription, just before that renewed."""
    period, waiting = (invoice["period_start"], invoice["period_end"]), made_from["_prorations"]
    recounted = metered_lines(scope, made_from, period, made_from["items"])
    repriced = any(entry["period"]["start"] > period[0] for entry in recounted)
    if recounted and not repriced and invoice["status"] == "draft":
        lines = invoice["lines"][len(waiting) :]
        for old, new in zip(lines, recounted, strict=False):  # Usage comes first.
            old |= new | {"id": old["id"]}
        invoice |= _amounts(scope, made_from, waiting, lines)
        owed = invoice["total"] + invoice["starting_balance"]
        customer = scope.get("customer", invoice["customer"])
        balance = customer["balance"] - invoice["ending_balance"] + min(owed, 0)
        scope.put("customer", customer | {"balance": balance})
        invoice |= dict.fromkeys(("amount_due", "amount_remaining"), max(owed, 0))
        invoice["ending_balance"] = min(owed, 0)
    scope.put("invoice", invoice)


def _is_creation_awaited(scope: Scope) -> bool:
    """Stripe holds a new invoice until each endpoint that listens for it has answered."""
    endpoints = scope.platform.scan("webhook_endpoint")
    return any(each["application"] and hears(each, "invoice.created") for each in endpoints)


def finalize(scope: Scope, subscription: Obj, invoice: Obj, outcome: Outcome) -> Obj:
    invoice |= {"last_finalization_error": None, "status": "open"}
    invoice["status_transitions"]["finalized_at"] = scope.now()
    scope.add("invoice", invoice, "invoice.finalized")
    if paused := subscription["pause_collection"]:
        invoice["status"] = PAUSED_STATUS[paused["behavior"]]
        return scope.add("invoice", invoice, PAUSED_EVENT[invoice["status"]])
    if not invoice["amount_due"]:
        return collect(scope, invoice, "succeeded")
    return collect(scope, invoice, outcome if subscription["_has_card"] else "failed")


def collect(scope: Scope, invoice: Obj, outcome: Outcome) -> Obj:
    invoice_payments.attempt(scope, invoice, outcome)
    if outcome == "pending":
        scope.put("invoice", invoice)
        return invoice
    succeeds = outcome == "succeeded"
    invoice |= {"attempt_count": invoice["attempt_count"] + 1, "attempted": True}
    if succeeds:
        invoice |= {"amount_paid": invoice["amount_due"], "amount_remaining": 0}
        invoice |= {"next_payment_attempt": None, "status": "paid"}
        invoice["status_transitions"]["paid_at"] = scope.now()
    else:
        invoice["next_payment_attempt"] = scope.now() + 3 * DAY
    scope.change("invoice", invoice, "invoice.updated")
    for event in ("paid", "payment_succeeded") if succeeds else ("payment_failed",):
        scope.emit(f"invoice.{event}", scope.show("invoice", invoice))
    return invoice


def void(scope: Scope, invoice: Obj) -> Obj:
    invoice_payments.cancel(scope, invoice)
    invoice |= {"next_payment_attempt": None, "status": "void"}
    return scope.add("invoice", invoice, "invoice.voided")


def list_invoices(scope: Scope, params: Params) -> Page:
    where = {
        "_subscription": params.get("subscription"),
        "customer": params.get("customer"),
        "status": params.get("status"),
    }
    return page(scope, "invoice", params, where)


ROUTES = [
    Route(
        "invoice.retrieve", "GET /v1/invoices/{id}", sdk.InvoiceRetrieveParams, retrieve("invoice")
    ),
    Route(
        "invoice.list",
        "GET /v1/invoices",
        sdk.InvoiceListParams,
        list_invoices,
        f"{PAGING} created customer status subscription",
    ),
]
