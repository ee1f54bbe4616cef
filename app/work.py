"""The handler of each kind of outbox work, and the loop that a Celery task runs."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from app.bulk import actions
from app.bulk.files import imports
from app.catalog import pending
from app.changes import sending
from app.changes.model import KIND as WEBHOOK
from app.connect import service as connection
from app.db import autocommit
from app.events import inbox, missed
from app.gateway import background, breaker
from app.gateway.failures import Disconnected
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.model import Claim, Rotation
from app.outbox.runner import Handler, Paused
from app.sales import failed_payments
from app.sales.orders import reading
from app.sales.orders import service as orders
from app.sales.price_migration import job as migration_job
from app.sales.price_migration import service as price_migration
from app.sales.usage import delivery, metering
from app.sales.usage import service as usage
from app.sync import subscriptions
from app.sync.pull import service as pull
from app.sync.push import service as push
from app.sync.reconcile import drift, importing, sweep
from app.sync.reconcile import service as reconcile

HANDLERS: dict[str, Handler] = {
    inbox.KIND: inbox.run,
    pending.KIND: push.run,
    pull.KIND: pull.run,
    subscriptions.KIND: subscriptions.run,
    connection.KIND: connection.run,
    sweep.KIND: sweep.run,
    reconcile.KIND: reconcile.run,
    importing.KIND: importing.run,
    orders.KIND: reading.run,
    drift.MISSED_EVENTS: missed.run,
    failed_payments.KIND: failed_payments.run,
    metering.KIND: delivery.run,
    price_migration.KIND: migration_job.run,
    subscriptions.PERIOD_OVER: price_migration.period_over,
    subscriptions.REPRICED: usage.repriced,
    actions.KIND: actions.run,
    imports.KIND: imports.run,
    WEBHOOK: sending.run,
}

# These never call Stripe, so they go on while the breaker is open.
LOCAL_KINDS = {
    inbox.KIND,
    subscriptions.PERIOD_OVER,
    subscriptions.REPRICED,
    actions.KIND,
    imports.KIND,
    WEBHOOK,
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
    return kind not in LOCAL_KINDS and breaker.holds_work()


def drain(
    kind: str,
    keep_going: Callable[[], bool] = lambda: True,
    ask_for_help: Callable[[], None] = lambda: None,
    run: Callable[[Claim, Handler], str | None] = runner.run,
) -> Tally:
    """Claim and run ready work of one kind, until there is none or `keep_going` says to stop."""
    # Only events are claimed in batches: anything else might wait behind a call to Stripe.
    size = inbox.BATCH_SIZE if kind == inbox.KIND else 1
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
