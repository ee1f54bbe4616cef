"""The one way from a Checkout Session or an invoice to an order, wherever and whenever it was made.

Each function takes the object as `Lookups` expands it, and says whether it is an order of ours.
"""

from collections.abc import Sequence
from uuid import UUID

from app.db import autocommit, transaction
from app.sales.checkout import store as checkouts
from app.sales.orders import facts, lines, origins, service, store
from app.sales.orders.lines import Catalog, Item
from app.sales.orders.lookups import Lookups
from app.sales.orders.model import Facts, Origin
from app.subscriptions import invoices
from app.sync import wire
from app.sync.wire import Json

_PERIODIC = ("subscription_create", "subscription_cycle")


def invoice_of(session: Json) -> str | None:
    """The invoice that stands for this session. A one-time sale's own is only a receipt."""
    return wire.id_of(session.get("invoice")) if session.get("subscription") else None


def take_session(lookups: Lookups, session: Json) -> bool:
    if session["status"] != "complete" or session["mode"] == "setup":
        return False
    if invoice_id := invoice_of(session):
        invoice = lookups.invoice(invoice_id)
        taken = invoice is not None and take_invoice(lookups, invoice, session)
    else:
        taken = _take_purchase(lookups, session)
    if not taken and origins.is_marked(session):
        with autocommit() as tx:
            checkouts.complete(tx, lookups.account.id, session)
            checkouts.settle(tx, lookups.account.id, session["id"])
    return taken


def _take_purchase(lookups: Lookups, session: Json) -> bool:
    items = [lines.of_session(i) for i in lookups.all_of("checkout_line", session, "line_items")]
    _, seller, catalog = _ours(lookups, session["id"], items)
    if not catalog:
        return False
    said = facts.of_read_session(session, lookups.collected([session["payment_intent"]]))
    said = said.but(lines=lines.ours(items, catalog, said.amount_minor))
    origin = origins.of_session(lookups, seller, said, session)
    return _absorb(lookups, origin, said, catalog)


def take_invoice(lookups: Lookups, invoice: Json, session: Json | None = None) -> bool:
    billed = lookups.all_of("invoice_line", invoice, "lines")
    items = [lines.of_invoice(line) for line in billed]
    known, seller, catalog = _ours(lookups, invoice["id"], items)
    if not catalog or not (known or _is_a_sale(invoice)):
        return False
    payments = invoice["payments"]["data"]
    counted = [payment for payment in payments if payment["status"] == "paid"] or payments
    if not known and not invoices.subscription_of(invoice):
        for intent_id in filter(None, (each["payment"].get("payment_intent") for each in counted)):
            if paid_there := lookups.session_paid_by(intent_id):
                return take_session(lookups, paid_there)
    collected = lookups.collected([lookups.intent_of(payment) for payment in counted])
    said = facts.of_invoice(invoice, billed, collected)
    said = said.but(lines=lines.ours(items, catalog, said.amount_minor))
    origin = origins.of_invoice(lookups, seller, said, invoice, session)
    return _absorb(lookups, origin, said, catalog)


def _is_a_sale(invoice: Json) -> bool:
    """Not one that a pause holds back or forgives, nor a change of plan that costs nothing."""
    asked = invoice["status"] in ("open", "paid") or invoice["attempted"]
    if not (asked or invoice.get("last_finalization_error")):
        return False
    if not invoices.subscription_of(invoice):
        # A free one may be a session's receipt, and has no payment by which to tell.
        return bool(invoice["total"] > 0)
    return bool(invoice["billing_reason"] in _PERIODIC or invoice["amount_due"])


def _ours(lookups: Lookups, source_id: str, items: Sequence[Item]) -> tuple[bool, UUID, Catalog]:
    """Whether it is an order already, its seller, and their products among these."""
    with autocommit() as tx:
        known = store.find(tx, lookups.account.id, source_id)
        # An order stays its seller's when the account changes hands.
        seller = known.creator_id if known else lookups.account.creator_id
        return known is not None, seller, store.catalog(tx, lookups.account.id, seller, items)


def _absorb(lookups: Lookups, origin: Origin, said: Facts, catalog: Catalog) -> bool:
    if origin.source == "checkout":
        said = said.but(lines=lines.with_fees(said.lines or (), origin, said.amount_minor))
    sold_at = said.paid_at or said.created_at
    had_it = any((each.adopted_at or sold_at) <= sold_at for each in catalog.values())
    met: service.Met = "live" if not lookups.is_past else "early" if had_it else "past"
    with transaction() as tx:
        return service.absorb(tx, lookups.account, origin, said, lookups.began, met)
