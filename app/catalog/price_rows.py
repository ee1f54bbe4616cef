"""Storing prices. A price's terms never change, so an edit only adds rows and moves flags."""

from collections.abc import Sequence

from sqlalchemy import bindparam, update

from app.catalog.model import Price, Product
from app.catalog.tables import PriceRow
from app.db import Tx
from app.db.sql import among, as_json, insert_json_rows

_FIELDS = [*Price.model_fields, "product_id"]

# Takes the parameters that `as_rows` makes.
INSERT = insert_json_rows(PriceRow, _FIELDS, "price_rows")
_SET_FLAGS = (
    update(PriceRow)
    .where(among(PriceRow.id, bindparam("ids")))
    .values(
        is_active=among(PriceRow.id, bindparam("active_ids")),
        is_default=bindparam("default"),
        updated_at=bindparam("moment"),
    )
)


def as_rows(tx: Tx, prices: Sequence[tuple[Product, Price]]) -> dict[str, str]:
    rows = [dict(vars(price), product_id=product.id) for product, price in prices]
    return {"price_rows": as_json(tx, rows)}


def save(tx: Tx, revised: Sequence[tuple[Product, Product]]) -> None:
    """Store what differs between the prices of each (before, after) pair."""
    flagged = [
        new
        for before, after in revised
        for old, new in zip(before.prices, after.prices, strict=False)
        if (old.is_active, old.is_default) != (new.is_active, new.is_default)
    ]
    # The database allows one default at every moment, so the old one steps down first.
    for default in (False, True):
        if batch := [price for price in flagged if price.is_default == default]:
            flags = {
                "ids": [price.id for price in batch],
                "active_ids": [price.id for price in batch if price.is_active],
                "default": default,
                "moment": batch[0].updated_at,
            }
            tx.execute(_SET_FLAGS, flags)
    if added := [(new, price) for old, new in revised for price in new.prices[len(old.prices) :]]:
        tx.execute(INSERT, as_rows(tx, added))
