"""The list of a creator's orders."""

from uuid import UUID

from flask import Blueprint, Response

from app.catalog import batching
from app.creators.model import Actor
from app.db import autocommit
from app.sales.orders import store as orders
from app.sales.orders.model import Filters, Status
from app.web import parsing
from app.web.dashboard.frame import page, show

routes = Blueprint("orders", __name__, url_prefix="/dashboard/orders")

PAGE_SIZE = 25
# Each status: its label, and the colour of its badge.
_STATUSES: dict[Status, tuple[str, str]] = {
    "paid": ("Paid", "active"),
    "pending": ("Pending", "pending"),
    "failed": ("Failed", "deleted"),
    "refunded": ("Refunded", "inactive"),
    "disputed": ("Disputed", "paused"),
}


class OrdersQuery(Filters):
    cursor: UUID | None = None


@routes.get("")
@page
def index(actor: Actor) -> Response:
    query = parsing.query_of(OrdersQuery)
    with autocommit() as tx:
        found = orders.page(tx, actor.creator.id, query, PAGE_SIZE, query.cursor)
        ids = {query.product_id, *(order.product_id for order in found.orders)}
        batches = batching.load_in_batches(tx, actor.creator.id, list(filter(None, ids)))
        return show(
            "orders.html",
            orders=found.orders,
            names={product.id: product.name for batch in batches for product in batch},
            statuses=_STATUSES,
            filters=query.model_dump(exclude={"cursor"}, exclude_none=True),
            cursor=query.cursor,
            next_cursor=found.next_cursor,
        )
