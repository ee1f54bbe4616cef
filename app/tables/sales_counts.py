"""Paid orders summed by day, so that stats cost the same however many orders a day has."""

from datetime import date
from uuid import UUID

from sqlalchemy import Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt

# Its rows make a day's sum right where an order has several products, or one that is not ours.
NO_PRODUCT = UUID(int=0)


class SalesCountRow(Base):
    """Stats sum these rows. A trigger on `orders` only appends, so no writer waits on a counter."""

    __tablename__ = "sales_counts"
    __table_args__ = (
        Index("sales_counts_day", "creator_id", "day", "product_id"),
        Index("sales_counts_unfolded", "creator_id", postgresql_where=text("NOT folded")),
    )
    # The table has no key, but a mapped class must name one.
    __mapper_args__ = {"primary_key": ["creator_id", "day", "product_id", "currency"]}

    creator_id: Mapped[UUID]
    day: Mapped[date]
    product_id: Mapped[UUID]
    currency: Mapped[str]
    orders: Mapped[BigInt]
    gross_minor: Mapped[BigInt]
    refunded_minor: Mapped[BigInt]
    disputed_minor: Mapped[BigInt]
    folded: Mapped[bool] = mapped_column(server_default="false")
