"""What buyers may use now."""

from datetime import datetime
from uuid import UUID

from sqlalchemy.orm import Mapped, mapped_column

from app.db.tables import Base


class AccessRow(Base):
    """Adding or removing a row is a change in the feed."""

    __tablename__ = "access"

    creator_id: Mapped[UUID] = mapped_column(primary_key=True)
    customer_reference: Mapped[str] = mapped_column(primary_key=True)
    product_id: Mapped[UUID] = mapped_column(primary_key=True)
    source: Mapped[str]
    ends_at: Mapped[datetime | None]
