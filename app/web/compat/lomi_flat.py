"""`/v1/products`: lomi.'s flat products API, where a product has one price, in minor units."""

from datetime import datetime
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app.catalog import edits, listing, products, removal
from app.catalog.fields import (
    Amount,
    Currency,
    Description,
    FeeTypeIds,
    Flag,
    Input,
    Name,
    OptionalUrl,
)
from app.catalog.model import Details, Product, Terms
from app.catalog.prices import rules as price_rules
from app.creators.model import Actor
from app.db import Tx
from app.web.api.products import ProductPath
from app.web.compat.common import Limit, NewInput, Offset, face_endpoint, own_prices, shown
from app.web.endpoint import blueprint
from app.web.pages import page_reply
from app.web.replies import Number, reply

api = blueprint("lomi_flat", "/v1/products", "lomi. flat")

_EXAMPLE = {"name": "Field guide", "price": 9900, "currency_code": "XOF"}


class FlatNewProduct(NewInput, json_schema_extra={"examples": [_EXAMPLE]}):
    name: Name
    description: Description = None
    price: Amount = Field(description="In minor units.")
    currency_code: Currency
    is_active: Flag = True
    image_url: OptionalUrl = None
    display_on_storefront: Flag = True
    fee_type_ids: FeeTypeIds = ()


class FlatChanges(Input):
    is_active: Flag


class FlatQuery(BaseModel):
    limit: Limit = 20
    offset: Offset = 0
    is_active: bool | None = None


class FlatProduct(BaseModel):
    product_id: UUID
    merchant_id: UUID
    organization_id: UUID
    name: str
    description: str | None
    price: Number = Field(
        description="The default price, in minor units. With tiers, the cost of the first unit."
    )
    currency_code: str
    image_url: str | None
    is_active: bool
    display_on_storefront: bool
    fee_type_ids: list[UUID]
    created_at: datetime
    updated_at: datetime


class FlatOne(BaseModel):
    data: FlatProduct


class FlatMeta(BaseModel):
    total_count: int
    limit: int
    offset: int


class FlatPage(BaseModel):
    data: list[FlatProduct]
    meta: FlatMeta


def _view(product: Product) -> FlatProduct:
    # With every price archived in Stripe, the product is off sale and shows its last.
    price = product.default_price or (own_prices(product) or product.prices)[-1]
    has_a_price = bool(product.active_prices or product.stripe.unsupported_prices)
    translated = {
        "product_id": product.id,
        "merchant_id": product.creator_id,
        "organization_id": product.creator_id,
        "price": price.first_unit_minor,
        "currency_code": price.currency.upper(),
        "image_url": product.images[0] if product.images else None,
        "is_active": product.status == "active" and has_a_price,
    }
    return FlatProduct.model_validate(vars(product) | translated)


def _created(creator_id: UUID, body: FlatNewProduct) -> Product:
    details = {name: value for name, value in body if name in Details.model_fields}
    details["images"] = (body.image_url,) if body.image_url else ()
    product = edits.requested(creator_id, details, "active" if body.is_active else "inactive")
    stated = Terms(currency=body.currency_code, amount_minor=body.price)
    names = {"currency": "currency_code", "amount_minor": "price"}
    price = price_rules.settled(stated, product.product_type, names.__getitem__, in_minor=True)
    return edits.add_price(product, price)


@api.post("", responses={201: FlatOne})
@face_endpoint("can_create_product")
def create_product(tx: Tx, actor: Actor, body: FlatNewProduct) -> Response:
    """Create a product with one one-time price"""
    product = products.add(tx, actor, _created(actor.creator.id, body))
    return reply(FlatOne(data=_view(product)), 201)


@api.get("", responses={200: FlatPage})
@face_endpoint("can_read_product")
def list_products(tx: Tx, actor: Actor, query: FlatQuery) -> Response:
    """List products, newest first"""
    filters = listing.Filters(active=query.is_active, ever_priced=True)
    page = listing.lazy_page(tx, actor.creator, filters, query.limit, offset=query.offset)
    total = listing.count(tx, actor.creator, filters)
    meta = FlatMeta(total_count=total, limit=query.limit, offset=query.offset)
    views = (_view(product) for batch in page.batches for product in batch)
    return page_reply(views, "data", {"meta": meta})


@api.get("/<product_id>", responses={200: FlatOne})
@face_endpoint("can_read_product")
def get_product(tx: Tx, actor: Actor, path: ProductPath) -> Response:
    """Get a product"""
    return reply(FlatOne(data=_view(shown(tx, actor, path.product_id, needs_price=True))))


@api.patch("/<product_id>", responses={200: FlatOne})
@face_endpoint("can_update_product")
def update_product(tx: Tx, actor: Actor, path: ProductPath, body: FlatChanges) -> Response:
    """Archive a product, or put it on sale"""
    shown(tx, actor, path.product_id, lock=True, needs_price=True)
    product = products.set_active(tx, actor, path.product_id, body.is_active)
    return reply(FlatOne(data=_view(product)))


@api.delete("/<product_id>", responses={204: None})
@face_endpoint("can_delete_product")
def delete_product(tx: Tx, actor: Actor, path: ProductPath) -> Response:
    """Delete a product for good, unless it has a live subscription"""
    shown(tx, actor, path.product_id, lock=True, needs_price=True)
    removal.delete(tx, actor, path.product_id)
    return Response(status=204)
