"""What Stripe's events mean for orders.

A one-time sale from our checkout is taken from its event. All else is read, because no event has
it whole: a session's has no lines, and an invoice's names neither its payment nor the fee.
"""

from app.creators.accounts import Account
from app.db import Tx
from app.sales.checkout import store as checkouts
from app.sales.orders import facts, intake, service, store
from app.sales.orders.model import Facts, SoldLine
from app.subscriptions import invoices
from app.sync import store as mirrors
from app.sync import wire
from app.sync.wire import Json

# A card is charged within moments of this event, and one read then serves both.
_FINALIZED_DELAY_SECONDS = 60


def on_session(tx: Tx, account: Account, event: Json) -> None:
    session = event["data"]["object"]
    if event["type"] == "checkout.session.expired":
        checkouts.expire(tx, account.id, session["id"])
        return
    service.lock(tx, account.id, wire.id_of(session.get("subscription")), session["id"])
    checkout = checkouts.complete(tx, account.id, session)
    if session.get("mode") == "setup":
        return
    if invoice_id := intake.invoice_of(session):
        _read_if_news(tx, account, invoice_id, event["type"])
    elif not checkout or checkout.is_recurring or not checkout.quantity or not _is_whole(session):
        service.request_read(tx, account, session["id"])
    elif checkout.creator_id == account.creator_id or store.find(tx, account.id, session["id"]):
        service.absorb(tx, account, checkout.origin, _said_by(event, checkout), None)


def _said_by(event: Json, checkout: checkouts.Made) -> Facts:
    failed = event["type"] == "checkout.session.async_payment_failed"
    said = facts.of_session(event["data"]["object"], event["created"], failed=failed)
    line = SoldLine(
        product_id=checkout.origin.product_id,
        price_id=checkout.origin.price_id,
        quantity=checkout.quantity,
        amount_minor=said.amount_minor,
        once=True,
    )
    return said.but(
        application_fee_minor=min(checkout.application_fee_minor, said.amount_minor),
        promotion_code=checkout.promotion_code,
        lines=[line],
    )


def _is_whole(session: Json) -> bool:
    """Old API versions have no total, or give it in the currency that the buyer was shown."""
    needed = "amount_total", "payment_status", "total_details"
    whole = all(session.get(name) is not None for name in needed)
    return whole and not session.get("currency_conversion")


def on_invoice(tx: Tx, account: Account, event: Json) -> None:
    invoice = event["data"]["object"]
    products = list(filter(None, map(invoices.product_of, invoice["lines"]["data"])))
    maybe_ours = invoice["lines"].get("has_more") or mirrors.of_creator(tx, account, products)
    if maybe_ours or store.find(tx, account.id, invoice["id"]):
        _read_if_news(tx, account, invoice["id"], event["type"])


def _read_if_news(tx: Tx, account: Account, invoice_id: str, event_type: str) -> None:
    stored = store.find(tx, account.id, invoice_id)
    # A session may appear after its first invoice was read, and name the buyer.
    of_session = event_type.startswith("checkout.")
    whole = stored and not stored.untold and (stored.origin.checkout_id or not of_session)
    payment = stored.facts.payment if stored and whole else None
    # Stripe retries a failed invoice many times, and a failure earns no reads.
    if payment == "paid" or (payment == "failed" and event_type == "invoice.payment_failed"):
        return
    delay = _FINALIZED_DELAY_SECONDS if event_type == "invoice.finalized" else 0
    service.request_read(tx, account, invoice_id, delay)


def on_reversal(tx: Tx, account: Account, event: Json) -> None:
    """For a charge, a refund or a dispute. Its order may be one that we have not heard of yet."""
    if intent_id := wire.id_of(event["data"]["object"].get("payment_intent")):
        service.request_read(tx, account, store.paid_by(tx, account.id, intent_id) or intent_id)
