"""When each account is caught up, and what that costs of Stripe's read quota."""

from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import case, exists, func, select

from app.creators import accounts
from app.db import Tx, notes
from app.db.sql import try_lock
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Priority
from app.settings import settings
from app.tables.creators import AccountRow
from app.tables.orders import OrderRow
from app.tables.outbox import OutboxRow
from app.tables.subscriptions import SubscriptionRow

SELLING_EVERY = timedelta(hours=6)
QUIET_EVERY = timedelta(days=14)
# Stripe's quota is this many reads for each sale of the last month, and never under its floor.
_MONTH = timedelta(days=30)
_READS_A_SALE = 500
_SMALLEST_QUOTA = 10_000
_READS_A_SWEEP = 3  # Of a small account.

# Finding whose time has come looks at every account, so it is not done at each poll.
NOTE = "catch_ups_scheduled"
_LOOK_SECONDS = 60
_EARLY = timedelta(minutes=5)  # So that a wait for that, or for a worker, makes nobody late.
_MOST_AT_ONCE = 1000

_IS_RECENT = OrderRow.created_at > func.now() - _MONTH
# Through the creator, by whom orders are indexed. A renewal changes a subscription, which also
# shows that an account sells whose past sales were never imported.
_SELLS = exists().where(OrderRow.creator_id == AccountRow.creator_id, _IS_RECENT) | exists().where(
    SubscriptionRow.account_id == AccountRow.id,
    SubscriptionRow.is_live,
    SubscriptionRow.changed_at > func.now() - _MONTH,
)
_EVERY = case((_SELLS, SELLING_EVERY), else_=QUIET_EVERY)
_WAITED = func.now() - accounts.CAUGHT_UP
_DUE = accounts.IN_REACH.where(
    _WAITED > SELLING_EVERY - _EARLY,
    _WAITED > _EVERY - _EARLY,
    # The look that follows a sweep does not count: it can be waiting for tomorrow's budget.
    ~exists().where(
        OutboxRow.kind == Kind.MISSED_EVENTS,
        OutboxRow.key == AccountRow.id,
        OutboxRow.priority < Priority.SWEEP,
    ),
).limit(_MOST_AT_ONCE)


def is_switched_off() -> bool:
    """An operator who allows sweeps no reads wants none made in the background."""
    return settings().shelfsync_drift_reads_per_day == 0


def schedule(tx: Tx) -> None:
    last = notes.read(tx, NOTE)
    if is_switched_off() or (last and last.age_seconds < _LOOK_SECONDS):
        return
    if not try_lock(tx, "shelfsync.catch_ups"):
        return
    due = accounts.load(tx, _DUE)
    for account in sorted(due, key=lambda a: a.id):
        outbox.mark(tx, Kind.MISSED_EVENTS, [account.id], account.creator_id, Priority.BULK)
    if len(due) < _MOST_AT_ONCE:
        notes.write(tx, NOTE)


class Outlook(NamedTuple):
    """Reads are for a month."""

    selling: int
    quiet: int
    late: int  # Accounts that have waited twice as long as they should.
    sweep_reads: int
    quota: int  # At least: it also grows with the sales that we do not know of.

    @property
    def catch_up_reads(self) -> int:
        return round(self.selling * (_MONTH / SELLING_EVERY) + self.quiet * (_MONTH / QUIET_EVERY))


def outlook(tx: Tx) -> Outlook:
    counts = (
        func.count(),
        func.count().filter(_SELLS),
        func.count().filter(_WAITED > _EVERY + _EVERY),
    )
    everyone, selling, late = tx.execute(
        accounts.IN_REACH.order_by(None).with_only_columns(*counts)
    ).one()
    paid = select(func.count()).where(_IS_RECENT, OrderRow.paid_at.is_not(None))
    config = settings()
    sweeps = everyone * (_MONTH / timedelta(hours=config.shelfsync_drift_interval_hours))
    return Outlook(
        selling,
        everyone - selling,
        late,
        sweep_reads=round(
            min(sweeps * _READS_A_SWEEP, config.shelfsync_drift_reads_per_day * _MONTH.days)
        ),
        quota=max(_SMALLEST_QUOTA, _READS_A_SALE * tx.scalars(paid).one()),
    )
