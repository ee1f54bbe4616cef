"""Making a Checkout Session on a creator's account. The caller waits on Stripe."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple
from uuid import UUID

from app import jsonio
from app.buyers import customers
from app.catalog import edits, fees, store
from app.catalog.model import Price, Product
from app.catalog.prices import past
from app.connect import fee_limits, profile
from app.connect import service as connection
from app.creators.model import Actor
from app.db import autocommit, transaction
from app.errors import Conflict, invalid
from app.gateway import connected
from app.gateway.failures import APPLICATION_FEE_NOT_ALLOWED, Disconnected, Rejected, Unknown
from app.sales.checkout import descriptors, one_subscription, promotions
from app.sales.checkout import store as checkouts
from app.sales.checkout.params import CheckoutInput, Offer, session_params
from app.sales.checkout.promotions import Promotion
from app.sales.orders.model import Origin
from app.sync import made_once
from app.sync import store as mirrors
from app.sync.buyable import live_link
from app.sync.model import DEFAULT_PRICE, Link, Mirror
from app.sync.pull import service as pull
from app.sync.wire import Json

# Stripe gives no code when it refuses a price or product that is archived.
_OFF_SALE = re.compile("inactive|not active|archived", re.IGNORECASE)


class Checkout(NamedTuple):
    id: str
    url: str
    price_id: UUID
    expires_at: datetime


def create(
    actor: Actor, product_id: UUID, asked: CheckoutInput, request_key: bytes = b""
) -> Checkout:
    """Call it outside any transaction. A repeat with one `request_key` gets the same session."""
    reference, customer_id, now = asked.customer_reference, None, edits.now()
    with autocommit() as tx:
        product = past.with_some(tx, store.get(tx, actor.creator.id, product_id), [asked.price_id])
        account_id = actor.creator.require_account()
        mirror = mirrors.load(tx, account_id, [product.id])
        price, link = _live_price(product, mirror[0] if mirror else None, asked.price_id)
        offer = Offer(
            product,
            price,
            mirror[0].stripe_product_id,
            link.stripe_id,
            [fee for fee in fees.of_product(tx, product) if fee.is_enabled],
            actor.creator.application_fee_percent,
        )
        params = session_params(offer, asked, now)  # Bad input ends here, before any call.
        if reference:
            one_subscription.require_none(tx, product.id, reference)
            customer_id = made_once.known(tx, customers.slot(account_id, reference))
    may_not_fit = not price.billing_interval and descriptors.depends_on_prefix(product)
    if may_not_fit and (account := profile.of(account_id)):
        offer = offer._replace(descriptor_prefix=account.descriptor_prefix)
        params = session_params(offer, asked, now)
    if request_key and asked.metadata:  # Stripe never sees it, so nothing else would tell.
        request_key += jsonio.dumps(asked.metadata).encode()
    send = partial(_send_for_buyer, account_id, asked, request_key)
    origin = Origin(
        product_id=product.id,
        price_id=price.id,
        customer_reference=reference,
        metadata=asked.metadata,
    )
    with _heeding_refusals(account_id, product, asked):
        if asked.promotion_code:
            promotion = promotions.find(account_id, asked.promotion_code, customer_id)
            params = session_params(offer, asked, now, promotion)
        try:
            session = send(params)
        except Rejected as refusal:
            if not (reference and customers.has_other_currency(refusal)):
                raise
            currency = asked.currency or price.currency
            one_subscription.close_other_currencies(account_id, product.id, reference, currency)
            # Stripe may replay its refusal to the first key.
            next_key = request_key and request_key + b"/again"
            session = _send_for_buyer(account_id, asked, next_key, params)
        if asked.promotion_code:
            # The fee is fixed with the session. If Stripe took off another amount than we
            # expected, that session is dropped: nobody has its URL.
            taken_off = session["total_details"]["amount_discount"]
            exact = session_params(offer, asked, now, Promotion(promotion.id, amount_off=taken_off))
            if _fee_of(exact) != _fee_of(params):
                params, session = exact, send(exact)
        with transaction() as tx:
            code = promotion.code if asked.promotion_code else None
            checkouts.add(
                tx, account_id, session, origin, _fee_of(params), asked.quantity or 1, code
            )
        if _fee_of(params) or (price.billing_interval and offer.application_fee_percent):
            with autocommit() as tx:
                fee_limits.note_answer(tx, account_id, refused=False)
        if reference and price.billing_interval:
            one_subscription.close_earlier(account_id, session["id"], product.id, reference)
    expires_at = datetime.fromtimestamp(session["expires_at"], UTC)
    return Checkout(session["id"], session["url"], price.id, expires_at)


def _fee_of(params: Json) -> int:
    return int(params.get("payment_intent_data", {}).get("application_fee_amount", 0))


@contextmanager
def _heeding_refusals(account_id: str, product: Product, asked: CheckoutInput) -> Iterator[None]:
    try:
        yield
    except Disconnected as failure:
        connection.refused(failure)
        raise
    except Rejected as refusal:
        if refusal.rule is APPLICATION_FEE_NOT_ALLOWED:
            with autocommit() as tx:
                fee_limits.note_answer(tx, account_id, refused=True)
            raise
        if customers.has_other_currency(refusal):
            problem = f"must be the one that this buyer is billed in. Stripe says: {refusal}"
            raise invalid("currency", problem) from None
        if asked.promotion_code and (error := promotions.blamed_for(refusal)):
            raise error from None
        if refusal.code == "email_invalid":
            raise invalid("customer_email", "is not an address that Stripe accepts") from None
        if refusal.code == "stripe_tax_inactive":
            problem = "needs the creator to set up Stripe Tax in their Dashboard first"
            raise invalid("automatic_tax", problem) from None
        if refusal.code == "resource_missing" or _OFF_SALE.search(str(refusal)):
            with transaction() as tx:
                pull.recheck(tx, product)  # We took it to be on sale, so an event was lost.
        raise


def _send_for_buyer(
    account_id: str, asked: CheckoutInput, request_key: bytes, params: Json, may_retry: bool = True
) -> Json:
    if not (reference := asked.customer_reference):
        return _send(account_id, params, request_key)
    customer_id = customers.customer_for(account_id, reference, asked.customer_email)
    try:
        return _send(account_id, params | {"customer": customer_id}, request_key)
    except Rejected as refusal:
        if not (may_retry and customers.is_deleted(refusal)):
            raise
    made_once.forget(customers.slot(account_id, reference), customer_id)
    return _send_for_buyer(account_id, asked, request_key, params, may_retry=False)


def _live_price(product: Product, mirror: Mirror | None, wanted: UUID | None) -> tuple[Price, Link]:
    if wanted is None:
        if product.default_price is None:
            raise Conflict("This product has no price", code="PRODUCT_NOT_ON_SALE")
        wanted = product.default_price.id
        if mirror and wanted not in mirror.prices:
            # The old price sells until the new one has landed.
            old = mirror.price_id_of((mirror.seen or {}).get(DEFAULT_PRICE))
            wanted = old if old and mirror.prices[old].active else wanted
    return edits.price_of(product, wanted), live_link(product, mirror, wanted)


def _send(account_id: str, params: Json, request_key: bytes) -> Json:
    try:
        return _create(account_id, params, request_key)
    except Rejected as refusal:
        if not (plainer := descriptors.without_refused(params, refusal)):
            raise
    profile.forget(account_id)  # Its prefix may have grown, which is no reason to lose a sale.
    return _create(account_id, plainer, request_key)


def _create(account_id: str, params: Json, request_key: bytes) -> Json:
    if request_key:
        # The product may change between two tries, and a key must never meet other parameters.
        digest = hashlib.sha256(request_key + jsonio.dumps(params).encode()).hexdigest()
        key = f"shelfsync:{account_id}:{digest}"
        try:
            return connected.write(account_id, "checkout.create", None, params, key)
        except Unknown as failure:
            # Stripe would replay its 500 all day. A session whose URL nobody has cannot be paid.
            if not failure.answered:
                raise
    return connected.write(
        account_id, "checkout.create", None, params, connected.new_key(account_id)
    )
