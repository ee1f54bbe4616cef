"""The base of every table, and the column types that they share.

The classes describe the schema and give queries typed columns. There is no ORM session: rows are
read into frozen values. Check constraints and triggers are in the migrations alone.
"""

from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from sqlalchemy import BigInteger, DateTime, Identity, SmallInteger, Text, Uuid, func
from sqlalchemy.dialects.postgresql import ARRAY, JSONB
from sqlalchemy.orm import DeclarativeBase, mapped_column

BigInt = Annotated[int, mapped_column(BigInteger)]
SmallInt = Annotated[int, mapped_column(SmallInteger)]
JsonObject = dict[str, Any]
JsonArray = list[Any]
# Numbers rows in the order of their inserts.
Serial = Annotated[int, mapped_column(BigInteger, Identity(always=True))]
# By default, when the row's transaction began, or the very moment of the insert.
TransactionTime = Annotated[datetime, mapped_column(server_default=func.now())]
ClockTime = Annotated[datetime, mapped_column(server_default=func.clock_timestamp())]

_TYPES = {
    str: Text,
    datetime: DateTime(timezone=True),
    JsonObject: JSONB(none_as_null=True),
    JsonArray: JSONB(none_as_null=True),
    list[str]: ARRAY(Text),
    list[UUID]: ARRAY(Uuid),
}


class Base(DeclarativeBase):
    type_annotation_map = _TYPES


class View(DeclarativeBase):
    """Apart from `Base`, so that Alembic does not take a view for a missing table."""

    type_annotation_map = _TYPES
