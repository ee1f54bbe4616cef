"""One product's page, and the actions on it that need no more than a confirmation."""

from typing import Literal
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import Field

from app.bulk import service as bulk
from app.catalog import fees, history, payment_links, removal, rules, store, subscriber_counts
from app.catalog import service as products
from app.catalog.model import MAX_ACTIVE_PRICES, Price, Product
from app.catalog.prices import past
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.errors import AppError, Conflict, Invalid
from app.subscriptions import subscribers as subscriptions
from app.subscriptions.moves import service as price_migration
from app.subscriptions.usage import service as usage
from app.sync.fields import warnings_for
from app.web import parsing
from app.web.api.products import DuplicateBody, PageQuery, ReasonBody
from app.web.dashboard import jobs, wording
from app.web.dashboard.frame import go, once, page, show

routes = Blueprint("product", __name__, url_prefix="/dashboard/products/<uuid:product_id>")

HISTORY_PAGE = 15
PRICES_PAGE = 20
SUBSCRIBERS_PAGE = 10
_PARKED_SHOWN = 10
_DONE = {
    "archive": "Archived. It is no longer on sale.",
    "restore": "It is on sale.",
    "delete": "Deleted.",
    "duplicate": "Here is your copy. It stays a draft until you put it on sale.",
}


class DetailQuery(PageQuery):
    find: str = Field("", max_length=200)
    skip: int = Field(0, ge=0)
    prices: Literal["current", "all"] = "current"
    after: str = Field("", max_length=255)  # The last subscriber of the page before.


def _prices(product: Product, find: str) -> list[Price]:
    """Those with every word of `find`: the default, others on sale, then the last retired."""
    retired = sorted((p for p in product.prices if not p.is_active), key=lambda p: p.updated_at)
    ordered = [*sorted(product.active_prices, key=lambda p: not p.is_default), *reversed(retired)]
    if not (words := find.casefold().split()):
        return ordered

    def matches(price: Price) -> bool:
        shown = [
            wording.price(price),
            price.currency,
            price.nickname or "",
            *wording.small_print(price),
        ]
        text = " ".join(shown).casefold()
        return all(word in text for word in words)

    return list(filter(matches, ordered))


@routes.get("")
@page
def detail(actor: Actor, product_id: UUID) -> Response:
    query = parsing.query_of(DetailQuery)
    with autocommit() as tx:
        product = store.get(tx, actor.creator.id, product_id)
        on_price = price_migration.subscribers_by_price(tx, product)
        if query.prices == "all":
            product = past.with_all(tx, product)
        else:
            product = past.with_some(tx, product, on_price)
        entries = history.newest(tx, product.id, HISTORY_PAGE + 1, query.cursor)
        people = subscriptions.after(tx, product, query.after, SUBSCRIBERS_PAGE + 1)
        return show(
            "product.html",
            product=product,
            warnings=warnings_for(product),
            subscribers=subscriber_counts.count(tx, product.id),
            people=people[:SUBSCRIBERS_PAGE],
            more_people=len(people) > SUBSCRIBERS_PAGE,
            on_price=on_price,
            kept=payment_links.kept_prices(product),
            parked=usage.newest(tx, product.id, _PARKED_SHOWN, state="parked"),
            prices=_prices(product, query.find),
            scheduled=jobs.scheduled_for(tx, actor.creator, product.id),
            query=query,
            step=PRICES_PAGE,
            max_prices=MAX_ACTIVE_PRICES,
            fees=fees.of_product(tx, product),
            history=entries[:HISTORY_PAGE],
            older=entries[HISTORY_PAGE - 1].seq if len(entries) > HISTORY_PAGE else None,
        )


@routes.route("/<any(archive, restore, delete, duplicate):action>", methods=["GET", "POST"])
@page
def confirm(actor: Actor, product_id: UUID, action: str) -> Response:
    error: AppError | None = None
    if request.method == "POST":
        try:
            return once(lambda tx: _act(tx, actor, product_id, action))
        except (Invalid, Conflict) as refusal:
            error = refusal
    with autocommit() as tx:
        product = store.get(tx, actor.creator.id, product_id)
        if product.deleted_at:
            raise rules.deleted()
        return show(
            "confirm.html",
            error.status if error else 200,
            product=product,
            action=action,
            subscribers=subscriber_counts.count(tx, product.id),
            error=error,
        )


def _act(tx: Tx, actor: Actor, product_id: UUID, action: str) -> Response:
    reason = parsing.validated(ReasonBody, {"reason": request.form.get("reason")}).reason
    if action == "duplicate":
        name = parsing.validated(DuplicateBody, {"name": request.form.get("name")}).name
        product = bulk.duplicate(tx, actor, product_id, name)
    elif action == "delete":
        product = removal.delete(tx, actor, product_id, reason, past_prices=False)
    elif action == "archive":
        product = products.set_status(tx, actor, product_id, "archived", reason)
    else:
        product = products.set_status(tx, actor, product_id, "active", reason)
    return go("product.detail", _with_links(_DONE[action], product), product_id=product.id)


def _with_links(notice: str, changed: Product) -> str:
    notes = wording.of_links(changed.notices)
    return " ".join([notice, *(f"{wording.warning(text)}." for text in notes)])


@routes.post("/sync")
@page
def retry_sync(actor: Actor, product_id: UUID) -> Response:
    with transaction() as tx:
        product = products.retry_sync(tx, actor, product_id)
    if "HX-Request" in request.headers:
        return show("changes.html", products=[product])
    return go("product.detail", product_id=product_id)


@routes.post("/prices/<uuid:price_id>/default")
@page
def set_default_price(actor: Actor, product_id: UUID, price_id: UUID) -> Response:
    with transaction() as tx:
        products.set_default_price(tx, actor, product_id, price_id)
    return go("product.detail", "That price is now the default.", product_id=product_id)


@routes.post("/prices/<uuid:price_id>/retire")
@page
def retire_price(actor: Actor, product_id: UUID, price_id: UUID) -> Response:
    with transaction() as tx:
        product = products.archive_price(tx, actor, product_id, price_id)
    notice = _with_links("Price retired. Its subscribers keep it.", product)
    return go("product.detail", notice, product_id=product_id)
