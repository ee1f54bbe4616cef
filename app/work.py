"""The handler of each kind of outbox work, and the loop that a Celery task runs."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from app.bulk import actions
from app.bulk.files import imports
from app.changes import sending
from app.connect import service as connection
from app.db import autocommit
from app.events import following, inbox, missed
from app.gateway import background, breaker
from app.gateway.failures import Disconnected
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.kinds import KINDS, Kind
from app.outbox.model import Claim, Rotation
from app.outbox.runner import Handler, Paused
from app.reconcile import service as reconcile
from app.reconcile import sweep
from app.sales.orders import past, reading
from app.subscriptions import failed_payments
from app.subscriptions import state as subscriptions
from app.subscriptions.moves import job as migration_job
from app.subscriptions.moves import service as price_migration
from app.subscriptions.usage import delivery
from app.subscriptions.usage import service as usage
from app.sync.payment_links import reading as link_reading
from app.sync.payment_links import switching as link_switching
from app.sync.pull import service as pull
from app.sync.push import service as push

HANDLERS: dict[str, Handler] = {
    Kind.EVENT: inbox.run,
    Kind.PUSH: push.run,
    Kind.PULL: pull.run,
    Kind.PAYMENT_LINKS: link_reading.run,
    Kind.PAYMENT_LINK_ON: link_switching.run,
    Kind.SUBSCRIPTION: subscriptions.run,
    Kind.ACCOUNT: connection.run,
    Kind.FOLLOW: following.run,
    Kind.CATCH_UP: missed.run_job,
    Kind.SWEEP: sweep.run,
    Kind.RECONCILE: reconcile.run,
    Kind.STRIPE_IMPORT: past.run,
    Kind.ORDER: reading.run,
    Kind.MISSED_EVENTS: missed.run,
    Kind.FAILED_PAYMENT: failed_payments.run,
    Kind.USAGE: delivery.run,
    Kind.MOVE_SUBSCRIBERS: migration_job.run,
    Kind.PERIOD_OVER: price_migration.period_over,
    Kind.REPRICED: usage.repriced,
    Kind.BULK_ACTION: actions.run,
    Kind.FILE_IMPORT: imports.run,
    Kind.WEBHOOK: sending.run,
}

_rotations: defaultdict[str, Rotation] = defaultdict(Rotation)


@dataclass
class Tally:
    tried: int = 0
    # Each names the item and its error. The item stays in the outbox, or its row shows why not.
    failures: list[str] = field(default_factory=list)


def handle(claim: Claim) -> None:
    try:
        with background.working():
            HANDLERS[claim.kind](claim)
    except Disconnected as failure:
        connection.refused(failure)
        raise Paused from None


def is_held(kind: str) -> bool:
    """Whether this kind must wait for Stripe. Its rows are left as they are, ready for the end."""
    return KINDS[kind].calls_stripe and breaker.holds_work()


def drain(
    kind: str,
    keep_going: Callable[[], bool] = lambda: True,
    ask_for_help: Callable[[], None] = lambda: None,
    run: Callable[[Claim, Handler], str | None] = runner.run,
) -> Tally:
    """Claim and run ready work of one kind, until there is none or `keep_going` says to stop."""
    # Only events are claimed in batches: anything else might wait behind a call to Stripe.
    size = inbox.BATCH_SIZE if kind == Kind.EVENT else 1
    tally = Tally()
    while not is_held(kind):
        with autocommit() as tx:
            claims = outbox.claim(tx, kind, _rotations[kind], size)
        if not claims:
            break
        if tally.tried and len(claims) == size:
            ask_for_help()
        for claim in inbox.run_together(claims) if len(claims) > 1 else claims:
            if error := run(claim, handle):
                tally.failures.append(f"{kind} {claim.key}: {error}")
        tally.tried += len(claims)
        if not keep_going():
            break
    return tally
