"""The one way that a product's row is created or changed.

A single statement writes the rows, raises their versions, appends to their history, marks them in
the outbox and records the changes for the feed, so no caller can do one without the others.
"""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import (
    CTE,
    Insert,
    Select,
    Text,
    bindparam,
    cast,
    column,
    func,
    insert,
    select,
    true,
    update,
)
from sqlalchemy.dialects.postgresql import JSONB
from sqlalchemy.types import TypeEngine

from app import logs
from app.catalog import history
from app.catalog.history import Changes
from app.catalog.model import Product
from app.catalog.prices import store as price_store
from app.changes import recording
from app.changes.model import ChangeType
from app.db import Tx
from app.db.sql import among, as_json, attributes, insert_json_rows, json_rows, types_of
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.tables.catalog import HistoryRow, ProductRow

_KEPT_ELSEWHERE = ("seq", "prices", "lacks_past_prices", "stripe", "notices")
STORED_FIELDS = [name for name in Product.model_fields if name not in _KEPT_ELSEWHERE]
# A revision sets these itself, or they never change.
_BOOKKEEPING = (
    "id",
    "creator_id",
    "created_at",
    "updated_at",
    "version",
    "sync_state",
    "sync_error",
)
EDITABLE_FIELDS = [name for name in STORED_FIELDS if name not in _BOOKKEEPING]
_TO_PUSH = {"sync_state": "pending", "sync_error": None}
# What history and the feed are told of each row.
_TOLD: dict[str, TypeEngine[Any]] = {
    "changes": JSONB(),
    "change_type": Text(),
    "fields": JSONB(),
}


class Cause(NamedTuple):
    """Who made a change and why, as history shows it, and how soon Stripe should have it."""

    author: str
    action: str
    reason: str | None = None
    priority: Priority = Priority.EDIT


class Revision(NamedTuple):
    product_id: UUID
    values: Mapping[str, Any]  # Those of `EDITABLE_FIELDS` that change.
    changes: Changes  # For history.


def create(tx: Tx, products: Sequence[Product], cause: Cause) -> None:
    """Store new products, with their prices."""
    rows = [
        {name: getattr(product, name) for name in STORED_FIELDS}
        | _told("product.created", history.changes(None, product))
        for product in products
    ]
    first_prices = price_store.as_rows(tx, [(p, price) for p in products for price in p.prices])
    _record(tx, _CREATE, rows, cause, first_prices)


def revise(tx: Tx, revisions: Sequence[Revision], cause: Cause, moment: datetime) -> None:
    """Change products that the caller has locked."""
    rows = [
        {"id": key, "values": values} | _told(_type_of(changes), changes)
        for key, values, changes in revisions
    ]
    _record(tx, _REVISE, rows, cause, {"ids": [row["id"] for row in rows], "moment": moment})


def as_revised(product: Product, moment: datetime) -> Product:
    """What `revise` makes of a product, without reading it back."""
    return product.but(version=product.version + 1, updated_at=moment, **_TO_PUSH)


def _type_of(changes: Changes) -> ChangeType:
    """By what became of the product, whichever route or file asked for it."""
    match changes.get("status"):
        case {"new": "deleted"}:
            return "product.deleted"
        case {"new": "archived"}:
            return "product.archived"
        case {"old": "archived", "new": "active"}:
            return "product.restored"
    return "product.updated"


def _told(change_type: ChangeType, changes: Changes) -> dict[str, Any]:
    return {
        "changes": changes,
        "change_type": change_type,
        "fields": sorted(changes),
    }


def _record(
    tx: Tx,
    statement: Select[bool],
    rows: Sequence[Mapping[str, Any]],
    cause: Cause,
    params: Mapping[str, Any],
) -> None:
    if not rows:
        return
    about = {
        "rows": as_json(tx, rows),
        "cause_author": cause.author,
        "cause_action": cause.action,
        "cause_reason": cause.reason,
        "cause_request_id": logs.request_id.get(),
    }
    params = {**about, **outbox.mark_params(Kind.PUSH, cause.priority), **params}
    recording.execute(tx, statement, params, urgent=cause.priority < Priority.BULK)
    outbox.wake_after_commit(tx, Kind.PUSH)


def _with_consequences(written: CTE, marking: Callable[..., Insert]) -> Select[bool]:
    """`written` has each product's id, creator_id, version and sync_state, and `_TOLD`."""
    about = ("author", "action", "reason", "request_id")
    entries = insert(HistoryRow).from_select(
        ["product_id", "version", "changes", *about],
        select(written.c.id, written.c.version, written.c.changes).add_columns(
            *(bindparam(f"cause_{name}", type_=Text) for name in about)
        ),
    )
    to_push = (
        select(cast(written.c.id, Text), written.c.creator_id)
        .where(written.c.sync_state == "pending")
        .order_by(written.c.id)
    )
    data = recording.data_of(
        product_id=written.c.id,
        version=written.c.version,
        author=bindparam("cause_author", type_=Text),
        fields=written.c.fields,
    )
    recorded = recording.statement(select(written.c.creator_id, written.c.change_type, data))
    return recorded.add_cte(entries.cte("entries"), marking(to_push).cte("marked"))


def _create_statement() -> Select[bool]:
    told = types_of(ProductRow, ["id", "creator_id", "version", "sync_state"]) | _TOLD
    return (
        _with_consequences(select(json_rows("rows", told)).cte("new_rows"), outbox.adding)
        .add_cte(insert_json_rows(ProductRow, STORED_FIELDS, "rows").cte("inserted"))
        .add_cte(price_store.INSERT.cte("priced"))
    )


def _revise_statement() -> Select[bool]:
    given = json_rows("rows", {"id": ProductRow.id.type, "values": JSONB(), **_TOLD})
    old = ProductRow.__table__.alias("old_row")
    # The old row, with the given values laid over it.
    laid_over = (
        func.jsonb_populate_record(old.table_valued(), given.c["values"])
        .table_valued(*map(column, EDITABLE_FIELDS))
        .lateral("laid_over")
    )
    new = (
        select(given.c.id, *(given.c[name] for name in _TOLD), laid_over)
        .select_from(given.join(old, old.c.id == given.c.id).join(laid_over, true()))
        # The ids again, so that Postgres knows how few rows it has to find.
        .where(among(old.c.id, bindparam("ids")))
        .subquery("new_row")
    )
    edited = attributes(ProductRow, EDITABLE_FIELDS)
    revised = (
        update(ProductRow)
        .where(ProductRow.id == new.c.id, among(ProductRow.id, bindparam("ids")))
        .values({attribute: new.c[name] for name, attribute in edited.items()})
        .values(
            version=ProductRow.version + 1,
            updated_at=bindparam("moment"),
            **_TO_PUSH,
        )
        .returning(
            ProductRow.id,
            ProductRow.creator_id,
            ProductRow.version,
            ProductRow.sync_state,
            *(new.c[name] for name in _TOLD),
        )
    )
    return _with_consequences(revised.cte("revised"), outbox.marking)


_CREATE, _REVISE = _create_statement(), _revise_statement()
