"""Subscriptions, and what we do to them. Times that are integers are Unix seconds."""

from datetime import datetime
from decimal import Decimal
from uuid import UUID

from sqlalchemy import (
    Computed,
    ForeignKeyConstraint,
    Index,
    text,
)
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import (
    Base,
    BigInt,
    ClockTime,
    JsonObject,
    TransactionTime,
    View,
)


class _SubscriptionColumns:
    status: Mapped[str]
    customer_id: Mapped[str | None]
    # Null on a row that no event or read has touched since the column was added.
    currency: Mapped[str | None]
    # Who has paused collection: "failed_payment" (we did) or "creator".
    paused_by: Mapped[str | None]
    # When it is set to end, in Unix seconds.
    cancel_at: Mapped[BigInt | None]


class SubscriptionRow(_SubscriptionColumns, Base):
    __tablename__ = "subscriptions"
    __table_args__ = (Index("subscriptions_customer", "account_id", "customer_id"),)

    account_id: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    is_live: Mapped[bool] = mapped_column(
        Computed("status <> ALL (ARRAY['canceled', 'incomplete_expired'])", persisted=True)
    )
    # Stripe's time on the newest event applied, and our time at the last read.
    event_created: Mapped[BigInt] = mapped_column(server_default="0")
    read_at: Mapped[datetime | None]
    # Stripe lets us change only those. Null on a row from before the column was added.
    made_by_platform: Mapped[bool | None]
    changed_at: Mapped[ClockTime]


class _ItemColumns:
    """Times are Unix seconds, on Stripe's clock."""

    account_id: Mapped[str] = mapped_column(primary_key=True)
    subscription_id: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    stripe_product_id: Mapped[str]
    stripe_price_id: Mapped[str]
    quantity: Mapped[BigInt | None]
    period_start: Mapped[BigInt | None]
    period_end: Mapped[BigInt | None]
    # By when it had changed to this price. 0 if it has had no other, as far as we know.
    priced_at: Mapped[BigInt] = mapped_column(server_default="0")
    # When the period before began, if we saw that one run to its end.
    previous_start: Mapped[BigInt | None]
    # One unit for one period, before discounts. Null where the item alone does not tell: for
    # tiers, packages, metered usage and currency options.
    unit_amount_minor: Mapped[Decimal | None]
    billing_interval: Mapped[str | None]
    billing_interval_count: Mapped[int | None]


class SubscriptionItemRow(_ItemColumns, Base):
    """Items reach our products through the mirrors, so a later import links them by itself."""

    __tablename__ = "subscription_items"
    __table_args__ = (
        ForeignKeyConstraint(
            ["account_id", "subscription_id"], ["subscriptions.account_id", "subscriptions.id"]
        ),
        Index("subscription_items_by_product", "account_id", "stripe_product_id", "id"),
    )


class LiveItemRow(_ItemColumns, _SubscriptionColumns, View):
    """Items of live subscriptions, on accounts that the product's creator can still reach."""

    __tablename__ = "live_items"

    product_id: Mapped[UUID]


class SalesCallRow(Base):
    """A write to Stripe that has no answer yet."""

    __tablename__ = "sales_calls"

    fingerprint: Mapped[bytes] = mapped_column(primary_key=True)
    key: Mapped[str]
    op: Mapped[str]
    target: Mapped[str | None]
    params: Mapped[JsonObject]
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
