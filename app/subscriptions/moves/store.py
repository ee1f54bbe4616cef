"""Each subscription's row in `moves`. `job` explains their states."""

from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import and_, case, exists, func, or_, select, update
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.subscriptions.moves.rules import Reason
from app.subscriptions.usage.metering import LONGEST_WAIT_SECONDS
from app.tables.jobs import JobRow
from app.tables.subscriptions import LiveItemRow, MoveRow, SubscriptionItemRow, SubscriptionRow
from app.tables.usage import UsageRecordRow, UsageReportRow, UsageSeriesRow

_UNDER_WAY = MoveRow.state.in_(["waiting", "draining", "moving"])
_WAITING = MoveRow.state == "waiting"
_ITS_SERIES = and_(
    UsageSeriesRow.customer_id == MoveRow.customer_id,
    UsageSeriesRow.product_id == MoveRow.product_id,
)

# All usage that belongs to the old price has been sent to Stripe, or parked.
_DRAINED = and_(
    MoveRow.state == "draining",
    ~exists().where(
        _ITS_SERIES,
        UsageRecordRow.series_id == UsageSeriesRow.id,
        UsageRecordRow.state == "pending",
        or_(
            UsageRecordRow.report_id.is_not(None),
            and_(UsageRecordRow.occurred_at < MoveRow.cutoff, ~UsageRecordRow.may_be_late),
        ),
    ),
)
_STILL_IN_PERIOD = (
    exists()
    .where(
        SubscriptionItemRow.account_id == MoveRow.account_id,
        SubscriptionItemRow.subscription_id == MoveRow.subscription_id,
        SubscriptionItemRow.stripe_price_id == MoveRow.from_stripe_id,
        SubscriptionItemRow.period_start <= MoveRow.period_start,
    )
    .correlate(MoveRow)
)
# Our stored subscription has renewed, ended or changed price. An event wakes only rows that exist,
# so this catches one that came between reading the subscription and writing its row.
_PERIOD_OVER = exists().where(
    SubscriptionRow.account_id == MoveRow.account_id,
    SubscriptionRow.id == MoveRow.subscription_id,
    ~and_(SubscriptionRow.is_live, _STILL_IN_PERIOD),
)


class Outcome(NamedTuple):
    subscription_id: str
    state: str
    error: str | None
    error_code: str


class Remaining(NamedTuple):
    open: int
    look_at: int  # When the first of them may be ready.


def ready(tx: Tx, job_id: UUID, now: int, limit: int) -> list[str]:
    """Those whose renewal has come, and any that an interrupted step left without an outcome."""
    renewed = and_(_WAITING, or_(MoveRow.look_at <= now, _PERIOD_OVER))
    query = select(MoveRow.subscription_id).where(
        MoveRow.job_id == job_id,
        ~MoveRow.counted,
        or_(MoveRow.state == "moving", _DRAINED, renewed),
    )
    return list(tx.scalars(query.limit(limit)))


def unmet(
    tx: Tx, job_id: UUID, account_id: str, stripe_price_id: str, after: str, limit: int
) -> list[str]:
    """Subscriptions that we know to be on this price, and that the job has not come across."""
    its_id = LiveItemRow.subscription_id
    met = exists().where(MoveRow.job_id == job_id, MoveRow.subscription_id == its_id)
    on_price = select(its_id).filter_by(account_id=account_id, stripe_price_id=stripe_price_id)
    query = on_price.where(its_id > after, ~met).distinct().order_by(its_id)
    return list(tx.scalars(query.limit(limit)))


def begin(tx: Tx, job_id: UUID, subscription_id: str, **columns: Any) -> str:
    """Add its row, or take it as far as it can go now. Return its state."""
    key = {"job_id": job_id, "subscription_id": subscription_id}
    added = insert(MoveRow).values(**key, **columns)
    new = added.excluded
    renewed = MoveRow.period_start < new.period_start
    upsert = added.on_conflict_do_update(
        index_elements=list(key),
        set_={
            "look_at": new.look_at,
            "state": case((and_(_WAITING, renewed), "draining"), else_=MoveRow.state),
            "cutoff": func.coalesce(MoveRow.cutoff, case((renewed, new.period_start))),
        },
    )
    state = tx.scalars(upsert.returning(MoveRow.state)).one()
    drained = update(MoveRow).filter_by(**key).where(_DRAINED).values(state="moving")
    return "moving" if state == "draining" and tx.execute(drained).rowcount else state


def end(
    tx: Tx,
    job_id: UUID,
    subscription_id: str,
    state: str,
    reason: Reason | None,
    moved_at: int | None,
) -> bool:
    """False if it has an outcome already, or no row."""
    ended = (
        update(MoveRow)
        .filter_by(job_id=job_id, subscription_id=subscription_id)
        .where(_UNDER_WAY)
        .values(state=state, moved_at=moved_at, changed_at=func.now())
    )
    if reason:
        ended = ended.values(error=reason.message, error_code=reason.code)
    return bool(tx.execute(ended).rowcount)


def usage_dropped_by(tx: Tx, job_id: UUID, subscription_id: str) -> list[UUID]:
    """Usage that we sent between a renewal and the switch, which Stripe will not bill.

    It happens when a period ends early, since we hold usage back only once we know of the renewal.
    """
    query = (
        select(UsageRecordRow.id)
        .select_from(MoveRow)
        .where(MoveRow.job_id == job_id, MoveRow.subscription_id == subscription_id)
        .where(MoveRow.on_renewal)
        .join(UsageSeriesRow, _ITS_SERIES)
        .join(UsageReportRow, UsageReportRow.series_id == UsageSeriesRow.id)
        .join(UsageRecordRow, UsageRecordRow.series_id == UsageSeriesRow.id)
        .where(UsageRecordRow.report_id == UsageReportRow.id, UsageRecordRow.state == "reported")
        .where(UsageReportRow.adds_up, UsageReportRow.timestamp >= MoveRow.cutoff)
        .where(UsageReportRow.timestamp < MoveRow.moved_at)
    )
    return list(tx.scalars(query))


def take_outcomes(tx: Tx, job_id: UUID) -> list[Outcome]:
    """Those that have ended since the last call, so that the job counts each once."""
    rows = tx.execute(
        update(MoveRow)
        .where(MoveRow.job_id == job_id, ~MoveRow.counted, ~_UNDER_WAY)
        .values(counted=True)
        .returning(MoveRow.subscription_id, MoveRow.state, MoveRow.error, MoveRow.error_code)
    )
    return [Outcome(*row) for row in rows]


def remaining(tx: Tx, job_id: UUID, now: int) -> Remaining:
    # Draining usually takes a second, but an hour if Stripe left a report unanswered. The usage
    # worker wakes the job when it ends, so look again only after as long as it has taken so far.
    again = now + func.least(now - MoveRow.cutoff, LONGEST_WAIT_SECONDS)
    each = case((_WAITING, MoveRow.look_at), (MoveRow.state == "draining", again), else_=0)
    query = select(func.count(), func.coalesce(func.min(each), 0))
    return Remaining(*tx.execute(query.where(MoveRow.job_id == job_id, ~MoveRow.counted)).one())


def series_of(tx: Tx, job_id: UUID, subscription_id: str) -> list[UUID]:
    its = select(UsageSeriesRow.id).join(MoveRow, _ITS_SERIES)
    return list(tx.scalars(its.filter_by(job_id=job_id, subscription_id=subscription_id)))


def wake_if_drained(tx: Tx, account_id: str, subscription_id: str) -> None:
    """Call it after ending the usage's claim: the job locks both outbox rows in that order."""
    drained = (
        select(JobRow.id, JobRow.creator_id)
        .join(MoveRow, MoveRow.job_id == JobRow.id)
        .filter_by(account_id=account_id, subscription_id=subscription_id)
        .where(_DRAINED)
    )
    for job_id, creator_id in tx.execute(drained).all():
        outbox.mark(tx, Kind.MOVE_SUBSCRIBERS, [job_id], creator_id)
