"""Recording a change, in the transaction that causes it.

It takes no lock. Record while holding the lock of what changed, and its changes stay in order.
"""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any
from uuid import UUID

from pydantic import BaseModel
from sqlalchemy import (
    Boolean,
    ColumnElement,
    Select,
    SQLColumnExpression,
    Text,
    Uuid,
    bindparam,
    exists,
    func,
    insert,
    literal_column,
    select,
)
from sqlalchemy.dialects.postgresql import JSONB

from app.changes.model import ChangeType
from app.db import Tx
from app.db.sql import as_json, json_rows
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.tables.changes import EndpointRow, NewChangeRow

Data = Mapping[str, Any] | BaseModel


def statement(changes: Select[Any, Any, Any]) -> Select[bool]:
    """The statement behind `record`, for a write to become part of. Run it with `execute`.

    `changes` gives a creator's id, a type and data for each.
    """
    rows = changes.add_columns(bindparam("change_urgent", type_=Boolean))
    recorded = insert(NewChangeRow).from_select(["creator_id", "type", "data", "urgent"], rows)
    return select(exists().select_from(EndpointRow)).add_cte(recorded.cte("recorded"))


def data_of(**fields: SQLColumnExpression[Any]) -> ColumnElement[Any]:
    """A change's data, for `statement`."""
    # The names are written into the SQL, as each parameter costs time on every create.
    pairs = ((literal_column(f"'{name}'", Text), value) for name, value in fields.items())
    return func.jsonb_build_object(*chain.from_iterable(pairs))


def execute(tx: Tx, recording: Select[bool], params: Mapping[str, Any], *, urgent: bool) -> None:
    """Without an endpoint, no worker is woken: a reader or the next poll publishes the change."""
    if tx.scalar(recording, {**params, "change_urgent": urgent}):
        outbox.wake_after_commit(tx, Kind.WEBHOOK)


_RECORD = statement(
    select(
        bindparam("change_creator", type_=Uuid),
        bindparam("change_type", type_=Text),
        json_rows("change_rows", {"data": JSONB()}).c.data,
    )
)


def record(tx: Tx, creator_id: UUID, type: ChangeType, data: Data) -> None:
    _record(tx, creator_id, type, [data], urgent=True)


def record_bulk(tx: Tx, creator_id: UUID, type: ChangeType, data: Sequence[Data]) -> None:
    """One change for each item. Their webhooks give way to those of single changes."""
    if data:
        _record(tx, creator_id, type, data, urgent=False)


def _record(
    tx: Tx, creator_id: UUID, type: ChangeType, data: Sequence[Data], *, urgent: bool
) -> None:
    rows = as_json(tx, [{"data": each} for each in data])
    params = {"change_creator": creator_id, "change_type": type, "change_rows": rows}
    execute(tx, _RECORD, params, urgent=urgent)
