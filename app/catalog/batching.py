"""How much memory products take to handle, so that a batch is sized by that.

A description may have 40,000 characters and a product 200 prices, so a count alone bounds nothing.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar
from uuid import UUID

from sqlalchemy import (
    ColumnElement,
    SQLColumnExpression,
    Text,
    bindparam,
    case,
    cast,
    func,
    literal_column,
    select,
)

from app.catalog import store
from app.catalog.model import Product
from app.db import Tx
from app.db.sql import among
from app.tables.catalog import PriceRow, ProductRow

T = TypeVar("T")

# Saving a batch can take 40 times this, and a process starts at 150 MB of its 200.
BATCH_BYTES = 2**19
# A price, or any other object in JSON, takes far more as a value than as text.
OBJECT_BYTES = 1000
JSON_FACTOR = 8


def _bytes(value: SQLColumnExpression[object]) -> ColumnElement[int]:
    return func.octet_length(cast(value, Text))


_PRICE = PriceRow.__table__.alias("price")
_WHOLE_ROW = literal_column(ProductRow.__tablename__, Text)
_PRICES = (
    select(func.coalesce(func.sum(_bytes(_PRICE.table_valued()) + OBJECT_BYTES), 0))
    .where(_PRICE.c.product_id == ProductRow.id, ~_PRICE.c.is_past)
    .scalar_subquery()
)
_JSON = _bytes(ProductRow.metadata_) + _bytes(ProductRow.custom_attributes)
# With one emoji in it, Python keeps four bytes for each character of a string.
_WIDE = ProductRow.description.regexp_match("[\U00010000-\U0010ffff]")
_WIDENING = case((_WIDE, 3 * _bytes(ProductRow.description)), else_=0)
_STORED = select(
    ProductRow.id, _bytes(_WHOLE_ROW) + _JSON * JSON_FACTOR + _WIDENING + _PRICES
).where(among(ProductRow.id, bindparam("ids")), store.owned_by(bindparam("creator_id")))


def of_products(tx: Tx, creator_id: UUID, ids: Sequence[UUID]) -> dict[UUID, int]:
    """For those that are the creator's."""
    if not ids:
        return {}
    return dict(tx.execute(_STORED, {"ids": list(ids), "creator_id": creator_id}).all())


def load_in_batches(tx: Tx, creator_id: UUID, ids: Sequence[UUID]) -> Iterator[list[Product]]:
    """Those that are the creator's. Each batch is newest first, and is loaded when it is taken."""
    stored = of_products(tx, creator_id, ids)
    for part in batches(filter(stored.__contains__, ids), stored.__getitem__, BATCH_BYTES):
        yield store.get_many(tx, creator_id, part)


def batches(
    items: Iterable[T], size: Callable[[T], int], most_bytes: int, most_items: int | None = None
) -> Iterator[list[T]]:
    """In order. An item that is too large for any batch has one to itself."""
    batch: list[T] = []
    total = 0
    for item in items:
        own = size(item)
        if batch and (total + own > most_bytes or len(batch) == most_items):
            yield batch
            batch, total = [], 0
        batch.append(item)
        total += own
    if batch:
        yield batch
