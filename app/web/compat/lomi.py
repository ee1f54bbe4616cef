"""`/products`: lomi.'s products API, with prices as objects of their own."""

from flask import Response
from pydantic import BaseModel, Field, RootModel

from app.catalog import edits, fees, listing, products
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx
from app.web.api.prices import PricePath
from app.web.api.products import ProductPath
from app.web.compat import lomi_inputs
from app.web.compat.common import Limit, Offset, face_endpoint, own_prices, shown
from app.web.compat.lomi_inputs import LomiNewPrice, LomiNewProduct
from app.web.compat.lomi_views import LomiPrice, LomiProduct, price_view, product_view
from app.web.endpoint import blueprint
from app.web.pages import page_reply
from app.web.replies import reply

api = blueprint("lomi", "/products", "lomi.")


class LomiQuery(BaseModel):
    is_active: bool | None = Field(None, alias="isActive")
    limit: Limit = 15
    offset: Offset = 0


class LomiProducts(RootModel[list[LomiProduct]]):
    pass


def _reply(tx: Tx, product: Product, status: int = 200) -> Response:
    return reply(product_view(product, fees.of_product(tx, product)), status)


@api.get("", responses={200: LomiProducts})
@face_endpoint("can_read_product")
def list_products(tx: Tx, actor: Actor, query: LomiQuery) -> Response:
    """List products with their prices and fees, newest first"""
    filters = listing.Filters(active=query.is_active, ever_priced=True)
    page = listing.lazy_page(tx, actor.creator, filters, query.limit, offset=query.offset)
    with_fees = ((batch, fees.of_products(tx, batch)) for batch in page.batches)
    return page_reply(product_view(p, own[p.id]) for batch, own in with_fees for p in batch)


@api.get("/<product_id>", responses={200: LomiProduct})
@face_endpoint("can_read_product")
def get_product(tx: Tx, actor: Actor, path: ProductPath) -> Response:
    """Get a product with its prices and fees"""
    return _reply(tx, shown(tx, actor, path.product_id, needs_price=True))


@api.post("", responses={201: LomiProduct})
@face_endpoint("can_create_product")
def create_product(tx: Tx, actor: Actor, body: LomiNewProduct) -> Response:
    """Create a product and its prices, all or nothing"""
    return _reply(tx, products.add(tx, actor, lomi_inputs.created(actor.creator.id, body)), 201)


@api.post("/<product_id>/prices", responses={201: LomiPrice})
@face_endpoint("can_update_product")
def add_price(tx: Tx, actor: Actor, path: ProductPath, body: LomiNewPrice) -> Response:
    """Add a price, with the product's trial and usage aggregation"""
    shown(tx, actor, path.product_id, lock=True)
    product = products.add_price(
        tx,
        actor,
        path.product_id,
        lambda product: lomi_inputs.further_price(product, body),
        default=body.is_default,
    )
    return reply(price_view(product.prices[-1]), 201)


def _set_default(tx: Tx, actor: Actor, path: PricePath) -> Response:
    product = shown(tx, actor, path.product_id, lock=True, needs_price=True)
    edits.price_of(product.but(prices=own_prices(product)), path.price_id)  # Or not found.
    return _reply(tx, products.set_default_price(tx, actor, path.product_id, path.price_id))


@api.post("/<product_id>/prices/<price_id>/set-default", responses={200: LomiProduct})
@face_endpoint("can_update_product")
def set_default_price(tx: Tx, actor: Actor, path: PricePath) -> Response:
    """Make an active price the default"""
    return _set_default(tx, actor, path)


@api.post("/<product_id>/prices/<price_id>/default", responses={200: LomiProduct})
@face_endpoint("can_update_product")
def default_price(tx: Tx, actor: Actor, path: PricePath) -> Response:
    """The same as `set-default`"""
    return _set_default(tx, actor, path)
