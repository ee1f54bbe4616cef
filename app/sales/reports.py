"""Turning a series' pending usage into its next meter event.

Summed usage is added up and sent once. The other three are levels on a meter that keeps the last
value: what it should show is worked out from the records, and sent when it differs.
"""

from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID, uuid4

import structlog
from pydantic import BaseModel

from app import jsonio
from app.catalog import money
from app.db import Tx
from app.due.runner import Wait
from app.sales import metering
from app.sales.metering import GRACE_SECONDS, MAX_AGE_SECONDS, Metered

log = structlog.get_logger()

BATCH = 1000
# Stripe's clock decides which side of a price change an event is on, and it is not ours.
_SKEW_SECONDS = 2
CLOSED = "Its billing period was invoiced, or had not begun, so Stripe would not bill it."


class Series(BaseModel, frozen=True):
    id: UUID
    product_id: UUID
    customer_id: str
    renewed_at: int
    looked_at: int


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


class Window(NamedTuple):
    """A billing period, and the first second of it that the current price bills."""

    start: int
    end: int
    floor: int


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


def park(tx: Tx, ids: list[UUID], code: str, reason: str) -> None:
    if not ids:
        return
    log.warning("usage_parked", code=code, records=len(ids))
    tx.run(
        """UPDATE usage_records SET state = 'parked', parked_code = :code, parked_reason = :reason
           WHERE id = ANY (:ids)""",
        ids=ids,
        code=code,
        reason=reason,
    )


def plan(tx: Tx, series: Series, item: Metered, now: int) -> Report | None:
    """Store and return the next report. Records that need none, or can have none, are settled."""
    window = Window(item.period_start, item.period_end, _floor(tx, item))
    ids = pending(tx, series)
    # A retried sum is billed late rather than never. A late level would replace a newer one.
    tx.run(
        """UPDATE usage_records SET subscription_id = :subscription_id,
               stripe_price_id = :price_id, period_start = :start, adds_up = :adds_up
           WHERE id = ANY (:ids) AND (occurred_at >= :start OR (may_be_late AND :adds_up))""",
        ids=ids,
        subscription_id=item.subscription_id,
        price_id=item.stripe_price_id,
        start=window.start,
        adds_up=item.adds_up,
    )
    rows = tx.all(
        "SELECT * FROM usage_records WHERE id = ANY (:ids) AND occurred_at < :end ORDER BY seq",
        ids=ids,
        end=window.end,
    )
    billed_as = item.subscription_id, item.stripe_price_id
    in_grace = now < window.start + GRACE_SECONDS
    usable, closed = [], []
    for row in rows:
        same_price = (row["subscription_id"], row["stripe_price_id"]) == billed_as
        current = same_price and row["period_start"] == window.start
        too_old = row["occurred_at"] < now - MAX_AGE_SECONDS and not row["may_be_late"]
        if (current or (same_price and in_grace)) and not too_old:
            usable.append(row)
        else:
            closed.append(row["id"])
    park(tx, closed, "PERIOD_CLOSED", CLOSED)
    if (start := min((row["period_start"] for row in usable), default=window.start)) < window.start:
        window = Window(start, window.start, start)
    batch = [row for row in usable if row["period_start"] == window.start]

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


def _floor(tx: Tx, item: Metered) -> int:
    """Stripe bills a new price only for what is dated after the switch. Waits while one is due."""
    [moves] = tx.all(
        """SELECT max(moved_at) AS moved_at,
               bool_or(state = 'moving' OR (state = 'waiting' AND period_start < :start)) AS due
           FROM moves WHERE account_id = :account_id AND subscription_id = :id""",
        account_id=item.account_id,
        id=item.subscription_id,
        start=item.period_start,
    )
    if moves["due"]:
        raise Wait(2)
    moved_at = moves["moved_at"] or 0
    return moved_at + _SKEW_SECONDS if moved_at >= item.period_start else item.period_start


def _level_to_send(
    tx: Tx, series: Series, item: Metered, window: Window
) -> tuple[Decimal, int] | None:
    key = {"id": series.id, "subscription_id": item.subscription_id, "end": window.end}
    order = "quantity DESC" if item.aggregation == "max" else "occurred_at DESC, seq DESC"
    level = tx.first(
        f"""SELECT quantity, occurred_at FROM usage_records
            WHERE series_id = :id AND subscription_id = :subscription_id AND state <> 'dismissed'
            AND NOT adds_up AND occurred_at >= :since AND occurred_at < :end
            ORDER BY {order} LIMIT 1""",
        since=0 if item.aggregation == "last_ever" else window.start,
        **key,
    )
    if level is None:
        return None
    shown = tx.first(
        """SELECT * FROM usage_reports WHERE series_id = :id AND subscription_id = :subscription_id
           AND meter_id = :meter_id AND timestamp >= :floor AND timestamp < :end
           ORDER BY timestamp DESC LIMIT 1""",
        meter_id=item.meter_id,
        floor=window.floor,
        **key,
    )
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
