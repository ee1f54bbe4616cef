"""Telling the echo of our own write from news of someone else's."""

from collections.abc import Sequence
from uuid import UUID

from app.catalog import history, store
from app.catalog.history import Changes
from app.creators.accounts import Account
from app.db import Tx
from app.sync import fields, wire
from app.sync import store as mirrors
from app.sync.model import DEFAULT_PRICE, Mirror, Replacing
from app.sync.pull import service as pull
from app.sync.wire import Json


def on_event(tx: Tx, account: Account, event: Json) -> None:
    on_events(tx, [(account, event)])


def on_events(tx: Tx, events: Sequence[tuple[Account, Json]]) -> None:
    """Handle product and price events. They come in any order, so news only makes us read."""
    accounts = {account.id: account for account, _ in events}
    about: dict[tuple[str, str], list[Json]] = {}
    for account, event in events:
        subject = event["data"]["object"]
        stripe_id = wire.id_of(subject["product"]) if _is_price(event) else subject["id"]
        if stripe_id and account.is_current:
            about.setdefault((account.id, stripe_id), []).append(event)
    confirmed: list[Mirror] = []
    stale: dict[tuple[str, bool], list[UUID]] = {}
    for mirror in mirrors.lock_by_stripe_id(tx, about):
        account = accounts[mirror.account_id]
        for event in about[account.id, mirror.stripe_product_id]:
            key, is_price = _idempotency_key(event), _is_price(event)
            for update in (mirror.replacing, mirror.replacing and mirror.replacing.earlier):
                if update and update.key == key:
                    lost = _keep_what_we_overwrote(tx, account, mirror, update, event)
                    if DEFAULT_PRICE in lost:  # Which may be a price that we have not heard of.
                        stale.setdefault((account.id, True), []).append(mirror.product_id)
            deleted_by_us = event["type"] == "product.deleted" and _deleting(mirror)
            if mirror.keys[-1:] == (key,) or deleted_by_us:
                confirmed.append(mirror)
            elif key in mirror.keys:
                continue
            elif not is_price or _matters(mirror, event["data"]["object"]):
                stale.setdefault((account.id, is_price), []).append(mirror.product_id)
    if confirmed:
        mirrors.confirm(tx, confirmed)
    for (account_id, is_price), product_ids in sorted(stale.items()):
        creator_id = accounts[account_id].creator_id
        pull.request_refresh(tx, creator_id, account_id, product_ids, prices=is_price)


def _keep_what_we_overwrote(
    tx: Tx, account: Account, mirror: Mirror, update: Replacing, echo: Json
) -> Changes:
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
        for name, expected in update.fields.items()
        if theirs.get(name) not in (expected, ours.get(name))
        and (name != DEFAULT_PRICE or theirs.get(name))
    }
    # Stripe can send one event under two ids.
    if lost and mirrors.forget_replacing(tx, mirror):
        history.record_overwritten(tx, store.get(tx, account.creator_id, mirror.product_id), lost)
    return lost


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
