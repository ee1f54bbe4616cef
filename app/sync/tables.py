"""What we know of Stripe's side: mirrors, subscriptions, and comparisons under way."""

from datetime import datetime
from decimal import Decimal
from uuid import UUID

from sqlalchemy import Computed, ForeignKey, ForeignKeyConstraint, Index, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column

from app.db.tables import Base, BigInt, ClockTime, JsonArray, JsonObject, Serial, View


class MirrorRow(Base):
    """`app.sync.model.Mirror` says what each column means."""

    __tablename__ = "mirrors"
    __table_args__ = (
        UniqueConstraint("account_id", "stripe_product_id"),
        Index(
            "mirrors_cued", "account_id", "cued_at", postgresql_where=text("cued_at IS NOT NULL")
        ),
    )

    product_id: Mapped[UUID] = mapped_column(ForeignKey("products.id"), primary_key=True)
    account_id: Mapped[str] = mapped_column(primary_key=True)
    stripe_product_id: Mapped[str]
    sent: Mapped[JsonObject | None]
    seen: Mapped[JsonObject | None]
    prices: Mapped[JsonObject]
    meters: Mapped[JsonObject]
    unsupported: Mapped[JsonObject] = mapped_column("unheld")
    unsupported_prices: Mapped[JsonObject] = mapped_column(server_default="{}")
    is_good: Mapped[bool] = mapped_column(server_default="false")
    gone: Mapped[bool]
    undeletable: Mapped[bool]
    call: Mapped[JsonObject | None]
    unconfirmed_calls: Mapped[JsonArray] = mapped_column("doubts")
    keys: Mapped[list[str]]
    replacing: Mapped[JsonObject | None]
    rejected: Mapped[str | None]
    refusals: Mapped[JsonObject] = mapped_column(server_default="{}")
    synced_version: Mapped[int | None]
    confirmed_at: Mapped[datetime | None]
    refresh_requested_at: Mapped[datetime | None] = mapped_column("cued_at")
    refresh_prices: Mapped[bool] = mapped_column("cued_prices")
    changed_at: Mapped[datetime]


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
        Index("subscription_items_product", "account_id", "stripe_product_id"),
    )


class LiveItemRow(_ItemColumns, _SubscriptionColumns, View):
    """Items of live subscriptions, on accounts that the product's creator can still reach."""

    __tablename__ = "live_items"

    product_id: Mapped[UUID]


class ScanRow(Base):
    """A walk through an account's lists that is under way."""

    __tablename__ = "scans"

    id: Mapped[UUID] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(unique=True)
    phase: Mapped[str]
    after: Mapped[str | None]
    began_at: Mapped[ClockTime]


class ScannedRow(Base):
    """A Stripe object that a scan has met."""

    __tablename__ = "scanned"

    scan_id: Mapped[UUID] = mapped_column(
        ForeignKey("scans.id", ondelete="CASCADE"), primary_key=True
    )
    kind: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)


class StagedRow(Base):
    """A Stripe object that an import has read and not adopted yet."""

    __tablename__ = "staged"
    __table_args__ = (
        Index("staged_order", "scan_id", "kind", "seq"),
        Index("staged_product", "scan_id", "stripe_product_id"),
    )

    scan_id: Mapped[UUID] = mapped_column(
        ForeignKey("scans.id", ondelete="CASCADE"), primary_key=True
    )
    kind: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    seq: Mapped[Serial]
    stripe_product_id: Mapped[str]
    body: Mapped[JsonObject]
