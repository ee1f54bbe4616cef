"""A creator's own keys for their prices. Only an active price of a live product reserves one."""

from collections.abc import Iterable
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import select

from app.db import Tx
from app.db.sql import among
from app.errors import Conflict
from app.tables.catalog import PriceRow

# Of the keys that we put on prices in Stripe, so that a repeated create is refused.
GUARD_PREFIX = "shelfsync_"


class Holder(NamedTuple):
    product_id: UUID
    price_id: UUID


def taken(field: str = "lookup_key") -> Conflict:
    return Conflict(
        "Another price already has this lookup key",
        code="PRICE_LOOKUP_KEY_DUPLICATE",
        fields={field: "is used by another price"},
    )


def holders(tx: Tx, creator_id: UUID, keys: Iterable[str]) -> dict[str, Holder]:
    """Those of the keys that are in use."""
    if not (wanted := list(keys)):
        return {}
    query = select(PriceRow.lookup_key, PriceRow.product_id, PriceRow.id).where(
        PriceRow.key_owner_id == creator_id, among(PriceRow.lookup_key, wanted)
    )
    return {str(key): Holder(product, price) for key, product, price in tx.execute(query)}
