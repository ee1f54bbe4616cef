"""Changes before and after they are published, webhook endpoints, and deliveries."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import ForeignKey, Index, func, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt, ClockTime, JsonObject, Serial, SmallInt, TransactionTime


class NewChangeRow(Base):
    """A change as its own transaction wrote it. Publishing moves it to `changes`."""

    __tablename__ = "new_changes"
    __table_args__ = (Index("new_changes_creator", "creator_id", "seq"),)

    seq: Mapped[Serial] = mapped_column(primary_key=True)
    # No foreign key, so that recording takes no lock and fits anywhere in the lock order.
    creator_id: Mapped[UUID]
    type: Mapped[str]
    data: Mapped[JsonObject]
    urgent: Mapped[bool]  # False for bulk work, whose webhooks must not hold up the rest.
    created_at: Mapped[ClockTime]


class ChangeRow(Base):
    __tablename__ = "changes"
    __table_args__ = (
        Index("changes_creator", "creator_id", "position"),
        Index("changes_type", "type", "position"),
        Index("changes_creator_type", "creator_id", "type", "position"),
    )

    position: Mapped[BigInt] = mapped_column(primary_key=True, autoincrement=False)
    id: Mapped[UUID] = mapped_column(server_default=func.gen_random_uuid())
    creator_id: Mapped[UUID]
    type: Mapped[str]
    data: Mapped[JsonObject]
    created_at: Mapped[datetime]
    published_at: Mapped[ClockTime]


class FeedRow(Base):
    """The feed's two ends. There is one row, once anything has been published."""

    __tablename__ = "feed"

    id: Mapped[bool] = mapped_column(primary_key=True, server_default="true")
    head: Mapped[BigInt]  # The newest position.
    expired: Mapped[BigInt] = mapped_column(server_default="0")  # The newest that is too old.


class EndpointRow(Base):
    __tablename__ = "webhook_endpoints"

    id: Mapped[UUID] = mapped_column(primary_key=True)
    url: Mapped[str]  # As it is shown: without credentials.
    types: Mapped[list[str] | None]  # None is all of them.
    encrypted_url: Mapped[bytes | None]  # The whole of it, if it has any.
    failing_since: Mapped[datetime | None]  # Until a delivery succeeds.
    last_error: Mapped[str | None]
    disabled_at: Mapped[datetime | None]
    paused_until: Mapped[datetime | None]
    created_at: Mapped[ClockTime]


class SecretRow(Base):
    __tablename__ = "webhook_secrets"

    endpoint_id: Mapped[UUID] = mapped_column(
        ForeignKey("webhook_endpoints.id", ondelete="CASCADE"), primary_key=True
    )
    seq: Mapped[Serial] = mapped_column(primary_key=True)
    encrypted: Mapped[bytes]
    expires_at: Mapped[datetime | None]  # Set when a newer one replaces it.


class DeliveryRow(Base):
    """One change on its way to one endpoint."""

    __tablename__ = "webhook_deliveries"
    __table_args__ = (
        Index(
            "webhook_deliveries_next",
            *("endpoint_id", "urgent", "next_attempt_at", "position"),
            postgresql_where=text("state = 'pending'"),
        ),
        Index(
            "webhook_deliveries_parked",
            *("endpoint_id", "position"),
            postgresql_where=text("state = 'parked'"),
        ),
    )

    # No foreign key, or publishing would wait while a deleted endpoint's backlog is removed.
    endpoint_id: Mapped[UUID] = mapped_column(primary_key=True)
    position: Mapped[BigInt] = mapped_column(primary_key=True)
    state: Mapped[str] = mapped_column(server_default="pending")
    urgent: Mapped[bool]  # False for bulk work, retries and replays.
    attempts: Mapped[int] = mapped_column(server_default="0")
    queued_at: Mapped[TransactionTime]
    next_attempt_at: Mapped[datetime | None] = mapped_column(server_default=func.now())
    last_attempt_at: Mapped[datetime | None]
    last_status: Mapped[SmallInt | None]
    last_error: Mapped[str | None]
