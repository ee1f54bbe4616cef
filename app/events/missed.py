"""Catching up: fetching the events that never reached us.

Stripe lists an account's events for 30 days. Each account has a cursor into that list, so one read
shows all that has happened on a quiet one, and the inbox drops the events that it already has.
"""

from datetime import datetime, timedelta
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import bindparam, exists, select

from app import jsonio
from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, transaction
from app.events import inbox
from app.gateway.connected import Reader
from app.gateway.failures import Unknown
from app.jobs import store as jobs
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim, Priority
from app.reconcile import importing, scans
from app.reconcile import service as reconcile
from app.reconcile.scans import Scan
from app.subscriptions import calls
from app.sync import reads
from app.sync.pull import service as pull
from app.tables.checkouts import CheckoutRow
from app.tables.orders import OrderRow
from app.tables.subscriptions import SubscriptionRow

PHASE = "events"
# For Stripe's clock, and for events that it lists late.
_OVERLAP = timedelta(minutes=10)
_LISTED_FOR = timedelta(days=30)
_HAS_SOLD = select(
    exists().where(CheckoutRow.account_id == bindparam("account"))
    | exists().where(OrderRow.account_id == bindparam("account"))
    | exists().where(SubscriptionRow.account_id == bindparam("account"))
)


class Page(NamedTuple):
    recovered: int  # Events that the inbox did not have.
    moved: Scan | None  # None after the last page.


def _since(account: Account) -> datetime:
    cursor = account.caught_up_at or account.connected_at
    return max(cursor - _OVERLAP, account.connected_at)


def fetch(reader: Reader, account: Account, scan: Scan) -> Page:
    """Put one page into the inbox. Safe to repeat.

    It asks for every type: Stripe filters by 20 at most, and a second list would double the reads.
    """
    since = int(_since(account).timestamp())
    events, after = scans.page(reader, scan, "event", created={"gte": since})
    recovered = sum(
        inbox.receive(jsonio.dumps(event | {"account": account.id}))
        for event in reversed(events)
        # This read has just shown that we have access, whatever became of it earlier.
        if not event["type"].startswith("account.application.")
    )
    return Page(recovered, scan.moved(after, [PHASE]))


def conclude(tx: Tx, account: Account, scan: Scan) -> None:
    """After the last page, move the cursor. If events have expired, list the objects instead."""
    creators.share(tx, account.creator_id)
    creator = creators.get(tx, account.creator_id)
    has_gap = _since(account) < tx.now() - _LISTED_FOR
    if has_gap and creator.connected and creator.stripe_account_id == account.id:
        importing.start_relisting(tx, Actor(creator, "admin"))
    accounts.note_caught_up(tx, account.id, scan.began_at)


def run(claim: Claim) -> None:
    """One page, when the account's time has come or a comparison has ended."""
    account = calls.reachable(claim, claim.key)
    # After a sweep it is an extra, which only accounts that sell get, from the sweeps' budget.
    swept = claim.priority == Priority.SWEEP
    with transaction() as tx:
        if not swept:
            reads.wait_if_over_share(tx, account.id)
        elif not tx.scalar(_HAS_SOLD, {"account": account.id}):
            outbox.finish(tx, claim)
            return
        elif reads.left_for_sweeps(tx) <= 0:
            outbox.release(tx, claim, reads.seconds_until_tomorrow(tx))
            return
        scan = scans.resume(tx, f"events_listed:{account.id}", PHASE)
    reader = pull.reader_for(claim, account.id, reads.SWEEP if swept else reads.CATCH_UP)
    try:
        moved = fetch(reader, account, scan).moved
    except Unknown as failure:
        failure.costly = failure.counts  # Failed reads use up the quota too.
        raise
    with transaction() as tx:
        if moved is None:
            conclude(tx, account, scan)
        scans.save(tx, scan, moved)
        if moved:
            outbox.release(tx, claim, 0)
        else:
            outbox.finish(tx, claim)


def start(tx: Tx, actor: Actor) -> UUID:
    """The same as a job, which counts the events that it recovers."""
    return reconcile.start(tx, actor, Kind.CATCH_UP)


def run_job(claim: Claim) -> None:
    reconcile.take_step(claim, reads.CATCH_UP, PHASE, _job_step)


def _job_step(claim: Claim, reader: Reader, account: Account, scan: Scan) -> None:
    recovered, moved = fetch(reader, account, scan)
    with transaction() as tx:
        if moved is None:
            conclude(tx, account, scan)
        scans.save(tx, scan, moved)
        jobs.advance(tx, claim, done=moved is None, succeeded=recovered)
