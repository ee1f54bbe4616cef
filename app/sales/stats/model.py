"""Sales in numbers. Every amount is in one currency: none is converted, or added to another."""

import datetime
from uuid import UUID

from pydantic import Field

from app.catalog.model import Value

BEST_SELLERS = 100


class Sums(Value):
    """Of paid orders. A refund or dispute counts on the day on which its order was paid."""

    orders: int = Field(0, description="Purchases and renewals, free ones and trials included.")
    gross_minor: int = Field(0, description="What buyers paid, with tax, before refunds and fees.")
    refunded_minor: int = 0
    disputed_minor: int = Field(
        0, description="What is not refunded of orders whose dispute is open or lost."
    )


class DaySales(Sums):
    date: datetime.date
    currency: str


class ProductSales(Sums):
    product_id: UUID
    name: str
    currency: str


class CurrencySales(Sums):
    subscribers: int = Field(0, description="Live subscriptions now, whatever the range.")
    mrr_minor: int = Field(
        0,
        description="Monthly recurring revenue now: active, past-due and prepaid subscriptions at"
        " their list price. Without trials, pauses, metered usage, fee lines, coupons or added tax."
        " A year is 12 months, 52 weeks or 365 days. Rounded once, half up.",
    )


class SalesStats(Value):
    first_day: datetime.date
    last_day: datetime.date
    currencies: dict[str, CurrencySales]
    by_day: list[DaySales] = Field(description="Oldest first. Days with no order are left out.")
    by_product: list[ProductSales] = Field(
        description=f"For each currency, its {BEST_SELLERS} best sellers by gross, best first."
    )
    complete_since: datetime.date | None = Field(
        description="The day before which sales may be missing, until an import with `sales`."
    )
    last_known: bool = Field(
        description="The account is disconnected, so these are the last figures that we knew."
    )
    unpriced_items: int = Field(
        description="Subscription items that `mrr_minor` lacks, because their amount is not known."
    )
