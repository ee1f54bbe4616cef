"""Switching on again the Payment Links that our own writes have switched off.

Stripe switches a link off when its price or product is archived, and leaves it off when they
return. One link can sell several products, so this is work of its own, and not part of a push.
"""

from sqlalchemy import func

from app.catalog import payment_links
from app.catalog import store as products
from app.catalog.model import PaymentLink, Product
from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.gateway import connected
from app.gateway.failures import Rejected, Watched
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.outbox.runner import Paused
from app.sync import store as mirrors
from app.sync.model import Step
from app.sync.payment_links import store


def lock(tx: Tx, product: Product) -> None:
    """All the links that a push may change, at once and before the outbox, against deadlocks."""
    ids = [link.id for link in product.stripe.payment_links if link.active or link.off_by_us]
    if ids and product.stripe.account_id:
        store.lock_many(tx, product.stripe.account_id, ids)


def note_going_off(tx: Tx, product: Product, account_id: str, archiving: Step) -> None:
    """Before the write is sent, so that a lost reply cannot make us forget whose doing it was."""
    if ids := [link.id for link in _hit(product, archiving) if link.is_wanted]:
        store.change(tx, account_id, ids, off_by_us=True, known_at=func.clock_timestamp())


def note_gone_off(tx: Tx, product: Product, account_id: str, archiving: Step) -> None:
    if ids := [link.id for link in _hit(product, archiving) if link.off_by_us]:
        store.change(tx, account_id, ids, active=False, known_at=func.clock_timestamp())


def _hit(product: Product, archiving: Step) -> list[PaymentLink]:
    links = product.stripe.payment_links
    return [link for link in links if archiving.price_id in (None, link.price_id)]


def schedule(tx: Tx, product: Product) -> None:
    """Call it once Stripe has the product as it is now."""
    due = [link.id for link in payment_links.selling(product) if link.off_by_us]
    keys = [f"{product.stripe.account_id}/{link_id}" for link_id in due]
    outbox.mark(tx, Kind.PAYMENT_LINK_ON, keys, product.creator_id)


def run(claim: Claim) -> None:
    account_id, _, link_id = claim.key.partition("/")
    with autocommit() as tx:
        account, before = accounts.find(tx, account_id), store.find(tx, account_id, [link_id])
        link = before[link_id]
        if not (account and link.off_by_us and _can_sell(tx, account, link_id)):
            outbox.finish(tx, claim)  # The push that puts the rest on sale schedules this again.
            return
        if account.state != "connected":
            raise Paused
        outbox.renew_lease(tx, claim)
    outcome: dict[str, object] = {"active": True, "refusal": None}
    try:
        # Sending it twice does no harm, so the call is not stored first.
        key = connected.new_key(account_id)
        connected.write(account_id, "payment_link.update", link_id, {"active": True}, key)
    except Watched:
        with autocommit() as tx:
            outbox.finish(tx, claim)  # The product's next push schedules this again.
        return
    except Rejected as refusal:
        outcome = {"refusal": str(refusal)}
    with transaction() as tx:
        if store.lock(tx, account_id, link_id, link.url).known_at != link.known_at:
            outbox.release(tx, claim, 0)  # A push may have switched it off again.
            return
        now = tx.now()
        # The event of its going off may be yet to come, and is no news then.
        outcome |= {"known_at": now, "off_event_at": int(now.timestamp()) + 1}
        store.change(tx, account_id, [link_id], off_by_us=False, **outcome)
        outbox.finish(tx, claim)


def _can_sell(tx: Tx, account: Account, link_id: str) -> bool:
    """Whether all that it sells of ours is on sale, both here and in Stripe."""
    prices = store.prices_of(tx, account.id, link_id)
    ours = {m.product_id: m for m in mirrors.of_creator(tx, account, list(prices.values()))}
    for product in products.get_many(tx, account.creator_id, list(ours)):
        mirror = ours[product.id]
        its = [link for link in product.stripe.payment_links if link.id == link_id]
        selling = payment_links.selling(product)
        if not (mirror.seen or {}).get("active") or any(link not in selling for link in its):
            return False
        if any(link.stripe_id in prices and not link.active for link in mirror.prices.values()):
            return False
    return account.is_current and bool(ours)
