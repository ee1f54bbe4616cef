"""Reading and writing orders."""

from typing import NamedTuple
from uuid import UUID

from sqlalchemy import select, tuple_

from app.db import Tx
from app.db.sql import attributes
from app.errors import NotFound, invalid
from app.sales.orders.model import Filters, Order
from app.sales.orders.tables import OrderRow

_SHOWN = [column.label(name) for name, column in attributes(OrderRow, Order.model_fields).items()]


class Page(NamedTuple):
    orders: list[Order]
    next_cursor: UUID | None


def page(
    tx: Tx, creator_id: UUID, filters: Filters, limit: int, cursor: UUID | None = None
) -> Page:
    """Newest first, by Stripe's clock. `cursor` is the last order of the page before."""
    mine = OrderRow.creator_id == creator_id
    given = filters.model_dump(include=set(Filters.model_fields), exclude_none=True)
    query = select(*_SHOWN).where(mine, *(getattr(OrderRow, n) == v for n, v in given.items()))
    place = OrderRow.created_at, OrderRow.seq
    if cursor:
        last = tx.execute(select(*place).where(mine, OrderRow.id == cursor)).first()
        if last is None:
            raise invalid("cursor", "must be the `next_cursor` of an earlier page")
        query = query.where(tuple_(*place) < tuple(last))
    rows = tx.execute(query.order_by(*(column.desc() for column in place)).limit(limit + 1))
    found = [Order.model_validate(row) for row in rows.mappings()]
    return Page(found[:limit], found[limit - 1].id if len(found) > limit else None)


def get(tx: Tx, creator_id: UUID, order_id: UUID) -> Order:
    query = select(*_SHOWN).where(OrderRow.creator_id == creator_id, OrderRow.id == order_id)
    if row := tx.execute(query).mappings().first():
        return Order.model_validate(row)
    raise NotFound(f"No order has the ID {order_id}", code="ORDER_NOT_FOUND")
