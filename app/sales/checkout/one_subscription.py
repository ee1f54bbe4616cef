"""Keeping a buyer from subscribing to one product twice, as they could with two open pages."""

from uuid import UUID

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
    if store.is_subscribed(tx, product_id, reference):
        problem = "already subscribes to this product"
        fields = {"customer_reference": problem}
        raise Conflict(f"This buyer {problem}", code="ALREADY_SUBSCRIBED", fields=fields)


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
