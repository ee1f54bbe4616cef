"""A subscription's invoices: their lines, and collecting them."""

from decimal import Decimal

from stripe import params as sdk

from devstack.sandbox.params import Params
from devstack.sandbox.resources import usage
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.resources.price_terms import charge, is_metered, rounded
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

# What becomes of a new invoice while collection is paused.
PAUSED_STATUS = {"keep_as_draft": "draft", "mark_uncollectible": "uncollectible", "void": "void"}
PAUSED_EVENT = {"uncollectible": "invoice.marked_uncollectible", "void": "invoice.voided"}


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


def issue(
    scope: Scope,
    subscription: Obj,
    reason: str,
    lines: list[Obj],
    *,
    pay: bool = True,
    looks_back_on: tuple[int, int] | None = None,
) -> Obj:
    """Make an invoice with any waiting prorations, and try to collect it.

    This edits `subscription`, which the caller saves.
    """
    lines, subscription["_prorations"] = subscription["_prorations"] + lines, []
    customer = scope.get("customer", subscription["customer"])
    total = sum(entry["amount"] for entry in lines)
    owed = total + customer["balance"]
    scope.put("customer", customer | {"balance": min(owed, 0)})
    invoice = scope.new("invoice", "in")
    start, end = looks_back_on or (scope.now(), scope.now())
    details = {"metadata": subscription["metadata"], "subscription": subscription["id"]}
    invoice |= {
        "amount_due": max(owed, 0),
        "amount_paid": 0,
        "amount_remaining": max(owed, 0),
        "attempt_count": 0,
        "attempted": False,
        "billing_reason": reason,
        "collection_method": "charge_automatically",
        "currency": subscription["currency"],
        "customer": customer["id"],
        "customer_email": customer["email"],
        "ending_balance": min(owed, 0),
        "lines": [entry | {"invoice": invoice["id"]} for entry in lines],
        "metadata": {},
        "next_payment_attempt": None,
        "parent": {
            "type": "subscription_details",
            "quote_details": None,
            "subscription_details": details,
        },
        "period_end": end,
        "period_start": start,
        "starting_balance": customer["balance"],
        "status": "draft",
        "status_transitions": {"finalized_at": None, "paid_at": None},
        "subtotal": total,
        "total": total,
        "_subscription": subscription["id"],
    }
    subscription["latest_invoice"] = invoice["id"]
    scope.add("invoice", invoice, "invoice.created")
    paused = subscription["pause_collection"]
    if paused and paused["behavior"] == "keep_as_draft":
        return invoice
    invoice["status"] = "open"
    invoice["status_transitions"]["finalized_at"] = scope.now()
    scope.add("invoice", invoice, "invoice.finalized")
    if paused:
        invoice["status"] = PAUSED_STATUS[paused["behavior"]]
        return scope.add("invoice", invoice, PAUSED_EVENT[invoice["status"]])
    return collect(scope, invoice, pay or owed <= 0)


def collect(scope: Scope, invoice: Obj, succeeds: bool) -> Obj:
    invoice |= {"attempt_count": invoice["attempt_count"] + 1, "attempted": True}
    if succeeds:
        invoice |= {"amount_paid": invoice["amount_due"], "amount_remaining": 0}
        invoice |= {"next_payment_attempt": None, "status": "paid"}
        invoice["status_transitions"]["paid_at"] = scope.now()
    else:
        invoice["next_payment_attempt"] = scope.now() + 3 * DAY
    scope.change("invoice", invoice, "invoice.updated")
    for outcome in ("paid", "payment_succeeded") if succeeds else ("payment_failed",):
        scope.emit(f"invoice.{outcome}", scope.show("invoice", invoice))
    return invoice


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
