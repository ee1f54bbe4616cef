"""Telling the echo of our own write from news of someone else's."""

from uuid import UUID

from app.catalog import history, store
from app.creators.accounts import Account
from app.db import Tx
from app.sync import fields, wire
from app.sync import store as mirrors
from app.sync.model import Mirror
from app.sync.pull import service as pull
from app.sync.wire import Json


def on_event(tx: Tx, account: Account, *events: Json) -> None:
    """Handle product and price events. They come in any order, so news only makes us read."""
    if not account.is_current:
        return
    about: dict[str, list[Json]] = {}
    for event in events:
        subject = event["data"]["object"]
        if stripe_id := wire.id_of(subject["product"]) if _is_price(event) else subject["id"]:
            about.setdefault(stripe_id, []).append(event)
    confirmed: list[UUID] = []
    stale: dict[bool, list[UUID]] = {}
    for mirror in mirrors.by_stripe_id(tx, account.id, list(about), for_update=True):
        for event in about[mirror.stripe_product_id]:
            key, is_price = _idempotency_key(event), _is_price(event)
            if mirror.replacing and mirror.replacing.key == key:
                _keep_what_we_overwrote(tx, account, mirror, event)
            deleted_by_us = event["type"] == "product.deleted" and _deleting(mirror)
            if mirror.keys[-1:] == (key,) or deleted_by_us:
                confirmed.append(mirror.product_id)
            elif key in mirror.keys:
                continue
            elif not is_price or _matters(mirror, event["data"]["object"]):
                stale.setdefault(is_price, []).append(mirror.product_id)
    if confirmed:
        mirrors.confirm(tx, account.id, confirmed)
    for is_price, product_ids in stale.items():
        pull.request_refresh(tx, account.creator_id, account.id, product_ids, prices=is_price)


def _keep_what_we_overwrote(tx: Tx, account: Account, mirror: Mirror, echo: Json) -> None:
    """Record in history any edit in Stripe that our update overwrote before we heard of it.

    The update's own event has the values that it replaced, in `previous_attributes`.
    """
    now, previous = echo["data"]["object"], echo["data"].get("previous_attributes") or {}
    # For a map, such as the metadata, Stripe lists only the keys that changed.
    previous = {
        name: (now.get(name) or {}) | value if isinstance(value, dict) else value
        for name, value in previous.items()
    }
    ours = fields.observed(now)
    theirs = fields.observed(now | previous)
    lost = {
        name: {"old": theirs.get(name), "new": ours.get(name)}
        for name, expected in (mirror.replacing.fields if mirror.replacing else {}).items()
        if theirs.get(name) not in (expected, ours.get(name))
    }
    # Stripe can send one event under two ids.
    if lost and mirrors.forget_replacing(tx, mirror):
        history.record_overwritten(tx, store.get(tx, account.creator_id, mirror.product_id), lost)


def _idempotency_key(event: Json) -> str | None:
    """In old API versions, `request` is only an id."""
    request = event.get("request")
    return request.get("idempotency_key") if isinstance(request, dict) else None


def _is_price(event: Json) -> bool:
    return bool(event["type"].startswith("price."))


def _deleting(mirror: Mirror) -> bool:
    """A DELETE carries no idempotency key, so its echo is known by the mirror's state."""
    if mirror.call:
        return mirror.call.op == "product.delete"
    return mirror.seen is None and not mirror.unconfirmed_calls


def _matters(mirror: Mirror, price: Json) -> bool:
    """Checkout makes inactive, single-use prices on our products. They are not worth a read."""
    known = mirror.price_id_of(price["id"]) is not None or price["id"] in mirror.unsupported
    # With a call or a read under way, we may be about to learn of this price as active.
    return known or bool(
        price.get("active", True)
        or mirror.call
        or mirror.unconfirmed_calls
        or mirror.refresh_requested_at
    )
