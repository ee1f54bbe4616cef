"""What operators need of parked usage, over all creators."""

from app.db import Row, Tx
from app.sales.usage import reports
from app.sales.usage.metering import Problem

_RESTORED = Problem(
    "UNCONFIRMED",
    "The database was restored from a backup, and this usage may have been reported since."
    " Check the meter in Stripe, then retry or dismiss it.",
)


def count(tx: Tx) -> int:
    return int(tx.value("SELECT count(*) FROM usage_records WHERE state = 'parked'"))


def listed(tx: Tx, limit: int) -> list[Row]:
    """Oldest first."""
    return tx.all(
        """SELECT r.id, p.creator_id, r.product_id, s.customer_id, r.quantity,
                  r.occurred_at AS timestamp, r.parked_code, r.parked_reason
           FROM usage_records r JOIN usage_series s ON s.id = r.series_id
           JOIN products p ON p.id = r.product_id
           WHERE r.state = 'parked' ORDER BY r.seq LIMIT :limit""",
        limit=limit,
    )


def park_pending(tx: Tx) -> int:
    """For after a restore. Known levels are left pending: sending one twice changes nothing."""
    tx.run("UPDATE usage_reports SET state = 'parked' WHERE state = 'open' AND adds_up")
    ids = tx.column(
        "SELECT id FROM usage_records WHERE state = 'pending' AND adds_up IS NOT FALSE FOR UPDATE"
    )
    reports.park(tx, ids, _RESTORED)
    return len(ids)
