"""Checkout Sessions."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt, JsonObject, Serial, TransactionTime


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
    quantity: Mapped[BigInt | None]  # Null on a row that 0.2.0 stored.
    promotion_code: Mapped[str | None]
    is_recurring: Mapped[bool]
    # What we asked for on a one-time sale.
    application_fee_minor: Mapped[BigInt]
    # "open", then "complete" or "expired".
    state: Mapped[str] = mapped_column(server_default="open")
    subscription_id: Mapped[str | None]
    # When to ask Stripe what became of it, should no event have told us. Null once settled.
    look_at: Mapped[datetime | None]
    created_at: Mapped[TransactionTime]
