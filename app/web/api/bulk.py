"""Routes for many products at once."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from flask import Response
from pydantic import BaseModel, Field, RootModel

from app.bulk import actions, preview
from app.bulk.model import Archive, Change, Delete, Reprice, Restore, Update
from app.catalog import history
from app.catalog.model import Price
from app.catalog.prices import parsing as price_parsing
from app.creators.model import Actor
from app.db import Tx
from app.web.api.jobs import BulkResult, ItemError, JobStarted, job_started
from app.web.api.views import price_view
from app.web.endpoint import View, blueprint, endpoint
from app.web.replies import reply

api = blueprint("bulk", "/api/products/bulk", "Bulk changes")

MAX_BULK_BYTES = 8 * 2**20
_NOT_TERMS = ("is_active", "kept_for_links", "stripe_price_id", "created_at", "updated_at")


class BulkDone(BulkResult, JobStarted):
    warnings: list[str]


class PreviewRow(BaseModel):
    id: UUID
    name: str
    changes: dict[str, history.Change] = Field(
        description="By field. `prices` has those that would be replaced, and their replacements"
        " in the same order. `price` is the default one's amount."
    )
    stripe_writes: int
    warnings: list[str]


class BulkPreview(BaseModel):
    total: int
    checked: int = Field(description="Up to 1,000. All that follows is about these products.")
    rows: list[PreviewRow]
    errors: list[ItemError]
    stripe_writes: int
    warnings: list[str]
    next_offset: int | None


class BulkAnswer(RootModel[BulkDone | BulkPreview]):
    """The result, or for a dry run the preview."""


def _terms(price: Price) -> dict[str, Any]:
    return {
        name: value for name, value in price_view(price, None).items() if name not in _NOT_TERMS
    }


def _row_view(row: preview.Row) -> dict[str, Any]:
    changes = dict(row.changes)
    for old, new in row.prices:
        if old.is_default and old.amount_minor != new.amount_minor:
            amounts = (
                price_parsing.major(price.amount_minor, price.currency) for price in (old, new)
            )
            changes["price"] = dict(zip(("old", "new"), amounts, strict=True))
    if row.prices:
        changes["prices"] = {
            "old": [_terms(old) for old, _ in row.prices],
            "new": [_terms(new) | {"id": None} for _, new in row.prices],
        }
    return {name: getattr(row, name) for name in PreviewRow.model_fields} | {"changes": changes}


def _answer(tx: Tx, actor: Actor, change: Change) -> Response:
    if change.dry_run:
        found = preview.of(tx, actor, change, offset=change.offset)
        view = {name: getattr(found, name) for name in BulkPreview.model_fields}
        return reply(view | {"rows": [_row_view(row) for row in found.rows]})
    result = actions.submit(tx, actor, change)
    if isinstance(result, UUID):
        return job_started(result)
    return reply(result._asdict() | {"failed": len(result.errors)})


def _route(kind: type[Change]) -> Callable[[View], View]:
    # Heavy whatever its size: a filter of a few bytes can select a thousand products.
    guarded = endpoint(kind.permission, max_bytes=MAX_BULK_BYTES, heavy=True)
    routed = api.post(f"/{kind.action}", responses={200: BulkAnswer, 202: JobStarted})
    return lambda view: routed(guarded(view))


@_route(Archive)
def bulk_archive(tx: Tx, actor: Actor, body: Archive) -> Response:
    """Archive up to 1,000 products at once, or up to 100,000 as a job"""
    return _answer(tx, actor, body)


@_route(Restore)
def bulk_restore(tx: Tx, actor: Actor, body: Restore) -> Response:
    """Put many archived products or drafts on sale"""
    return _answer(tx, actor, body)


@_route(Update)
def bulk_update(tx: Tx, actor: Actor, body: Update) -> Response:
    """Set fields, and add or remove tags, on many products"""
    return _answer(tx, actor, body)


@_route(Reprice)
def bulk_reprice(tx: Tx, actor: Actor, body: Reprice) -> Response:
    """Raise or lower every active price of many products"""
    return _answer(tx, actor, body)


@_route(Delete)
def bulk_delete(tx: Tx, actor: Actor, body: Delete) -> Response:
    """Delete up to 1,000 products at once, or up to 100,000 as a job"""
    return _answer(tx, actor, body)
