"""The first page: the stats, the product table, and the polling that keeps them true."""

from collections.abc import Iterable
from typing import Annotated
from uuid import UUID

from flask import Blueprint, Response, request
from pydantic import BaseModel, Field

from app.catalog import batching, listing, stats, subscriber_counts
from app.catalog.model import Product
from app.connect import overview
from app.creators.model import Actor
from app.db import autocommit
from app.web import parsing
from app.web.api.products import FilterQuery
from app.web.dashboard import jobs, sales_panel
from app.web.dashboard.frame import page, show

routes = Blueprint("overview", __name__, url_prefix="/dashboard")

PAGE_SIZE = 25


class TableQuery(FilterQuery):
    # The cursor of each page so far, which lets a keyset page find its way back.
    trail: Annotated[str, Field(pattern=r"^[0-9]{1,18}(\.[0-9]{1,18})*$")] | None = None


class Watched(BaseModel):
    ids: list[UUID] = Field(max_length=PAGE_SIZE)


@routes.get("")
@page
def index(actor: Actor) -> Response:
    query = parsing.query_of(TableQuery)
    days = parsing.query_of(sales_panel.PanelQuery).days
    # Whoever filters or turns a page wants the table, which the sales would push down.
    browsing = bool(query.model_dump(exclude_none=True))
    trail = [int(cursor) for cursor in query.trail.split(".")] if query.trail else []
    with autocommit() as tx:
        cursor = trail[-1] if trail else None
        found = listing.lazy_page(tx, actor.creator, query.filters(), PAGE_SIZE, cursor)
        return show(
            "overview.html",
            stats=stats.of(tx, actor.creator),
            sales=None if browsing else sales_panel.of(tx, actor.creator, days),
            connection=overview.of(tx, actor.creator),
            running=jobs.unfinished(tx, actor.creator),
            products=_for_table(found.batches),
            matching=listing.count(tx, actor.creator, query.filters()),
            filters=query.model_dump(exclude={"trail"}, exclude_none=True),
            skipped=len(trail) * PAGE_SIZE,
            trail=trail,
            next_seq=found.next_seq,
        )


@routes.get("/changes")
@page
def changes(actor: Actor) -> Response:
    """Only what differs from what the page says it shows, so that focus and selection stay put."""
    badges = dict(badge.partition(":")[::2] for badge in request.args.getlist("badge"))
    ids = parsing.validated(Watched, {"ids": list(badges)}).ids
    with autocommit() as tx:
        products = _for_table(batching.load_in_batches(tx, actor.creator.id, ids))
        counted = [p.id for p in products if str(p.id) == request.args.get("subscribers_of")]
        return show(
            "changes.html",
            subscribers={key: subscriber_counts.count(tx, key) for key in counted},
            products=[p for p in products if badges.get(str(p.id)) != p.shown_sync_state],
            stats=stats.of(tx, actor.creator) if "stats" in request.args else None,
        )


def _for_table(batches: Iterable[list[Product]]) -> list[Product]:
    """Without the large values that a row does not show, since a page keeps all of its rows."""
    return [
        product.but(
            description=None,
            metadata={},
            custom_attributes={},
            images=product.images[:1],
            prices=tuple(price.but(metadata={}) for price in product.active_prices),
        )
        for batch in batches
        for product in batch
    ]
