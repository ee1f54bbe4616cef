"""Products as lomi. shows them. Amounts are in minor units."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, Field

from app.catalog.fees import FeeType
from app.catalog.model import (
    Aggregation,
    FailedPaymentAction,
    FirstPaymentType,
    Interval,
    Price,
    PricingModel,
    Product,
    TiersMode,
)
from app.settings import settings
from app.web.compat.common import own_prices
from app.web.compat.lomi_inputs import LomiType
from app.web.replies import Number


class LomiTier(BaseModel):
    up_to: int | None
    unit_amount: Number | None
    flat_amount: Number | None


class LomiPrice(BaseModel):
    price_id: UUID
    amount: Number = Field(description="In minor units. With `tiers`, the cost of the first unit.")
    currency_code: str
    billing_interval: Interval | None
    billing_interval_count: int | None = Field(description="Other than 1 only if set elsewhere.")
    pricing_model: PricingModel
    minimum_amount: Number | None
    maximum_amount: Number | None
    tiers: list[LomiTier] | None
    tiers_mode: TiersMode | None
    is_active: bool
    is_default: bool
    metadata: dict[str, Any] | None
    created_at: datetime
    updated_at: datetime


class LomiFee(BaseModel):
    """Made at `/api/fee-types`. A part that the fee lacks is 0."""

    fee_type_id: UUID
    fee_name: str
    fee_percentage: Number
    fee_fixed_amount: Number = Field(description="In minor units.")
    fee_is_enabled: bool


class LomiProduct(BaseModel):
    product_id: UUID
    organization_id: UUID
    name: str
    description: str | None
    product_type: LomiType
    images: list[str] | None
    is_active: bool
    display_on_storefront: bool
    metadata: dict[str, Any] | None
    failed_payment_action: FailedPaymentAction | None
    charge_day: int | None
    first_payment_type: FirstPaymentType | None
    trial_enabled: bool
    trial_period_days: int | None
    usage_aggregation: Aggregation | None
    usage_unit: str | None
    environment: Literal["test", "live"] = Field(description="The mode of our Stripe key.")
    prices: list[LomiPrice]
    fees: list[LomiFee]
    created_at: datetime
    updated_at: datetime


def price_view(price: Price) -> LomiPrice:
    tiers = [
        LomiTier(up_to=tier.up_to, unit_amount=tier.unit_minor, flat_amount=tier.flat_minor)
        for tier in price.tiers
    ]
    translated = {
        "price_id": price.id,
        "amount": price.first_unit_minor,
        "currency_code": price.currency.upper(),
        "minimum_amount": price.minimum_minor,
        "maximum_amount": price.maximum_minor,
        "tiers": tiers or None,
        "metadata": price.metadata or None,
    }
    return LomiPrice.model_validate(vars(price) | translated)


def _fee_view(fee: FeeType) -> LomiFee:
    return LomiFee(
        fee_type_id=fee.id,
        fee_name=fee.name,
        fee_percentage=fee.percentage or 0,
        fee_fixed_amount=fee.fixed_amount_minor or 0,
        fee_is_enabled=fee.is_enabled,
    )


def product_view(product: Product, fees: list[FeeType]) -> LomiProduct:
    default, kind = product.default_price, product.product_type
    translated = {
        "product_id": product.id,
        "organization_id": product.creator_id,
        "product_type": "recurring" if kind == "subscription" else kind,
        "images": product.images or None,
        "is_active": product.status == "active",
        "metadata": product.metadata or None,
        "trial_enabled": bool(default and default.trial_period_days),
        "trial_period_days": default.trial_period_days if default else None,
        "usage_aggregation": default.aggregate_usage if default else None,
        "environment": "live" if settings().livemode else "test",
        "prices": [price_view(price) for price in own_prices(product)],
        "fees": [_fee_view(fee) for fee in fees],
    }
    return LomiProduct.model_validate(vars(product) | translated)
