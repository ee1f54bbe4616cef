"""The event types that selling uses."""

from collections.abc import Callable

from app.creators.accounts import Account
from app.db import Tx
from app.sales import failed_payments
from app.sales.price_migration import service as price_migration
from app.sales.usage import service as usage
from app.sync.wire import Json


def _invoice_created(tx: Tx, account: Account, event: Json) -> None:
    """A renewal invoice marks the start of a new period."""
    invoice = event["data"]["object"]
    subscription_id = failed_payments.subscription_of(invoice)
    if not subscription_id or invoice.get("billing_reason") != "subscription_cycle":
        return
    price_migration.renewed(tx, account, subscription_id)
    usage.renewed(tx, account, subscription_id, invoice["period_end"])


HANDLERS: dict[str, Callable[[Tx, Account, Json], None]] = {
    "invoice.created": _invoice_created,
    "invoice.payment_failed": failed_payments.on_payment_failed,
    "invoice.paid": failed_payments.on_invoice_settled,
    "invoice.voided": failed_payments.on_invoice_settled,
}
