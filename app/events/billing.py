"""The event types that selling uses.

`invoice.created` must never be one. While an endpoint that listens for it is down, Stripe holds
back every creator's renewals for up to 72 hours.
"""

from collections.abc import Callable

from app.creators.accounts import Account
from app.db import Tx
from app.sales.orders import events as orders
from app.subscriptions import failed_payments
from app.subscriptions.invoices import subscription_of
from app.subscriptions.moves import service as price_migration
from app.subscriptions.usage import service as usage
from app.sync.wire import Json


def _invoice_issued(tx: Tx, account: Account, event: Json) -> None:
    orders.on_invoice(tx, account, event)
    # A renewal's invoice also shows that a period has begun, if the subscription's event was lost.
    invoice = event["data"]["object"]
    subscription_id = subscription_of(invoice)
    if not subscription_id or invoice.get("billing_reason") != "subscription_cycle":
        return
    price_migration.renewed(tx, account, subscription_id)
    usage.renewed(tx, account, subscription_id, invoice["period_end"])


def _invoice_failed(tx: Tx, account: Account, event: Json) -> None:
    failed_payments.on_payment_failed(tx, account, event)
    orders.on_invoice(tx, account, event)


def _invoice_settled(tx: Tx, account: Account, event: Json) -> None:
    failed_payments.on_invoice_settled(tx, account, event)
    orders.on_invoice(tx, account, event)


HANDLERS: dict[str, Callable[[Tx, Account, Json], None]] = {
    "checkout.session.completed": orders.on_session,
    "checkout.session.async_payment_succeeded": orders.on_session,
    "checkout.session.async_payment_failed": orders.on_session,
    "checkout.session.expired": orders.on_session,
    "invoice.finalized": _invoice_issued,
    "invoice.finalization_failed": _invoice_issued,
    "invoice.payment_failed": _invoice_failed,
    "invoice.paid": _invoice_settled,
    "invoice.voided": _invoice_settled,
    "charge.refunded": orders.on_reversal,
    "refund.updated": orders.on_reversal,
    "refund.failed": orders.on_reversal,
    "charge.dispute.created": orders.on_reversal,
    "charge.dispute.closed": orders.on_reversal,
    # The end of an appeal may come as either of these alone.
    "charge.dispute.updated": orders.on_reversal,
    "charge.dispute.funds_reinstated": orders.on_reversal,
}
# Those that can change an order. Stripe lists up to 20 types at once.
ORDER_TYPES = sorted(HANDLERS.keys() - {"checkout.session.expired"})
