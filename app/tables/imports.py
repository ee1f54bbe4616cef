"""What file imports remember."""

from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, JsonObject, Serial


class ImportMatchRow(Base):
    """A product that has had its row in an import under way, so no later row gets it by name."""

    __tablename__ = "import_matches"

    job_id: Mapped[UUID] = mapped_column(
        ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
    )
    product_id: Mapped[UUID] = mapped_column(primary_key=True)


class ImportAnswerRow(Base):
    """What a creator said in the dashboard about a file with these columns."""

    __tablename__ = "import_answers"

    creator_id: Mapped[UUID] = mapped_column(
        ForeignKey("creators.id", ondelete="CASCADE"), primary_key=True
    )
    seq: Mapped[Serial] = mapped_column(primary_key=True)
    labels: Mapped[list[str]]
    answers: Mapped[JsonObject]
