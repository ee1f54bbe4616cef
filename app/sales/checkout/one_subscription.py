"""Keeping a buyer from subscribing to one product twice, as they could with two open pages."""

from uuid import UUID

from app.buyers import customers
from app.catalog.metadata import PRODUCT_MARKER
from app.creators import accounts
from app.db import Tx, autocommit
from app.errors import Conflict
from app.gateway import connected
from app.gateway.connected import Reader
from app.gateway.failures import Rejected
from app.sales.checkout import store
from app.sales.orders import reading
from app.sync import reads


def require_none(tx: Tx, product_id: UUID, reference: str) -> None:
    if subscription_id := store.subscription_to(tx, product_id, reference):
        problem = "already subscribes to this product"
        raise Conflict(
            f"This buyer {problem}. Even if it gives no access, subscription {subscription_id}"
            " must be cancelled before they can buy again.",
            code="ALREADY_SUBSCRIBED",
            fields={"customer_reference": problem},
            subscription_id=subscription_id,
        )


def close_earlier(account_id: str, session_id: str, product_id: UUID, reference: str) -> None:
    """Leave this checkout the only one that can be paid. Its URL must not be given out before."""
    with autocommit() as tx:
        earlier = store.open_before(tx, account_id, session_id)
    for its_account_id, its_id in earlier:
        _expire(its_account_id, its_id)
    with autocommit() as tx:
        require_none(tx, product_id, reference)
        if store.open_before(tx, account_id, session_id):
            message = "This buyer is paying for the same subscription on another page"
            raise Conflict(message, code="CHECKOUT_IN_PROGRESS")


def close_other_currencies(
    account_id: str, product_id: UUID, reference: str, currency: str
) -> None:
    """Expire our subscription pages that hold the buyer to another currency, for any product."""
    customer_id = customers.customer_for(account_id, reference, None)
    # Asked of Stripe, since a session whose reply was lost has no row here.
    reader = Reader(account_id, reads.CHECKOUT)
    for session in list(reader.all("checkout", customer=customer_id, status="open")):
        ours = PRODUCT_MARKER in (session["metadata"] or {})
        if ours and session["mode"] == "subscription" and session["currency"] != currency:
            _expire(account_id, session["id"])
    with autocommit() as tx:
        require_none(tx, product_id, reference)


def _expire(account_id: str, session_id: str) -> None:
    try:
        key = connected.new_key(account_id)
        connected.write(account_id, "checkout.expire", session_id, {}, key)
    except Rejected:  # It is no longer open, so it may have been paid.
        with autocommit() as tx:
            account, began = accounts.find(tx, account_id), tx.now()
        if account:
            reading.read_session(Reader(account_id, reads.CHECKOUT), account, session_id, began)
    else:
        with autocommit() as tx:
            store.expire(tx, account_id, session_id)
