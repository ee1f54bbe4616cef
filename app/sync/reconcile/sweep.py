"""The slow comparison that makes up for events that never arrive, within a daily read budget."""

from app.creators import accounts
from app.creators.accounts import LAST_CHECKED, WORTH_COMPARING, Account
from app.db import Tx, autocommit, transaction
from app.gateway.failures import BadKey, Rejected, Unknown
from app.outbox import runner
from app.outbox import store as queue
from app.outbox.store import Claim, Priority
from app.settings import settings
from app.sync import reads
from app.sync.pull import service as pull
from app.sync.reconcile import drift, scans

KIND = "sweep"
_FIRST_RETRY_SECONDS = 60


def schedule(tx: Tx) -> None:
    """Owe a sweep of the account that has gone longest unchecked, if one is due.

    Accounts take turns, so that a small budget finishes some sweeps instead of starting them all.
    One whose sweep is failing or paused does not keep the turn.
    """
    # The kind is spelt out: a plan for any kind expects a match soon, and reads the whole backlog.
    busy = f"""SELECT EXISTS (SELECT FROM due
               WHERE kind = '{KIND}' AND ready_at IS NOT NULL AND last_error IS NULL)"""
    if tx.value(busy) or reads.left_for_sweeps(tx) <= 0:
        return
    account = tx.first(
        f"""SELECT a.id, a.creator_id FROM stripe_accounts a JOIN creators c ON c.id = a.creator_id
            WHERE {WORTH_COMPARING} AND {LAST_CHECKED} < now() - make_interval(secs => :interval)
              AND NOT EXISTS (SELECT FROM due WHERE kind = '{KIND}' AND key = a.id)
            ORDER BY {LAST_CHECKED} LIMIT 1""",
        interval=_interval_seconds(),
    )
    if account:
        queue.mark(tx, KIND, [account["id"]], account["creator_id"], Priority.SWEEP)


def start_afresh(tx: Tx, account: Account) -> None:
    """For an account whose events we have missed: pages read before that prove nothing."""
    scans.discard(tx, account.id)
    queue.mark(tx, KIND, [account.id], account.creator_id, Priority.SWEEP)


def _interval_seconds() -> float:
    return settings().shelfsync_drift_interval_hours * 3600


def run(claim: Claim) -> None:
    """One page."""
    with transaction() as tx:
        account = accounts.find(tx, claim.key)
        switched_off = settings().shelfsync_drift_reads_per_day == 0
        if account is None or account.state != "connected" or switched_off:
            scans.discard(tx, claim.key)
            queue.finish(tx, claim)
            return
        if reads.left_for_sweeps(tx) <= 0:
            tomorrow = tx.value("SELECT extract(epoch FROM current_date + 1 - now())")
            queue.release(tx, claim, float(tomorrow))
            return
        scan = scans.resume(tx, account.id, drift.phases(account)[0])
    try:
        reader = pull.reader_for(claim, account.id, reads.SWEEP)
        found, moved = drift.step(reader, account, scan, now=False)
    except (Rejected, Unknown, BadKey) as failure:
        # Failed reads count too, so at the usual pace one account could use up everyone's budget.
        wait = min(_FIRST_RETRY_SECONDS * 4 ** min(claim.attempts - 1, 10), _interval_seconds())
        with autocommit() as tx:
            queue.release(tx, claim, wait, runner.describe(failure))
        return
    with transaction() as tx:
        scans.meet(tx, scan, found.listed)
        scans.save(tx, scan, moved)
        if moved:
            queue.release(tx, claim, 0)
        else:
            queue.finish(tx, claim)
            schedule(tx)
