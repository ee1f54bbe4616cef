"""Products, prices, fees, history and counts."""

from datetime import datetime
from decimal import Decimal
from typing import Literal
from uuid import UUID

from sqlalchemy import Computed, ForeignKey, Index, Text, UniqueConstraint, literal_column, text
from sqlalchemy.orm import Mapped, mapped_column

from app.tables.base import Base, BigInt, ClockTime, JsonArray, JsonObject, Serial, SmallInt
from app.tables.creators import CreatorRow

# The words that a search looks in. Only this very expression can use the trigram index.
# It is bracketed as Postgres prints it, so that `alembic check` can compare the two.
SEARCHED = literal_column(
    "((((((name || ' ') || coalesce(sku, '')) || ' ') || coalesce(slug, '')) || ' ')"
    " || coalesce(description, ''))",
    Text,
)

# A digest, since a name from Stripe can be too long for an index. No other index fits it, so
# Postgres cannot take to reading all of a creator's products for each name.
_NAME_KEY = literal_column("md5(creator_id::text || name)", Text)

# In history, the name that an edit replaced. Only renames have one, and only they are indexed.
_OLD_NAME = "changes #>> '{name,old}'::text[]"
FORMER_NAME = literal_column(f"({_OLD_NAME})", Text)


def _unique_while_live(name: str) -> Index:
    live = text(f"deleted_at IS NULL AND {name} IS NOT NULL")
    return Index(f"products_{name}", "creator_id", name, unique=True, postgresql_where=live)


class ProductRow(Base):
    __tablename__ = "products"
    __table_args__ = (
        _unique_while_live("sku"),
        _unique_while_live("slug"),
        Index("products_newest", "creator_id", "seq", postgresql_where=text("deleted_at IS NULL")),
        Index(
            "products_name",
            _NAME_KEY.label("name_key"),
            "seq",
            postgresql_where=text("deleted_at IS NULL"),
        ),
        Index("products_by_status", "creator_id", "shown_status", "seq"),
        Index(
            "products_failed", "creator_id", "seq", postgresql_where=text("sync_state = 'failed'")
        ),
        Index(
            "products_search",
            SEARCHED.label("searched"),
            postgresql_using="gin",
            postgresql_ops={"searched": "gin_trgm_ops"},
        ),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    seq: Mapped[Serial]
    creator_id: Mapped[UUID] = mapped_column(ForeignKey(CreatorRow.id))
    version: Mapped[int]
    status: Mapped[str]
    product_type: Mapped[str]
    name: Mapped[str]
    description: Mapped[str | None]
    images: Mapped[list[str]]
    features: Mapped[list[str]]
    tags: Mapped[list[str]]
    category: Mapped[str | None]
    sku: Mapped[str | None]
    slug: Mapped[str | None]
    # SQLAlchemy keeps the name `metadata` for itself.
    metadata_: Mapped[JsonObject] = mapped_column("metadata")
    statement_descriptor: Mapped[str | None]
    unit_label: Mapped[str | None]
    tax_category: Mapped[str | None]
    subtype: Mapped[str]
    unit: Mapped[JsonObject | None]
    usage_unit: Mapped[str | None]
    custom_attributes: Mapped[JsonObject]
    display_on_storefront: Mapped[bool]
    failed_payment_action: Mapped[str | None]
    charge_day: Mapped[SmallInt | None]
    first_payment_type: Mapped[str | None]
    fee_type_ids: Mapped[list[UUID]]
    url: Mapped[str | None]
    shippable: Mapped[bool | None]
    package_dimensions: Mapped[JsonObject | None]
    archived_at: Mapped[datetime | None]
    archived_reason: Mapped[str | None]
    deleted_at: Mapped[datetime | None]
    deletion_reason: Mapped[str | None]
    sync_state: Mapped[str]
    sync_error: Mapped[str | None]
    created_at: Mapped[datetime]
    updated_at: Mapped[datetime]
    shown_status: Mapped[str] = mapped_column(
        Computed("CASE WHEN deleted_at IS NULL THEN status ELSE 'deleted' END", persisted=True)
    )


class PriceRow(Base):
    """A trigger refuses any change of terms, and any delete."""

    __tablename__ = "prices"
    __table_args__ = (
        UniqueConstraint("product_id", "slot", name="prices_slot"),
        Index("prices_by_product", "product_id", "is_past"),
        Index("prices_one_default", "product_id", unique=True, postgresql_where=text("is_default")),
        Index(
            "prices_lookup_key",
            "key_owner_id",
            "lookup_key",
            unique=True,
            postgresql_where=text("key_owner_id IS NOT NULL"),
        ),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    seq: Mapped[Serial]
    product_id: Mapped[UUID] = mapped_column(ForeignKey("products.id"))
    currency: Mapped[str]
    pricing_model: Mapped[str]
    amount_minor: Mapped[Decimal | None]
    minimum_minor: Mapped[BigInt | None]
    maximum_minor: Mapped[BigInt | None]
    tiers: Mapped[JsonArray]
    tiers_mode: Mapped[str | None]
    billing_interval: Mapped[str | None]
    billing_interval_count: Mapped[int | None]
    trial_period_days: Mapped[int | None]
    usage_type: Mapped[str | None]
    aggregate_usage: Mapped[str | None]
    licensed_usage: Mapped[bool] = mapped_column(server_default="false")
    tax_behavior: Mapped[str | None]
    currency_options: Mapped[JsonObject] = mapped_column(server_default="{}")
    transform_quantity: Mapped[JsonObject | None]
    nickname: Mapped[str | None]
    lookup_key: Mapped[str | None]
    # The creator, while this price reserves its key. Triggers follow retiring and deleting.
    key_owner_id: Mapped[UUID | None]
    metadata_: Mapped[JsonObject] = mapped_column("metadata")
    is_active: Mapped[bool]
    is_default: Mapped[bool]
    is_past: Mapped[bool] = mapped_column(server_default="false")  # See `catalog.prices.past`.
    retired_as: Mapped[str | None]
    returned_at: Mapped[datetime | None]  # The trigger lets a price return only if this moves.
    # The trigger gives each active price a slot, which makes their limit a unique index.
    slot: Mapped[SmallInt | None]
    created_at: Mapped[datetime]
    updated_at: Mapped[datetime]


class FeeTypeRow(Base):
    __tablename__ = "fee_types"
    __table_args__ = (Index("fee_types_creator", "creator_id", "created_at"),)

    id: Mapped[UUID] = mapped_column(primary_key=True)
    creator_id: Mapped[UUID] = mapped_column(ForeignKey(CreatorRow.id))
    name: Mapped[str]
    percentage: Mapped[Decimal | None]
    fixed_amount_minor: Mapped[BigInt | None]
    currency: Mapped[str | None]
    is_enabled: Mapped[bool]
    created_at: Mapped[ClockTime]


class HistoryRow(Base):
    __tablename__ = "history"
    __table_args__ = (
        Index(
            "history_former_name",
            literal_column(f"md5({_OLD_NAME})", Text).label("former_name_key"),
            postgresql_where=text(f"{_OLD_NAME} IS NOT NULL"),
        ),
    )

    product_id: Mapped[UUID] = mapped_column(ForeignKey("products.id"), primary_key=True)
    seq: Mapped[Serial] = mapped_column(primary_key=True)
    version: Mapped[int]
    author: Mapped[str]
    action: Mapped[str]
    changes: Mapped[JsonObject]
    reason: Mapped[str | None]
    request_id: Mapped[str | None]
    created_at: Mapped[ClockTime]


class ProductCountRow(Base):
    """Stats sum these rows. A trigger only appends, so writers never wait on a shared counter."""

    __tablename__ = "product_counts"
    __table_args__ = (
        Index("product_counts_creator", "creator_id"),
        Index("product_counts_unfolded", "creator_id", postgresql_where=text("NOT folded")),
    )
    # The table has no key, but a mapped class must name one.
    __mapper_args__ = {"primary_key": ["creator_id", "status", "sync_state"]}

    creator_id: Mapped[UUID]
    status: Mapped[str]
    sync_state: Mapped[Literal["pending", "synced", "failed"]] = mapped_column(Text)
    delta: Mapped[BigInt]
    folded: Mapped[bool] = mapped_column(server_default="false")
