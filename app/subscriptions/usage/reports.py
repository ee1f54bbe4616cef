"""Turning a series (one customer's usage of one product) into its next report: a meter event.

With `sum`, pending records are added up and sent once. With the other aggregations a quantity is
a level, such as seats in use, on a meter that keeps the last value. The level to bill is worked
out from the records, and sent when it differs from the last one sent.
"""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4, uuid5

import structlog
from pydantic import BaseModel
from sqlalchemy import RowMapping, and_, or_, select, true, update
from sqlalchemy.dialects.postgresql import insert

from app.catalog import money
from app.db import Tx
from app.db.sql import among
from app.outbox.runner import Wait
from app.subscriptions.usage import metering
from app.subscriptions.usage.metering import MAX_AGE_SECONDS, Metered, Problem, Window
from app.tables.usage import UsageRecordRow, UsageReportRow

log = structlog.get_logger()

BATCH = 1000
PENDING = UsageRecordRow.state == "pending"
_SPLIT = Problem(
    metering.PRICE_CHANGED.code,
    "This level was reported before the subscription's price was changed in Stripe, which bills it"
    " only if that change was prorated. If it was not, retry to bill it at the new price.",
)


class Series(BaseModel, frozen=True):
    id: UUID
    product_id: UUID
    customer_id: str
    renewed_at: int
    looked_at: int
    misses: int


class Report(BaseModel, frozen=True):
    id: UUID
    series_id: UUID
    account_id: str
    subscription_id: str
    meter_id: str
    adds_up: bool
    value: Decimal
    timestamp: int
    period_end: int
    params: dict[str, Any]
    first_sent_at: int | None = None
    last_sent_at: int | None = None


def unsettled(tx: Tx, series: Series) -> Report | None:
    query = select(UsageReportRow).filter_by(series_id=series.id, state="open")
    row = tx.execute(query).mappings().first()
    return Report.model_validate(row) if row else None


def pending(tx: Tx, series: Series) -> list[UUID]:
    query = select(UsageRecordRow.id).where(UsageRecordRow.series_id == series.id, PENDING)
    return list(tx.scalars(query.order_by(UsageRecordRow.seq).limit(BATCH)))


def _update_records(tx: Tx, ids: Iterable[UUID], **values: object) -> None:
    tx.execute(update(UsageRecordRow).where(among(UsageRecordRow.id, ids)).values(values))


def park(tx: Tx, ids: list[UUID], problem: Problem) -> None:
    if not ids:
        return
    log.warning("usage_parked", code=problem.code, records=len(ids))
    _update_records(tx, ids, state="parked", parked_code=problem.code, parked_reason=problem.reason)


def park_level(
    tx: Tx, series: Series, report_id: UUID, level: Decimal, moment: int, problem: Problem
) -> None:
    """Park an unbilled level as a new record, once. Its own record already counts as reported."""
    record = insert(UsageRecordRow).values(
        id=uuid5(report_id, problem.code),
        series_id=series.id,
        product_id=series.product_id,
        quantity=level,
        occurred_at=moment,
    )
    new = tx.scalars(record.on_conflict_do_nothing().returning(UsageRecordRow.id))
    park(tx, list(new), problem)


def _place(row: RowMapping, item: Metered, now: int) -> Window | Problem:
    moment = row["occurred_at"]
    if not row["may_be_late"]:
        return metering.CLOSED if moment < now - MAX_AGE_SECONDS else item.billed_in(moment, now)
    place = item.billed_in(moment, now)
    # A retried sum is billed late rather than never. A late level would replace a newer one.
    if isinstance(place, Problem) and (item.adds_up or moment >= item.period_start):
        return item.billed_in(max(item.period_start, item.since), now)
    return place


def plan(tx: Tx, series: Series, item: Metered, now: int) -> Report | None:
    """Store and return the next report. Records that need none, or can have none, are settled."""
    held = item.held_from is not None
    query = select(UsageRecordRow).where(
        UsageRecordRow.series_id == series.id,
        PENDING,
        UsageRecordRow.occurred_at < (item.held_from if held else item.period_end),
        ~UsageRecordRow.may_be_late if held else true(),
    )
    rows = tx.execute(query.order_by(UsageRecordRow.seq).limit(BATCH)).mappings().all()
    if held and not rows:
        raise Wait(metering.wait_for_move(tx, item, now))
    places: dict[Window | Problem, list[RowMapping]] = {}
    for row in rows:
        places.setdefault(_place(row, item, now), []).append(row)
    for place, group in places.items():
        if isinstance(place, Problem):
            park(tx, [row["id"] for row in group], place)
    windows = [place for place in places if isinstance(place, Window)]
    if rows and not windows:
        return None
    window = min(windows, default=item.current)
    batch = places.get(window, [])
    _update_records(
        tx, (row["id"] for row in batch), subscription_id=item.subscription_id, adds_up=item.adds_up
    )

    if item.adds_up:
        value, taken = Decimal(0), []
        for row in batch:
            if not metering.fits(value + row["quantity"]):
                break
            value += row["quantity"]
            taken.append(row)
        wanted = (value, max(row["occurred_at"] for row in taken)) if value else None
    else:
        wanted, taken = _level_to_send(tx, series, item, window), batch
    report = _store(tx, series, item, window, wanted, now) if wanted else None
    state = "pending" if report else "reported"
    _update_records(tx, (row["id"] for row in taken), report_id=report and report.id, state=state)
    return report


def _level_to_send(
    tx: Tx, series: Series, item: Metered, window: Window
) -> tuple[Decimal, int] | None:
    levels = {"series_id": series.id, "subscription_id": item.subscription_id, "adds_up": False}

    def last_report(start: int, end: int) -> RowMapping | None:
        query = (
            select(UsageReportRow)
            .filter_by(**levels)
            .where(UsageReportRow.timestamp >= start, UsageReportRow.timestamp < end)
            .order_by(UsageReportRow.timestamp.desc())
        )
        return tx.execute(query.limit(1)).mappings().first()

    # After a change of price in Stripe, we cannot tell whether the level so far is billed.
    earlier = last_report(window.start, window.floor) if item.since > window.start else None
    since = 0 if item.aggregation == "last_ever" else window.start
    record = UsageRecordRow
    retried = and_(record.may_be_late, record.state != "parked")
    latest_first = record.occurred_at.desc(), record.seq.desc()
    counting = (
        select(record.quantity, record.occurred_at)
        .filter_by(**levels)
        .where(record.state != "dismissed", record.occurred_at >= since)
        .where(record.occurred_at < window.end)
        .where(or_(record.occurred_at >= (item.since if earlier else 0), retried))
        .order_by(*([record.quantity.desc()] if item.aggregation == "max" else latest_first))
    )
    level = tx.execute(counting.limit(1)).mappings().first()
    if earlier and earlier["state"] == "reported" and (value := earlier["value"]):
        outdone = level and (item.aggregation != "max" or level["quantity"] >= value)
        if not outdone:
            park_level(tx, series, earlier["id"], value, item.since, _SPLIT)
    if level is None:
        return None
    shown = last_report(window.floor, window.end)
    # A level that Stripe refused is tried again only with new usage, or a retry.
    settled = shown and (shown["state"] == "reported" or not pending(tx, series))
    if shown and settled and shown["value"] == level["quantity"]:
        return None
    # Stripe orders events by their timestamps, which are whole seconds, so no two may share one.
    return level["quantity"], max(level["occurred_at"], shown["timestamp"] + 1 if shown else 0)


def _store(
    tx: Tx, series: Series, item: Metered, window: Window, wanted: tuple[Decimal, int], now: int
) -> Report:
    value, moment = wanted
    timestamp = min(max(moment, window.floor, now - MAX_AGE_SECONDS), window.end - 1)
    if timestamp > now:
        raise Wait(timestamp - tx.now().timestamp())
    report_id = uuid4()
    amount = format(Decimal(money.exact(value)), "f")
    report = Report(
        id=report_id,
        series_id=series.id,
        account_id=item.account_id,
        subscription_id=item.subscription_id,
        meter_id=item.meter_id,
        adds_up=item.adds_up,
        value=value,
        timestamp=timestamp,
        period_end=window.end,
        params={
            "event_name": item.meter.event_name,
            "identifier": f"shelfsync_{report_id.hex}",
            "timestamp": timestamp,
            "payload": {item.meter.customer_key: series.customer_id, item.meter.value_key: amount},
        },
    )
    tx.execute(insert(UsageReportRow).values(dict(report)))
    return report
