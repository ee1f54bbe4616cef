"""Removing what selling no longer needs. Anything pending or parked stays."""

from datetime import timedelta

from sqlalchemy import ColumnElement, and_, extract, func, text

from app.db import Tx
from app.db.sql import delete_some, older_than
from app.tables.base import Base
from app.tables.checkouts import CheckoutRow
from app.tables.subscriptions import FailedInvoiceRow, MoveRow, SalesCallRow
from app.tables.usage import UsageRecordRow, UsageReportRow

# Longer than Stripe takes late usage or redelivers an event.
KEPT_DAYS = 40

# `max` needs all of a period that is still running, and `last_ever` the newest record.
# It does not use `live_items`, because access to an account may come back.
_NO_LONGER_COUNTS = text("""
    NOT EXISTS (
        SELECT FROM mirrors m
        JOIN subscriptions s ON (s.account_id, s.id) = (m.account_id, usage_records.subscription_id)
        JOIN subscription_items i ON (i.account_id, i.subscription_id) = (s.account_id, s.id)
        WHERE m.product_id = usage_records.product_id AND s.is_live
        AND coalesce(i.previous_start, i.period_start) <= usage_records.occurred_at)
    AND (state = 'dismissed' OR EXISTS (
        SELECT FROM usage_records newer
        WHERE newer.series_id = usage_records.series_id AND newer.state = 'reported'
        AND (newer.occurred_at, newer.seq) > (usage_records.occurred_at, usage_records.seq)))""")

_EXPIRED: dict[type[Base], ColumnElement[bool]] = {
    SalesCallRow: older_than(SalesCallRow.created_at, days=KEPT_DAYS),
    # The row stops a second action, and Stripe can go on retrying an invoice for two months.
    FailedInvoiceRow: and_(
        FailedInvoiceRow.state == "done", older_than(FailedInvoiceRow.changed_at, days=365)
    ),
    # Its order has all that it said. A subscription's stays, for the orders of its renewals.
    CheckoutRow: and_(
        CheckoutRow.subscription_id.is_(None),
        CheckoutRow.look_at.is_(None),
        older_than(CheckoutRow.created_at, days=KEPT_DAYS),
    ),
    MoveRow: and_(MoveRow.counted, older_than(MoveRow.changed_at, days=KEPT_DAYS)),
    UsageReportRow: and_(
        UsageReportRow.state != "open",
        UsageReportRow.period_end < extract("epoch", func.now() - timedelta(days=KEPT_DAYS)),
    ),
    UsageRecordRow: and_(
        UsageRecordRow.state.in_(["reported", "dismissed"]),
        older_than(UsageRecordRow.created_at, days=KEPT_DAYS),
        _NO_LONGER_COUNTS,
    ),
}


def prune(tx: Tx, limit: int = 5000) -> int:
    """Delete up to `limit` old rows from each table, and return how many went."""
    return sum(
        tx.execute(delete_some(table, old, limit)).rowcount for table, old in _EXPIRED.items()
    )
