"""Stripe's customer portal, where a buyer changes their card, sees invoices and cancels."""

from uuid import UUID

from pydantic import Field
from sqlalchemy import exists, select

from app.buyers import customers
from app.catalog.fields import Input, Url
from app.connect import service as connection
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import NotFound
from app.gateway import connected
from app.gateway.failures import Disconnected, Rejected
from app.sales.checkout.params import stripe_url
from app.sync import made_once
from app.sync.made_once import Slot
from app.tables.buyers import BuyerRow, PortalRow
from app.tables.creators import AccountRow
from app.tables.subscriptions import LiveItemRow

# Changing plan is left off: fee lines and usage would not follow it.
_CONFIGURATION = {
    "features": {
        "invoice_history": {"enabled": True},
        "payment_method_update": {"enabled": True},
        "subscription_cancel": {"enabled": True, "mode": "at_period_end"},
    },
    "metadata": {"shelfsync": "portal"},
}


class PortalInput(Input):
    return_url: Url
    product_id: UUID | None = Field(
        None, description="After a change of account: prefer the one that bills this product."
    )


def open_for(actor: Actor, reference: str, given: PortalInput) -> str:
    """The URL of a new portal session. Call it outside any transaction."""
    return_url = stripe_url("return_url", given.return_url)
    with autocommit() as tx:
        account_id, customer_id = _customer(tx, actor, reference, given.product_id)
    try:
        return _session_url(account_id, {"customer": customer_id, "return_url": return_url})
    except Disconnected as failure:
        connection.refused(failure)
        raise
    except Rejected as refusal:
        if not customers.is_deleted(refusal):
            raise
        made_once.forget(customers.slot(account_id, reference), customer_id)
        raise _unknown_buyer() from None


def _unknown_buyer() -> NotFound:
    message = "This reference has no customer in Stripe. A checkout with it makes one."
    return NotFound(message, code="CUSTOMER_NOT_FOUND")


def _customer(tx: Tx, actor: Actor, reference: str, product_id: UUID | None) -> tuple[str, str]:
    """On the account that still bills them, if the creator has had several."""
    billed = exists().where(
        LiveItemRow.account_id == BuyerRow.account_id,
        LiveItemRow.customer_id == BuyerRow.stripe_id,
        *([LiveItemRow.product_id == product_id] if product_id else []),
    )
    found = tx.execute(
        select(BuyerRow.account_id, BuyerRow.stripe_id)
        .join(AccountRow, AccountRow.id == BuyerRow.account_id)
        .where(AccountRow.creator_id == actor.creator.id, AccountRow.state == "connected")
        .where(BuyerRow.reference == reference, BuyerRow.stripe_id.is_not(None))
        .order_by(billed.desc(), AccountRow.id != actor.creator.stripe_account_id, AccountRow.id)
    ).first()
    if found is None:
        actor.creator.require_account()
        raise _unknown_buyer()
    return found.account_id, found.stripe_id


def _session_url(account_id: str, params: dict[str, str], may_retry: bool = True) -> str:
    slot = Slot(PortalRow, {"account_id": account_id}, "portal_configuration")
    configuration = made_once.ensure(slot, _CONFIGURATION)
    params, key = params | {"configuration": configuration}, connected.new_key(account_id)
    try:
        return str(connected.write(account_id, "portal_session.create", None, params, key)["url"])
    except Rejected as refusal:
        if refusal.param != "configuration" or not may_retry:
            raise
    made_once.forget(slot, configuration)  # Someone has deactivated it.
    return _session_url(account_id, params, may_retry=False)
