"""Reading and writing orders."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from sqlalchemy import (
    ColumnElement,
    and_,
    bindparam,
    case,
    exists,
    func,
    literal_column,
    select,
    tuple_,
)
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.db.sql import among, attributes
from app.errors import NotFound, invalid
from app.sales.orders.lines import Catalog, Item, Known
from app.sales.orders.model import Facts, Filters, Order, Origin
from app.sync.model import fresh
from app.tables.catalog import ProductRow
from app.tables.checkouts import CheckoutRow
from app.tables.mirrors import MirrorRow, PriceLinkRow
from app.tables.orders import OrderRow

# 0.2.0 stored no source. Only a subscription that was made elsewhere had no checkout of ours.
_WAS_OURS = OrderRow.checkout_id.is_not(None) | exists().where(
    CheckoutRow.account_id == OrderRow.account_id,
    CheckoutRow.subscription_id == OrderRow.subscription_id,
)
_WORKED_OUT: dict[str, Any] = {
    "source": func.coalesce(OrderRow.source, case((_WAS_OURS, "checkout"), else_="stripe")),
    "stripe_payment_id": OrderRow.payment_intent_id,
}
_PLAIN = attributes(OrderRow, [name for name in Order.model_fields if name not in _WORKED_OUT])
_SHOWN = [column.label(name) for name, column in (_PLAIN | _WORKED_OUT).items()]
# Not a parameter, so that Postgres can always use the partial index.
_HAS_SEVERAL_LINES = func.jsonb_array_length(OrderRow.lines) > literal_column("1")


def _order(row: Mapping[Any, Any]) -> Order:
    """One that 0.2.0 stored is all one line."""
    return Order.model_validate({**row, "lines": row["lines"] or [{**row, "quantity": None}]})


class Page(NamedTuple):
    orders: list[Order]
    next_cursor: UUID | None


def page(
    tx: Tx, creator_id: UUID, filters: Filters, limit: int, cursor: UUID | None = None
) -> Page:
    """Newest first, by Stripe's clock. `cursor` is the last order of the page before."""
    mine = OrderRow.creator_id == creator_id
    given = filters.model_dump(include=set(Filters.model_fields), exclude_none=True)
    product_id = given.pop("product_id", None)
    query = select(*_SHOWN, OrderRow.seq).where(mine)
    query = query.where(*(getattr(OrderRow, name) == value for name, value in given.items()))
    place = OrderRow.created_at, OrderRow.seq
    if cursor:
        last = tx.execute(select(*place).where(mine, OrderRow.id == cursor)).first()
        if last is None:
            raise invalid("cursor", "must be the `next_cursor` of an earlier page")
        query = query.where(tuple_(*place) < tuple(last))
    query = query.order_by(*(column.desc() for column in place)).limit(limit + 1)
    parts = [query.where(way) for way in _ways_to_sell(product_id)] if product_id else [query]
    rows = [row for part in parts for row in tx.execute(part).mappings()]
    rows.sort(key=lambda row: (row["created_at"], row["seq"]), reverse=True)
    found = [_order(row) for row in rows[:limit]]
    return Page(found, found[-1].id if len(rows) > limit else None)


def _ways_to_sell(product_id: UUID) -> list[ColumnElement[bool]]:
    """As the main line, or as another. Each has an index, which an OR of the two would not use."""
    in_lines = OrderRow.lines.contains([{"product_id": str(product_id)}])
    return [
        OrderRow.product_id == product_id,
        and_(OrderRow.product_id != product_id, _HAS_SEVERAL_LINES, in_lines),
    ]


def get(tx: Tx, creator_id: UUID, order_id: UUID) -> Order:
    query = select(*_SHOWN).where(OrderRow.creator_id == creator_id, OrderRow.id == order_id)
    if row := tx.execute(query).mappings().first():
        return _order(row)
    raise NotFound(f"No order has the ID {order_id}", code="ORDER_NOT_FOUND")


class Stored(NamedTuple):
    creator_id: UUID
    origin: Origin
    facts: Facts
    read_at: datetime | None
    untold: bool


_ON_ACCOUNT = OrderRow.account_id == bindparam("account")
_FIND = select(OrderRow).where(_ON_ACCOUNT, OrderRow.source_id == bindparam("id"))
_PAID_BY = select(OrderRow.source_id).where(
    _ON_ACCOUNT, OrderRow.payment_intent_id == bindparam("id")
)
_FIRST_OF_SUBSCRIPTION = (
    select(OrderRow)
    .where(_ON_ACCOUNT, OrderRow.subscription_id == bindparam("id"), OrderRow.source.is_not(None))
    .where(OrderRow.creator_id == bindparam("seller"))
    .order_by(OrderRow.kind != "purchase", OrderRow.created_at)
    .limit(1)
)


def find(tx: Tx, account_id: str, source_id: str) -> Stored | None:
    row = tx.execute(_FIND, {"account": account_id, "id": source_id}).mappings().first()
    if row is None:
        return None
    origin, facts = Origin.model_validate(row), Facts.model_validate(row)
    return Stored(row["creator_id"], origin, facts, row["read_at"], row["untold"])


def paid_by(tx: Tx, account_id: str, intent_id: str) -> str | None:
    """The session or invoice of the order that has this payment intent."""
    return tx.scalar(_PAID_BY, {"account": account_id, "id": intent_id})


def origin_of_subscription(tx: Tx, account_id: str, seller: UUID, id: str) -> Origin | None:
    its = {"account": account_id, "seller": seller, "id": id}
    row = tx.execute(_FIRST_OF_SUBSCRIPTION, its).mappings().first()
    return Origin.model_validate(row) if row else None


_NEW = insert(OrderRow)
_SAVE = _NEW.on_conflict_do_update(
    index_elements=[OrderRow.account_id, OrderRow.source_id],
    set_={
        name: _NEW.excluded[name]
        for name in (*Origin.model_fields, *Facts.model_fields, "read_at", "untold")
    },
).returning(OrderRow)


def save(tx: Tx, account_id: str, order: Stored) -> Order:
    row = dict(order.origin) | dict(order.facts)
    row |= order.facts.model_dump(mode="json", include={"lines"})
    row |= {"id": uuid4(), "creator_id": order.creator_id, "account_id": account_id}
    row |= {"read_at": order.read_at, "untold": order.untold}
    saved = tx.execute(_SAVE, row).mappings().one()
    return _order({**saved, "stripe_payment_id": saved["payment_intent_id"]})


_CATALOG = (
    select(MirrorRow.stripe_product_id, ProductRow.id, ProductRow.created_at)
    .add_columns(PriceLinkRow.stripe_id, PriceLinkRow.price_id)
    .join_from(MirrorRow, ProductRow)
    .outerjoin(
        PriceLinkRow,
        (PriceLinkRow.account_id == MirrorRow.account_id)
        & (PriceLinkRow.product_id == MirrorRow.product_id)
        & among(PriceLinkRow.stripe_id, bindparam("prices")),
    )
    .where(
        MirrorRow.account_id == bindparam("account"),
        among(MirrorRow.stripe_product_id, bindparam("products")),
        ProductRow.creator_id == bindparam("seller"),
    )
)


def catalog(tx: Tx, account_id: str, seller: UUID, items: Sequence[Item]) -> Catalog:
    """The seller's products and prices among these."""
    wanted = {
        "products": [item.stripe_product_id for item in items if item.stripe_product_id],
        "prices": [item.stripe_price_id for item in items if item.stripe_price_id],
    }
    found: dict[str | None, Known] = {}
    for row in tx.execute(_CATALOG, wanted | {"account": account_id, "seller": seller}):
        made_here = row.stripe_product_id == fresh(row.id, account_id).stripe_product_id
        known = Known(row.id, None if made_here else row.created_at, {})
        product = found.setdefault(row.stripe_product_id, known)
        if row.price_id:
            product.price_ids[row.stripe_id] = row.price_id
    return found
