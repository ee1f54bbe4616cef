"""Routes for a product's prices."""

from typing import Annotated, Any
from uuid import UUID

from flask import Response
from pydantic import model_validator

from app.catalog import service as products
from app.catalog.fields import text
from app.catalog.model import Product, Terms
from app.catalog.prices import parsing as price_parsing
from app.catalog.prices.inputs import PriceInput
from app.creators.model import Actor
from app.db import Tx
from app.errors import invalid
from app.web.api.products import READ_ONLY_OF_PRICE, ProductPath
from app.web.api.views import PricesQuery, ProductView, product_reply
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


class PriceBody(PriceInput, json_schema_extra=_PRICE_OR_TIERS):
    """Type, currency and interval, when left out, are those of the default price."""


class PriceChanges(PriceInput, json_schema_extra={"examples": [{"nickname": "Launch offer"}]}):
    """Omitted fields are left alone. A change of terms retires the price and adds another."""

    id: Annotated[str, *text(250)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _without_read_only_fields(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A client may send back a price as it read it."""
        if values.get("is_active") is False:
            raise invalid("is_active", "is read-only: archive the price instead")
        if "amount_minor" in values and "id" not in values:
            raise invalid("amount_minor", "is read-only: send price instead")
        return {k: v for k, v in values.items() if k not in READ_ONLY_OF_PRICE}


@api.post("/<product_id>/prices", responses={201: ProductView})
@endpoint("can_update_product")
def add_price(
    tx: Tx, actor: Actor, path: ProductPath, body: PriceBody, query: PricesQuery
) -> Response:
    """Add a price, which is the last of the product's `prices`"""

    def terms_for(product: Product) -> Terms:
        return price_parsing.further_price(product, body.given())

    product = products.add_price(
        tx, actor, path.product_id, terms_for, default=body.is_default, if_version=if_match()
    )
    return product_reply(product, query, 201)


@api.patch("/<product_id>/prices/<price_id>", responses={200: ProductView})
@endpoint("can_update_product")
def update_price(
    tx: Tx, actor: Actor, path: PricePath, body: PriceChanges, query: PricesQuery
) -> Response:
    """Change one price. If it is replaced, the new one is the last of `prices`."""
    if body.id and body.id.lower() != str(path.price_id):
        raise invalid("id", "must be the id in the URL")
    product = products.update_price(tx, actor, path.product_id, path.price_id, body, if_match())
    return product_reply(product, query)


@api.post("/<product_id>/prices/<price_id>/default", responses={200: ProductView})
@endpoint("can_update_product")
def set_default_price(tx: Tx, actor: Actor, path: PricePath, query: PricesQuery) -> Response:
    """Make an active price the default"""
    product = products.set_default_price(tx, actor, path.product_id, path.price_id, if_match())
    return product_reply(product, query)


@api.post("/<product_id>/prices/<price_id>/archive", responses={200: ProductView})
@endpoint("can_update_product")
def archive_price(tx: Tx, actor: Actor, path: PricePath, query: PricesQuery) -> Response:
    """Retire a price, also one kept for links. Its subscribers keep it, and its links go off."""
    product = products.archive_price(tx, actor, path.product_id, path.price_id, if_match())
    return product_reply(product, query)
