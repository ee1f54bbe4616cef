"""Routes for selling."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field

from app.catalog import store
from app.catalog.fields import Input
from app.creators.model import Actor
from app.db import Tx
from app.sales.checkout import service as checkout
from app.sales.checkout.params import CheckoutInput
from app.subscriptions import subscribers
from app.subscriptions.moves import service as price_migration
from app.subscriptions.usage import service as usage
from app.web.api.products import ProductPath
from app.web.endpoint import blueprint, endpoint
from app.web.idempotency import Attempt
from app.web.parsing import Cursor, Limit
from app.web.replies import Number, reply

api = blueprint("sales", "/api/products", "Selling")


class CheckoutView(BaseModel):
    id: str
    url: str
    price_id: UUID
    expires_at: datetime


class UsageView(usage.Record):
    seq: int = Field(exclude=True)
    quantity: Number  # type: ignore[assignment]


class UsageQuery(BaseModel):
    state: usage.State | None = None
    customer_id: usage.CustomerId | None = None
    limit: Limit = 20
    cursor: Cursor | None = None


class UsagePage(BaseModel):
    data: list[UsageView]
    next_cursor: str | None


class ParkedBody(Input):
    ids: Annotated[list[UUID], Field(min_length=1, max_length=1000)]


class ParkedView(BaseModel):
    count: int = Field(description="How many of the ids were parked.")


class SubscriberQuery(BaseModel):
    limit: Limit = 20
    cursor: str = Field("", pattern=r"^[A-Za-z0-9_]{0,255}$")


class SubscriberPage(BaseModel):
    data: list[subscribers.Subscriber]
    next_cursor: str | None


class MoveView(BaseModel):
    subscribers: int
    not_created_by_platform: int = Field(
        description="Those of them that Stripe is likely not to let the platform move."
    )
    job_id: UUID | None = Field(description="Null for a dry run.")


@api.post("/<product_id>/checkout", responses={201: CheckoutView})
@endpoint("can_sell")
def create_checkout(
    actor: Actor, path: ProductPath, body: CheckoutInput, attempt: Attempt | None
) -> Response:
    """Make a Checkout Session on the creator's account, and return its URL"""
    made = checkout.create(actor, path.product_id, body, attempt.key_hash if attempt else b"")
    return reply(CheckoutView(**made._asdict()), 201)


@api.post("/<product_id>/usage", responses={202: UsageView})
@endpoint("can_sell")
def record_usage(tx: Tx, actor: Actor, path: ProductPath, body: usage.UsageInput) -> Response:
    """Record a customer's usage, to be reported to Stripe once"""
    return reply(UsageView(**dict(usage.record(tx, actor, path.product_id, body))), 202)


@api.get("/<product_id>/usage", responses={200: UsagePage})
@endpoint("can_sell")
def list_usage(tx: Tx, actor: Actor, path: ProductPath, query: UsageQuery) -> Response:
    """Recorded usage, newest first"""
    product = store.get(tx, actor.creator.id, path.product_id)
    found = usage.newest(
        tx, product.id, query.limit + 1, query.cursor, query.state, query.customer_id
    )
    page = [UsageView(**dict(record)) for record in found[: query.limit]]
    more = len(found) > query.limit
    return reply(UsagePage(data=page, next_cursor=str(page[-1].seq) if more else None))


@api.post("/<product_id>/usage/retry", responses={200: ParkedView})
@endpoint("can_sell")
def retry_usage(tx: Tx, actor: Actor, path: ProductPath, body: ParkedBody) -> Response:
    """Report parked usage after all"""
    return reply(ParkedView(count=usage.unpark(tx, actor, path.product_id, body.ids, retry=True)))


@api.post("/<product_id>/usage/dismiss", responses={200: ParkedView})
@endpoint("can_sell")
def dismiss_usage(tx: Tx, actor: Actor, path: ProductPath, body: ParkedBody) -> Response:
    """Give up parked usage"""
    return reply(ParkedView(count=usage.unpark(tx, actor, path.product_id, body.ids, retry=False)))


@api.get("/<product_id>/subscribers", responses={200: SubscriberPage})
@endpoint("can_sell")
def list_subscribers(tx: Tx, actor: Actor, path: ProductPath, query: SubscriberQuery) -> Response:
    """Live subscriptions, each with its customer and price"""
    product = store.get(tx, actor.creator.id, path.product_id)
    found = subscribers.after(tx, product, query.cursor, query.limit + 1)
    cursor = found[query.limit - 1].item_id if len(found) > query.limit else None
    return reply(SubscriberPage(data=found[: query.limit], next_cursor=cursor))


@api.post("/<product_id>/move-subscribers", responses={200: MoveView, 202: MoveView})
@endpoint("can_sell")
def move_subscribers(
    tx: Tx, actor: Actor, path: ProductPath, body: price_migration.MoveInput
) -> Response:
    """Move one price's subscribers to another, as a job, or count them in a dry run"""
    view = MoveView(**price_migration.start(tx, actor, path.product_id, body)._asdict())
    if view.job_id is None:
        return reply(view)
    return reply(view, 202, {"Location": f"/api/jobs/{view.job_id}"})
