"""The webhook inbox."""

from datetime import datetime

from sqlalchemy import Index, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, TransactionTime


class EventRow(Base):
    __tablename__ = "events"
    __table_args__ = (
        Index("events_age", "received_at"),
        Index("events_parked", "parked_at", postgresql_where=text("parked_at IS NOT NULL")),
    )

    id: Mapped[str] = mapped_column(primary_key=True)
    account_id: Mapped[str]
    type: Mapped[str]
    # The body as it was signed. Text, because jsonb refuses some valid JSON.
    payload: Mapped[str]
    received_at: Mapped[TransactionTime]
    handled_at: Mapped[datetime | None]
    parked_at: Mapped[datetime | None]
    error: Mapped[str | None]
