"""The Payment Links on each Stripe account, as we last saw them."""

from datetime import datetime

from sqlalchemy import Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt


class PaymentLinkRow(Base):
    __tablename__ = "payment_links"
    __table_args__ = (
        Index("payment_links_stale", "account_id", postgresql_where=text("stale_at IS NOT NULL")),
    )

    account_id: Mapped[str] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(primary_key=True)
    url: Mapped[str]
    active: Mapped[bool]
    # Stripe switched it off because we archived its price or product. It returns with them.
    off_by_us: Mapped[bool] = mapped_column(server_default="false")
    # Stripe's time of the last event that said who switched it off. Earlier ones are ignored.
    off_event_at: Mapped[BigInt] = mapped_column(server_default="0")
    refusal: Mapped[str | None]  # Why Stripe would not switch it on again.
    stale_at: Mapped[datetime | None]  # When an event made it need a read.
    known_at: Mapped[datetime | None]  # A read that began before this is out of date.


class PaymentLinkItemRow(Base):
    """A price that a link sells. Its product need not be in our catalog."""

    __tablename__ = "payment_link_items"
    __table_args__ = (Index("payment_link_items_product", "stripe_product_id", "account_id"),)

    account_id: Mapped[str] = mapped_column(primary_key=True)
    link_id: Mapped[str] = mapped_column(primary_key=True)
    stripe_price_id: Mapped[str] = mapped_column(primary_key=True)
    stripe_product_id: Mapped[str]


class PaymentLinkListRow(Base):
    """Our last look at an account's list of links."""

    __tablename__ = "payment_link_lists"

    account_id: Mapped[str] = mapped_column(primary_key=True)
    tried_at: Mapped[datetime | None]
    # False until we have read all of it, and again once Stripe has refused to show it.
    is_known: Mapped[bool] = mapped_column(server_default="false")
