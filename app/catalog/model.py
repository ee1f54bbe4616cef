"""Products and prices, as immutable values."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated, Any, Literal, Self
from uuid import UUID

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from app.catalog import money

ProductType = Literal["one_time", "subscription", "usage_based"]
Status = Literal["active", "inactive", "archived"]
ShownStatus = Literal["active", "inactive", "archived", "deleted"]
StoredSyncState = Literal["pending", "synced", "failed"]
SyncState = Literal["pending", "synced", "failed", "paused"]
Interval = Literal["day", "week", "month", "year"]
PricingModel = Literal["standard", "pay_what_you_want", "tiered"]
TiersMode = Literal["graduated", "volume"]
UsageType = Literal["licensed", "metered"]
Aggregation = Literal["sum", "max", "last_during_period", "last_ever"]
Subtype = Literal["quantity", "credits", "feature"]
FailedPaymentAction = Literal["pause", "cancel", "retry"]
FirstPaymentType = Literal["initial", "non_initial", "prorated"]
Minor = Annotated[int | Decimal, AfterValidator(money.exact)]

MAX_ACTIVE_PRICES = 3


def shown_sync_state(stored: StoredSyncState, *, connected: bool) -> SyncState:
    """Paused is not stored: it is what pending is called while the account is out of reach."""
    return "paused" if stored == "pending" and not connected else stored


class Value(BaseModel):
    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)

    def but(self, **changes: Any) -> Self:
        """A copy with these fields changed."""
        if unknown := changes.keys() - vars(self).keys():
            raise TypeError(f"{type(self).__name__} has no field {unknown}")
        return self.model_copy(update=changes)


class Tier(Value):
    up_to: int | None  # None is the last, open tier.
    unit_minor: Minor | None = None
    flat_minor: Minor | None = None


class Terms(Value):
    """All that a price promises a buyer. Changing any of it makes a new price."""

    currency: str
    pricing_model: PricingModel = "standard"
    amount_minor: Minor | None = None  # None when tiered; the suggestion when pay-what-you-want.
    minimum_minor: Minor | None = None
    maximum_minor: Minor | None = None
    tiers: tuple[Tier, ...] = ()
    tiers_mode: TiersMode | None = None
    billing_interval: Interval | None = None
    billing_interval_count: int | None = None
    trial_period_days: int | None = None
    usage_type: UsageType | None = None
    aggregate_usage: Aggregation | None = None
    # Only ever set in Stripe. Kept so that a new amount is taxed as the old one was.
    tax_behavior: Literal["inclusive", "exclusive"] | None = None
    metadata: dict[str, Any] = {}

    @property
    def first_unit_minor(self) -> money.Minor:
        """What a quantity of one costs, for wherever a tiered price must be a single figure."""
        if not self.tiers:
            return self.amount_minor or 0
        return money.exact((self.tiers[0].unit_minor or 0) + (self.tiers[0].flat_minor or 0))


class Price(Terms):
    id: UUID
    is_active: bool
    is_default: bool
    created_at: datetime
    updated_at: datetime

    @property
    def terms(self) -> Terms:
        return Terms.model_construct(**{name: getattr(self, name) for name in Terms.model_fields})


class Unit(Value):
    singular: str | None = None
    plural: str | None = None


class Details(Value):
    """The fields that a creator sets, other than status and prices."""

    name: str
    product_type: ProductType = "one_time"
    description: str | None = None
    images: tuple[str, ...] = ()
    features: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    category: str | None = None
    sku: str | None = None
    slug: str | None = None
    metadata: dict[str, Any] = {}
    statement_descriptor: str | None = None
    unit_label: str | None = None
    tax_category: str | None = None
    subtype: Subtype = "quantity"
    unit: Unit | None = None
    usage_unit: str | None = None
    custom_attributes: dict[str, Any] = {}
    display_on_storefront: bool = True
    failed_payment_action: FailedPaymentAction | None = None
    charge_day: int | None = None
    first_payment_type: FirstPaymentType | None = None
    fee_type_ids: tuple[UUID, ...] = ()


class InStripe(Value):
    """What the mirror on the creator's current account says. The catalog only reads it."""

    account_id: str | None = None
    connected: bool = True
    product_id: str | None = None
    price_ids: dict[UUID, str] = {}
    confirmed_at: datetime | None = None
    warnings: tuple[str, ...] = ()


class Product(Details):
    id: UUID
    seq: int = 0  # Orders a creator's products by age. The database assigns it.
    creator_id: UUID
    version: int
    status: Status
    archived_at: datetime | None = None
    archived_reason: str | None = None
    deleted_at: datetime | None = None
    deletion_reason: str | None = None
    created_at: datetime
    updated_at: datetime
    prices: tuple[Price, ...] = ()  # Oldest first, retired ones included.
    sync_state: StoredSyncState = "pending"
    sync_error: str | None = None
    stripe: InStripe = Field(default_factory=InStripe)

    @property
    def shown_status(self) -> ShownStatus:
        return "deleted" if self.deleted_at else self.status

    @property
    def shown_sync_state(self) -> SyncState:
        return shown_sync_state(self.sync_state, connected=self.stripe.connected)

    @property
    def active_prices(self) -> list[Price]:
        return [price for price in self.prices if price.is_active]

    @property
    def default_price(self) -> Price | None:
        return next((price for price in self.prices if price.is_default), None)
