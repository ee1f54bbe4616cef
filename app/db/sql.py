"""Postgres idioms that several packages use, as SQLAlchemy expressions."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import (
    BindParameter,
    ColumnElement,
    Delete,
    Float,
    Insert,
    Select,
    SQLColumnExpression,
    Text,
    any_,
    bindparam,
    cast,
    column,
    delete,
    extract,
    func,
    insert,
    literal,
    literal_column,
    select,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB
from sqlalchemy.orm import DeclarativeBase, InstrumentedAttribute
from sqlalchemy.sql.selectable import TableValuedAlias
from sqlalchemy.types import TypeEngine

from app import jsonio
from app.db.transactions import Tx


def among(
    attribute: InstrumentedAttribute[Any] | ColumnElement[Any],
    values: Iterable[Any] | BindParameter[Any] | Select[Any],
) -> ColumnElement[bool]:
    """Like `in_`, with one array however many the values. A subquery runs once, beforehand."""
    array: TypeEngine[Any] = ARRAY(attribute.type)
    if isinstance(values, Select):
        return attribute == any_(func.array(values.correlate(None).scalar_subquery()))
    if isinstance(values, BindParameter):
        return attribute == any_(bindparam(values.key, type_=array))
    return attribute == any_(literal(list(values), array))


def attributes(
    table: type[DeclarativeBase], names: Iterable[str]
) -> dict[str, InstrumentedAttribute[Any]]:
    """The columns that hold these fields of a value."""
    return {name: getattr(table, "metadata_" if name == "metadata" else name) for name in names}


def types_of(table: type[DeclarativeBase], names: Iterable[str]) -> dict[str, TypeEngine[Any]]:
    return {name: attribute.type for name, attribute in attributes(table, names).items()}


def json_rows(parameter: str, types: Mapping[str, TypeEngine[Any]]) -> TableValuedAlias:
    """Any number of rows, read from one parameter that `as_json` fills.

    A statement over them can be built once, and takes one round trip.
    """
    rows = func.jsonb_to_recordset(cast(bindparam(parameter, type_=Text), JSONB))
    columns = (column(name, kind) for name, kind in types.items())
    return rows.table_valued(*columns).render_derived(with_types=True)


def insert_json_rows(table: type[DeclarativeBase], names: Sequence[str], parameter: str) -> Insert:
    rows = select(literal_column("*", Text)).select_from(
        json_rows(parameter, types_of(table, names))
    )
    return insert(table).from_select(list(attributes(table, names).values()), rows)


def as_json(tx: Tx, value: object) -> str:
    """JSON text for a statement on `tx`, which may be of any size."""
    text = jsonio.dumps(value)
    tx.carrying(text)
    return text


def seconds_since(moment: SQLColumnExpression[datetime | None]) -> ColumnElement[float]:
    return cast(extract("epoch", func.now() - moment), Float)


def older_than(moment: SQLColumnExpression[datetime | None], *, days: int) -> ColumnElement[bool]:
    return moment < func.now() - timedelta(days=days)


def lock_name(tx: Tx, scope: str, name: str) -> None:
    """Lock something that may have no row yet, until the transaction ends."""
    tx.execute(select(func.pg_advisory_xact_lock(func.hashtext(scope), func.hashtext(name))))


def try_lock(tx: Tx, name: str) -> bool:
    """For work that one process at a time should do. False if another is doing it."""
    return bool(tx.scalar(select(func.pg_try_advisory_xact_lock(func.hashtext(name)))))


def delete_some(table: type[DeclarativeBase], condition: ColumnElement[bool], limit: int) -> Delete:
    """Delete up to `limit` matching rows, and wait for none."""
    place = literal_column("ctid", Text)
    picked = select(place).select_from(table).where(condition).limit(limit).correlate(None)
    unlocked = picked.with_for_update(skip_locked=True).scalar_subquery()
    return delete(table).where(place == any_(func.array(unlocked)))
