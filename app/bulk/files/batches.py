"""A batch of rows against the catalog: what each would do, and doing it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Literal, NamedTuple
from uuid import UUID

from sqlalchemy import text

from app.bulk.files import cells, rows
from app.bulk.files.sheets import Layout, Row
from app.catalog import history, inputs, rules, store
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import lock_name
from app.errors import AppError, Conflict, invalid, invalid_fields
from app.outbox.model import Priority

REASON = "File import"
_UNIQUE = ("sku", "slug")
# Only the unique index can serve this. Given a plain equality, a planner that still thinks the
# catalog is empty reads all of the creator's products for each value.
_HOLDERS = {
    field: text(f"""
        SELECT found.id FROM unnest(CAST(:values AS text[])) AS value, LATERAL (
            SELECT id, creator_id, {field} FROM products
            WHERE (creator_id, {field}) >= (:creator_id, value)
              AND {field} IS NOT NULL AND deleted_at IS NULL
            ORDER BY creator_id, {field} LIMIT 1
        ) AS found WHERE found.creator_id = :creator_id AND found.{field} = value""")
    for field in _UNIQUE
}

Action = Literal["create", "update", "unchanged"]


class Outcome(NamedTuple):
    row: int
    action: Action
    product: Product
    changes: list[str]
    before: Product | None


class Plan(NamedTuple):
    outcomes: list[Outcome]
    errors: list[dict[str, Any]]

    def count_of(self, action: Action) -> int:
        return sum(outcome.action == action for outcome in self.outcomes)


def plan(
    tx: Tx, creator_id: UUID, layout: Layout, batch: Sequence[Row], *, lock: bool = False
) -> Plan:
    """Writes nothing. One bad row never stops the rest."""
    known = _named_products(tx, creator_id, batch, lock)
    by_id = {product.id: product for product in known}
    holders = {
        (field, getattr(product, field)): product
        for product in known
        for field in _UNIQUE
        if getattr(product, field) and not product.deleted_at
    }
    taken = set(holders)
    row_of: dict[UUID, int] = {}
    result = Plan([], [])
    for row in batch:
        key = _id(row)
        before = (key and by_id.get(key)) or holders.get(("sku", _text(row, "sku")))
        try:
            if before and row_of.setdefault(before.id, row.number) != row.number and not row.faults:
                raise invalid("sku", f"names the same product as row {row_of[before.id]}")
            outcome = _outcome(tx, creator_id, layout, row, before)
            _take_unique_values(outcome, taken)
            result.outcomes.append(outcome)
        except AppError as error:
            result.errors.append(_error(layout, row, before, error))
    return result


def apply(tx: Tx, actor: Actor, layout: Layout, batch: Sequence[Row]) -> Plan:
    # Two imports that create the same SKUs in different orders would deadlock.
    lock_name(tx, "import", str(actor.creator.id))
    # Another request may take a SKU between our look and our write. A second look sees it.
    with suppress(Conflict), tx.begin_nested():
        return _write(tx, actor, layout, batch)
    return _write(tx, actor, layout, batch)


def _write(tx: Tx, actor: Actor, layout: Layout, batch: Sequence[Row]) -> Plan:
    result = plan(tx, actor.creator.id, layout, batch, lock=True)
    pairs = [(o.before, o.product) for o in result.outcomes if o.before and o.changes]
    store.save(tx, pairs, actor.name, reason=REASON, priority=Priority.BULK)
    new = [outcome.product for outcome in result.outcomes if outcome.action == "create"]
    store.insert(tx, new, actor.name, reason=REASON, priority=Priority.BULK)
    return result


def _text(row: Row, field: str) -> str:
    return cells.unguarded(row.cells.get(field, "")).strip()


def _id(row: Row) -> UUID | None:
    try:
        return UUID(_text(row, "id"))
    except ValueError:
        return None


def _named_products(tx: Tx, creator_id: UUID, batch: Sequence[Row], lock: bool) -> list[Product]:
    """The creator's products whose id, SKU or slug is in the batch."""
    ids = [key for row in batch if (key := _id(row))]
    for field in _UNIQUE:
        if values := [value for row in batch if (value := _text(row, field))]:
            ids += tx.scalars(_HOLDERS[field], {"values": values, "creator_id": creator_id})
    if not ids:
        return []
    return (store.lock_many if lock else store.get_many)(tx, creator_id, ids)


def _outcome(tx: Tx, creator_id: UUID, layout: Layout, row: Row, before: Product | None) -> Outcome:
    if row.faults:
        raise invalid_fields(row.faults)
    data = rows.stated(row, layout, before)
    if before is None:
        product = inputs.created(creator_id, data)
        rules.check(tx, None, product)
        return Outcome(row.number, "create", product, [], None)
    product = inputs.updated(before, data) if data.model_fields_set else before
    changes = [] if product is before else list(history.changes(before, product))
    if not changes:
        return Outcome(row.number, "unchanged", before, [], before)
    if before.deleted_at:
        raise rules.deleted()
    rules.check(tx, before, product)
    return Outcome(row.number, "update", product, changes, before)


def _take_unique_values(outcome: Outcome, taken: set[tuple[str, str]]) -> None:
    """The database would refuse a repeat too, but with it the whole batch."""
    new = [
        (field, value)
        for field in _UNIQUE
        if (value := getattr(outcome.product, field))
        and value != getattr(outcome.before, field, None)
    ]
    for field, value in new:
        if (field, value) in taken:
            raise store.duplicate_of(field)
    taken.update(new)


def _error(layout: Layout, row: Row, before: Product | None, error: AppError) -> dict[str, Any]:
    """One entry a row, naming each column as the file does."""
    about = {"PRODUCT_DELETED": "id", "PRODUCT_DEACTIVATE_WITH_CONTRACTS": "status"}
    problems = error.fields or {about.get(error.code, ""): error.message}
    titles, parts = [], []
    for path, problem in list(problems.items())[:5]:
        field, _, inner = path.partition(".")
        titles.append(title := layout.titles.get(field, field))
        inner = f" ({inner})" if inner else ""
        parts.append(f'column "{title}"{inner}: {problem}' if title else problem)
    return {
        "row": row.number,
        "column": titles[0] or None,
        "id": str(before.id) if before else None,
        "code": error.code,
        "message": f"Row {row.number}{',' if titles[0] else ''} {'; '.join(parts)}",
    }
