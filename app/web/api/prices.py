"""Routes for a product's prices."""

from typing import Any
from uuid import UUID

from flask import Response

from app.catalog import pricing, products
from app.catalog.fields import Flag, JsonMap
from app.catalog.model import Product, Terms
from app.creators.model import Actor
from app.db import Tx
from app.web.api.products import ProductPath
from app.web.api.views import ProductView, product_reply
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import if_match

api = blueprint("prices", "/api/products", "Prices")

_PRICE_OR_TIERS: dict[str, Any] = {
    "anyOf": [
        {"title": "One amount", "required": ["price"]},
        {"title": "Tiers", "required": ["pricing_tiers"]},
    ],
    "examples": [{"price": "199.00", "billing_interval": "year"}],
}


class PricePath(ProductPath):
    price_id: UUID


class PriceBody(pricing.PriceFields, json_schema_extra=_PRICE_OR_TIERS):
    """Currency and interval, when left out, are those of the default price."""

    is_default: Flag = False
    metadata: JsonMap = {}


@api.post("/<product_id>/prices", responses={201: ProductView})
@endpoint("can_update_product")
def add_price(tx: Tx, actor: Actor, path: ProductPath, body: PriceBody) -> Response:
    """Add a price, which is the last of the product's `prices`"""

    def terms_for(product: Product) -> Terms:
        return pricing.further_price(product, body.given())

    product = products.add_price(
        tx, actor, path.product_id, terms_for, default=body.is_default, if_version=if_match()
    )
    return product_reply(product, 201)


@api.post("/<product_id>/prices/<price_id>/default", responses={200: ProductView})
@endpoint("can_update_product")
def set_default_price(tx: Tx, actor: Actor, path: PricePath) -> Response:
    """Make an active price the default"""
    product = products.set_default_price(tx, actor, path.product_id, path.price_id, if_match())
    return product_reply(product)


@api.post("/<product_id>/prices/<price_id>/archive", responses={200: ProductView})
@endpoint("can_update_product")
def archive_price(tx: Tx, actor: Actor, path: PricePath) -> Response:
    """Retire a price. Its subscribers keep it."""
    product = products.archive_price(tx, actor, path.product_id, path.price_id, if_match())
    return product_reply(product)
