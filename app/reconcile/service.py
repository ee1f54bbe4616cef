"""Comparing with Stripe on request, as a job. An import is the same job with steps before."""

from collections.abc import Callable
from uuid import UUID

from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.db.sql import lock_name
from app.gateway.connected import Reader
from app.gateway.failures import Rejected
from app.jobs import findings
from app.jobs import store as jobs
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.outbox.runner import Paused, Recorded
from app.reconcile import differences, drift, scans
from app.reconcile.scans import Scan
from app.sync import reads
from app.sync.pull import service as pull

Step = Callable[[Claim, Reader, Account, Scan], None]


def start(tx: Tx, actor: Actor, kind: str = Kind.RECONCILE, **options: object) -> UUID:
    """The new job's id, or that of the same job if it is already under way."""
    actor.require("can_manage_stripe")
    creator_id = actor.creator.id
    params = {"account_id": actor.creator.require_account(read_only=True), **options}
    creators.share(tx, creator_id)
    lock_name(tx, kind, str(creator_id))
    if (same := jobs.unfinished(tx, kind, creator_id, params)) and same.params == params:
        return same.id
    return jobs.start(tx, kind, creator_id, actor.name, params)


def run(claim: Claim) -> None:
    take_step(claim, "reconcile", "products", compare)


def take_step(claim: Claim, purpose: str, first_phase: str, step: Step) -> None:
    with transaction() as tx:
        account = accounts.find(tx, jobs.claimed(tx, claim).params["account_id"])
        if account is None or not account.is_current or account.creator_id != claim.creator_id:
            message = "The creator changed Stripe account before this job had finished"
            return _give_up(tx, claim, "STRIPE_ACCOUNT_CHANGED", message)
        if account.state != "connected":
            raise Paused
        reads.wait_if_over_share(tx, account.id)
        scan = scans.resume(tx, claim.key, first_phase)
    try:
        step(claim, pull.reader_for(claim, account.id, purpose), account, scan)
    except Rejected as refusal:
        message = f"Stripe refused a read: {refusal}"
        with transaction() as tx:
            _give_up(tx, claim, "STRIPE_REFUSED", message)
        raise Recorded(message) from None


def _give_up(tx: Tx, claim: Claim, code: str, message: str) -> None:
    scans.discard(tx, claim.key)
    jobs.advance(tx, claim, done=True, errors=[{"code": code, "message": message}])


def compare(
    claim: Claim, reader: Reader, account: Account, scan: Scan, *, counted: bool = True
) -> None:
    """Differences are merged on the spot, so a job that is done has nothing left to adopt."""
    found = drift.look(reader, account, scan)
    # An import is not `counted`: all that it meets is new to us, and no difference.
    suspects = found if counted else drift.Found()
    before = differences.snapshot(account, suspects)
    try:
        moved = drift.settle(reader, account, scan, found, now=True)
    finally:  # What was merged before a failure will not differ on the next try.
        if changed := list(differences.between(before, differences.snapshot(account, suspects))):
            with autocommit() as tx:
                findings.add(tx, UUID(claim.key), changed)
    with transaction() as tx:
        met = scans.meet(tx, scan, found.listed)
        scans.save(tx, scan, moved)
        if moved is None:
            jobs.expect(tx, UUID(claim.key), 0)
        elif counted and (scan.phase, scan.after) == ("products", None):
            jobs.expect(tx, UUID(claim.key), drift.size(tx, account))
        jobs.advance(tx, claim, done=moved is None, succeeded=met if counted else 0)
