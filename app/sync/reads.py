"""Spending the read quota, which all of a platform's creators share."""

from datetime import timedelta

from sqlalchemy import func, select

from app.db import Tx
from app.db.sql import seconds_since
from app.outbox.runner import Wait
from app.settings import settings
from app.tables.gateway import ReadCountRow

# Purposes of reads, as the metrics name them.
SWEEP = "sweep"
REFRESH = "cue"
CUSTOMER = "customer"
CHECKOUT = "checkout"
CATCH_UP = "catch_up"
LINKS = "links"
OVER_SHARE_SECONDS = 15 * 60
# The reads that a creator can cause at will.
_RATIONED = [REFRESH, LINKS, "reconcile", "import", "onboarding", CUSTOMER, CHECKOUT, CATCH_UP]
_TODAY = ReadCountRow.day == func.current_date()
_TOTAL = func.sum(ReadCountRow.reads)
_SPENT_ON_SWEEPS = select(_TOTAL).where(_TODAY, ReadCountRow.purpose == SWEEP)


def wait_if_over_share(tx: Tx, account_id: str) -> None:
    """Past its share for the day, an account gets a turn now and then."""
    rested = tx.scalar(
        select(seconds_since(func.max(ReadCountRow.last_read_at)))
        .where(_TODAY, ReadCountRow.account_id == account_id, ReadCountRow.purpose.in_(_RATIONED))
        .having(func.sum(ReadCountRow.reads) >= settings().shelfsync_account_reads_per_day)
    )
    if rested is not None and rested < OVER_SHARE_SECONDS:
        raise Wait(OVER_SHARE_SECONDS - rested)


def left_for_sweeps(tx: Tx) -> int:
    """Of today's budget. Days are UTC."""
    return settings().shelfsync_drift_reads_per_day - (tx.scalar(_SPENT_ON_SWEEPS) or 0)


def spent_today(tx: Tx) -> dict[str, int]:
    """By purpose."""
    query = select(ReadCountRow.purpose, _TOTAL).where(_TODAY).group_by(ReadCountRow.purpose)
    return dict(tx.execute(query).all())


def seconds_until_tomorrow(tx: Tx) -> float:
    midnight = tx.scalars(select(func.date_trunc("day", func.now()) + timedelta(days=1)))
    return float((midnight.one() - tx.now()).total_seconds())
