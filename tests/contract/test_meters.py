import time

import pytest

from tests.contract.support import DAY, MONTHLY, ids, metered, refused, tiered, unique


def report(api, meter, customer_id, value, **extra):
    payload = {"stripe_customer_id": customer_id, "value": str(value)}
    params = {"event_name": meter.event_name, "payload": payload}
    return api.billing.meter_events.create(params | extra)


def test_an_event_name_belongs_to_one_active_meter(api, new_meter):
    first = new_meter()
    with refused():
        new_meter(event_name=first.event_name)
    assert first.id in ids(api.billing.meters.list({"status": "active"}))
    api.billing.meters.deactivate(first.id)
    assert new_meter(event_name=first.event_name).id != first.id


@pytest.mark.parametrize("formula", ["max", "last_ever"])
def test_the_old_aggregations_are_not_formulas(new_meter, formula):
    with refused():
        new_meter(formula)


def test_prices_can_share_a_meter(new_meter, new_price):
    meter = new_meter()
    prices = [new_price(unit_amount=amount, recurring=metered(meter)) for amount in (1, 2)]
    assert {price.recurring.meter for price in prices} == {meter.id}


def test_an_inactive_meter_keeps_its_prices_and_takes_nothing_new(
    api, new_meter, new_price, customer
):
    meter = new_meter()
    price = new_price(recurring=metered(meter))
    api.billing.meters.deactivate(meter.id)
    assert api.prices.retrieve(price.id).recurring.meter == meter.id
    with refused():
        new_price(recurring=metered(meter))
    with refused():
        report(api, meter, customer.id, 1)


def test_a_repeated_identifier_is_refused(api, new_meter, customer):
    meter, identifier = new_meter(), unique("usage")
    assert report(api, meter, customer.id, 1, identifier=identifier).identifier == identifier
    with refused(match="already exists with identifier"):
        report(api, meter, customer.id, 1, identifier=identifier)


@pytest.mark.parametrize("offset", [-37 * DAY, 600])
def test_usage_must_be_recent(api, new_meter, customer, offset):
    meter = new_meter()
    with refused():
        report(api, meter, customer.id, 1, timestamp=int(time.time()) + offset)


def test_a_summary_must_cover_whole_minutes(api, new_meter, customer):
    meter, minute = new_meter(), int(time.time()) // 60 * 60
    window = {"customer": customer.id, "start_time": minute - 59, "end_time": minute}
    with refused():
        api.billing.meters.event_summaries.list(meter.id, window)


# Real summaries lag behind their events, so the tests below need the sandbox.


def test_after_a_day_an_identifier_counts_again(api, sandbox, new_meter, customer):
    meter, minute = new_meter(), int(time.time()) // 60 * 60
    for _ in range(2):
        report(api, meter, customer.id, 5, identifier="same", timestamp=minute)
        sandbox.advance_clock(DAY + 1)
    window = {"customer": customer.id, "start_time": minute, "end_time": minute + 60}
    (summary,) = api.billing.meters.event_summaries.list(meter.id, window).data
    assert summary.aggregated_value == 10


@pytest.mark.usefixtures("sandbox")
@pytest.mark.parametrize(("formula", "expected"), [("sum", 12), ("count", 2), ("last", 5)])
def test_a_summary_follows_the_formula_and_event_times(api, new_meter, customer, formula, expected):
    meter, hour = new_meter(formula), int(time.time()) // 3600 * 3600 - 7200
    for value, offset in [(5, 30), (7, 0), (100, 3600)]:
        report(api, meter, customer.id, value, timestamp=hour + offset)
    report(api, meter, api.customers.create().id, 1000, timestamp=hour)
    window = {"customer": customer.id, "start_time": hour, "end_time": hour + 3600}
    summaries = api.billing.meters.event_summaries
    assert [s.aggregated_value for s in summaries.list(meter.id, window)] == [expected]
    hourly = window | {"end_time": hour + 7200, "value_grouping_window": "hour"}
    assert {s.start_time for s in summaries.list(meter.id, hourly)} == {hour, hour + 3600}


def test_last_does_not_carry_into_the_next_period(api, sandbox, account, new_meter, new_price):
    meter = new_meter("last")
    subscription = sandbox.subscribe(account, [new_price(recurring=metered(meter)).id])
    for value in (9, 4):
        report(api, meter, subscription["customer"], value)
    assert [sandbox.renew(account, subscription["id"])["total"] for _ in range(2)] == [4000, 0]


@pytest.mark.parametrize(("mode", "total"), [("graduated", 1000 + 450), ("volume", 950)])
def test_usage_is_billed_by_tiers_beside_the_fixed_price(
    api, sandbox, account, new_meter, new_price, mode, total
):
    meter = new_meter()
    prices = [new_price(recurring=metered(meter), **tiered(mode)), new_price(recurring=MONTHLY)]
    subscription = sandbox.subscribe(account, [price.id for price in prices])
    for value in (7, 8):
        report(api, meter, subscription["customer"], value)
    lines = sandbox.renew(account, subscription["id"])["lines"]["data"]
    assert [(line["quantity"], line["amount"]) for line in lines] == [(15, total), (1, 1000)]


def test_a_value_may_be_zero_or_have_decimals_up_to_fifteen_digits(api, new_meter, customer):
    meter = new_meter()
    for value in ("0", "123456789.123456"):
        assert report(api, meter, customer.id, value).payload["value"] == value


@pytest.mark.parametrize(
    ("mode", "proration", "amounts"),
    [
        ("flexible", "create_prorations", [70, 80]),
        ("flexible", "none", [80]),
        ("classic", "create_prorations", [80]),
    ],
)
def test_a_new_metered_price_bills_only_later_usage(
    api, sandbox, account, customer, new_meter, new_price, mode, proration, amounts
):
    meter = new_meter()
    old, new = (new_price(unit_amount=cents, recurring=metered(meter)) for cents in (10, 20))
    subscription = api.subscriptions.create(
        {"customer": customer.id, "items": [{"price": old.id}], "billing_mode": {"type": mode}}
    )
    report(api, meter, customer.id, 7)
    sandbox.advance_clock(DAY)
    change = {"id": subscription["items"].data[0].id, "price": new.id}
    api.subscriptions.update(subscription.id, {"items": [change], "proration_behavior": proration})
    report(api, meter, customer.id, 4)
    sandbox.advance_clock(31 * DAY)
    invoice = sandbox.renew(account, subscription.id)
    assert [line["amount"] for line in invoice["lines"]["data"]] == amounts


def test_an_event_replaces_the_others_of_its_time_window(api, sandbox, customer):
    params = {"display_name": "Hourly", "default_aggregation": {"formula": "sum"}}
    meter = api.billing.meters.create(
        params | {"event_name": unique("used"), "event_time_window": "hour"}
    )
    hour = int(time.time()) // 3600 * 3600 - 7200
    for value in (5, 7):
        report(api, meter, customer.id, value, timestamp=hour + value)
    window = {"customer": customer.id, "start_time": hour, "end_time": hour + 3600}
    [summary] = api.billing.meters.event_summaries.list(meter.id, window)
    assert summary.aggregated_value == 7
