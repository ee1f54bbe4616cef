"""Which products imports have made."""

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from sqlalchemy import (
    select,
)

from app.db import Tx
from app.db.sql import among
from app.tables.catalog import HistoryRow, ProductRow

REASON = "File import"  # In history.

# Subqueries of one value are probes of an index, whatever Postgres thinks of the tables' sizes.
_CREATION = select(HistoryRow).where(HistoryRow.product_id == ProductRow.id)
_CREATION = _CREATION.order_by(HistoryRow.seq).limit(1).correlate(ProductRow)
_MADE_BY_IMPORT = (
    _CREATION.with_only_columns(HistoryRow.reason).scalar_subquery().is_not_distinct_from(REASON)
)


def made_by_hand_since(tx: Tx, ids: Sequence[UUID], moment: datetime) -> set[UUID]:
    made_at = _CREATION.with_only_columns(HistoryRow.created_at).scalar_subquery()
    query = select(ProductRow.id).where(among(ProductRow.id, ids), made_at > moment)
    return set(tx.scalars(query.where(~_MADE_BY_IMPORT))) if ids else set()
