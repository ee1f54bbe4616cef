"""Storing prices. Terms never change, so an edit only adds rows, and moves flags and labels."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import bindparam, update

from app.catalog.model import Price, Product
from app.db import Tx
from app.db.sql import among, as_json, insert_json_rows, json_rows, types_of
from app.tables.catalog import PriceRow

_IN_PLACE = (
    "is_active",
    "is_default",
    "nickname",
    "lookup_key",
    "key_owner_id",
    "tax_behavior",
    "licensed_usage",
    "updated_at",
    "retired_as",
    "returned_at",
)

# Takes the parameters that `as_rows` makes.
INSERT = insert_json_rows(
    PriceRow, [*Price.model_fields, "product_id", "key_owner_id"], "price_rows"
)
_GIVEN = json_rows("price_rows", types_of(PriceRow, ["id", *_IN_PLACE]))
_UPDATE = (
    update(PriceRow)
    # The ids again, so that Postgres knows how few rows it has to find.
    .where(PriceRow.id == _GIVEN.c.id, among(PriceRow.id, bindparam("ids")))
    .values({name: _GIVEN.c[name] for name in _IN_PLACE})
)


def _row(product: Product, price: Price) -> dict[str, Any]:
    owner = None if product.deleted_at else product.creator_id
    return dict(vars(price), product_id=product.id, key_owner_id=owner)


def as_rows(tx: Tx, prices: Sequence[tuple[Product, Price]]) -> dict[str, str]:
    return {"price_rows": as_json(tx, [_row(product, price) for product, price in prices])}


def save(tx: Tx, revised: Sequence[tuple[Product, Product]]) -> None:
    """Store what differs between the prices of each (before, after) pair."""
    # A default, a key or a slot has one holder at every moment, so all give up before any takes.
    giving_up, taking = [], []
    for before, after in revised:
        for old, new in zip(before.prices, after.prices, strict=False):
            if old is new or old == new:
                continue
            between = new.but(
                is_active=old.is_active and new.is_active,
                returned_at=old.returned_at,
                is_default=old.is_default and new.is_default,
                lookup_key=new.lookup_key if new.lookup_key == old.lookup_key else None,
            )
            giving_up.append((after, between))
            if between != new:
                taking.append((after, new))
    for batch in (giving_up, taking):
        if batch:
            tx.execute(_UPDATE, {"ids": [price.id for _, price in batch], **as_rows(tx, batch)})
    if added := [(new, price) for old, new in revised for price in new.prices[len(old.prices) :]]:
        tx.execute(INSERT, as_rows(tx, added))
