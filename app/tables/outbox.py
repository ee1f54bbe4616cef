"""The outbox."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import (
    Base,
    SmallInt,
    TransactionTime,
)


class OutboxRow(Base):
    __tablename__ = "due"
    __table_args__ = (
        Index(
            "due_next",
            *("kind", "priority", "creator_id", "ready_at"),
            postgresql_where=text("ready_at IS NOT NULL AND NOT deferred"),
        ),
        Index("due_deferred", "kind", "ready_at", postgresql_where=text("deferred")),
        Index(
            "due_resumable",
            "creator_id",
            postgresql_where=text("ready_at IS NULL OR token IS NOT NULL"),
        ),
    )

    kind: Mapped[str] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    creator_id: Mapped[UUID]
    priority: Mapped[SmallInt]
    # When it may next be claimed: the end of a backoff or of a lease. None while paused.
    ready_at: Mapped[datetime | None]
    # Out of the creators' rotation until `ready_at`. A trigger sets it, and a claim clears it.
    deferred: Mapped[bool] = mapped_column(server_default="false")
    token: Mapped[UUID | None]
    # Set when it is marked during a claim, so that finishing does not drop the new mark.
    again_at: Mapped[datetime | None]
    attempts: Mapped[int] = mapped_column(server_default="0")
    last_error: Mapped[str | None]
    request_id: Mapped[str | None]
    owed_since: Mapped[TransactionTime]
