"""Creators, their Stripe accounts, and the secrets that stand for them."""

from datetime import datetime
from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey, Index, Numeric, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, ClockTime, JsonObject, SmallInt, TransactionTime


class CreatorRow(Base):
    __tablename__ = "creators"
    __table_args__ = (Index("creators_newest", "created_at", "id"),)

    id: Mapped[UUID] = mapped_column(primary_key=True)
    name: Mapped[str]
    email: Mapped[str | None]
    application_fee_percent: Mapped[Decimal] = mapped_column(Numeric(5, 2), server_default="0")
    stripe_account_id: Mapped[str | None] = mapped_column(
        ForeignKey("stripe_accounts.id", use_alter=True), unique=True
    )
    # An account in hosted onboarding. It becomes the creator's once that has finished.
    onboarding_account_id: Mapped[str | None] = mapped_column(unique=True)
    # The idempotency key of a call to create that account, until the call has an outcome.
    onboarding_key: Mapped[str | None]
    # The address in that call. A resend must repeat it, even if `email` has changed.
    onboarding_email: Mapped[str | None]
    watch_only: Mapped[bool] = mapped_column(server_default="false")
    follow_stripe: Mapped[bool] = mapped_column(server_default="false")
    # When `follow_stripe` was last switched on. Older products are left for an import.
    followed_since: Mapped[datetime | None]
    reference_from: Mapped[str | None]
    created_at: Mapped[ClockTime]


class AccountRow(Base):
    """Every Stripe account that a creator has used. Old ones stay, for their subscriptions."""

    __tablename__ = "stripe_accounts"
    __table_args__ = (
        Index("stripe_accounts_creator", "creator_id"),
        Index(
            "stripe_accounts_unchecked",
            text("coalesce(swept_at, connected_at)"),
            postgresql_where=text("state = 'connected'"),
        ),
    )

    id: Mapped[str] = mapped_column(primary_key=True)
    creator_id: Mapped[UUID] = mapped_column(ForeignKey("creators.id"))
    state: Mapped[str]
    country: Mapped[str | None]  # As we asked for it, or as Stripe has shown it.
    type: Mapped[str | None]  # Null until we have read the account's set-up.
    descriptor_prefix: Mapped[str | None]
    # Whether Stripe refused the platform's fee on the latest checkout that had one.
    fee_refused: Mapped[bool] = mapped_column(server_default="false")
    charges_enabled: Mapped[bool | None]
    payouts_enabled: Mapped[bool | None]
    details_submitted: Mapped[bool | None]
    connected_via: Mapped[str | None]
    connected_at: Mapped[ClockTime]
    reconnected_at: Mapped[datetime | None]
    # Stripe's time on the newest `authorized` event.
    authorized_at: Mapped[datetime | None]
    # A `deauthorized` event has come since the account last answered, which explains a 403.
    deauthorized: Mapped[bool] = mapped_column(server_default="false")
    swept_at: Mapped[datetime | None]
    # Every event that Stripe made before this moment has been listed, or made up for.
    caught_up_at: Mapped[datetime | None]
    # Sales from before this may have no order. Null if none is missing.
    sales_complete_since: Mapped[datetime | None]


class ApiKeyRow(Base):
    __tablename__ = "api_keys"
    __table_args__ = (Index("api_keys_creator", "creator_id"),)

    id: Mapped[UUID] = mapped_column(primary_key=True)
    creator_id: Mapped[UUID] = mapped_column(ForeignKey("creators.id"))
    key_hash: Mapped[bytes] = mapped_column(unique=True)
    last_four: Mapped[str]
    permissions: Mapped[list[str]]
    created_at: Mapped[ClockTime]
    revoked_at: Mapped[datetime | None]


class TokenRow(Base):
    """Expiring bearer secrets, such as login links and OAuth states."""

    __tablename__ = "tokens"

    token_hash: Mapped[bytes] = mapped_column(primary_key=True)
    purpose: Mapped[str]
    creator_id: Mapped[UUID] = mapped_column(ForeignKey("creators.id"))
    expires_at: Mapped[datetime]


class ReplayRow(Base):
    """A request that had an `Idempotency-Key`, and its answer once it has one."""

    __tablename__ = "idempotent_requests"
    __table_args__ = (Index("idempotent_requests_age", "created_at"),)

    key_hash: Mapped[bytes] = mapped_column(primary_key=True)
    request_hash: Mapped[bytes]
    status: Mapped[SmallInt | None]
    headers: Mapped[JsonObject | None]
    body: Mapped[bytes | None]
    created_at: Mapped[TransactionTime]
