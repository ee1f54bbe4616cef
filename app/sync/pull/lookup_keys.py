"""Lookup keys that were moved in Stripe from one product's price to another's.

Only one price can have a key, here as in Stripe. If we read the key's new product first, we leave
the key off, and read both products again so that the old one can give it up.
"""

from collections.abc import Collection, Iterable
from uuid import UUID

from app.catalog.prices.lookup_keys import holders
from app.db import Tx
from app.sync import labels
from app.sync import store as mirrors
from app.sync.wire import Json


def keys_of(prices: Iterable[Json]) -> list[str]:
    return [key for price in prices if (key := labels.observed(price).get("lookup_key"))]


def held(tx: Tx, creator_id: UUID, prices: Iterable[Json]) -> dict[str, UUID]:
    """For each lookup key on these Stripe prices, the product that has it in our catalog."""
    found = holders(tx, creator_id, keys_of(prices))
    return {key: holder.product_id for key, holder in found.items()}


def without(prices: Iterable[Json], keys: Collection[str]) -> list[Json]:
    return [p | {"lookup_key": None} if p.get("lookup_key") in keys else p for p in prices]


def outdated(tx: Tx, account_id: str, taken: dict[str, UUID]) -> list[UUID]:
    """The products in `taken` whose mirror still shows the key in Stripe, and so needs a read.

    The others were given the key here, and their next push will take it over in Stripe.
    """
    return [
        mirror.product_id
        for mirror in mirrors.load(tx, account_id, list(taken.values()))
        if mirror.call is None
        and any(
            link.active and labels.shown(link, "lookup_key") in taken
            for link in mirror.prices.values()
        )
    ]
