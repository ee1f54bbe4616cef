"""Reading and writing orders."""

from datetime import datetime
from typing import NamedTuple
from uuid import UUID, uuid4

from sqlalchemy import select, tuple_
from sqlalchemy.dialects.postgresql import insert

from app.creators.accounts import Account
from app.db import Tx
from app.db.sql import attributes
from app.errors import NotFound, invalid
from app.sales.orders.model import Facts, Filters, Order, Origin
from app.tables.orders import OrderRow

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


class Stored(NamedTuple):
    creator_id: UUID
    origin: Origin
    facts: Facts
    read_at: datetime | None


def find(tx: Tx, account_id: str, source_id: str) -> Stored | None:
    query = select(OrderRow).filter_by(account_id=account_id, source_id=source_id)
    row = tx.execute(query).mappings().first()
    if row is None:
        return None
    origin = Origin(**{name: row[name] for name in Origin.model_fields})
    facts = Facts(**{name: row[name] for name in Facts.model_fields})
    return Stored(row["creator_id"], origin, facts, row["read_at"])


def paid_by(tx: Tx, account_id: str, intent_id: str) -> str | None:
    """The session or invoice of the order that has this payment intent."""
    query = select(OrderRow.source_id).filter_by(account_id=account_id, payment_intent_id=intent_id)
    return tx.scalar(query)


def save(tx: Tx, account: Account, origin: Origin, facts: Facts, read_at: datetime | None) -> Order:
    changing = dict(facts) | {"read_at": read_at}
    fixed = {column: getattr(origin, n) for n, column in attributes(OrderRow, dict(origin)).items()}
    saved = (
        insert(OrderRow)
        .values(fixed)
        .values(id=uuid4(), creator_id=account.creator_id, account_id=account.id, **changing)
        .on_conflict_do_update(
            index_elements=[OrderRow.account_id, OrderRow.source_id], set_=changing
        )
    )
    return Order.model_validate(tx.execute(saved.returning(*_SHOWN)).mappings().one())
