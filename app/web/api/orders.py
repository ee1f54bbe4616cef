"""Routes for orders, and for what each buyer may use."""

from uuid import UUID

from flask import Response
from pydantic import BaseModel

from app.buyers import access
from app.creators.model import Actor
from app.db import Tx
from app.sales import portal
from app.sales.orders import store
from app.sales.orders.model import Filters, Reference
from app.sales.orders.model import Order as OrderView
from app.web.endpoint import blueprint, endpoint
from app.web.parsing import Limit
from app.web.replies import reply

api = blueprint("orders", "/api", "Orders")


class OrderPath(BaseModel):
    order_id: UUID


class CustomerPath(BaseModel):
    reference: Reference


class OrderQuery(Filters):
    limit: Limit = 20
    cursor: UUID | None = None


class OrderPage(BaseModel):
    data: list[OrderView]
    next_cursor: UUID | None


class AccessList(BaseModel):
    data: list[access.Access]


class PortalView(BaseModel):
    url: str


@api.get("/orders", responses={200: OrderPage})
@endpoint("can_sell")
def list_orders(tx: Tx, actor: Actor, query: OrderQuery) -> Response:
    """One order for each purchase and each renewal, newest first"""
    page = store.page(tx, actor.creator.id, query, query.limit, query.cursor)
    return reply(OrderPage(data=page.orders, next_cursor=page.next_cursor))


@api.get("/orders/<order_id>", responses={200: OrderView})
@endpoint("can_sell")
def get_order(tx: Tx, actor: Actor, path: OrderPath) -> Response:
    """One order"""
    return reply(store.get(tx, actor.creator.id, path.order_id))


@api.get("/customers/<path:reference>/access", responses={200: AccessList})
@endpoint("can_sell")
def get_access(tx: Tx, actor: Actor, path: CustomerPath) -> Response:
    """What this buyer may use now. Makes no call to Stripe"""
    return reply(AccessList(data=access.of(tx, actor.creator.id, path.reference)))


@api.post("/customers/<path:reference>/portal", responses={201: PortalView})
@endpoint("can_sell")
def open_portal(actor: Actor, path: CustomerPath, body: portal.PortalInput) -> Response:
    """A link to Stripe's page for this buyer's cards, invoices and cancelling"""
    return reply(PortalView(url=portal.open_for(actor, path.reference, body)), 201)
