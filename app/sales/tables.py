"""Selling. Times that are integers are Unix seconds, on Stripe's clock."""

from datetime import datetime
from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey, Index, PrimaryKeyConstraint, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column

from app.db.tables import Base, BigInt, ClockTime, JsonObject, Serial, TransactionTime


class SalesCallRow(Base):
    """A write to Stripe that has no answer yet."""

    __tablename__ = "sales_calls"

    fingerprint: Mapped[bytes] = mapped_column(primary_key=True)
    key: Mapped[str]
    op: Mapped[str]
    target: Mapped[str | None]
    params: Mapped[JsonObject]
    created_at: Mapped[TransactionTime]


class MadeOnce:
    """Columns for a Stripe object of which there must be only one."""

    account_id: Mapped[str] = mapped_column(primary_key=True)
    stripe_id: Mapped[str | None]
    # The call that creates it, until we know the outcome.
    call: Mapped[JsonObject | None]


class BuyerRow(MadeOnce, Base):
    """The Stripe customer that stands for one of the platform's users on one account."""

    __tablename__ = "buyers"
    __table_args__ = (
        PrimaryKeyConstraint("account_id", "reference"),
        UniqueConstraint("account_id", "stripe_id"),
    )

    reference: Mapped[str] = mapped_column(primary_key=True)


class PortalRow(MadeOnce, Base):
    """An account's configuration of the customer portal."""

    __tablename__ = "portals"


class CheckoutRow(Base):
    """A Checkout Session that we made."""

    __tablename__ = "checkouts"
    __table_args__ = (
        Index(
            "checkouts_buyer",
            *("customer_reference", "product_id"),
            postgresql_where=text("is_recurring"),
        ),
        Index(
            "checkouts_subscription",
            *("account_id", "subscription_id"),
            postgresql_where=text("subscription_id IS NOT NULL"),
        ),
        Index("checkouts_unsettled", "look_at", postgresql_where=text("look_at IS NOT NULL")),
        Index("checkouts_age", "created_at", postgresql_where=text("subscription_id IS NULL")),
    )

    account_id: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    seq: Mapped[Serial]
    product_id: Mapped[UUID]
    price_id: Mapped[UUID]
    customer_reference: Mapped[str | None]
    metadata_: Mapped[JsonObject] = mapped_column("metadata")
    is_recurring: Mapped[bool]
    # What we asked for on a one-time sale.
    application_fee_minor: Mapped[BigInt]
    # "open", then "complete" or "expired".
    state: Mapped[str] = mapped_column(server_default="open")
    subscription_id: Mapped[str | None]
    # When to ask Stripe what became of it, should no event have told us. Null once settled.
    look_at: Mapped[datetime | None]
    created_at: Mapped[TransactionTime]


class FailedInvoiceRow(Base):
    __tablename__ = "failed_invoices"
    __table_args__ = (
        Index(
            "failed_invoices_open",
            *("account_id", "subscription_id"),
            postgresql_where=text("state <> 'done'"),
        ),
    )

    account_id: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    subscription_id: Mapped[str]
    # "heard" until we act, "paused" while our pause waits for it to be paid, then "done".
    state: Mapped[str] = mapped_column(server_default="heard")
    changed_at: Mapped[TransactionTime]


class MoveRow(Base):
    """One subscription's way from one price to another."""

    __tablename__ = "moves"
    __table_args__ = (
        Index("moves_subscription", "account_id", "subscription_id"),
        Index("moves_uncounted", "job_id", "look_at", postgresql_where=text("NOT counted")),
    )

    job_id: Mapped[UUID] = mapped_column(primary_key=True)
    account_id: Mapped[str]
    subscription_id: Mapped[str] = mapped_column(primary_key=True)
    customer_id: Mapped[str]
    product_id: Mapped[UUID]
    from_stripe_id: Mapped[str]
    to_stripe_id: Mapped[str]
    state: Mapped[str]
    # Usage dated before this is reported while "draining". The rest waits for the new price.
    cutoff: Mapped[BigInt | None]
    on_renewal: Mapped[bool]
    # The period in which the job found it, and when to look whether that is over.
    period_start: Mapped[BigInt]
    look_at: Mapped[BigInt]
    moved_at: Mapped[BigInt | None]
    error: Mapped[str | None]
    error_code: Mapped[str] = mapped_column(server_default="STRIPE_REFUSED")
    counted: Mapped[bool] = mapped_column(server_default="false")
    changed_at: Mapped[TransactionTime]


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
