"""Products as /api shows them."""

from datetime import datetime
from typing import Any
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app.catalog import pricing
from app.catalog.model import (
    Aggregation,
    Details,
    Interval,
    Package,
    Price,
    PricingModel,
    Product,
    ProductType,
    ShownStatus,
    SyncState,
    TaxBehavior,
    TiersMode,
    UnsupportedPrice,
    UsageType,
)
from app.sync.fields import warnings_for
from app.web.replies import Number, reply


class TierView(BaseModel):
    id: str | None
    price: Number | None
    currency: str
    interval: Interval | None
    interval_count: int | None
    trial_period_days: int | None
    up_to: int | None
    flat_amount: Number | None
    unit_amount: Number | None


class StepView(BaseModel):
    up_to: int | None
    flat_amount: Number | None
    unit_amount: Number | None


class CurrencyOptionView(BaseModel):
    price: Number | None
    minimum_amount: Number | None
    maximum_amount: Number | None
    pricing_tiers: list[StepView]
    tax_behavior: TaxBehavior | None


class TermsView(BaseModel):
    price: Number | None = Field(description="In major units. Null for a tiered price.")
    currency: str | None
    billing_interval: Interval | None
    billing_interval_count: int | None
    trial_period_days: int | None
    usage_type: UsageType | None
    aggregate_usage: Aggregation | None
    pricing_model: PricingModel | None
    minimum_amount: Number | None
    maximum_amount: Number | None
    pricing_tiers: list[TierView]
    tiers_mode: TiersMode | None
    nickname: str | None
    lookup_key: str | None
    tax_behavior: TaxBehavior | None
    currency_options: dict[str, CurrencyOptionView]
    transform_quantity: Package | None
    free: bool | None


class PriceView(TermsView):
    id: UUID
    product_type: ProductType
    amount_minor: Number | None
    is_active: bool
    is_default: bool
    stripe_price_id: str | None
    metadata: dict[str, Any]
    created_at: datetime
    updated_at: datetime


class SyncView(BaseModel):
    state: SyncState
    error: str | None
    confirmed_at: datetime | None = Field(
        description="When Stripe's webhook echoed our last write."
    )


class ProductView(TermsView, Details):
    id: UUID
    status: ShownStatus
    active: bool
    version: int
    image_url: str | None
    archived_at: datetime | None
    archived_reason: str | None
    deleted_at: datetime | None
    deletion_reason: str | None
    created_at: datetime
    updated_at: datetime
    stripe_product_id: str | None
    prices: list[PriceView]
    unsupported_prices: list[UnsupportedPrice] = Field(description="In Stripe, and read-only here.")
    sync: SyncView
    warnings: list[str]


class ProductPage(BaseModel):
    data: list[ProductView]
    next_cursor: str | None


def price_view(product: Product, price: Price) -> PriceView:
    linked = {
        "stripe_price_id": product.stripe.price_ids.get(price.id),
        "product_type": price.product_type,
    }
    return PriceView.model_validate(
        vars(price) | pricing.spoken(price) | linked, from_attributes=True
    )


def product_view(product: Product) -> ProductView:
    synced = product.sync_state == "synced"
    return ProductView.model_validate(
        vars(product)
        | pricing.spoken_default(product)
        | {
            "status": product.shown_status,
            "active": product.shown_status == "active",
            "image_url": product.images[0] if product.images else None,
            "stripe_product_id": product.stripe.product_id,
            "prices": [price_view(product, price) for price in product.prices],
            "unsupported_prices": product.stripe.unsupported_prices,
            "sync": SyncView(
                state=product.shown_sync_state,
                error=product.sync_error,
                confirmed_at=product.stripe.confirmed_at if synced else None,
            ),
            "warnings": warnings_for(product),
        },
        from_attributes=True,
    )


def product_reply(product: Product, status: int = 200) -> Response:
    return reply(product_view(product), status, {"ETag": f'"{product.version}"'})
