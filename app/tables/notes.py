"""Small facts that processes leave for each other."""

from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, TransactionTime


class NoteRow(Base):
    __tablename__ = "notes"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]
    written_at: Mapped[TransactionTime]
