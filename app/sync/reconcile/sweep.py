"""The slow comparison that makes up for events that never arrive, within a daily read budget."""

from datetime import timedelta

from sqlalchemy import exists, func, select

from app.creators import accounts
from app.creators.accounts import Account
from app.creators.tables import AccountRow
from app.db import Tx, autocommit, transaction
from app.gateway.failures import BadKey, Rejected, Unknown
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.model import Claim, Priority
from app.outbox.tables import OutboxRow
from app.settings import settings
from app.sync import reads
from app.sync.pull import service as pull
from app.sync.reconcile import drift, scans

KIND = "sweep"
_FIRST_RETRY_SECONDS = 60


def schedule(tx: Tx) -> None:
    """Start a sweep of the account that has gone longest unchecked, if its time has come.

    Accounts take turns, so that a small budget finishes some sweeps instead of starting them all.
    One whose sweep is failing or paused does not keep the turn.
    """
    sweeping = exists().where(OutboxRow.kind == KIND)
    busy = sweeping.where(OutboxRow.ready_at.is_not(None), OutboxRow.last_error.is_(None))
    if tx.scalar(select(busy)) or reads.left_for_sweeps(tx) <= 0:
        return
    next_in_turn = accounts.IN_REACH.where(
        func.now() - timedelta(seconds=_interval_seconds()) > accounts.LAST_CHECKED,
        ~sweeping.where(OutboxRow.key == AccountRow.id),
    )
    for account in accounts.load(tx, next_in_turn.limit(1)):
        outbox.mark(tx, KIND, [account.id], account.creator_id, Priority.SWEEP)


def start_afresh(tx: Tx, account: Account) -> None:
    """For an account whose events we have missed: pages read before that prove nothing."""
    scans.discard(tx, account.id)
    outbox.mark(tx, KIND, [account.id], account.creator_id, Priority.SWEEP)


def _interval_seconds() -> float:
    return settings().shelfsync_drift_interval_hours * 3600


def run(claim: Claim) -> None:
    """One page."""
    with transaction() as tx:
        account = accounts.find(tx, claim.key)
        switched_off = settings().shelfsync_drift_reads_per_day == 0
        if account is None or account.state != "connected" or switched_off:
            scans.discard(tx, claim.key)
            outbox.finish(tx, claim)
            return
        if reads.left_for_sweeps(tx) <= 0:
            outbox.release(tx, claim, reads.seconds_until_tomorrow(tx))
            return
        scan = scans.resume(tx, account.id, drift.phases(account)[0])
    try:
        reader = pull.reader_for(claim, account.id, reads.SWEEP)
        found, moved = drift.step(reader, account, scan, now=False)
    except (Rejected, Unknown, BadKey) as failure:
        # Failed reads count too, so at the usual pace one account could use up everyone's budget.
        wait = min(_FIRST_RETRY_SECONDS * 4 ** min(claim.attempts - 1, 10), _interval_seconds())
        with autocommit() as tx:
            outbox.release(tx, claim, wait, runner.describe(failure))
        raise runner.Recorded(runner.describe(failure)) from None
    with transaction() as tx:
        scans.meet(tx, scan, found.listed)
        scans.save(tx, scan, moved)
        if moved:
            outbox.release(tx, claim, 0)
        else:
            outbox.finish(tx, claim)
            schedule(tx)
