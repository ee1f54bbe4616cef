"""Sales stats, arranged for the first page: one column for each currency."""

from datetime import date
from typing import Annotated, NamedTuple

from pydantic import BaseModel, Field

from app.creators.model import Creator
from app.db import Tx
from app.sales.stats import service as stats
from app.sales.stats.model import CurrencySales, DaySales, ProductSales, SalesStats

RANGES = (7, stats.USUAL_DAYS, 90)
BEST_SELLERS = 3


class PanelQuery(BaseModel):
    days: Annotated[int, Field(ge=1, le=max(RANGES))] = stats.USUAL_DAYS


class Column(NamedTuple):
    currency: str
    totals: CurrencySales
    days: list[DaySales]
    best_sellers: list[ProductSales]


class Panel(NamedTuple):
    first_day: date
    last_day: date
    days: int
    columns: list[Column]
    unpriced_items: int
    complete_since: date | None
    ranges: tuple[int, ...] = RANGES


def of(tx: Tx, creator: Creator, days: int) -> Panel:
    found = stats.of(tx, creator.id, days=days)
    columns = [_column(found, currency) for currency in found.currencies]
    # Amounts in different currencies cannot be compared, but counts can.
    columns.sort(key=lambda column: (-column.totals.orders, -column.totals.subscribers))
    return Panel(
        found.first_day, found.last_day, days, columns, found.unpriced_items, found.complete_since
    )


def _column(found: SalesStats, currency: str) -> Column:
    days = [day for day in found.by_day if day.currency == currency]
    products = [product for product in found.by_product if product.currency == currency]
    return Column(currency, found.currencies[currency], days, products[:BEST_SELLERS])
