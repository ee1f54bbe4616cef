"""Making products of ours from those that were made in Stripe. Nothing is written there."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.catalog import edits, store
from app.changes.recording import record_bulk
from app.creators.accounts import Account
from app.db import Tx
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.sync import fields, past_links, wire
from app.sync import store as mirrors
from app.sync.model import DEFAULT_PRICE, Meter, Mirror
from app.sync.pull import lookup_keys, merge
from app.sync.pull import prices as merge_prices
from app.sync.pull.price_edits import State
from app.sync.wire import Json


class Theirs(NamedTuple):
    product: Json
    prices: list[Json]  # Archived ones too, oldest first.


def is_a_fee(theirs: Json) -> bool:
    """We make products and prices to stand for fee lines. They are no part of a catalog."""
    return wire.FEE_MARKER in (theirs.get("metadata") or {})


def is_followed(account: Account, product: Json) -> bool:
    """Whether `follow_stripe` covers this product.

    One that is off sale waits until it goes on sale, which Checkout's single-use ones never do.
    """
    if not (account.followed_since and account.is_current and product.get("active")):
        return False
    return product["created"] >= int(account.followed_since.timestamp()) and not is_a_fee(product)


def follow_key(account: Account, stripe_product_id: str) -> str:
    return f"{account.id}/{stripe_product_id}"


def follow(tx: Tx, account: Account, stripe_product_ids: Sequence[str]) -> None:
    """Have a worker read these products and adopt them."""
    keys = [follow_key(account, key) for key in stripe_product_ids]
    outbox.mark(tx, Kind.FOLLOW, keys, account.creator_id)


def prepare(
    tx: Tx, account: Account, found: Sequence[Theirs], meters: Mapping[str, Meter]
) -> list[State]:
    """Those that no product here mirrors yet. To `keep` them, hold the creator's lock."""
    ids = [theirs.product["id"] for theirs in found]
    taken = {mirror.stripe_product_id for mirror in mirrors.by_stripe_id(tx, account.id, ids)}
    listed = [price for theirs in found for price in theirs.prices]
    held, adopted = set(lookup_keys.held(tx, account.creator_id, listed)), []
    for theirs in found:
        if theirs.product["id"] not in taken:
            prices = lookup_keys.without(theirs.prices, held)
            adopted.append(adopt(account, theirs.product, prices, meters))
            held.update(lookup_keys.keys_of(prices))  # It may have moved while we were reading.
    return adopted


def keep(tx: Tx, account: Account, adopted: Sequence[State]) -> None:
    products = [product for product, _ in adopted]
    store.insert(tx, products, "stripe", "imported", priority=Priority.BULK)
    mirrors.save(tx, *(past_links.set_aside(tx, product, mirror) for product, mirror in adopted))
    synced = [
        {"product_id": p.id, "version": p.version, "stripe_product_id": m.stripe_product_id}
        for p, m in adopted
    ]
    record_bulk(tx, account.creator_id, "product.synced", synced)


def adopt(
    account: Account, theirs: Json, prices: Sequence[Json], meters: Mapping[str, Meter]
) -> State:
    """A new product and a mirror on which both sides already agree. Pure."""
    seen = fields.observed(theirs)
    product = edits.new_product(account.creator_id, {"name": theirs["name"]})
    product = merge.adopt_all(product, seen)
    used = {wire.meter_id_of(price) for price in prices}
    mirror = Mirror(
        product_id=product.id,
        account_id=account.id,
        stripe_product_id=theirs["id"],
        seen=seen,
        is_good=fields.is_good(theirs),
        # Counting our own metadata as sent keeps it off a product that we did not make.
        sent=fields.desired(product),
        meters={key: meter for key, meter in meters.items() if key in used},
        synced_version=product.version,
        confirmed_at=product.created_at,
    )
    product, mirror = merge_prices.of_a_new_product(
        product, mirror, prices, seen.get(DEFAULT_PRICE)
    )
    return product.but(sync_state="synced"), mirror
