"""Files that wait for their preview to be confirmed."""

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
