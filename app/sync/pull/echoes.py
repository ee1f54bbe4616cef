"""Telling the echo of our own write from news of someone else's."""

from uuid import UUID

from app.catalog import history, store
from app.creators.accounts import Account
from app.db import Tx
from app.sync import store as mirrors
from app.sync import wire
from app.sync.model import Mirror
from app.sync.pull import service as pull
from app.sync.wire import Json


def hear(tx: Tx, account: Account, *events: Json) -> None:
    """Handle product and price events. They come in any order, so news is only a cue to read."""
    if not account.is_current:
        return
    about: dict[str, list[Json]] = {}
    for event in events:
        subject = event["data"]["object"]
        if stripe_id := wire.id_of(subject["product"]) if _is_price(event) else subject["id"]:
            about.setdefault(stripe_id, []).append(event)
    confirmed: list[UUID] = []
    cued: dict[bool, list[UUID]] = {}
    for mirror in mirrors.by_stripe_id(tx, account.id, list(about), for_update=True):
        for event in about[mirror.stripe_product_id]:
            key, is_price = (event.get("request") or {}).get("idempotency_key"), _is_price(event)
            if mirror.replacing and mirror.replacing.key == key:
                _keep_what_we_overwrote(tx, account, mirror, event)
            deleted_by_us = event["type"] == "product.deleted" and _deleting(mirror)
            if mirror.keys[-1:] == (key,) or deleted_by_us:
                confirmed.append(mirror.product_id)
            elif key in mirror.keys:
                continue
            elif not is_price or _matters(mirror, event["data"]["object"]):
                cued.setdefault(is_price, []).append(mirror.product_id)
    if confirmed:
        tx.run(
            f"""UPDATE mirrors SET confirmed_at = now()
                WHERE product_id = ANY (:ids) AND {mirrors.ON_ACCOUNT} AND confirmed_at IS NULL""",
            ids=confirmed,
            account_id=account.id,
        )
    for is_price, product_ids in cued.items():
        pull.cue(tx, account.creator_id, account.id, product_ids, prices=is_price)


def _keep_what_we_overwrote(tx: Tx, account: Account, mirror: Mirror, echo: Json) -> None:
    """Our update may have hit an edit that we had not heard of. Its echo says what was there."""
    now, previous = echo["data"]["object"], echo["data"].get("previous_attributes") or {}
    metadata = (now.get("metadata") or {}) | (previous.get("metadata") or {})
    ours = wire.product_fields(now)
    theirs = wire.product_fields(now | previous | {"metadata": metadata})
    lost = {
        name: {"old": theirs.get(name), "new": ours.get(name)}
        for name, expected in (mirror.replacing.fields if mirror.replacing else {}).items()
        if theirs.get(name) not in (expected, ours.get(name))
    }
    # Stripe can send one event under two ids.
    if lost and tx.run(
        f"""UPDATE mirrors SET replacing = NULL
            WHERE product_id = :id AND {mirrors.ON_ACCOUNT} AND replacing IS NOT NULL""",
        id=mirror.product_id,
        account_id=account.id,
    ):
        history.record_overwritten(tx, store.get(tx, account.creator_id, mirror.product_id), lost)


def _is_price(event: Json) -> bool:
    return bool(event["type"].startswith("price."))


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
