"""The slow comparison that makes up for events that never arrive, within a daily read budget."""

from dataclasses import replace
from datetime import timedelta

from sqlalchemy import Interval, bindparam, exists, func, or_, select

from app.creators import accounts
from app.creators.accounts import Account
from app.db import Tx, autocommit, transaction
from app.db.sql import try_lock
from app.gateway.failures import BadKey, MissingPermission, Rejected, Unknown
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.reconcile import drift, scans
from app.reconcile.scans import Scan
from app.settings import settings
from app.sync import reads
from app.sync.pull import service as pull
from app.tables.creators import AccountRow
from app.tables.outbox import OutboxRow

_MOST_AT_ONCE = 32
# One sweep may run for every 50 reads left today. A small budget then finishes a few sweeps,
# instead of starting many.
_READS_FOR_EACH = 50

# Failing and paused sweeps are not counted, so that others can start. The exception is a missing
# permission, which would fail those too.
_UNDER_WAY = select(func.count()).where(
    OutboxRow.kind == Kind.SWEEP,
    OutboxRow.ready_at.is_not(None),
    or_(
        OutboxRow.last_error.is_(None),
        func.starts_with(OutboxRow.last_error, MissingPermission.__name__),
    ),
)
_NEXT_IN_TURN = accounts.IN_REACH.where(
    func.now() - bindparam("interval", type_=Interval) > accounts.LAST_CHECKED,
    ~exists().where(OutboxRow.kind == Kind.SWEEP, OutboxRow.key == AccountRow.id),
).limit(bindparam("room"))


def schedule(tx: Tx) -> None:
    """Start sweeps of the accounts that have gone longest unchecked, if their time has come."""
    if not try_lock(tx, "shelfsync.sweeps") or (left := reads.left_for_sweeps(tx)) <= 0:
        return
    room = min(max(left // _READS_FOR_EACH, 1), _MOST_AT_ONCE) - tx.scalars(_UNDER_WAY).one()
    if room <= 0:
        return
    due = accounts.load(tx, _NEXT_IN_TURN, interval=_interval(), room=room)
    for account in sorted(due, key=lambda a: a.id):
        outbox.mark(tx, Kind.SWEEP, [account.id], account.creator_id, Priority.SWEEP)


def start_afresh(tx: Tx, account: Account) -> None:
    """Sweep from the first page, because events were missed since the earlier pages were read."""
    scans.discard(tx, account.id)
    outbox.mark(tx, Kind.SWEEP, [account.id], account.creator_id, Priority.SWEEP)


def _interval() -> timedelta:
    return timedelta(hours=settings().shelfsync_drift_interval_hours)


def run(claim: Claim) -> None:
    """Compare one list after another. At a list with more pages, other accounts get a turn."""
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
    while moved := _step(claim, account, scan):
        scan, claim = moved, replace(claim, attempts=1)  # Progress ends a run of failures.


def _step(claim: Claim, account: Account, scan: Scan) -> Scan | None:
    """Compare one page. Return the next list's start, or else end the claim."""
    try:
        reader = pull.reader_for(claim, account.id, reads.SWEEP)
        found, moved = drift.step(reader, account, scan, now=False)
    except (Rejected, Unknown, BadKey) as failure:
        if isinstance(failure, Unknown) and not failure.counts:
            raise  # An outage: the breaker does the waiting.
        # Failed reads count too, so at the usual pace one account could use up everyone's budget.
        wait = runner.slow_backoff_seconds(claim.attempts, _interval().total_seconds())
        with autocommit() as tx:
            outbox.release(tx, claim, wait, runner.describe(failure))
        raise runner.Recorded(runner.describe(failure)) from None
    with transaction() as tx:
        scans.meet(tx, scan, found.listed)
        saved = scans.save(tx, scan, moved)
        at_next_list = saved and moved and not moved.after
        if at_next_list and reads.left_for_sweeps(tx) > 0:
            outbox.renew_lease(tx, claim)
            return moved
        if moved:
            outbox.release(tx, claim, 0)
        else:
            outbox.finish(tx, claim)
    if not moved:
        with transaction() as tx:
            schedule(tx)
    return None
