"""Spending the read quota, which all of a platform's creators share."""

from app.db import Tx
from app.outbox.runner import Wait
from app.settings import settings

SWEEP = "sweep"
CUSTOMER = "customer"
OVER_SHARE_SECONDS = 15 * 60
# The reads that a creator can cause at will.
_RATIONED = ["cue", "reconcile", "import", "onboarding", CUSTOMER]


def wait_if_over_share(tx: Tx, account_id: str) -> None:
    """Past its share for the day, an account gets a turn now and then."""
    rested = tx.value(
        """SELECT extract(epoch FROM now() - max(last_read_at)) FROM stripe_reads
           WHERE day = current_date AND account_id = :id AND purpose = ANY (:purposes)
           HAVING sum(reads) >= :share""",
        id=account_id,
        purposes=_RATIONED,
        share=settings().shelfsync_account_reads_per_day,
    )
    if rested is not None and rested < OVER_SHARE_SECONDS:
        raise Wait(OVER_SHARE_SECONDS - float(rested))


def left_for_sweeps(tx: Tx) -> int:
    """Of today's budget. Days are UTC."""
    spent: int = tx.value(
        """SELECT coalesce(sum(reads), 0) FROM stripe_reads
           WHERE day = current_date AND purpose = :purpose""",
        purpose=SWEEP,
    )
    return settings().shelfsync_drift_reads_per_day - spent
