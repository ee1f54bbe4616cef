"""Reporting one series of usage to Stripe: one event at a time, each exactly once."""

from decimal import Decimal
from uuid import UUID

from app.catalog import store
from app.catalog.model import Product
from app.db import Tx, autocommit, transaction
from app.due import queue
from app.due.queue import Claim
from app.due.runner import Wait
from app.gateway.failures import Rejected
from app.sales import calls, metering, reports
from app.sales.metering import GRACE_SECONDS, Metered
from app.sales.reports import Report, Series
from app.sync import pull, subscriptions

# Stripe drops a repeated identifier for 24 hours, and its summaries lag behind its events.
_REMEMBERED_SECONDS = 23 * 3600
_SUMMARY_LAG_SECONDS = 3600
# Reads are scarce, so a series asks Stripe for its subscription at most this often.
_LOOK_SECONDS = 300
_PURPOSE = "usage"
_NO_SUBSCRIPTION = "NO_SUBSCRIPTION", "This customer has no metered subscription to this product."
_UNCONFIRMED = (
    "Stripe never answered this report, and the meter's total does not show whether it arrived."
    " Check the meter in Stripe, then retry or dismiss it."
)


def run(claim: Claim) -> None:
    with autocommit() as tx:
        row = tx.first("SELECT * FROM usage_series WHERE id = :id", id=UUID(claim.key))
        series = Series.model_validate(row)
        report = reports.unsettled(tx, series)
        product = store.get(tx, claim.creator_id, series.product_id)
    if report is None:
        found = _subscriptions(claim, product, series)
        with transaction() as tx:
            report = _plan(tx, claim, series, found)
    if report:
        _deliver(claim, series, report)


def _subscriptions(claim: Claim, product: Product, series: Series) -> list[Metered]:
    """Ours, if they can be trusted. Otherwise an event may have been dropped, so ask Stripe."""
    with autocommit() as tx:
        began, found = tx.now(), metering.subscribed(tx, product, series.customer_id)
        needed = reports.pending(tx, series) or not all(item.adds_up for item in found)
        last_account = tx.value(
            """SELECT account_id FROM usage_reports WHERE series_id = :id
               ORDER BY timestamp DESC LIMIT 1""",
            id=series.id,
        )
    now = int(began.timestamp())
    if len(found) == 1 and series.renewed_at <= found[0].period_start and now < found[0].period_end:
        return found
    account_id = found[0].account_id if found else last_account or product.stripe.account_id
    if account_id is None:
        return found
    # Out of reach, every subscription looks gone. Pausing keeps a carried level alive.
    account = calls.reachable(claim, account_id)
    if not needed:
        return found
    if (rest := series.looked_at + _LOOK_SECONDS - now) > 0:
        if len(found) == 1:
            return found
        raise Wait(rest)
    reader = pull.reader_for(claim, account.id, _PURPOSE)
    try:
        listed = list(reader.all("subscription", customer=series.customer_id, status="all"))
    except Rejected:
        listed = []  # Stripe has no such customer.
    for subscription in listed:
        whole = subscriptions.with_all_items(reader, subscription)
        with transaction() as tx:
            subscriptions.absorb(tx, account, whole, began)
    with autocommit() as tx:
        tx.run(
            "UPDATE usage_series SET looked_at = :now WHERE id = :id AND renewed_at = :renewed_at",
            id=series.id,
            now=now,
            renewed_at=series.renewed_at,
        )
        return metering.subscribed(tx, product, series.customer_id)


def _plan(tx: Tx, claim: Claim, series: Series, found: list[Metered]) -> Report | None:
    """Ends the claim, unless there is a report to send."""
    now, item = calls.seconds_now(tx), found[0] if len(found) == 1 else None
    before = reports.pending(tx, series)
    if item is None:
        why = ("SEVERAL_SUBSCRIPTIONS", metering.SEVERAL) if found else _NO_SUBSCRIPTION
        reports.park(tx, before, *why)
    elif report := reports.plan(tx, series, item, now):
        queue.hold(tx, claim)
        return report
    if left := reports.pending(tx, series):
        # What cannot be settled is dated after a period that Stripe has not yet renewed.
        queue.release(tx, claim, _LOOK_SECONDS if left == before else 0)
    elif carrying := [i.period_end for i in found if i.aggregation == "last_ever"]:
        # The renewal's event wakes us. This is in case it never comes.
        overdue = now - min(carrying)
        queue.release(tx, claim, max(abs(overdue), _LOOK_SECONDS))
    else:
        queue.finish(tx, claim)
    return None


def _deliver(claim: Claim, series: Series, report: Report) -> None:
    calls.reachable(claim, report.account_id)
    with autocommit() as tx:
        now = calls.seconds_now(tx)
    closed = now > report.period_end + GRACE_SECONDS
    first_sent = report.first_sent_at
    # Sending a level twice changes nothing. A sum would be billed twice.
    if report.adds_up and first_sent and (closed or now > first_sent + _REMEMBERED_SECONDS):
        arrived = _arrived(claim, series, report, now)
        if arrived is not False:
            return _settle(claim, report, None if arrived else ("UNCONFIRMED", _UNCONFIRMED))
        first_sent = None
    if closed:
        return _settle(claim, report, ("PERIOD_CLOSED", reports.CLOSED))
    with calls.holding(claim) as tx:
        tx.run(
            "UPDATE usage_reports SET first_sent_at = :first, last_sent_at = :now WHERE id = :id",
            id=report.id,
            first=first_sent or now,
            now=now,
        )
    problem = None
    try:
        calls.send(claim, report.account_id, _PURPOSE, "meter_event.create", None, report.params)
    except Rejected as refusal:
        if refusal.code == "duplicate_meter_event" or "already exists with ident" in str(refusal):
            pass  # An earlier try did arrive.
        elif report.adds_up and first_sent:
            problem = "UNCONFIRMED", f"{_UNCONFIRMED} Stripe refused it a second time: {refusal}"
        else:
            problem = "STRIPE_REFUSED", f"Stripe refused this: {refusal}"
    return _settle(claim, report, problem)


def _arrived(claim: Claim, series: Series, report: Report, now: int) -> bool | None:
    """Compare the meter's total for the report's minute with ours. None if neither answer fits."""
    if (rest := (report.last_sent_at or 0) + _SUMMARY_LAG_SECONDS - now) > 0:
        raise Wait(rest)
    start = report.timestamp - report.timestamp % 60
    with autocommit() as tx:
        [others] = tx.all(
            """SELECT coalesce(sum(value), 0) AS total, bool_or(state = 'parked') AS in_doubt
               FROM usage_reports WHERE series_id = :id AND meter_id = :meter_id
               AND state <> 'open' AND timestamp >= :start AND timestamp < :start + 60""",
            id=series.id,
            meter_id=report.meter_id,
            start=start,
        )
    if others["in_doubt"]:
        return None
    minute = {"customer": series.customer_id, "start_time": start, "end_time": start + 60}
    reader = pull.reader_for(claim, report.account_id, _PURPOSE)
    try:
        summaries, _ = reader.page("meter_summary", None, report.meter_id, **minute)
    except Rejected:
        return None
    extra = sum(Decimal(summary["aggregated_value"]) for summary in summaries) - others["total"]
    return {report.value: True, Decimal(0): False}.get(extra)


def _settle(claim: Claim, report: Report, problem: tuple[str, str] | None) -> None:
    state = "parked" if problem else "reported"
    with transaction() as tx:
        tx.run("UPDATE usage_reports SET state = :state WHERE id = :id", id=report.id, state=state)
        ids = tx.column(
            """UPDATE usage_records SET state = :state
               WHERE series_id = :series_id AND state = 'pending' AND report_id = :id
               RETURNING id""",
            id=report.id,
            series_id=report.series_id,
            state=state,
        )
        if problem:
            # A carried level has no record of its own, so the one it came from shows the trouble.
            source = """SELECT id FROM usage_records WHERE series_id = :id AND state = 'reported'
                        ORDER BY occurred_at DESC, seq DESC LIMIT 1"""
            reports.park(tx, ids or tx.column(source, id=report.series_id), *problem)
        queue.release(tx, claim, 0)
