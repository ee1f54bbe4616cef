"""Turning a series' pending usage into its next meter event.

Summed usage is added up and sent once. The other three are levels on a meter that keeps the last
value: what it should show is worked out from the records, and sent when it differs.
"""

from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4, uuid5

import structlog
from pydantic import BaseModel

from app import jsonio
from app.catalog import money
from app.db import Tx
from app.outbox.runner import Wait
from app.sales.usage import metering
from app.sales.usage.metering import MAX_AGE_SECONDS, Metered, Problem, Window

log = structlog.get_logger()

BATCH = 1000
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
    sql = "SELECT * FROM usage_reports WHERE series_id = :id AND state = 'open'"
    row = tx.first(sql, id=series.id)
    return Report.model_validate(row) if row else None


def pending(tx: Tx, series: Series) -> list[UUID]:
    return tx.column(
        """SELECT id FROM usage_records WHERE series_id = :id AND state = 'pending'
           ORDER BY seq LIMIT :n""",
        id=series.id,
        n=BATCH,
    )


def park(tx: Tx, ids: list[UUID], problem: Problem) -> None:
    if not ids:
        return
    log.warning("usage_parked", code=problem.code, records=len(ids))
    tx.run(
        """UPDATE usage_records SET state = 'parked', parked_code = :code, parked_reason = :reason
           WHERE id = ANY (:ids)""",
        ids=ids,
        **problem._asdict(),
    )


def park_level(
    tx: Tx, series: Series, report_id: UUID, level: Decimal, moment: int, problem: Problem
) -> None:
    """Give a level a parked record of its own, once. The one it came from has been reported."""
    ids = tx.column(
        """INSERT INTO usage_records (id, series_id, product_id, quantity, occurred_at)
           VALUES (:id, :series_id, :product_id, :level, :moment)
           ON CONFLICT DO NOTHING RETURNING id""",
        id=uuid5(report_id, problem.code),
        series_id=series.id,
        product_id=series.product_id,
        level=level,
        moment=moment,
    )
    park(tx, ids, problem)


def _place(row: dict[str, Any], item: Metered, now: int) -> Window | Problem:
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
    rows = tx.all(
        """SELECT * FROM usage_records WHERE series_id = :id AND state = 'pending'
           AND occurred_at < :end AND NOT (may_be_late AND :held) ORDER BY seq LIMIT :n""",
        id=series.id,
        end=item.held_from if held else item.period_end,
        held=held,
        n=BATCH,
    )
    if held and not rows:
        raise Wait(2)
    places: dict[Window | Problem, list[dict[str, Any]]] = {}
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
    tx.run(
        """UPDATE usage_records SET subscription_id = :subscription_id, adds_up = :adds_up
           WHERE id = ANY (:ids)""",
        ids=[row["id"] for row in batch],
        subscription_id=item.subscription_id,
        adds_up=item.adds_up,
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
    tx.run(
        "UPDATE usage_records SET report_id = :report_id, state = :state WHERE id = ANY (:ids)",
        ids=[row["id"] for row in taken],
        report_id=report and report.id,
        state="pending" if report else "reported",
    )
    return report


def _level_to_send(
    tx: Tx, series: Series, item: Metered, window: Window
) -> tuple[Decimal, int] | None:
    key = {"id": series.id, "subscription_id": item.subscription_id}

    def last_report(start: int, end: int) -> dict[str, Any] | None:
        return tx.first(
            """SELECT * FROM usage_reports WHERE series_id = :id AND NOT adds_up
               AND subscription_id = :subscription_id AND timestamp >= :start AND timestamp < :end
               ORDER BY timestamp DESC LIMIT 1""",
            start=start,
            end=end,
            **key,
        )

    # After a change of price in Stripe, we cannot tell whether the level so far is billed.
    earlier = last_report(window.start, window.floor) if item.since > window.start else None
    since = 0 if item.aggregation == "last_ever" else window.start
    order = "quantity DESC" if item.aggregation == "max" else "occurred_at DESC, seq DESC"
    level = tx.first(
        f"""SELECT quantity, occurred_at FROM usage_records
            WHERE series_id = :id AND subscription_id = :subscription_id AND state <> 'dismissed'
            AND NOT adds_up AND occurred_at >= :since AND occurred_at < :end
            AND (occurred_at >= :split OR (may_be_late AND state <> 'parked'))
            ORDER BY {order} LIMIT 1""",
        since=since,
        end=window.end,
        split=item.since if earlier else 0,
        **key,
    )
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
    tx.run(
        f"""INSERT INTO usage_reports ({", ".join(Report.model_fields)})
            VALUES ({", ".join(f":{name}" for name in Report.model_fields)})""",
        **dict(report, params=jsonio.dumps(report.params)),
    )
    return report
