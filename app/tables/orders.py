"""Orders. They are never pruned, since access follows from them."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import Computed, Index, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt, JsonArray, JsonObject, Serial


def _where_given(name: str, *columns: str, given: str) -> Index:
    return Index(name, *columns, postgresql_where=text(f"{given} IS NOT NULL"))


class OrderRow(Base):
    """`app.sales.orders.model.Order` says what most columns mean.

    It has no foreign keys, whose checks would lock a product after rows that come later in the
    lock order. Products and creators are never removed.
    """

    __tablename__ = "orders"
    __table_args__ = (
        UniqueConstraint("account_id", "source_id"),
        Index("orders_newest", "creator_id", "created_at", "seq"),
        Index("orders_product", "product_id", "created_at", "seq"),
        Index(
            "orders_unusual",
            *("creator_id", "status", "created_at", "seq"),
            postgresql_where=text("status <> 'paid'"),
        ),
        _where_given("orders_paid", "creator_id", "paid_at", given="paid_at"),
        _where_given(
            "orders_buyer", "creator_id", "customer_reference", given="customer_reference"
        ),
        _where_given("orders_checkout", "checkout_id", given="checkout_id"),
        _where_given(
            "orders_subscription",
            *("account_id", "subscription_id", "created_at"),
            given="subscription_id",
        ),
        _where_given("orders_payment", "payment_intent_id", given="payment_intent_id"),
        Index(
            "orders_lines",
            "lines",
            postgresql_using="gin",
            postgresql_ops={"lines": "jsonb_path_ops"},
            postgresql_where=text("jsonb_array_length(lines) > 1"),
        ),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    seq: Mapped[Serial]
    creator_id: Mapped[UUID]
    account_id: Mapped[str]
    # The invoice, or the Checkout Session if there is none. It keeps an order from being doubled.
    source_id: Mapped[str]
    kind: Mapped[str]
    product_id: Mapped[UUID]
    price_id: Mapped[UUID | None]
    customer_reference: Mapped[str | None]
    customer_email: Mapped[str | None]
    metadata_: Mapped[JsonObject] = mapped_column("metadata", server_default="{}")
    checkout_id: Mapped[str | None]
    subscription_id: Mapped[str | None]
    # Ranks a subscription's orders, in Unix seconds. 0 for its purchase, and null for a proration.
    period_start: Mapped[BigInt | None]
    payment_intent_id: Mapped[str | None]
    currency: Mapped[str]
    amount_minor: Mapped[BigInt]
    application_fee_minor: Mapped[BigInt] = mapped_column(server_default="0")
    refunded_minor: Mapped[BigInt] = mapped_column(server_default="0")
    # "pending", "paid" or "failed", whatever has become of the money since.
    payment: Mapped[str]
    failure_reason: Mapped[str | None]
    dispute: Mapped[str | None]
    status: Mapped[str] = mapped_column(
        Computed(
            "CASE WHEN refunded_minor > 0 AND refunded_minor >= amount_minor THEN 'refunded'"
            " WHEN dispute = ANY (ARRAY['open', 'lost']) THEN 'disputed' ELSE payment END",
            persisted=True,
        )
    )
    created_at: Mapped[datetime]
    paid_at: Mapped[datetime | None]
    # Our time when the newest read of Stripe that it shows began.
    read_at: Mapped[datetime | None]
    # These four are null on an order that 0.2.0 stored, until it is read again.
    source: Mapped[str | None]
    lines: Mapped[JsonArray | None]
    tax_minor: Mapped[BigInt | None]
    discount_minor: Mapped[BigInt | None]
    promotion_code: Mapped[str | None]
    stripe_customer_id: Mapped[str | None]
    # An import met it before its own event, which has still to tell the platform.
    untold: Mapped[bool] = mapped_column(server_default="false")
