"""Jobs, with their input and their errors."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import ForeignKey, Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import (
    Base,
    ClockTime,
    JsonArray,
    JsonObject,
    Serial,
)


class JobRow(Base):
    __tablename__ = "jobs"
    __table_args__ = (
        Index("jobs_creator", "creator_id", "created_at"),
        Index("jobs_unfinished", "creator_id", postgresql_where=text("state <> 'done'")),
        Index(
            "jobs_one_undo",
            "undo_of",
            unique=True,
            postgresql_where=text("undo_of IS NOT NULL AND outcome IS NULL"),
        ),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    creator_id: Mapped[UUID] = mapped_column(ForeignKey("creators.id"))
    kind: Mapped[str]
    author: Mapped[str]
    params: Mapped[JsonObject]
    state: Mapped[str] = mapped_column(server_default="queued")
    cursor: Mapped[JsonObject] = mapped_column(server_default="{}")
    total: Mapped[int] = mapped_column(server_default="0")
    succeeded: Mapped[int] = mapped_column(server_default="0")
    failed: Mapped[int] = mapped_column(server_default="0")
    created_at: Mapped[ClockTime]
    finished_at: Mapped[datetime | None]
    starts_at: Mapped[datetime | None]  # None for a job that was to start at once.
    outcome: Mapped[str | None]  # Why it is done without having reached its end.
    undoable: Mapped[bool] = mapped_column(server_default="false")
    # No foreign key. Pruning keeps the job that it undid for as long as this one.
    undo_of: Mapped[UUID | None]


class JobChunkRow(Base):
    """A job's input, in the chunks that it is worked in."""

    __tablename__ = "job_chunks"

    job_id: Mapped[UUID] = mapped_column(
        ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
    )
    position: Mapped[int] = mapped_column(primary_key=True)
    items: Mapped[JsonArray]


class JobErrorRow(Base):
    __tablename__ = "job_errors"

    job_id: Mapped[UUID] = mapped_column(
        ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
    )
    seq: Mapped[Serial] = mapped_column(primary_key=True)
    error: Mapped[JsonObject]


class JobFindingRow(Base):
    """What a comparison, or an import's dry run, has to say of one object in Stripe."""

    __tablename__ = "job_findings"

    job_id: Mapped[UUID] = mapped_column(
        ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
    )
    stripe_id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str | None]
    product_id: Mapped[UUID | None]
    notes: Mapped[list[str]]
