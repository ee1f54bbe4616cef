"""The audit trail: who changed what, from which value to which."""

from datetime import datetime
from typing import Any
from uuid import UUID

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.dialects.postgresql import insert

from app import logs
from app.catalog.model import Details, Price, Product
from app.catalog.three_way import same
from app.db import Tx
from app.tables.catalog import HistoryRow

Changes = dict[str, dict[str, Any]]

# The action of a remark that a status was asked for which the product had already.
STATUS_KEPT = "status_kept"
UNDONE = "undone"  # The action of an undo.

_DETAILS = set(Details.model_fields)


class Change(BaseModel):
    old: Any
    new: Any


class Entry(BaseModel):
    seq: int
    version: int
    author: str
    action: str
    changes: dict[str, Change]
    reason: str | None
    request_id: str | None
    created_at: datetime


def _price(price: Price) -> dict[str, Any]:
    unsaid = {"is_active", "created_at", "updated_at", "retired_as", "returned_at"}
    return price.model_dump(exclude_defaults=True, exclude=unsaid)


def _audited(product: Product, details: set[str], *, with_prices: bool) -> dict[str, Any]:
    values = product.model_dump(include=details) if details else {}
    prices = [_price(price) for price in product.active_prices] if with_prices else None
    return values | {"status": product.shown_status, "prices": prices}


def changes(before: Product | None, after: Product) -> Changes:
    if before is None:
        new = _audited(after, _DETAILS, with_prices=True)
        return {field: {"old": None, "new": value} for field, value in new.items() if value}
    edited = after.replaced_since(before)
    old, new = (
        _audited(product, edited & _DETAILS, with_prices="prices" in edited)
        for product in (before, after)
    )
    found = {f: {"old": old[f], "new": new[f]} for f in new if not same(old[f], new[f])}
    if "prices" in edited and (let_go := _no_longer_kept(before, after)):
        found["kept_prices"] = {"old": let_go, "new": []}
    return found


def _no_longer_kept(before: Product, after: Product) -> list[dict[str, Any]]:
    """The prices that were retired already, and have now been archived by name."""
    return [
        _price(old)
        for old, new in zip(before.prices, after.prices, strict=False)
        if not old.is_active and old.retired_as != new.retired_as == "archived"
    ]


def remark(
    tx: Tx, product: Product, changed: Changes, author: str, action: str, reason: str
) -> None:
    """An entry for something that left the product as it was. `revisions` writes the others."""
    tx.execute(
        insert(HistoryRow).values(
            product_id=product.id,
            version=product.version,
            changes=changed,
            author=author,
            action=action,
            reason=reason,
            request_id=logs.request_id.get(),
        )
    )


def record_overwritten(tx: Tx, product: Product, lost: Changes) -> None:
    """Keep the values that were set in Stripe and lost to an edit here."""
    reason = "Also changed in Stripe. The value here is kept."
    remark(tx, product, lost, "stripe", "overwritten", reason)


def newest(tx: Tx, product_id: UUID, limit: int, before_seq: int | None = None) -> list[Entry]:
    query = select(HistoryRow).where(HistoryRow.product_id == product_id)
    if before_seq is not None:
        query = query.where(HistoryRow.seq < before_seq)
    rows = tx.execute(query.order_by(HistoryRow.seq.desc()).limit(limit)).mappings()
    return [Entry.model_validate(row) for row in rows]
