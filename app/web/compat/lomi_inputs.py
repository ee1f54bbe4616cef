"""lomi.'s request bodies, and the catalog's values for them. Amounts are in minor units."""

import re
from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import Field

from app.catalog import edits
from app.catalog.fields import (
    Amount,
    ChargeDay,
    Currency,
    Description,
    FeeTypeIds,
    Flag,
    Images,
    JsonMap,
    Label,
    Name,
    UpTo,
    whole,
)
from app.catalog.model import (
    Aggregation,
    Details,
    FirstPaymentType,
    Interval,
    PricingModel,
    Product,
    ProductType,
    Terms,
    Tier,
    TiersMode,
)
from app.catalog.prices import rules as price_rules
from app.errors import invalid
from app.web.compat.common import NewInput, own_prices

LomiType = Literal["one_time", "recurring", "usage_based"]

MAX_ACTIVE_PRICES = 3
_NAMES = {
    "currency": "currency_code",
    "amount_minor": "amount",
    "minimum_minor": "minimum_amount",
    "maximum_minor": "maximum_amount",
    "unit_minor": "unit_amount",
    "flat_minor": "flat_amount",
}
# lomi. sets these on the product. Here they are terms of each of its prices.
_PRODUCT_WIDE = ("trial_period_days", "usage_type", "aggregate_usage", "tax_behavior")
_PRICE_EXAMPLE = {"amount": 10000, "currency_code": "XOF", "billing_interval": "month"}
_EXAMPLE = {"name": "Studio membership", "product_type": "recurring", "prices": [_PRICE_EXAMPLE]}


class LomiNewTier(NewInput):
    up_to: UpTo = Field(None, description="Left out on the last tier.")
    unit_amount: Amount | None = None
    flat_amount: Amount | None = None


class LomiNewPrice(NewInput, json_schema_extra={"examples": [_PRICE_EXAMPLE]}):
    amount: Amount | None = Field(
        None, description="In minor units. Required without `tiers`, and ignored with them."
    )
    currency_code: Currency
    billing_interval: Interval | None = Field(None, description="Required if `recurring`.")
    pricing_model: PricingModel | None = None
    minimum_amount: Amount | None = Field(None, description="Required for `pay_what_you_want`.")
    maximum_amount: Amount | None = Field(
        None, description="Any model keeps both bounds. They apply only to `pay_what_you_want`."
    )
    tiers: Annotated[tuple[LomiNewTier, ...], Field(max_length=price_rules.MAX_TIERS)] = ()
    tiers_mode: TiersMode | None = None
    is_default: Flag = False
    metadata: JsonMap = {}


class LomiNewProduct(NewInput, json_schema_extra={"examples": [_EXAMPLE]}):
    name: Name
    description: Description = None
    product_type: LomiType
    images: Images = ()
    is_active: Flag = True
    display_on_storefront: Flag = True
    prices: list[LomiNewPrice] = Field(
        json_schema_extra={"minItems": 1, "maxItems": MAX_ACTIVE_PRICES}
    )
    metadata: JsonMap = {}
    fee_type_ids: FeeTypeIds = ()
    failed_payment_action: Literal["pause", "cancel", "retry", "continue"] | None = Field(
        None, description="`continue` is the same as `retry`, and reads back as that."
    )
    charge_day: ChargeDay | None = None
    first_payment_type: FirstPaymentType | None = None
    trial_enabled: Flag | None = Field(
        None, description="Left out, `trial_period_days` decides. With `false`, the days are lost."
    )
    trial_period_days: Annotated[int, *whole(1, price_rules.MAX_TRIAL_DAYS)] | None = None
    usage_aggregation: Aggregation | None = None
    usage_unit: Label = None


def created(creator_id: UUID, body: LomiNewProduct) -> Product:
    details = {name: value for name, value in body if name in Details.model_fields}
    if body.product_type == "recurring":
        details["product_type"] = "subscription"
    if body.failed_payment_action == "continue":
        details["failed_payment_action"] = "retry"
    product = edits.requested(creator_id, details, "active" if body.is_active else "inactive")
    if body.trial_enabled and body.trial_period_days is None:
        raise invalid("trial_period_days", "is required when trial_enabled is true")
    if len(body.prices) > MAX_ACTIVE_PRICES:
        raise edits.too_many_prices("prices", MAX_ACTIVE_PRICES)
    shared = {
        "trial_period_days": None if body.trial_enabled is False else body.trial_period_days,
        "aggregate_usage": body.usage_aggregation,
    }
    prices = [
        (_terms(price, product.product_type, shared, f"prices.{index}."), price.is_default)
        for index, price in enumerate(body.prices)
    ]
    return edits.with_first_prices(product, prices)


def further_price(product: Product, body: LomiNewPrice) -> Terms:
    if sum(price.is_active for price in own_prices(product)) >= MAX_ACTIVE_PRICES:
        raise edits.too_many_prices("prices", MAX_ACTIVE_PRICES)
    default = product.default_price
    shared = {name: getattr(default, name) for name in _PRODUCT_WIDE} if default else {}
    return _terms(body, product.product_type, shared, "")


def _terms(
    price: LomiNewPrice, product_type: ProductType, shared: dict[str, Any], prefix: str
) -> Terms:
    def name_of(field: str) -> str:
        own = re.sub(r"[a-z]+_minor|currency", lambda found: _NAMES[found[0]], field)
        return own if field in _PRODUCT_WIDE else prefix + own

    # lomi. requires an interval of `recurring` products only, and Stripe bills usage by period.
    interval = price.billing_interval or ("month" if product_type == "usage_based" else None)
    stated = Terms(
        currency=price.currency_code,
        pricing_model=price.pricing_model or ("tiered" if price.tiers else "standard"),
        amount_minor=None if price.tiers else price.amount,
        minimum_minor=price.minimum_amount,
        maximum_minor=price.maximum_amount,
        tiers=tuple(
            Tier(up_to=tier.up_to, unit_minor=tier.unit_amount, flat_minor=tier.flat_amount)
            for tier in price.tiers
        ),
        tiers_mode=price.tiers_mode,
        billing_interval=interval,
        metadata=price.metadata,
        **shared,
    )
    return price_rules.settled(stated, product_type, name_of, in_minor=True)
