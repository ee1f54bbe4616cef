"""What Stripe's events mean for orders.

A one-time sale is taken from its event. All else is read, because no event has it whole: an
invoice's names neither its payment nor the platform's fee.
"""

from app.catalog.metadata import PRODUCT_MARKER
from app.creators.accounts import Account
from app.db import Tx
from app.sales.checkout import store as checkouts
from app.sales.orders import facts, service, store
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
    if checkout is None and PRODUCT_MARKER not in (session.get("metadata") or {}):
        return
    if invoice_id := session.get("subscription") and wire.id_of(session.get("invoice")):
        _read_if_news(tx, account, invoice_id, event["type"])
    elif checkout is None or checkout.is_recurring or not _shows_amount(session):
        service.request_read(tx, account, session["id"])
    elif checkout.creator_id == account.creator_id or store.find(tx, account.id, session["id"]):
        failed = event["type"] == "checkout.session.async_payment_failed"
        said = facts.of_session(session, event["created"], failed=failed)
        fee = min(checkout.application_fee_minor, said.amount_minor)
        service.absorb(tx, account, checkout.origin, said.but(application_fee_minor=fee), None)


def _shows_amount(session: Json) -> bool:
    """Old API versions have no total, or give it in the currency that the buyer was shown."""
    whole = all(session.get(name) is not None for name in ("amount_total", "payment_status"))
    return whole and not session.get("currency_conversion")


def on_invoice(tx: Tx, account: Account, event: Json) -> None:
    invoice = event["data"]["object"]
    if not invoices.subscription_of(invoice):
        return
    products = list(filter(None, map(invoices.product_of, invoice["lines"]["data"])))
    maybe_ours = invoice["lines"].get("has_more") or mirrors.of_creator(tx, account, products)
    if maybe_ours or store.find(tx, account.id, invoice["id"]):
        _read_if_news(tx, account, invoice["id"], event["type"])


def _read_if_news(tx: Tx, account: Account, invoice_id: str, event_type: str) -> None:
    stored = store.find(tx, account.id, invoice_id)
    payment = stored.facts.payment if stored else None
    # Stripe retries a failed invoice many times, and a failure earns no reads.
    if payment == "paid" or (payment == "failed" and event_type == "invoice.payment_failed"):
        return
    delay = _FINALIZED_DELAY_SECONDS if event_type == "invoice.finalized" else 0
    service.request_read(tx, account, invoice_id, delay)


def on_reversal(tx: Tx, account: Account, event: Json) -> None:
    """For a charge, a refund or a dispute. Its order may be one that we have not heard of yet."""
    if intent_id := wire.id_of(event["data"]["object"].get("payment_intent")):
        service.request_read(tx, account, store.paid_by(tx, account.id, intent_id) or intent_id)
