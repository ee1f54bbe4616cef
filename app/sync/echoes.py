"""Telling the echo of our own write from news of someone else's."""

from app.creators.accounts import Account
from app.db import Tx
from app.sync import mirrors, pull, wire
from app.sync.mirror import Mirror
from app.sync.wire import Json


def hear(tx: Tx, account: Account, event: Json) -> None:
    """Handle a product or price event. Events come in any order, so news is only a cue to read."""
    subject = event["data"]["object"]
    is_price = event["type"].startswith("price.")
    stripe_product_id = wire.id_of(subject["product"]) if is_price else subject["id"]
    if not account.is_current or stripe_product_id is None:
        return
    for mirror in mirrors.by_stripe_id(tx, account.id, [stripe_product_id], for_update=True):
        key = (event.get("request") or {}).get("idempotency_key")
        if mirror.keys[-1:] == (key,) or (event["type"] == "product.deleted" and _deleting(mirror)):
            tx.run(
                """UPDATE mirrors SET confirmed_at = coalesce(confirmed_at, now())
                   WHERE product_id = :id AND account_id = :account_id""",
                id=mirror.product_id,
                account_id=account.id,
            )
        elif key not in mirror.keys and (not is_price or _matters(mirror, subject)):
            pull.cue(tx, account.creator_id, account.id, [mirror.product_id], prices=is_price)


def _deleting(mirror: Mirror) -> bool:
    """A DELETE carries no idempotency key, so its echo is known by the mirror's state."""
    if mirror.call:
        return mirror.call.op == "product.delete"
    return mirror.seen is None and not mirror.doubts


def _matters(mirror: Mirror, price: Json) -> bool:
    """Checkout makes inactive, single-use prices on our products. They are not worth a read."""
    known = mirror.price_id_of(price["id"]) is not None or price["id"] in mirror.unheld
    # With a call or a read under way, we may be about to learn of this price as active.
    return known or bool(
        price.get("active", True) or mirror.call or mirror.doubts or mirror.cued_at
    )
