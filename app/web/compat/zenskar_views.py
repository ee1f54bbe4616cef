"""Products as Zenskar shows them. Amounts are in major units."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, Field

from app.catalog import delivery_timing, money
from app.catalog.delivery_timing import Timing
from app.catalog.model import Price, Product, Rounding, Status, Subtype, Unit
from app.web.replies import Number


class ZenskarProduct(BaseModel):
    id: UUID
    organisation_id: UUID
    name: str
    description: str | None
    sku: str | None
    type: Timing
    subtype: Subtype
    unit: Unit | None
    tax_category: str | None
    status: Status
    slug: str | None
    custom_attributes: dict[str, Any]
    created_at: datetime
    updated_at: datetime


class ZenskarPerUnit(BaseModel):
    pricing_type: Literal["per_unit"]
    currency: str
    unit_amount: Number = Field(
        description="In major units. For pay-what-you-want, the suggestion."
    )


class ZenskarPackage(BaseModel):
    pricing_type: Literal["package"]
    currency: str
    unit_amount: Number = Field(description="For one package, in major units.")
    package_size: int
    round: Rounding


class ZenskarTiers(BaseModel):
    """Each list has one entry for each tier. Amounts are in major units."""

    pricing_type: Literal["tiered", "volume"]
    currency: str
    unit_amount: list[Number]
    flat_amount: list[Number]
    up_to: list[int | None]


class ZenskarPeriod(BaseModel):
    cadence: str | None = Field(description="An ISO 8601 duration. Null for a one-time price.")


class ZenskarPricing(BaseModel):
    id: UUID
    pricing_data: ZenskarPerUnit | ZenskarPackage | ZenskarTiers
    billing_period: ZenskarPeriod
    is_recurring: bool


class ZenskarPricedProduct(ZenskarProduct):
    pricings: list[ZenskarPricing] = Field(description="The active prices, the default first.")


def product_view(product: Product) -> ZenskarProduct:
    translated = {"organisation_id": product.creator_id, "type": delivery_timing.timing_of(product)}
    return ZenskarProduct.model_validate(vars(product) | translated)


def priced_view(product: Product) -> ZenskarPricedProduct:
    prices = sorted(product.active_prices, key=lambda price: not price.is_default)
    pricings = [_pricing(price) for price in prices]
    return ZenskarPricedProduct(**dict(product_view(product)), pricings=pricings)


def _pricing(price: Price) -> ZenskarPricing:
    interval = price.billing_interval
    cadence = interval and f"P{price.billing_interval_count}{interval[0].upper()}"
    return ZenskarPricing(
        id=price.id,
        pricing_data=_pricing_data(price),
        billing_period=ZenskarPeriod(cadence=cadence),
        is_recurring=interval is not None,
    )


def _pricing_data(price: Price) -> ZenskarPerUnit | ZenskarPackage | ZenskarTiers:
    code = price.currency.upper()
    if not price.tiers:
        amount = money.to_major(price.first_unit_minor, price.currency)
        if package := price.transform_quantity:
            return ZenskarPackage(
                pricing_type="package",
                currency=code,
                unit_amount=amount,
                package_size=package.divide_by,
                round=package.round,
            )
        return ZenskarPerUnit(pricing_type="per_unit", currency=code, unit_amount=amount)
    return ZenskarTiers(
        pricing_type="volume" if price.tiers_mode == "volume" else "tiered",
        currency=code,
        unit_amount=[money.to_major(tier.unit_minor or 0, price.currency) for tier in price.tiers],
        flat_amount=[money.to_major(tier.flat_minor or 0, price.currency) for tier in price.tiers],
        up_to=[tier.up_to for tier in price.tiers],
    )
