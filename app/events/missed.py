"""Fetching the events of sales that never reached us. It follows each comparison of an account.

Stripe lists an account's events for 30 days. One list shows every sale, refund and dispute since
the last look, however old the payment, and the inbox drops those that it already has.
"""

from datetime import datetime, timedelta

from sqlalchemy import bindparam, exists, select

from app import jsonio
from app.db import notes, transaction
from app.events import billing, inbox
from app.gateway.failures import Unknown
from app.outbox import store as outbox
from app.outbox.model import Claim, Priority
from app.reconcile import scans
from app.subscriptions import calls
from app.sync import reads
from app.sync.pull import service as pull
from app.tables.checkouts import CheckoutRow
from app.tables.orders import OrderRow
from app.tables.subscriptions import SubscriptionRow

# For Stripe's clock, and for events that it lists late.
_OVERLAP = timedelta(minutes=10)
_HAS_SOLD = select(
    exists().where(CheckoutRow.account_id == bindparam("account"))
    | exists().where(OrderRow.account_id == bindparam("account"))
    | exists().where(SubscriptionRow.account_id == bindparam("account"))
)


def run(claim: Claim) -> None:
    """One page."""
    account, name = calls.reachable(claim, claim.key), f"events_listed:{claim.key}"
    swept = claim.priority == Priority.SWEEP
    with transaction() as tx:
        if not tx.scalar(_HAS_SOLD, {"account": account.id}):
            outbox.finish(tx, claim)
            return
        if not swept:
            reads.wait_if_over_share(tx, account.id)
        elif reads.left_for_sweeps(tx) <= 0:
            outbox.release(tx, claim, reads.seconds_until_tomorrow(tx))
            return
        scan, last = scans.resume(tx, name, "events"), notes.read(tx, name)
    since = (datetime.fromisoformat(last.value) if last else account.connected_at) - _OVERLAP
    reader = pull.reader_for(claim, account.id, reads.SWEEP if swept else "reconcile")
    wanted = {"types": billing.ORDER_TYPES, "created": {"gte": int(since.timestamp())}}
    try:
        events, after = scans.page(reader, scan, "event", **wanted)
    except Unknown as failure:
        failure.costly = failure.counts  # Failed reads use up the budget too.
        raise
    for event in reversed(events):
        inbox.receive(jsonio.dumps(event | {"account": account.id}))
    with transaction() as tx:
        scans.save(tx, scan, scan.moved(after, ["events"]))
        if after:
            outbox.release(tx, claim, 0)
        else:
            notes.write(tx, name, scan.began_at.isoformat())
            outbox.finish(tx, claim)
