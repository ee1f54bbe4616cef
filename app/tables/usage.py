"""Metered usage. Times that are integers are Unix seconds, on Stripe's clock."""

from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey, Index, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt, ClockTime, JsonObject, Serial


class UsageSeriesRow(Base):
    """One customer's use of one product. A single worker reports it at a time, in order."""

    __tablename__ = "usage_series"
    __table_args__ = (UniqueConstraint("customer_id", "product_id"),)

    id: Mapped[UUID] = mapped_column(primary_key=True)
    product_id: Mapped[UUID] = mapped_column(ForeignKey("products.id"))
    customer_id: Mapped[str]
    # Stripe has billed a period that ended then. Ours is out of date if it began earlier.
    renewed_at: Mapped[BigInt] = mapped_column(server_default="0")
    # When we last asked Stripe, and how many answers in a row were of no use.
    looked_at: Mapped[BigInt] = mapped_column(server_default="0")
    misses: Mapped[int] = mapped_column(server_default="0")


class UsageReportRow(Base):
    """One meter event. Its id makes the event's identifier."""

    __tablename__ = "usage_reports"
    __table_args__ = (
        Index(
            "usage_reports_one_open",
            "series_id",
            unique=True,
            postgresql_where=text("state = 'open'"),
        ),
        Index("usage_reports_age", "period_end"),
        Index("usage_reports_series", "series_id", "timestamp"),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    series_id: Mapped[UUID] = mapped_column(ForeignKey("usage_series.id"))
    account_id: Mapped[str]
    subscription_id: Mapped[str]
    meter_id: Mapped[str]
    adds_up: Mapped[bool]
    value: Mapped[Decimal]
    timestamp: Mapped[BigInt]
    period_end: Mapped[BigInt]
    params: Mapped[JsonObject]
    state: Mapped[str] = mapped_column(server_default="open")
    first_sent_at: Mapped[BigInt | None]
    last_sent_at: Mapped[BigInt | None]


class UsageRecordRow(Base):
    """Usage as the platform told us of it."""

    __tablename__ = "usage_records"
    __table_args__ = (
        Index(
            "usage_records_identifier",
            *("product_id", "identifier"),
            unique=True,
            postgresql_where=text("identifier IS NOT NULL"),
        ),
        Index("usage_records_newest", "product_id", "seq"),
        Index("usage_records_age", "created_at"),
        Index("usage_records_series", "series_id", "occurred_at", "seq"),
        Index(
            "usage_records_pending", "series_id", "seq", postgresql_where=text("state = 'pending'")
        ),
        Index(
            "usage_records_parked", "product_id", "seq", postgresql_where=text("state = 'parked'")
        ),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    seq: Mapped[Serial]
    series_id: Mapped[UUID] = mapped_column(ForeignKey("usage_series.id"))
    product_id: Mapped[UUID]
    identifier: Mapped[str | None]
    quantity: Mapped[Decimal]
    occurred_at: Mapped[BigInt]
    # Where it belongs, from the moment that is known.
    subscription_id: Mapped[str | None]
    adds_up: Mapped[bool | None]
    state: Mapped[str] = mapped_column(server_default="pending")
    report_id: Mapped[UUID | None]
    # Set by a retry: bill it under the current period and price if its own are past.
    may_be_late: Mapped[bool] = mapped_column(server_default="false")
    parked_code: Mapped[str | None]
    parked_reason: Mapped[str | None]
    created_at: Mapped[ClockTime]
