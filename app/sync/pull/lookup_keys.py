"""Lookup keys that Stripe shows on one product while another still has them here.

A key has one holder here, as in Stripe. So it is left off until the other product gives it up.
"""

from collections.abc import Collection, Iterable
from uuid import UUID

from app.catalog.lookup_keys import holders
from app.db import Tx
from app.sync import labels
from app.sync import store as mirrors
from app.sync.wire import Json


def keys_of(prices: Iterable[Json]) -> list[str]:
    return [key for price in prices if (key := labels.observed(price).get("lookup_key"))]


def held(tx: Tx, creator_id: UUID, prices: Iterable[Json]) -> dict[str, UUID]:
    """The product that has each of these Stripe prices' keys here."""
    found = holders(tx, creator_id, keys_of(prices))
    return {key: holder.product_id for key, holder in found.items()}


def without(prices: Iterable[Json], keys: Collection[str]) -> list[Json]:
    return [p | {"lookup_key": None} if p.get("lookup_key") in keys else p for p in prices]


def outdated(tx: Tx, account_id: str, taken: dict[str, UUID]) -> list[UUID]:
    """The holders that a read would relieve of their key. Any other is about to claim it."""
    return [
        mirror.product_id
        for mirror in mirrors.load(tx, account_id, list(taken.values()))
        if mirror.call is None
        and any(
            link.active and labels.shown(link, "lookup_key") in taken
            for link in mirror.prices.values()
        )
    ]
