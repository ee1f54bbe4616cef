"""Trying a product's checkout, moving a retired price's subscribers, and settling parked usage."""

from uuid import UUID

from flask import Blueprint, Response, flash, request

from app.catalog import edits, store
from app.catalog.prices import parsing as price_parsing
from app.catalog.prices import past
from app.creators.model import Actor
from app.db import Tx, autocommit
from app.errors import AppError, Conflict, Invalid
from app.sales.checkout import service as sales
from app.sales.checkout.params import MAX_QUANTITY, CheckoutInput
from app.subscriptions.moves import rules
from app.subscriptions.moves import service as price_migration
from app.subscriptions.usage import service as usage
from app.web import parsing
from app.web.dashboard.forms import Form
from app.web.dashboard.frame import full_link, go, leave_for, once, page, show, stripe_page

routes = Blueprint("selling", __name__, url_prefix="/dashboard/products/<uuid:product_id>")


@routes.post("/prices/<uuid:price_id>/checkout")
@stripe_page
def checkout(actor: Actor, product_id: UUID, price_id: UUID) -> Response:
    with autocommit() as tx:
        product = past.with_some(tx, store.get(tx, actor.creator.id, product_id), [price_id])
    price = edits.price_of(product, price_id)
    order = CheckoutInput(
        price_id=price_id,
        success_url=full_link("selling.bought", product_id=product_id),
        cancel_url=full_link("product.detail", product_id=product_id),
    )
    if price.transform_quantity and price.usage_type != "metered":
        order.quantity = min(price.transform_quantity.divide_by, MAX_QUANTITY)
    if price.pricing_model == "pay_what_you_want":
        # Stripe's page cannot always ask for the amount, so the trial run pays the suggestion.
        order.amount = price_parsing.major(price.amount_minor, price.currency)
    return leave_for(sales.create(actor, product_id, order).url)


@routes.get("/bought")
@page
def bought(actor: Actor, product_id: UUID) -> Response:
    with autocommit() as tx:
        product = store.get(tx, actor.creator.id, product_id)
    recurring = any(price.billing_interval for price in product.active_prices)
    later = " The subscription shows here once Stripe has told us of it." if recurring else ""
    flash(f"You are back from checkout.{later}", "success")
    return go("product.detail", product_id=product_id)


@routes.route("/prices/<uuid:price_id>/move", methods=["GET", "POST"])
@page
def move(actor: Actor, product_id: UUID, price_id: UUID) -> Response:
    def start(tx: Tx) -> Response:
        chosen = {name: request.form.get(name) for name in ("to_price_id", "when")}
        data = parsing.validated(price_migration.MoveInput, chosen | {"from_price_id": price_id})
        return go("jobs.progress", job_id=price_migration.start(tx, actor, product_id, data).job_id)

    error: AppError | None = None
    if request.method == "POST":
        try:
            return once(start)
        except (Invalid, Conflict) as refusal:
            error = refusal
    with autocommit() as tx:
        product = past.with_some(tx, store.get(tx, actor.creator.id, product_id), [price_id])
        source = edits.price_of(product, price_id)
        subscribers = price_migration.subscribers_by_price(tx, product).get(price_id, 0)
    targets = [price for price in product.active_prices if not rules.problem(source, price)]
    return show(
        "move.html",
        error.status if error else 200,
        product=product,
        source=source,
        subscribers=subscribers,
        targets=sorted(targets, key=lambda price: not price.is_default),
        form=request.form if error else Form({"when": "next_renewal"}),
        error=error,
    )


@routes.post("/usage/<uuid:record_id>/<any(retry, dismiss):choice>")
@page
def unpark(actor: Actor, product_id: UUID, record_id: UUID, choice: str) -> Response:
    def settle(tx: Tx) -> Response:
        usage.unpark(tx, actor, product_id, [record_id], retry=choice == "retry")
        return go("product.detail", product_id=product_id)

    return once(settle)
