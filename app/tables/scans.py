"""Comparisons with Stripe, and imports from it, that are under way."""

from uuid import UUID

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, ClockTime, JsonObject, Serial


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
