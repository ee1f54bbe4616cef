"""The audit trail: who changed what, from which value to which."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from pydantic import BaseModel

from app import jsonio, logs
from app.catalog.model import Details, Price, Product
from app.db import Tx

Changes = dict[str, dict[str, Any]]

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
    return price.model_dump(
        exclude_defaults=True, exclude={"is_active", "created_at", "updated_at"}
    )


def _audited(product: Product) -> dict[str, Any]:
    values = product.model_dump(include=_DETAILS)
    prices = [_price(price) for price in product.active_prices]
    return values | {"status": product.shown_status, "prices": prices}


def changes(before: Product | None, after: Product) -> Changes:
    new = _audited(after)
    if before is None:
        return {field: {"old": None, "new": value} for field, value in new.items() if value}
    old = _audited(before)
    return {f: {"old": old[f], "new": new[f]} for f in new if _differs(old[f], new[f])}


def _differs(old: object, new: object) -> bool:
    # Python has 1 == True, but in a creator's JSON they are different values.
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() != new.keys() or any(_differs(old[key], new[key]) for key in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) != len(new) or any(map(_differs, old, new))
    return old != new or isinstance(old, bool) != isinstance(new, bool)


def record(
    tx: Tx,
    entries: Sequence[tuple[Product, Changes]],
    author: str,
    action: str,
    reason: str | None = None,
) -> None:
    rows = [{"id": p.id, "version": p.version, "changes": changed} for p, changed in entries]
    tx.write(
        """INSERT INTO history (product_id, version, changes, author, action, reason, request_id)
           SELECT *, :author, :action, :reason, :request_id
           FROM jsonb_to_recordset(:rows) AS (id uuid, version integer, changes jsonb)""",
        rows=jsonio.dumps(rows),
        author=author,
        action=action,
        reason=reason,
        request_id=logs.request_id.get(),
    )


def record_overwritten(tx: Tx, product: Product, lost: Changes) -> None:
    """Keep the values that were set in Stripe and lost to an edit here."""
    reason = "Also changed in Stripe. The value here is kept."
    record(tx, [(product, lost)], "stripe", "overwritten", reason)


def newest(tx: Tx, product_id: UUID, limit: int, before_seq: int | None = None) -> list[Entry]:
    rows = tx.all(
        """SELECT * FROM history WHERE product_id = :id AND seq < :before
           ORDER BY seq DESC LIMIT :limit""",
        id=product_id,
        before=2**63 - 1 if before_seq is None else before_seq,
        limit=limit,
    )
    return [Entry.model_validate(row) for row in rows]
