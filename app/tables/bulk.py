"""What jobs have changed, files that wait to be confirmed, and the products that files made."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import ForeignKey, Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, ClockTime, JsonObject


class JobProductRow(Base):
    """A version of a product that a job made. Its history entry has the old and new values."""

    __tablename__ = "job_products"
    __table_args__ = (
        Index(
            "job_products_undone", "product_id", postgresql_where=text("undo_version IS NOT NULL")
        ),
    )

    job_id: Mapped[UUID] = mapped_column(
        ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
    )
    # No foreign key: a product's row is never removed, and checking would slow a bulk archive.
    product_id: Mapped[UUID] = mapped_column(primary_key=True)
    version: Mapped[int] = mapped_column(primary_key=True)
    # As they were before. History leaves them out.
    archived_at: Mapped[datetime | None]
    archived_reason: Mapped[str | None]
    # Whether an undo has dealt with it, and the version which that made, if it made one.
    settled: Mapped[bool] = mapped_column(server_default="false")
    undo_version: Mapped[int | None]
    # Only release 0.2.0 reads this. A price is now followed to its replacement through history.
    returned_prices: Mapped[JsonObject | None]


class UploadRow(Base):
    __tablename__ = "uploads"
    __table_args__ = (Index("uploads_creator", "creator_id", "created_at"),)

    id: Mapped[UUID] = mapped_column(primary_key=True)
    creator_id: Mapped[UUID] = mapped_column(ForeignKey("creators.id"))
    filename: Mapped[str]
    options: Mapped[JsonObject]
    # Confirming moves the rows to a job. The record stays, so that it happens only once.
    content: Mapped[bytes | None]
    job_id: Mapped[UUID | None] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"))
    created_at: Mapped[ClockTime]


class ImportSourceRow(Base):
    """Lets a row with no SKU find the product that it made in an earlier import."""

    __tablename__ = "import_sources"

    # A digest of the creator's id, and of what identifies the row where the file came from.
    key: Mapped[UUID] = mapped_column(primary_key=True)
    product_id: Mapped[UUID] = mapped_column(ForeignKey("products.id"))
