"""Where a sale was made, and for whom."""

from contextlib import suppress
from uuid import UUID

from app.buyers import customers
from app.catalog.metadata import PRICE_MARKER, PRODUCT_MARKER
from app.db import autocommit
from app.outbox.runner import Wait
from app.sales.checkout import store as checkouts
from app.sales.orders import references, store
from app.sales.orders.lookups import Lookups
from app.sales.orders.model import Facts, Origin
from app.subscriptions import calls
from app.sync.wire import Json

# How long after a first invoice its session may still appear, and how often we look.
_SESSION_LAG_SECONDS = 300
_SESSION_WAIT_SECONDS = 30


def essence(session: Json, subscription_id: str) -> Json:
    """All that `of_invoice` reads of a subscription's session."""
    names = "id", "client_reference_id", "metadata", "payment_link"
    return {name: session[name] for name in names} | {"subscription": subscription_id}


def is_marked(made: Json) -> bool:
    """Whether our checkout made this session or subscription. A link's metadata is anyone's."""
    return PRODUCT_MARKER in (made.get("metadata") or {}) and not made.get("payment_link")


def of_session(lookups: Lookups, seller: UUID, said: Facts, session: Json) -> Origin:
    holders = session.get("subscription"), session.get("customer")
    return _of_sale(lookups, seller, said, session, holders)


def of_invoice(
    lookups: Lookups, seller: UUID, said: Facts, invoice: Json, session: Json | None
) -> Origin:
    details = (invoice.get("parent") or {}).get("subscription_details") or {}
    holders = details.get("subscription"), details, invoice, invoice.get("customer")
    if said.subscription_id is None:
        return _of_sale(lookups, seller, said, None, holders)
    first = said.kind == "purchase"
    with autocommit() as tx:
        checkout = checkouts.of_subscription(tx, lookups.account.id, said.subscription_id)
        earlier = store.origin_of_subscription(tx, lookups.account.id, seller, said.subscription_id)
        is_young = calls.seconds_now(tx) - invoice["created"] < _SESSION_LAG_SECONDS
    if checkout and checkout.creator_id == seller:
        began = checkout.origin
    elif earlier and _tells_all(earlier, first, lookups.reference_from):
        began = earlier
    else:
        session = session or lookups.session_that_began(said.subscription_id)
        # The invoice's event often comes before the session's. `order.paid` should be whole.
        if first and not session and is_marked(details) and is_young and not lookups.is_past:
            raise Wait(_SESSION_WAIT_SECONDS)
        began = _of_sale(lookups, seller, said, session, holders)
        if not session and is_marked(details):
            began = began.but(source="checkout")
    return began if first else began.but(checkout_id=None, **_sold(said))


def _tells_all(earlier: Origin, first: bool, reference_from: str | None) -> bool:
    """Whether the subscription's session could add nothing to what one of its orders has."""
    lacks_reference = reference_from and not earlier.customer_reference
    return not lacks_reference and bool(earlier.checkout_id or not first)


def _sold(said: Facts) -> dict[str, object]:
    assert said.lines
    main = said.lines[0]
    return {"product_id": main.product_id, "price_id": main.price_id}


def _of_sale(
    lookups: Lookups, seller: UUID, said: Facts, session: Json | None, holders: tuple[object, ...]
) -> Origin:
    account_id, marked = lookups.account.id, session is not None and is_marked(session)
    with autocommit() as tx:
        checkout = checkouts.complete(tx, account_id, session) if session and marked else None
        if checkout and checkout.creator_id == seller:
            return checkout.origin
        reference = customers.reference_of(tx, account_id, said.stripe_customer_id)
    reference = reference or references.find(lookups.reference_from, session, holders)
    origin = Origin.model_validate(
        _sold(said) | {"source": "stripe", "customer_reference": reference}
    )
    if session is None:
        return origin
    origin, metadata = origin.but(checkout_id=session["id"]), session["metadata"] or {}
    if not marked:
        source = "payment_link" if session.get("payment_link") else "stripe"
        return origin.but(source=source, metadata=metadata)
    # It is ours but has no row: it is from before an upgrade, or a restored backup.
    if origin.price_id is None and metadata[PRODUCT_MARKER] == str(origin.product_id):
        with suppress(KeyError, ValueError):
            origin = origin.but(price_id=UUID(metadata[PRICE_MARKER]))
    return origin.but(source="checkout")
