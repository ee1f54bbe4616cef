"""What operators need of parked usage, over all creators."""

from typing import Any

from sqlalchemy import func, select, update

from app.db import Tx
from app.subscriptions.usage import reports
from app.subscriptions.usage.metering import Problem
from app.tables.catalog import ProductRow
from app.tables.usage import UsageRecordRow, UsageReportRow, UsageSeriesRow

_RESTORED = Problem(
    "UNCONFIRMED",
    "The database was restored from a backup, and this usage may have been reported since."
    " Check the meter in Stripe, then retry or dismiss it.",
)
_PARKED = UsageRecordRow.state == "parked"


def count(tx: Tx) -> int:
    return tx.scalars(select(func.count()).where(_PARKED)).one()


def listed(tx: Tx, limit: int) -> list[dict[str, Any]]:
    """Oldest first."""
    query = (
        select(UsageRecordRow.id, ProductRow.creator_id, UsageRecordRow.product_id)
        .add_columns(UsageSeriesRow.customer_id, UsageRecordRow.quantity)
        .add_columns(UsageRecordRow.occurred_at.label("timestamp"))
        .add_columns(UsageRecordRow.parked_code, UsageRecordRow.parked_reason)
        .join_from(UsageRecordRow, UsageSeriesRow)
        .join(ProductRow, ProductRow.id == UsageRecordRow.product_id)
        .where(_PARKED)
    )
    rows = tx.execute(query.order_by(UsageRecordRow.seq).limit(limit)).mappings()
    return [dict(row) for row in rows]


def park_pending(tx: Tx) -> int:
    """For after a restore. Known levels are left pending: sending one twice changes nothing."""
    tx.execute(update(UsageReportRow).filter_by(state="open", adds_up=True).values(state="parked"))
    summed = select(UsageRecordRow.id).where(reports.PENDING, UsageRecordRow.adds_up.is_not(False))
    ids = list(tx.scalars(summed.with_for_update()))
    reports.park(tx, ids, _RESTORED)
    return len(ids)
