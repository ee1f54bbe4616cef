"""What we know of each product on Stripe's side."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import ForeignKey, Index, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, JsonArray, JsonObject, View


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


class _LinkColumns:
    account_id: Mapped[str] = mapped_column(primary_key=True)
    stripe_id: Mapped[str] = mapped_column(primary_key=True)
    price_id: Mapped[UUID]
    product_id: Mapped[UUID]
    link: Mapped[JsonObject]


class PastLinkRow(_LinkColumns, Base):
    """The Stripe price behind a past price. It has been taken out of its mirror's `prices`."""

    __tablename__ = "past_links"
    __table_args__ = (Index("past_links_price", "price_id"),)


class PriceLinkRow(_LinkColumns, View):
    """The links in mirrors, and the past ones. Name the product as well as the Stripe price."""

    __tablename__ = "price_links"
