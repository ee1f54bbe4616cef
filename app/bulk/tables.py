"""Files that wait for their preview to be confirmed, and the products that files have made."""

from uuid import UUID

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.db.tables import Base, ClockTime, JsonObject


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
