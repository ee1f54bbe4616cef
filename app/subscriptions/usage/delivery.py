"""Reporting one customer's usage of one product (a series) to Stripe, each event exactly once."""

from decimal import Decimal
from uuid import UUID

from sqlalchemy import select, update

from app.catalog import store
from app.catalog.model import Product
from app.creators import accounts
from app.db import Tx, autocommit, transaction
from app.gateway.calls import KEY_LIFETIME
from app.gateway.failures import BadKey, Disconnected, Rejected, Throttled
from app.outbox import store as outbox
from app.outbox.model import Claim
from app.outbox.runner import Recorded, Wait
from app.subscriptions import calls
from app.subscriptions import state as subscriptions
from app.subscriptions.moves import store as moves
from app.subscriptions.usage import metering, reports
from app.subscriptions.usage.metering import NO_SUBSCRIPTION, Metered, Problem
from app.subscriptions.usage.reports import Report, Series
from app.sync import reads
from app.sync.pull import service as pull
from app.tables.usage import UsageRecordRow, UsageReportRow, UsageSeriesRow

# Stripe drops a repeated identifier for as long as it keeps a key. Its summaries lag behind.
_REMEMBERED_SECONDS = KEY_LIFETIME.total_seconds()
_SUMMARY_LAG_SECONDS = 3600
# Reads are scarce, so a series asks Stripe for its subscription at most this often,
# and half as often after each answer that is of no use.
_LOOK_SECONDS = 300
_LONGEST_REST_SECONDS = 86_400
_SYNC_SECONDS = 30
_PURPOSE = "usage"
_UNCONFIRMED = Problem(
    "UNCONFIRMED",
    "Stripe never answered this report, and the meter's total does not show whether it arrived."
    " Check the meter in Stripe, then retry or dismiss it.",
)


def run(claim: Claim) -> None:
    with autocommit() as tx:
        query = select(UsageSeriesRow).where(UsageSeriesRow.id == UUID(claim.key))
        series = Series.model_validate(tx.execute(query).mappings().one())
        report = reports.unsettled(tx, series)
        product = store.get(tx, claim.creator_id, series.product_id)
    if report is None:
        found = _subscriptions(claim, product, series)
        with transaction() as tx:
            report = _plan(tx, claim, product, series, found)
    if report:
        _deliver(claim, product, series, report)


def _is_left(claim: Claim, account_id: str) -> bool:
    """Whether the account is out of reach, and no longer the creator's to reconnect."""
    with autocommit() as tx:
        account = accounts.find(tx, account_id)
    if account is None or account.creator_id != claim.creator_id:
        return True
    return account.state != "connected" and not account.is_current


def _is_fresh(found: list[Metered], series: Series, now: int) -> bool:
    if len(found) != 1:
        return False
    return series.renewed_at <= found[0].period_start and now < found[0].period_end


def _subscriptions(claim: Claim, product: Product, series: Series) -> list[Metered]:
    """The customer's metered items. If ours look out of date, an event was lost, so ask Stripe."""
    with autocommit() as tx:
        began, found = tx.now(), metering.subscribed(tx, product, series.customer_id)
        pending = reports.pending(tx, series)
        last_account = tx.scalar(
            select(UsageReportRow.account_id)
            .where(UsageReportRow.series_id == series.id)
            .order_by(UsageReportRow.timestamp.desc())
            .limit(1)
        )
    now = int(began.timestamp())
    if _is_fresh(found, series, now):
        return found
    account_id = found[0].account_id if found else last_account
    if account_id is None or (pending and _is_left(claim, account_id)):
        account_id = product.stripe.account_id
    if account_id is None:
        return found
    # While the account is out of reach, its subscriptions all look ended. Pause rather than
    # finish, or a `last_ever` level would not be reported again in the next period.
    account = calls.reachable(claim, account_id)
    if not pending and all(item.adds_up for item in found):
        return found
    pause = min(_LOOK_SECONDS << min(series.misses, 10), _LONGEST_REST_SECONDS)
    if (rest := series.looked_at + pause - now) > 0:
        if len(found) == 1 or series.misses:
            return found
        raise Wait(rest)
    # Callers can invent customer ids without limit, so those reads count against the account's
    # share. Reads for a known subscription are bounded by its renewals.
    purpose = _PURPOSE if len(found) == 1 else reads.CUSTOMER
    if purpose == reads.CUSTOMER:
        with autocommit() as tx:
            reads.wait_if_over_share(tx, account.id)
    reader = pull.reader_for(claim, account.id, purpose)
    try:
        listed = list(reader.all("subscription", customer=series.customer_id, status="all"))
    except Rejected:
        listed = []  # Stripe has no such customer.
    for subscription in listed:
        whole = subscriptions.with_all_items(reader, subscription)
        with transaction() as tx:
            subscriptions.absorb(tx, account, whole, began)
    with autocommit() as tx:
        found = metering.subscribed(tx, product, series.customer_id)
    if not found:
        calls.reachable(claim, account.id)  # Access may have gone during the read.
    with autocommit() as tx:
        tx.execute(
            update(UsageSeriesRow)
            .filter_by(id=series.id, renewed_at=series.renewed_at)
            .values(looked_at=now, misses=0 if _is_fresh(found, series, now) else series.misses + 1)
        )
    return found


def _may_yet_be_found(tx: Tx, product: Product, series: Series) -> bool:
    # In this order, so that a sync which ends between the two is not missed.
    return metering.awaits_a_price(tx, product, series.customer_id) or bool(
        metering.subscribed(tx, product, series.customer_id)
    )


def _plan(
    tx: Tx, claim: Claim, product: Product, series: Series, found: list[Metered]
) -> Report | None:
    """Ends the claim, unless there is a report to send."""
    metering.lock(tx, product.id, series.customer_id)
    if found and found != metering.subscribed(tx, product, series.customer_id):
        outbox.release(tx, claim, 0)  # A move may have begun to hold usage back.
        return None
    now, item = calls.seconds_now(tx), metering.only(found)
    before = reports.pending(tx, series)
    if before and not found and _may_yet_be_found(tx, product, series):
        raise Wait(_SYNC_SECONDS)
    if isinstance(item, Problem):
        reports.park(tx, before, item)
    elif report := reports.plan(tx, series, item, now):
        outbox.renew_lease(tx, claim)
        return report
    left = reports.pending(tx, series)
    if left != before:
        outbox.release(tx, claim, 0)
    elif left:
        # The rest is dated after the period's end, and waits for Stripe to start the next one.
        outbox.release(tx, claim, _LOOK_SECONDS)
    elif carrying := [i.period_end for i in found if i.aggregation == "last_ever"]:
        # A `last_ever` level is sent again in each period. The renewal's event wakes us for
        # that, and this is in case the event is lost.
        overdue = now - min(carrying)
        outbox.release(tx, claim, max(abs(overdue), _LOOK_SECONDS))
    else:
        outbox.finish(tx, claim)
    for held in (item for item in found if item.held_from is not None):
        moves.wake_if_drained(tx, held.account_id, held.subscription_id)
    return None


def _obstacle(found: list[Metered], report: Report, now: int) -> Problem | None:
    """Why this report can no longer be billed exactly once, after waiting to be sent."""
    item = metering.only(found)
    if isinstance(item, Problem):
        return item
    if item.subscription_id != report.subscription_id:
        return metering.CLOSED
    if isinstance(place := item.billed_in(report.timestamp, now), Problem):
        return place
    if report.timestamp < item.priced_at or item.meter_id != report.meter_id:
        return metering.PRICE_CHANGED
    return metering.METER_REPLACED if item.meter_is_replaced else None


def _update_report(tx: Tx, report: Report, **values: object) -> None:
    tx.execute(update(UsageReportRow).where(UsageReportRow.id == report.id).values(values))


def _deliver(claim: Claim, product: Product, series: Series, report: Report) -> None:
    first_sent = report.first_sent_at
    with autocommit() as tx:
        now, found = calls.seconds_now(tx), metering.subscribed(tx, product, series.customer_id)
    if not found:
        if _is_left(claim, report.account_id):
            return _settle(claim, series, report, _UNCONFIRMED if first_sent else NO_SUBSCRIPTION)
        calls.reachable(claim, report.account_id)
        with autocommit() as tx:  # Access may have come back since.
            found = metering.subscribed(tx, product, series.customer_id)
    problem = _obstacle(found, report, now)
    # Sending a level twice changes nothing. A sum would be billed twice.
    if report.adds_up and first_sent and (problem or now > first_sent + _REMEMBERED_SECONDS):
        arrived = _arrived(claim, series, report, now)
        if arrived is not False:
            return _settle(claim, series, report, None if arrived else _UNCONFIRMED)
        first_sent = None
    if problem:
        return _settle(claim, series, report, problem)
    with calls.while_leased(claim) as tx:
        _update_report(tx, report, first_sent_at=first_sent or now, last_sent_at=now)
    try:
        calls.send(claim, report.account_id, _PURPOSE, "meter_event.create", None, report.params)
    except (Throttled, BadKey, Disconnected):
        # Stripe did not run it, so this try cannot have been counted.
        with calls.while_leased(claim) as tx:
            _update_report(tx, report, first_sent_at=first_sent)
        raise
    except Rejected as refusal:
        if refusal.code == "duplicate_meter_event" or "already exists with ident" in str(refusal):
            pass  # An earlier try did arrive.
        elif report.adds_up and first_sent:
            reason = f"{_UNCONFIRMED.reason} Stripe refused it a second time: {refusal}"
            problem = _UNCONFIRMED._replace(reason=reason)
        else:
            problem = Problem(refusal.error_code, refusal.explanation)
    return _settle(claim, series, report, problem)


def _arrived(claim: Claim, series: Series, report: Report, now: int) -> bool | None:
    """Compare the meter's total for the report's minute with ours. None if neither answer fits."""
    if (rest := (report.last_sent_at or 0) + _SUMMARY_LAG_SECONDS - now) > 0:
        raise Wait(rest)
    start = report.timestamp - report.timestamp % 60
    with autocommit() as tx:
        others = tx.execute(
            select(UsageReportRow.state, UsageReportRow.value)
            .filter_by(series_id=series.id, meter_id=report.meter_id)
            .where(UsageReportRow.state != "open")
            .where(UsageReportRow.timestamp.between(start, start + 59))
        ).all()
    if any(other.state == "parked" for other in others):  # It may or may not be in the total.
        return None
    minute = {"customer": series.customer_id, "start_time": start, "end_time": start + 60}
    reader = pull.reader_for(claim, report.account_id, _PURPOSE)
    try:
        summaries, _ = reader.page("meter_summary", None, report.meter_id, **minute)
    except Rejected:
        return None
    total = sum(Decimal(summary["aggregated_value"]) for summary in summaries)
    extra = total - sum((other.value for other in others), Decimal(0))
    return {report.value: True, Decimal(0): False}.get(extra)


def _settle(claim: Claim, series: Series, report: Report, problem: Problem | None) -> None:
    state = "parked" if problem else "reported"
    with transaction() as tx:
        _update_report(tx, report, state=state)
        settled = (
            update(UsageRecordRow)
            .filter_by(series_id=report.series_id, state="pending", report_id=report.id)
            .values(state=state)
        )
        ids = list(tx.scalars(settled.returning(UsageRecordRow.id)))
        if problem and ids:
            reports.park(tx, ids, problem)
        elif problem:
            reports.park_level(tx, series, report.id, report.value, report.timestamp, problem)
        outbox.release(tx, claim, 0)
        moves.wake_if_drained(tx, report.account_id, report.subscription_id)
    if problem:
        raise Recorded(f"parked as {problem.code}: {problem.reason}")
