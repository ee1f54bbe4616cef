"""Buyers' Stripe customers, the portal that they use, and their access."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import PrimaryKeyConstraint, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, JsonObject


class AccessRow(Base):
    """Adding or removing a row is a change in the feed."""

    __tablename__ = "access"

    creator_id: Mapped[UUID] = mapped_column(primary_key=True)
    customer_reference: Mapped[str] = mapped_column(primary_key=True)
    product_id: Mapped[UUID] = mapped_column(primary_key=True)
    source: Mapped[str]
    ends_at: Mapped[datetime | None]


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
