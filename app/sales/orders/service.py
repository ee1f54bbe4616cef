"""Keeping an order right, whatever order we learn things in.

A payment only moves forward: pending, failed, paid. So an event can tell us of that, however late
it comes. Refunds and disputes can be undone, so they are taken only from the newest read.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Literal, get_args

from app.buyers import access
from app.changes import recording
from app.changes.model import ChangeType
from app.creators.accounts import Account
from app.db import Tx
from app.db.sql import lock_name
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.sales.checkout import store as checkouts
from app.sales.orders import store
from app.sales.orders.model import Facts, Origin, Payment
from app.subscriptions import state as subscriptions

# An import tells the platform of no new order. If we had the product when it was sold, the import
# may only be "early": the sale's own event can still come, and must then be told.
Met = Literal["live", "early", "past"]

_FORWARD: tuple[Payment, ...] = get_args(Payment)
_PAYMENT_CHANGES: dict[Payment, ChangeType] = {"paid": "order.paid", "failed": "order.failed"}


def request_read(tx: Tx, account: Account, stripe_id: str, delay_seconds: float = 0) -> None:
    key = f"{account.id}/{stripe_id}"
    outbox.mark(tx, Kind.ORDER, [key], account.creator_id, Priority.EVENT, delay_seconds)


def lock(tx: Tx, account_id: str, subscription_id: str | None, source_id: str) -> None:
    """A subscription's orders share its lock, since access depends on them together."""
    lock_name(tx, account_id, subscription_id or source_id)


def absorb(
    tx: Tx,
    account: Account,
    origin: Origin,
    facts: Facts,
    read_at: datetime | None,
    met: Met = "live",
) -> bool:
    """Store what an event says, or what a read that began at `read_at` has found.

    False if this is only the receipt of a session that is an order already.
    """
    stored = _lock_and_find(tx, account.id, origin, facts)
    if stored and stored.facts.source_id != facts.source_id and facts.source_id.startswith("in_"):
        return False
    silent = met != "live" and (stored is None or stored.untold)
    untold = silent and (stored is not None or met == "early")
    if stored:
        origin = stored.origin.completed_by(origin)
        if _is_news(stored, facts, read_at):
            facts = _updated(stored.facts, facts, origin)
        elif (origin, untold) == (stored.origin, stored.untold):
            return True
        else:
            facts, read_at = stored.facts, stored.read_at
    if origin.source == "checkout" and origin.checkout_id and facts.payment != "pending":
        checkouts.settle(tx, account.id, origin.checkout_id)
    # An order stays its seller's when the account changes hands.
    creator_id = stored.creator_id if stored else account.creator_id
    order = store.save(tx, account.id, store.Stored(creator_id, origin, facts, read_at, untold))
    if not silent:
        for change in _changes(stored.facts if stored and not stored.untold else None, facts):
            recording.record(tx, creator_id, change, order)
    if order.customer_reference:
        access.refresh(tx, creator_id, order.customer_reference)
    # An import lists the live subscriptions itself, and needs none that has ended.
    id = facts.subscription_id
    if id and met == "live" and not subscriptions.load(tx, account.id, [id]):
        subscriptions.request_refresh(tx, account, [id])
    return True


def _lock_and_find(tx: Tx, account_id: str, origin: Origin, facts: Facts) -> store.Stored | None:
    lock(tx, account_id, facts.subscription_id, facts.source_id)
    source_id, intent_id = facts.source_id, facts.payment_intent_id
    if intent_id and not facts.subscription_id and origin.source != "checkout":
        # Someone else's session may also make an invoice. The two share only their payment.
        lock_name(tx, account_id, intent_id)
        source_id = store.paid_by(tx, account_id, intent_id) or source_id
    return store.find(tx, account_id, source_id)


def _updated(before: Facts, after: Facts, origin: Origin) -> Facts:
    if origin.source == "checkout" and not after.subscription_id:
        # Stripe's quantity is 1 where our checkout had to work out the amount itself.
        after = after.but(lines=before.lines or after.lines)
    return after.but(
        source_id=before.source_id,
        created_at=before.created_at,
        paid_at=before.paid_at or after.paid_at,
    )


def _is_news(stored: store.Stored, facts: Facts, read_at: datetime | None) -> bool:
    step = _FORWARD.index(facts.payment) - _FORWARD.index(stored.facts.payment)
    if step or read_at is None:
        return step > 0
    return stored.read_at is None or read_at > stored.read_at


def _changes(before: Facts | None, after: Facts) -> Iterator[ChangeType]:
    before = before or after.but(payment="pending", refunded_minor=0, dispute=None)
    if after.payment != before.payment:
        yield _PAYMENT_CHANGES[after.payment]
    if after.refunded_minor != before.refunded_minor:
        yield "order.refunded"
    if after.dispute != before.dispute:
        yield "order.disputed"
