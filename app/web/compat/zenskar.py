"""`/v3/products`: Zenskar's products API. Its "contract" is a live subscription."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from flask import Response, request
from pydantic import BaseModel, Field, model_validator

from app.catalog import delivery_timing, edits, listing, products, removal
from app.catalog.delivery_timing import Timing
from app.catalog.fields import Description, Input, JsonMap, Label, Name, UnitLabels
from app.catalog.model import Details, Product, Status, Subtype
from app.creators.model import Actor
from app.db import Tx
from app.errors import Conflict, Forbidden
from app.web.api.products import ProductPath
from app.web.compat.common import Limit, NewInput, face_endpoint, shown
from app.web.compat.zenskar_views import (
    ZenskarPricedProduct,
    ZenskarProduct,
    priced_view,
    product_view,
)
from app.web.endpoint import blueprint
from app.web.pages import page_reply
from app.web.parsing import Cursor
from app.web.replies import reply

api = blueprint("zenskar", "/v3/products", "Zenskar")

_EXAMPLE = {
    "name": "API calls",
    "type": "period_of_time",
    "subtype": "quantity",
    "unit": {"singular": "API call", "plural": "API calls"},
}


class ZenskarFields(Input):
    description: Description = None
    sku: Label = None
    unit: UnitLabels = None
    tax_category: Label = Field(None, description="Reaches Stripe if it is a `txcd_` code.")
    status: Status = "active"
    slug: Label = None
    custom_attributes: JsonMap = Field({}, description="Never sent to Stripe.")

    def details(self) -> dict[str, Any]:
        return {name: v for name, v in self.given().items() if name in Details.model_fields}


class ZenskarNewProduct(ZenskarFields, NewInput, json_schema_extra={"examples": [_EXAMPLE]}):
    name: Name
    type: Timing
    subtype: Subtype


class ZenskarChanges(ZenskarFields, json_schema_extra={"examples": [{"status": "archived"}]}):
    """Omitted fields are left alone. `unit` and `custom_attributes` are replaced whole."""

    name: Name = ""
    type: Timing = "point_in_time"
    subtype: Subtype = "quantity"

    @model_validator(mode="before")
    @classmethod
    def _without_read_only_fields(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A client may send back a product as it read it."""
        read_only = ZenskarPricedProduct.model_fields.keys() - cls.model_fields.keys()
        return {name: value for name, value in values.items() if name not in read_only}


class ZenskarQuery(BaseModel):
    limit: Limit = 25
    cursor: Cursor | None = Field(None, description="Another page's `next` or `previous`.")
    name__ilike: Label = Field(None, description="Part of the name, in any letter case.")
    status: Status | None = None
    type: Timing | None = None
    subtype: Subtype | None = None
    sku: Label = None
    slug: Label = None


class ZenskarPaging(BaseModel):
    next: str | None
    previous: str | None
    total_count: int


class ZenskarPage(ZenskarPaging):
    results: list[ZenskarProduct]


class ZenskarPricedPage(ZenskarPaging):
    results: list[ZenskarPricedProduct]


def _check_organisation(actor: Actor) -> None:
    named = request.headers.get("organisation")
    if named and named.strip().lower() != str(actor.creator.id):
        problem = f"must be this key's creator id, {actor.creator.id}, or be left out"
        raise Forbidden(f"The organisation header {problem}", fields={"organisation": problem})


def _page(
    tx: Tx, actor: Actor, query: ZenskarQuery, view: Callable[[Product], ZenskarProduct]
) -> Response:
    filters = listing.Filters(
        name=query.name__ilike,
        status=query.status,
        product_types=delivery_timing.PRODUCT_TYPES[query.type] if query.type else (),
        subtype=query.subtype,
        sku=query.sku,
        slug=query.slug,
    )
    page = listing.lazy_page(tx, actor.creator, filters, query.limit, query.cursor)
    previous = listing.previous_seq(tx, actor.creator, filters, query.limit, query.cursor)
    paging = ZenskarPaging(
        next=str(page.next_seq) if page.next_seq else None,
        previous=str(previous) if previous else None,
        total_count=listing.count(tx, actor.creator, filters),
    )
    views = (view(product) for batch in page.batches for product in batch)
    return page_reply(views, "results", dict(paging))


def _created(creator_id: UUID, body: ZenskarNewProduct) -> Product:
    details = body.details() | {"product_type": delivery_timing.PRODUCT_TYPES[body.type][0]}
    return edits.requested(creator_id, details, body.status)


def _updated(product: Product, body: ZenskarChanges) -> Product:
    product = product.but(**body.details())
    if "type" in body.model_fields_set:
        product = delivery_timing.with_timing(product, body.type)
    if "status" in body.model_fields_set:
        product = edits.with_status(product, body.status)
    return product


@api.post("", responses={201: ZenskarProduct})
@face_endpoint("can_read_product", "can_create_product")
def create_product(tx: Tx, actor: Actor, body: ZenskarNewProduct) -> Response:
    """Create a product, with no price yet"""
    _check_organisation(actor)
    return reply(product_view(products.add(tx, actor, _created(actor.creator.id, body))), 201)


@api.get("", responses={200: ZenskarPage})
@face_endpoint("can_read_product")
def list_products(tx: Tx, actor: Actor, query: ZenskarQuery) -> Response:
    """List products, newest first"""
    _check_organisation(actor)
    return _page(tx, actor, query, product_view)


@api.get("/pricings", responses={200: ZenskarPricedPage})
@face_endpoint("can_read_product", "can_read_product_pricing")
def list_pricings(tx: Tx, actor: Actor, query: ZenskarQuery) -> Response:
    """List products with their active prices, newest first"""
    _check_organisation(actor)
    return _page(tx, actor, query, priced_view)


@api.get("/<product_id>", responses={200: ZenskarProduct})
@face_endpoint("can_read_product")
def get_product(tx: Tx, actor: Actor, path: ProductPath) -> Response:
    """Get a product"""
    _check_organisation(actor)
    return reply(product_view(shown(tx, actor, path.product_id)))


@api.patch("/<product_id>", responses={200: ZenskarProduct})
@face_endpoint("can_read_product", "can_update_product")
def update_product(tx: Tx, actor: Actor, path: ProductPath, body: ZenskarChanges) -> Response:
    """Change the fields that are given"""
    _check_organisation(actor)
    shown(tx, actor, path.product_id, lock=True)
    product = products.change(
        tx, actor, path.product_id, lambda old: _updated(old, body), given=body.model_fields_set
    )
    return reply(product_view(product))


@api.delete("/<product_id>", responses={200: ZenskarProduct})
@face_endpoint("can_read_product", "can_delete_product")
def delete_product(tx: Tx, actor: Actor, path: ProductPath) -> Response:
    """Delete a product and its prices for good, unless it has a live subscription"""
    _check_organisation(actor)
    shown(tx, actor, path.product_id, lock=True)
    try:
        return reply(product_view(removal.delete(tx, actor, path.product_id)))
    except Conflict as error:
        if not (count := error.details.get("subscriptions")):
            raise
        message = f"Cannot delete product as it is being used in {count} contracts"
        raise Conflict(message, code=error.code, **error.details) from None
