"""Metered prices: usage on its way to a meter, and from there to an invoice."""

import secrets
import time

from devstack.rehearsal import actions
from devstack.rehearsal.actions import HOUR, Sale, buy, expect_subscriber, on_sale, path_of
from devstack.rehearsal.checks import Failed, Json
from devstack.rehearsal.clients import Refused
from devstack.rehearsal.run import Run, step
from devstack.rehearsal.steps.charge_days import coming_charge_day


def _subscribe(run: Run, name: str, **fields: object) -> Sale:
    """At 0.25 a unit."""
    terms = {"product_type": "usage_based", "price": "0.25", "aggregate_usage": "sum"}
    sale = buy(run, on_sale(run, name, **terms, **fields), 0, on_clock=True)
    expect_subscriber(run, sale, status="active")
    # Shelfsync dates usage by the real time, which must not be in the test clock's future.
    actions.advance(run, sale, int(time.time()) + HOUR)
    return sale


def _meter_path(run: Run, sale: Sale) -> str:
    price = run.stripe.get(f"/v1/prices/{actions.default_price(sale.product)['stripe_price_id']}")
    return f"/v1/billing/meters/{price['recurring']['meter']}"


def _expect_total(run: Run, sale: Sale, total: int) -> None:
    """Stripe adds usage up in the background, and a clock that moves too soon outruns it."""
    start = sale.session["created"] // HOUR * HOUR - HOUR
    path = f"{_meter_path(run, sale)}/event_summaries"
    span = {"customer": sale.session["customer"], "start_time": start, "end_time": start + 4 * HOUR}
    wanted = [{"aggregated_value": total}]
    run.expect("the meter's total", lambda: run.stripe.get(path, **span)["data"], wanted)


def _use(run: Run, sale: Sale, *quantities: int) -> None:
    path = f"{path_of(sale.product)}/usage"
    for quantity in quantities:
        run.shop.post(path, customer_id=sale.session["customer"], quantity=quantity)
    wanted = [{"state": "reported", "parked_reason": None} for _ in quantities]
    parked = [{"state": "parked"} for _ in quantities]
    run.expect("the usage", lambda: run.shop.get(path)["data"], wanted, unless=parked)
    _expect_total(run, sale, sum(quantities))


def _meter_event(run: Run, sale: Sale, value: str) -> Json:
    """The parameters of one that bypasses Shelfsync."""
    meter = run.stripe.get(_meter_path(run, sale))
    return {
        "event_name": meter["event_name"],
        "identifier": secrets.token_hex(16),
        "timestamp": int(time.time()),
        "payload": {
            meter["customer_mapping"]["event_payload_key"]: sale.session["customer"],
            meter["value_settings"]["event_payload_key"]: value,
        },
    }


def _expect_billed(run: Run, sale: Sale, amount_minor: int) -> None:
    def newest() -> object:
        return run.shop.get("/api/orders", customer_reference=sale.reference, limit=1)["data"]

    wanted = {"kind": "renewal", "status": "paid", "amount_minor": amount_minor}
    run.expect("their newest order", newest, [wanted])


@step("Usage reaches the meter, whose summary shows it")
def reported(run: Run) -> Sale:
    sale = _subscribe(run, "calls")
    _use(run, sale, 30, 10)
    return sale


@step("A metered subscriber moves at their renewal, which bills their usage at the old price")
def billed_and_moved(run: Run) -> None:
    sale = run.need(reported)
    end, before = actions.period_end(run, sale), len(run.relay.exchanges)
    job = actions.start_move(run, sale, "0.50")

    def has_met_them() -> bool:
        calls = run.relay.exchanges[before:]
        reads = (each for each in calls if each.path.startswith("/v1/subscriptions"))
        return any(sale.session["subscription"] in str(each.reply) for each in reads)

    # The job waits for the first renewal after it meets a subscription, so the clock must wait.
    run.expect("the job's read of the subscription", has_met_them, True)
    actions.advance(run, sale, end + 60)
    actions.expect_moved(run, job)  # While the renewal's invoice is still a draft.
    run.check("the invoice", actions.collect(run, sale, end), {"total": 1000})
    _expect_billed(run, sale, 1000)


@step("A renewal's invoice still takes usage that arrives just after the period's end")
def late(run: Run) -> Sale:
    sale = _subscribe(run, "late calls")
    end = actions.period_end(run, sale)
    actions.advance(run, sale, end + 60)
    # Shelfsync cannot send this: by its clock, the period has only just begun.
    run.stripe.post("/v1/billing/meter_events", **_meter_event(run, sale, "8"))
    _expect_total(run, sale, 8)
    run.check("the invoice", actions.collect(run, sale, end), {"total": 200})
    return sale


@step("Usage in the free days before a charge day is billed on that day")
def before_charge_day(run: Run) -> None:
    terms = {"charge_day": coming_charge_day().day, "first_payment_type": "non_initial"}
    sale = _subscribe(run, "early calls", **terms)
    _use(run, sale, 12)
    run.check("the invoice", actions.renew(run, sale), {"total": 300})


@step("A meter event can have 15 digits, and its repeat is refused in the words that we know")
def repeated(run: Run) -> None:
    event = _meter_event(run, run.need(reported), "123456789.123456")
    run.stripe.post("/v1/billing/meter_events", **event)
    try:
        run.stripe.post("/v1/billing/meter_events", **event)
    except Refused as refusal:
        error = next(each for each in reversed(run.relay.exchanges) if not each.ok).reply["error"]
        # What app/subscriptions/usage/delivery.py takes to mean that an earlier try arrived.
        known = error.get("code") == "duplicate_meter_event"
        if not (known or "already exists with ident" in refusal.found):
            raise Failed("a refusal that names the repeated identifier", refusal.found) from None
        run.check("the refusal", refusal.found[:3], "400")
    else:
        raise Failed("Stripe to refuse the repeat", "that it accepted it")
