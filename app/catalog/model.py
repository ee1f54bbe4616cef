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
TaxBehavior = Literal["inclusive", "exclusive"]
Rounding = Literal["up", "down"]
# Archived by name, or paused until the end of a sale. None for any other, such as a replaced one.
RetiredAs = Literal["archived", "paused"]
Minor = Annotated[int | Decimal, AfterValidator(money.exact)]

MAX_ACTIVE_PRICES = 200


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

    def replaced_since(self, earlier: Self) -> set[str]:
        """The fields that may differ. `but` leaves the very same object in all the others."""
        old = vars(earlier)
        return {name for name, value in vars(self).items() if value is not old[name]}


class Tier(Value):
    up_to: int | None  # None is the last, open tier.
    unit_minor: Minor | None = None
    flat_minor: Minor | None = None


class CurrencyOption(Value):
    """A price's amounts in another currency. They have the same shape as its main ones."""

    amount_minor: Minor | None = None
    minimum_minor: Minor | None = None
    maximum_minor: Minor | None = None
    tiers: tuple[Tier, ...] = ()
    tax_behavior: TaxBehavior | None = None


class Package(Value):
    """The quantity is divided and rounded before it is priced."""

    divide_by: int
    round: Rounding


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
    # Sold as usage_based, though neither metered nor fractional. Stripe cannot tell, so it
    # changes in place.
    licensed_usage: bool = False
    tax_behavior: TaxBehavior | None = None  # Can be filled in later, in place.
    currency_options: dict[str, CurrencyOption] = {}  # Never has the main currency.
    transform_quantity: Package | None = None
    metadata: dict[str, Any] = {}

    @property
    def product_type(self) -> ProductType:
        if self.billing_interval is None:
            return "one_time"
        per_usage = self.usage_type == "metered" or isinstance(self.amount_minor, Decimal)
        return "usage_based" if per_usage or self.licensed_usage else "subscription"

    @property
    def terms(self) -> "Terms":
        """Without whatever a subclass adds, for comparing."""
        return Terms.model_construct(**{name: getattr(self, name) for name in Terms.model_fields})

    def in_currency(self, currency: str) -> Self:
        """As a buyer gets it who pays in the main currency, or in one of `currency_options`."""
        if currency == self.currency:
            return self
        return self.but(**vars(self.currency_options[currency]), currency=currency)

    @property
    def first_unit_minor(self) -> money.Minor:
        """What a quantity of one costs, for wherever a tiered price must be a single figure."""
        if not self.tiers:
            return self.amount_minor or 0
        return money.exact((self.tiers[0].unit_minor or 0) + (self.tiers[0].flat_minor or 0))


class LabelledTerms(Terms):
    """With the creator's names for the price, which change in place."""

    nickname: str | None = None
    lookup_key: str | None = None  # A price gives it up when it is retired.


class Price(LabelledTerms):
    id: UUID
    is_active: bool
    is_default: bool
    created_at: datetime
    updated_at: datetime
    retired_as: RetiredAs | None = None
    returned_at: datetime | None = None  # When it was last made active again.

    @property
    def offered_at(self) -> datetime:
        return self.returned_at or self.created_at

    @property
    def labelled(self) -> LabelledTerms:
        values = {name: getattr(self, name) for name in LabelledTerms.model_fields}
        return LabelledTerms.model_construct(**values)


class Unit(Value):
    singular: str | None = None
    plural: str | None = None


class Dimensions(Value):
    """Of a parcel, in inches and ounces, as Stripe has them."""

    height: float
    length: float
    weight: float
    width: float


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
    url: str | None = None
    shippable: bool | None = None
    package_dimensions: Dimensions | None = None


class UnsupportedPrice(Value):
    """An active price in Stripe that ours cannot express, and as much of it as is known."""

    stripe_price_id: str
    reason: str
    is_default: bool = False
    product_type: ProductType | None = None
    currency: str | None = None
    billing_interval: Interval | None = None
    billing_interval_count: int | None = None
    nickname: str | None = None


class PaymentLink(Value):
    """One that sells a price of this product. A link with two of its prices is here twice."""

    id: str
    url: str
    price_id: UUID | None  # None if the price is unsupported.
    active: bool
    off_by_us: bool = False  # Our own archiving switched it off, so it is to return.
    is_wanted: bool = False  # It is active or to return, and its price was not archived in Stripe.
    refusal: str | None = None  # Why Stripe would not switch it on again.


class InStripe(Value):
    """What the mirror on the creator's current account says. The catalog only reads it."""

    account_id: str | None = None
    connected: bool = True
    product_id: str | None = None
    price_ids: dict[UUID, str] = {}
    confirmed_at: datetime | None = None
    had_prices: bool = False  # True if Stripe has shown so, even if we hold none of them.
    is_good: bool = False  # Of Stripe's old type `good`, which forbids some fields.
    warnings: tuple[str, ...] = ()
    unsupported_prices: tuple[UnsupportedPrice, ...] = ()
    payment_links: tuple[PaymentLink, ...] = ()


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
    lacks_past_prices: bool = False  # If so, `prices` has only those that `prices.past` has added.
    sync_state: StoredSyncState = "pending"
    sync_error: str | None = None
    stripe: InStripe = Field(default_factory=InStripe)
    notices: tuple[str, ...] = ()  # For whoever has just changed it. Never stored.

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
