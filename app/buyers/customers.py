"""The platform's users as Stripe customers: one for each of them on each account."""

from sqlalchemy import select

from app.db import Tx
from app.gateway.failures import Rejected
from app.sync import made_once
from app.sync.made_once import Slot
from app.tables.buyers import BuyerRow

REFERENCE_MARKER = "shelfsync_customer_reference"


def slot(account_id: str, reference: str) -> Slot:
    return Slot(BuyerRow, {"account_id": account_id, "reference": reference}, "customer")


def customer_for(account_id: str, reference: str, email: str | None) -> str:
    """`email` is used only if the customer has to be made."""
    params = {"metadata": {REFERENCE_MARKER: reference}} | ({"email": email} if email else {})
    return made_once.ensure(slot(account_id, reference), params)


def is_deleted(refusal: Rejected) -> bool:
    """Whether Stripe refused a call because the creator has deleted its customer."""
    return refusal.code == "resource_missing" and refusal.param == "customer"


def has_other_currency(refusal: Rejected) -> bool:
    """A customer's subscriptions, and open pages for one, share a currency. It has no code."""
    return "cannot combine currencies" in str(refusal)


def reference_of(tx: Tx, account_id: str, customer_id: str | None) -> str | None:
    if customer_id is None:
        return None
    query = select(BuyerRow.reference).filter_by(account_id=account_id, stripe_id=customer_id)
    return tx.scalar(query)
