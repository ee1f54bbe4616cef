"""Products as /api shows them."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app import jsonio
from app.catalog import payment_links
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
from app.catalog.prices import parsing as price_parsing
from app.catalog.prices import past
from app.db import autocommit
from app.sync.fields import warnings_for
from app.web.replies import Number, reply


class PricesQuery(BaseModel):
    prices: Literal["all", "active"] = Field(
        "all", description="`active` leaves retired prices out of `prices`. There can be thousands."
    )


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
    kept_for_links: bool = Field(description="Retired, but active in Stripe for a Payment Link.")
    stripe_price_id: str | None
    metadata: dict[str, Any]
    created_at: datetime
    updated_at: datetime


class PaymentLinkView(BaseModel):
    id: str
    url: str
    price_id: UUID | None = Field(description="Null for one of the `unsupported_prices`.")
    active: bool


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
    payment_links: list[PaymentLinkView] = Field(description="Made and edited in Stripe.")
    sync: SyncView
    warnings: list[str]


class ScheduledView(BaseModel):
    job_id: UUID
    action: str = Field(description="A bulk route's name, or `undo` for the end of a change.")
    starts_at: datetime
    undo_of: UUID | None


class ProductDetail(ProductView, json_schema_serialization_defaults_required=False):
    scheduled: list[ScheduledView] = Field([], description="Soonest first. Left out if none is.")


class ProductPage(BaseModel):
    data: list[ProductView]
    next_cursor: str | None


def _terms(fields: dict[str, Any]) -> dict[str, Any]:
    """`price_parsing.spoken` has input models for these parts, which most prices lack."""
    if tiers := fields["pricing_tiers"]:
        fields["pricing_tiers"] = [TierView.model_validate(vars(tier)) for tier in tiers]
    for code, option in fields["currency_options"].items():
        view = CurrencyOptionView.model_validate(option, from_attributes=True)
        fields["currency_options"][code] = view
    return fields


def price_view(price: Price, stripe_id: str | None, *, kept: bool = False) -> dict[str, Any]:
    return _terms(price_parsing.spoken(price)) | {
        "id": price.id,
        "product_type": price.product_type,
        "amount_minor": price.amount_minor,
        "is_active": price.is_active,
        "is_default": price.is_default,
        "kept_for_links": kept,
        "stripe_price_id": stripe_id,
        "metadata": price.metadata,
        "created_at": price.created_at,
        "updated_at": price.updated_at,
    }


def _prices(product: Product, asked: PricesQuery) -> object:
    if asked.prices == "active":
        return [price_view(p, product.stripe.price_ids.get(p.id)) for p in product.active_prices]
    kept = payment_links.kept_prices(product)
    with autocommit() as tx:
        every = past.every_price(tx, product)
        return jsonio.array_of(price_view(p, theirs, kept=p.id in kept) for p, theirs in every)


def product_view(product: Product, asked: PricesQuery) -> dict[str, Any]:
    """A `ProductView`, as plain values: with 200 prices, models would take most of a request."""
    in_stripe, synced = product.stripe, product.sync_state == "synced"
    default = _terms(price_parsing.spoken_or_none(product.default_price))
    values = (
        vars(product)
        | default
        | {
            "pricing_tiers": default["pricing_tiers"] or price_parsing.further_entries(product),
            "status": product.shown_status,
            "active": product.shown_status == "active",
            "image_url": product.images[0] if product.images else None,
            "stripe_product_id": in_stripe.product_id,
            "prices": _prices(product, asked),
            "unsupported_prices": in_stripe.unsupported_prices,
            "payment_links": [
                {name: getattr(link, name) for name in PaymentLinkView.model_fields}
                for link in in_stripe.payment_links
            ],
            "sync": {
                "state": product.shown_sync_state,
                "error": product.sync_error,
                "confirmed_at": in_stripe.confirmed_at if synced else None,
            },
            "warnings": warnings_for(product),
        }
    )
    return {name: values[name] for name in ProductView.model_fields}


def product_reply(
    product: Product, asked: PricesQuery, status: int = 200, extra: dict[str, Any] | None = None
) -> Response:
    return reply(
        product_view(product, asked) | (extra or {}), status, {"ETag": f'"{product.version}"'}
    )
