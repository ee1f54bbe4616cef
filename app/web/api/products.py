"""Routes for one product at a time, and for finding them."""

from typing import Annotated, Any
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field, model_validator
from pydantic.json_schema import SkipJsonSchema

from app.bulk import schedule, service
from app.catalog import edits, history, listing, removal, stats, store
from app.catalog import service as products
from app.catalog.fields import ImagesOrNames, Input, Label, OptionalImageOrName, Reason, text
from app.catalog.inputs import ProductInput
from app.catalog.model import MAX_ACTIVE_PRICES
from app.catalog.prices.inputs import ListedPrice
from app.creators.model import Actor
from app.db import Tx
from app.errors import invalid
from app.web.api.read_back import ignored_edits
from app.web.api.views import (
    PricesQuery,
    PriceView,
    ProductDetail,
    ProductPage,
    ProductView,
    ScheduledView,
    product_reply,
    product_view,
)
from app.web.endpoint import blueprint, endpoint
from app.web.pages import page_reply
from app.web.parsing import Cursor, Limit, if_match, path_of
from app.web.replies import reply

api = blueprint("products", "/api", "Products")

_READ_ONLY = ProductDetail.model_fields.keys() - ProductInput.model_fields.keys() - {"id"}
READ_ONLY_OF_PRICE = PriceView.model_fields.keys() - ListedPrice.model_fields.keys()
_NEW_OR_EXISTING: dict[str, Any] = {
    "anyOf": [
        {"title": "New product", "required": ["name", "price"]},
        {"title": "New product with tiers", "required": ["name", "pricing_tiers"]},
        {"title": "New product with a list of prices", "required": ["name", "prices"]},
        {"title": "Existing product", "required": ["id"]},
    ],
    "examples": [{"name": "Studio membership", "price": "19.99", "product_type": "subscription"}],
}


class ProductPath(BaseModel):
    product_id: UUID


class ProductChanges(ProductInput, json_schema_extra={"examples": [{"price": "24.99"}]}):
    """Omitted fields are left alone, null clears one, and a map or list is replaced whole."""

    id: Annotated[str, *text(250)] | None = None
    images: ImagesOrNames = ()
    image_url: OptionalImageOrName = Field(None, description="The legacy name of the first image.")
    # The `prices` of an update. They change nothing, and are kept only to warn of edits to them.
    sent_back: SkipJsonSchema[list[dict[str, Any]]] = []

    @classmethod
    def validated_part(cls, values: dict[str, Any]) -> dict[str, Any]:
        return cls._without_ignored(values) | {"sent_back": values.get("sent_back")}

    @model_validator(mode="before")
    @classmethod
    def _without_read_only_fields(cls, values: dict[str, Any]) -> dict[str, Any]:
        return cls._without_ignored(values)

    @classmethod
    def _without_ignored(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A client may send back a product as it read it."""
        prices = values.get("prices") or []
        read_back = isinstance(prices, list) and all(
            isinstance(p, dict) and "id" in p for p in prices
        )
        creates = "prices" in cls.model_fields and not values.get("id")
        if not (read_back or creates):
            raise invalid("prices", "is for a new product: change a price at its own URL instead")
        # One that has no price yet was read with a null currency.
        unpriced = values.get("currency") is None and values.get("price") is None
        ignored = _READ_ONLY | {"currency"} if unpriced and "prices" in values else _READ_ONLY
        kept = {name: value for name, value in values.items() if name not in ignored}
        if creates and read_back:
            prices = [
                {name: value for name, value in price.items() if name not in READ_ONLY_OF_PRICE}
                for price in prices
                if price.get("is_active", True)
            ]
        if creates and isinstance(prices, list) and len(prices) > MAX_ACTIVE_PRICES:
            raise edits.too_many_prices("prices")
        return kept | {"prices" if creates else "sent_back": prices}


class ProductBody(ProductChanges, json_schema_extra=_NEW_OR_EXISTING):
    """A new product is active, `one_time` and in `usd` unless it says otherwise.

    With `id` this is an update, which leaves omitted fields alone.
    """

    prices: list[ListedPrice] = Field(
        [], max_length=MAX_ACTIVE_PRICES, description="For a new product. The first is the default."
    )


class ReasonBody(Input):
    reason: Reason = None


class ReasonQuery(PricesQuery):
    reason: Reason = None


class DuplicateBody(Input):
    name: Label = None


class PageQuery(BaseModel):
    limit: Limit = 25
    cursor: Cursor | None = Field(None, description="The last page's next_cursor.")


class FilterQuery(listing.FilterInput):
    pass


class ListQuery(PageQuery, FilterQuery, PricesQuery):
    pass


class HistoryPage(BaseModel):
    data: list[history.Entry]
    next_cursor: str | None


def _update(
    tx: Tx, actor: Actor, product_id: UUID, body: ProductChanges, query: PricesQuery
) -> Response:
    product = products.update(tx, actor, product_id, body, if_match())
    ignored = ignored_edits(product, body.sent_back, body.model_fields_set)
    return product_reply(product.but(notices=(*product.notices, *ignored)), query)


@api.post("/products", responses={200: ProductView, 201: ProductView})
@endpoint()
def save_product(tx: Tx, actor: Actor, body: ProductBody, query: PricesQuery) -> Response:
    """Create a product, or update the one that `id` names"""
    if not body.id:
        actor.require("can_create_product")
        return product_reply(products.create(tx, actor, body, body.prices), query, 201)
    actor.require("can_update_product")
    product_id = path_of(ProductPath, {"product_id": body.id}).product_id
    return _update(tx, actor, product_id, body, query)


@api.get("/products", responses={200: ProductPage})
@endpoint("can_read_product")
def list_products(tx: Tx, actor: Actor, query: ListQuery) -> Response:
    """List products, newest first"""
    page = listing.lazy_page(
        tx, actor.creator, query.filters(), query.limit, query.cursor, past_prices=False
    )
    cursor = None if page.next_seq is None else str(page.next_seq)
    views = (product_view(product, query) for batch in page.batches for product in batch)
    return page_reply(views, "data", {"next_cursor": cursor})


@api.get("/products/<product_id>", responses={200: ProductDetail})
@endpoint("can_read_product")
def get_product(tx: Tx, actor: Actor, path: ProductPath, query: PricesQuery) -> Response:
    """Get a product, deleted or not"""
    product = store.get(tx, actor.creator.id, path.product_id)
    scheduled = [
        ScheduledView(job_id=job.id, action=str(service.action_of(job)), **vars(job))
        for job in schedule.for_product(tx, actor.creator, product.id)
    ]
    return product_reply(product, query, extra={"scheduled": scheduled} if scheduled else None)


@api.patch("/products/<product_id>", responses={200: ProductView})
@endpoint("can_update_product")
def update_product(
    tx: Tx, actor: Actor, path: ProductPath, body: ProductChanges, query: PricesQuery
) -> Response:
    """Change the fields that are given"""
    if body.id and body.id.lower() != str(path.product_id):
        raise invalid("id", "must be the id in the URL")
    return _update(tx, actor, path.product_id, body, query)


@api.post("/products/<product_id>/archive", responses={200: ProductView})
@endpoint("can_update_product")
def archive_product(
    tx: Tx, actor: Actor, path: ProductPath, body: ReasonBody, query: PricesQuery
) -> Response:
    """Take a product off sale"""
    product = products.set_status(tx, actor, path.product_id, "archived", body.reason, if_match())
    return product_reply(product, query)


@api.post("/products/<product_id>/restore", responses={200: ProductView})
@endpoint("can_update_product")
def restore_product(
    tx: Tx, actor: Actor, path: ProductPath, body: ReasonBody, query: PricesQuery
) -> Response:
    """Put an archived product or a draft on sale"""
    product = products.set_status(tx, actor, path.product_id, "active", body.reason, if_match())
    return product_reply(product, query)


@api.delete("/products/<product_id>", responses={200: ProductView})
@endpoint("can_delete_product")
def delete_product(
    tx: Tx, actor: Actor, path: ProductPath, query: ReasonQuery, body: ReasonBody
) -> Response:
    """Delete a product for good, unless it has a live subscription"""
    reason = body.reason or query.reason
    product = removal.delete(tx, actor, path.product_id, reason, if_match(), past_prices=False)
    return product_reply(product, query)


@api.post("/products/<product_id>/duplicate", responses={201: ProductView})
@endpoint("can_read_product", "can_create_product")
def duplicate_product(
    tx: Tx, actor: Actor, path: ProductPath, body: DuplicateBody, query: PricesQuery
) -> Response:
    """Copy a product and its active prices, as a draft"""
    return product_reply(service.duplicate(tx, actor, path.product_id, body.name), query, 201)


@api.post("/products/<product_id>/sync", responses={200: ProductView})
@endpoint("can_update_product")
def retry_sync(tx: Tx, actor: Actor, path: ProductPath, query: PricesQuery) -> Response:
    """Try now to bring the product to Stripe"""
    return product_reply(products.retry_sync(tx, actor, path.product_id), query)


@api.get("/products/<product_id>/history", responses={200: HistoryPage})
@endpoint("can_read_product")
def product_history(tx: Tx, actor: Actor, path: ProductPath, query: PageQuery) -> Response:
    """Every change to a product, newest first"""
    product = store.get(tx, actor.creator.id, path.product_id)
    entries = history.newest(tx, product.id, query.limit + 1, query.cursor)
    cursor = str(entries[query.limit - 1].seq) if len(entries) > query.limit else None
    return reply(HistoryPage(data=entries[: query.limit], next_cursor=cursor))


@api.get("/stats", responses={200: stats.Stats})
@endpoint("can_read_product")
def product_stats(tx: Tx, actor: Actor) -> Response:
    """Count products by status and sync state"""
    return reply(stats.of(tx, actor.creator))
