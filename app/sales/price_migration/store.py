"""Each subscription's row in `moves`. `job` explains their states."""

from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import and_, case, exists, func, or_, select, update
from sqlalchemy.dialects.postgresql import insert

from app.db import Tx
from app.sales.tables import MoveRow, UsageRecordRow, UsageReportRow, UsageSeriesRow
from app.sync.tables import SubscriptionItemRow, SubscriptionRow

_UNDER_WAY = MoveRow.state.in_(["waiting", "draining", "moving"])
_WAITING = MoveRow.state == "waiting"
_ITS_SERIES = and_(
    UsageSeriesRow.customer_id == MoveRow.customer_id,
    UsageSeriesRow.product_id == MoveRow.product_id,
)

# It was draining, and nothing is still to be reported at the old price.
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
# Our copy shows that the awaited period is over. This catches a renewal that came between reading
# the subscription and writing its row.
_PERIOD_OVER = exists().where(
    SubscriptionRow.account_id == MoveRow.account_id,
    SubscriptionRow.id == MoveRow.subscription_id,
    ~and_(SubscriptionRow.is_live, _STILL_IN_PERIOD),
)


class Outcome(NamedTuple):
    subscription_id: str
    state: str
    error: str | None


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
    tx: Tx, job_id: UUID, subscription_id: str, state: str, error: str | None, moved_at: int | None
) -> bool:
    """False if it has an outcome already, or no row."""
    ended = (
        update(MoveRow)
        .filter_by(job_id=job_id, subscription_id=subscription_id)
        .where(_UNDER_WAY)
        .values(state=state, error=error, moved_at=moved_at, changed_at=func.now())
    )
    return bool(tx.execute(ended).rowcount)


def usage_dropped_by(tx: Tx, job_id: UUID, subscription_id: str) -> list[UUID]:
    """If a period ends early, usage goes out until we hear of it, and the switch drops that."""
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
        .returning(MoveRow.subscription_id, MoveRow.state, MoveRow.error)
    )
    return [Outcome(*row) for row in rows]


def remaining(tx: Tx, job_id: UUID) -> Remaining:
    first = func.coalesce(func.min(case((_WAITING, MoveRow.look_at), else_=0)), 0)
    query = select(func.count(), first).where(MoveRow.job_id == job_id, ~MoveRow.counted)
    return Remaining(*tx.execute(query).one())
