"""Keeping an order right, whatever order we learn things in.

A payment only moves forward: pending, failed, paid. So an event can tell us of that, however late
it comes. Refunds and disputes can be undone, so they are taken only from the newest read.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import get_args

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

_FORWARD: tuple[Payment, ...] = get_args(Payment)
_PAYMENT_CHANGES: dict[Payment, ChangeType] = {"paid": "order.paid", "failed": "order.failed"}


def request_read(tx: Tx, account: Account, stripe_id: str, delay_seconds: float = 0) -> None:
    key = f"{account.id}/{stripe_id}"
    outbox.mark(tx, Kind.ORDER, [key], account.creator_id, Priority.EVENT, delay_seconds)


def lock(tx: Tx, account_id: str, subscription_id: str | None, source_id: str) -> None:
    """A subscription's orders share its lock, since access depends on them together."""
    lock_name(tx, account_id, subscription_id or source_id)


def absorb(
    tx: Tx, account: Account, origin: Origin, facts: Facts, read_at: datetime | None
) -> None:
    """Store what an event says, or what a read that began at `read_at` has found."""
    lock(tx, account.id, facts.subscription_id, facts.source_id)
    stored = store.find(tx, account.id, facts.source_id)
    if stored and not _is_news(stored, facts, read_at):
        return
    if origin.checkout_id and facts.payment != "pending":
        checkouts.settle(tx, account.id, origin.checkout_id)
    before = stored.facts if stored else None
    if before:
        facts = facts.but(created_at=before.created_at, paid_at=before.paid_at or facts.paid_at)
    order = store.save(tx, account, origin, facts, read_at)
    # An order stays its seller's when the account changes hands.
    creator_id = stored.creator_id if stored else account.creator_id
    for change in _changes(before, facts):
        recording.record(tx, creator_id, change, order)
    if order.customer_reference:
        access.refresh(tx, creator_id, order.customer_reference)
    if (id := facts.subscription_id) and not subscriptions.load(tx, account.id, [id]):
        subscriptions.request_refresh(tx, account, [id])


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
