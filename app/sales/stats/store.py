"""Reading the sums of orders, and keeping their table small."""

from datetime import date
from uuid import UUID

from sqlalchemy import (
    BigInteger,
    bindparam,
    cast,
    delete,
    func,
    insert,
    literal,
    or_,
    select,
    true,
    tuple_,
)

from app.db import Tx
from app.db.sql import attributes, try_lock
from app.sales.stats.model import BEST_SELLERS, DaySales, ProductSales, Sums
from app.tables.catalog import ProductRow
from app.tables.sales_counts import NO_PRODUCT, SalesCountRow

_SUMMED = list(Sums.model_fields)
_KEY = ["creator_id", "day", "product_id", "currency"]

# Days and products come from one statement, so they agree while orders arrive.
_SUMS = (
    select(
        SalesCountRow.currency,
        SalesCountRow.day.label("date"),
        SalesCountRow.product_id,
        *(
            cast(func.sum(column), BigInteger).label(name)
            for name, column in attributes(SalesCountRow, _SUMMED).items()
        ),
        func.row_number()
        .over(
            partition_by=(SalesCountRow.currency, SalesCountRow.day),
            order_by=(func.sum(SalesCountRow.gross_minor).desc(), SalesCountRow.product_id),
        )
        .label("place"),
    )
    .where(
        SalesCountRow.creator_id == bindparam("creator_id"),
        SalesCountRow.day.between(bindparam("first"), bindparam("last")),
    )
    .group_by(
        SalesCountRow.currency, func.grouping_sets(SalesCountRow.day, SalesCountRow.product_id)
    )
    .having(func.sum(SalesCountRow.orders) > 0)  # Which `NO_PRODUCT` never has.
    .subquery()
)
_NAME = select(ProductRow.name).where(ProductRow.id == _SUMS.c.product_id).scalar_subquery()
_SOLD = (
    select(_SUMS, _NAME.label("name"))
    .where(_SUMS.c.place <= BEST_SELLERS)
    .order_by(_SUMS.c.date, _SUMS.c.currency, _SUMS.c.place)
)


def sold(
    tx: Tx, creator_id: UUID, first: date, last: date
) -> tuple[list[DaySales], list[ProductSales]]:
    """Orders paid on these days or between them, in UTC."""
    values = {"creator_id": creator_id, "first": first, "last": last}
    rows = tx.execute(_SOLD, values).mappings().all()
    return (
        [DaySales.model_validate(row) for row in rows if row["date"]],
        [ProductSales.model_validate(row) for row in rows if row["product_id"]],
    )


_KEY_COLUMNS = attributes(SalesCountRow, _KEY).values()
_NEW = select(*_KEY_COLUMNS).where(~SalesCountRow.folded).correlate(None).cte()
# Rows of `NO_PRODUCT` come marked as folded, because 0.2.0 would drop those that count no order.
_UNFOLDED = select(_NEW).union_all(
    select(_NEW.c.creator_id, _NEW.c.day, literal(NO_PRODUCT), _NEW.c.currency)
)
_TAKEN = (
    delete(SalesCountRow).where(tuple_(*_KEY_COLUMNS).in_(_UNFOLDED)).returning(SalesCountRow).cte()
)
_FOLD = insert(SalesCountRow).from_select(
    [*_KEY, *_SUMMED, "folded"],
    select(*_TAKEN.c[*_KEY], *(func.sum(_TAKEN.c[name]) for name in _SUMMED), true())
    .group_by(*_TAKEN.c[*_KEY])
    .having(or_(*(func.sum(_TAKEN.c[name]) != 0 for name in _SUMMED))),
)


def fold(tx: Tx) -> None:
    """Sum up the rows appended since the last fold: one is left for a product on a day."""
    if try_lock(tx, "shelfsync.fold_sales"):
        tx.execute(_FOLD)
