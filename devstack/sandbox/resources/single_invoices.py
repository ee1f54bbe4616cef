"""Invoices with no subscription: one that a creator sends, and the receipt of a one-time sale."""

from devstack.sandbox.resources import customers, invoice_payments, invoices
from devstack.sandbox.resources.subscription_items import price_on_sale
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def send(scope: Scope, price_ids: list[str], customer: str | None, pay: bool) -> Obj:
    """From Stripe's Dashboard. Unless the buyer pays at once, it stays open."""
    customer = customer or customers.create(scope, {"email": "buyer@example.com"})["id"]
    prices = [price_on_sale(scope, {"price": id}, "price_ids") for id in price_ids]
    lines = [invoices.line(scope, price, 1, (scope.now(), scope.now())) for price in prices]
    invoice = _open(scope, customer, lines)
    return invoices.collect(scope, invoice, "succeeded") if pay else invoice


def add_receipt(scope: Scope, session: Obj) -> None:
    """For a paid session that has `invoice_creation`. It shares the session's payment."""
    if not (session["invoice_creation"] or {}).get("enabled") or session["mode"] != "payment":
        return
    period = scope.now(), scope.now()
    lines = [
        invoices.line(scope, scope.get("price", item["price"]), item["quantity"], period)
        | {"amount": item["amount_total"]}
        for item in session["line_items"]
    ]
    email = session["customer_details"]["email"]
    session["customer"] = session["customer"] or customers.create(scope, {"email": email})["id"]
    invoice = _open(scope, session["customer"], lines)
    if session["payment_intent"]:
        invoice_payments.attach(scope, invoice, session["payment_intent"])
    session["invoice"] = invoices.collect(scope, invoice, "succeeded")["id"]


def _open(scope: Scope, customer: str, lines: list[Obj]) -> Obj:
    terms = {
        "automatic_tax": {"enabled": False, "liability": None},
        "currency": lines[0]["currency"],
        "customer": customer,
        "discounts": [],
        "items": [],
        "_discount": None,
    }
    invoice = invoices.draft(scope, terms, "manual", [], lines)
    invoice["status"] = "open"
    invoice["status_transitions"]["finalized_at"] = scope.now()
    return scope.add("invoice", invoice, "invoice.finalized")
