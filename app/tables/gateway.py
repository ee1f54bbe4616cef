"""How much of Stripe's read quota we have spent."""

from datetime import date

from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, TransactionTime


class ReadCountRow(Base):
    __tablename__ = "stripe_reads"

    day: Mapped[date] = mapped_column(primary_key=True)
    account_id: Mapped[str] = mapped_column(primary_key=True)
    purpose: Mapped[str] = mapped_column(primary_key=True)
    reads: Mapped[int]
    last_read_at: Mapped[TransactionTime]
