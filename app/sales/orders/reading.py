"""Reading one sale from Stripe: its session or invoice, its payment, and any dispute."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from uuid import UUID

from app.buyers import customers
from app.catalog.metadata import PRICE_MARKER, PRODUCT_MARKER
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway.connected import Reader
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.outbox.runner import Wait
from app.sales.checkout import store as checkouts
from app.sales.orders import facts, service, store
from app.sales.orders.facts import Collected
from app.sales.orders.model import Origin
from app.subscriptions import calls, invoices
from app.sync import past_links, reads, wire
from app.sync import store as mirrors
from app.sync.model import Mirror
from app.sync.pull import service as pull
from app.sync.wire import Json

_PURPOSE = "order"
_PERIODIC = ("subscription_create", "subscription_cycle")
# How long after a first invoice its session may still appear, and how often we look.
_SESSION_LAG_SECONDS = 300
_SESSION_WAIT_SECONDS = 30


def schedule(tx: Tx) -> None:
    """Look at the checkouts that have expired, or are still unpaid, with no word from Stripe."""
    for key, creator_id in checkouts.take_overdue(tx):
        outbox.mark(tx, Kind.ORDER, [key], creator_id, Priority.SWEEP)


def run(claim: Claim) -> None:
    account_id, stripe_id = claim.key.split("/", 1)
    account = calls.reachable(claim, account_id)
    # A sale earns the platform far more reads than it costs. An abandoned checkout earns none.
    overdue = claim.priority == Priority.SWEEP
    with autocommit() as tx:
        if overdue:
            reads.wait_if_over_share(tx, account_id)
        began = tx.now()
    reader = pull.reader_for(claim, account_id, reads.CHECKOUT if overdue else _PURPOSE)
    if stripe_id.startswith("cs_"):
        read_session(reader, account, stripe_id, began)
    elif stripe_id.startswith("in_"):
        _read_invoice(reader, account, stripe_id, began)
    else:
        _read_payment(reader, account, stripe_id, began)
    with autocommit() as tx:
        outbox.finish(tx, claim)


def _read_payment(reader: Reader, account: Account, intent_id: str, began: datetime) -> None:
    payment = {"type": "payment_intent", "payment_intent": intent_id}
    if sessions := reader.page("checkout", payment_intent=intent_id)[0]:
        _absorb_session(reader, account, sessions[0], began)
    elif payments := reader.page("invoice_payment", payment=payment)[0]:
        _read_invoice(reader, account, payments[0]["invoice"], began)


def read_session(reader: Reader, account: Account, session_id: str, began: datetime) -> None:
    session = reader.get("checkout", session_id)
    if session is None or session["status"] == "expired":
        with autocommit() as tx:
            checkouts.expire(tx, account.id, session_id)
    else:
        _absorb_session(reader, account, session, began)


def _absorb_session(reader: Reader, account: Account, session: Json, began: datetime) -> None:
    if session["status"] != "complete":
        return
    invoice_id = session["subscription"] and session["invoice"]
    with autocommit() as tx:
        checkout = checkouts.complete(tx, account.id, session)
        origin: Origin | None
        if known := store.find(tx, account.id, invoice_id or session["id"]):
            origin = known.origin
        elif checkout:
            origin = checkout.origin if checkout.creator_id == account.creator_id else None
        else:
            origin = _marked_origin(tx, account, session)
        if origin is None:
            checkouts.settle(tx, account.id, session["id"])
            return
    if invoice_id:
        _read_invoice(reader, account, invoice_id, began, origin)
    else:
        found = facts.of_read_session(session, _collected(reader, [session["payment_intent"]]))
        with transaction() as tx:
            service.absorb(tx, account, origin, found, began)


def _marked_origin(tx: Tx, account: Account, session: Json) -> Origin | None:
    """Of a session of ours that has no row: it is from before an upgrade, or a restored backup."""
    marks = session["metadata"] or {}
    try:
        product_id, price_id = UUID(marks[PRODUCT_MARKER]), UUID(marks[PRICE_MARKER])
    except (KeyError, ValueError):
        return None
    stripe_ids = [mirror.stripe_product_id for mirror in mirrors.load(tx, account.id, [product_id])]
    if not mirrors.of_creator(tx, account, stripe_ids):
        return None
    reference = customers.reference_of(tx, account.id, session["customer"])
    return Origin(
        product_id=product_id,
        price_id=price_id,
        customer_reference=reference,
        checkout_id=session["id"],
    )


def _read_invoice(
    reader: Reader, account: Account, invoice_id: str, began: datetime, origin: Origin | None = None
) -> None:
    invoice = reader.get("invoice", invoice_id, expand=["payments"])
    subscription_id = invoice and invoices.subscription_of(invoice)
    if not invoice or not subscription_id:
        return
    lines = invoice["lines"]["data"]
    if invoice["lines"]["has_more"]:
        lines = list(reader.all("invoice_line", target=invoice_id))
    with autocommit() as tx:
        known = store.find(tx, account.id, invoice_id)
        ours = mirrors.of_creator(tx, account, list(filter(None, map(invoices.product_of, lines))))
        sold = [_price_of(line) for line in lines]
        ours = [past_links.with_some(tx, mirror, sold) for mirror in ours]
    if known:
        origin = known.origin
    elif not ours or not _is_a_sale(invoice):
        return
    elif origin is None:
        origin = _invoice_origin(reader, account, invoice, subscription_id, _sold(lines, ours))
    payments = invoice["payments"]["data"]
    counted = [payment for payment in payments if payment["status"] == "paid"] or payments
    collected = _collected(reader, (each["payment"].get("payment_intent") for each in counted))
    with transaction() as tx:
        service.absorb(tx, account, origin, facts.of_invoice(invoice, lines, collected), began)


def _is_a_sale(invoice: Json) -> bool:
    """Not one that a pause holds back or forgives, nor a change of plan that costs nothing."""
    asked = invoice["status"] in ("open", "paid") or invoice["attempted"]
    asked = asked or invoice.get("last_finalization_error")
    return bool(asked and (invoice["billing_reason"] in _PERIODIC or invoice["amount_due"]))


def _price_of(line: Json) -> str | None:
    return wire.id_of(((line.get("pricing") or {}).get("price_details") or {}).get("price"))


def _sold(lines: Sequence[Json], ours: Sequence[Mirror]) -> Origin:
    """The product and price of the largest line that is ours, a proration only if need be."""
    by_id: dict[str | None, Mirror] = {mirror.stripe_product_id: mirror for mirror in ours}
    line = max(
        (line for line in lines if invoices.product_of(line) in by_id),
        key=lambda line: (not facts.is_proration(line), line["amount"]),
    )
    mirror = by_id[invoices.product_of(line)]
    price_id = mirror.price_id_of(_price_of(line))
    return Origin(product_id=mirror.product_id, price_id=price_id)


def _invoice_origin(
    reader: Reader, account: Account, invoice: Json, subscription_id: str, sold: Origin
) -> Origin:
    first = invoice["billing_reason"] == "subscription_create"
    marked = PRODUCT_MARKER in (invoice["parent"]["subscription_details"]["metadata"] or {})
    with autocommit() as tx:
        checkout = checkouts.of_subscription(tx, account.id, subscription_id)
        reference = customers.reference_of(tx, account.id, invoice["customer"])
        age = calls.seconds_now(tx) - invoice["created"]
    sold = sold.but(customer_reference=reference)
    if checkout is None and marked and (first or reference):
        # The invoice's event often comes before the session's.
        sessions = reader.page("checkout", subscription=subscription_id)[0]
        if first and not sessions and age < _SESSION_LAG_SECONDS:
            raise Wait(_SESSION_WAIT_SECONDS)  # An origin is stored once, so it must be whole.
        for session in sessions:
            sold = sold.but(checkout_id=session["id"] if first else None)
            with autocommit() as tx:
                checkout = checkouts.complete(tx, account.id, session)
    if checkout is None or checkout.creator_id != account.creator_id:
        return sold
    if first:
        return checkout.origin
    return sold.but(
        customer_reference=checkout.origin.customer_reference, metadata=checkout.origin.metadata
    )


def _collected(reader: Reader, intent_ids: Iterable[str | None]) -> list[Collected]:
    found = []
    for intent_id in filter(None, intent_ids):
        if intent := reader.get("payment_intent", intent_id, expand=["latest_charge"]):
            charge = intent["latest_charge"] or {}
            disputes = reader.all("dispute", charge=charge["id"]) if charge.get("disputed") else ()
            found.append(Collected(intent, list(disputes)))
    return found
