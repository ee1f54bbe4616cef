import time
from uuid import UUID

import pytest

from app import db
from app.catalog import store
from app.connect import service as connection
from app.creators import accounts
from app.sales import pruning
from app.subscriptions import state as subscriptions
from app.subscriptions.usage import metering, parked
from tests.sales.support import METERED, MONTHLY, billed, states
from tests.support.clients import at_once, ok, refused, sql

REPORT = "meter_event.create"
DAY = 86_400


@pytest.fixture
def metered(seller):
    product = seller.add(**METERED)
    return product, seller.subscribe(product)


def reported(seller):
    return [event["payload"]["value"] for event in seller.shop.in_stripe("meter_event")]


def test_each_aggregation_bills_as_its_name_says_across_periods(seller):
    wanted = {
        "sum": [17, 6, 0],
        "max": [9, 4, 0],
        "last_during_period": [3, 2, 0],
        "last_ever": [3, 2, 2],
    }
    products = {name: seller.add(**METERED, aggregate_usage=name) for name in wanted}
    subscriptions = {name: seller.subscribe(product) for name, product in products.items()}
    ids = [subscription["id"] for subscription in subscriptions.values()]
    got = {name: [] for name in wanted}

    for period in ([[5], [9, 3]], [[4], [2]], []):
        for burst in period:
            for name, product in products.items():
                seller.use(product, subscriptions[name], *burst)
            seller.settle()
        invoices = at_once(4, lambda n: seller.stripe.renew(seller.shop.account, ids[n]))
        for name, invoice in zip(wanted, invoices, strict=True):
            got[name].append(billed(invoice)[0][0])
        seller.settle()

    assert got == wanted


def test_a_burst_is_one_event_and_a_repeated_identifier_counts_once(seller, metered):
    product, subscription = metered
    body = {"customer_id": subscription["customer"], "quantity": "2.5", "identifier": "job-1"}

    answers = at_once(4, lambda _: ok(seller.post(product, "usage", **body), 202))
    [last] = seller.use(product, subscription, 10)
    refused(seller.post(product, "usage", **body | {"quantity": 3}), 409, "identifier")
    seller.settle()

    [report] = sql("SELECT id FROM usage_reports")
    assert len({answer["id"] for answer in answers}) == 1
    assert seller.sent(REPORT) == [
        {
            "event_name": seller.shop.in_stripe("meter")[0]["event_name"],
            "identifier": f"shelfsync_{report['id'].hex}",
            "timestamp": last["timestamp"],
            "payload": {"stripe_customer_id": subscription["customer"], "value": "12.5"},
        }
    ]
    assert (seller.shop.calls(), states(seller, product)) == ([REPORT], ["reported"] * 2)


def test_an_interrupted_report_arrives_once(seller, metered):
    for quantity, fault in enumerate(
        ("lose_reply", "error_after", "error_before", "rate_limit"), 1
    ):
        seller.stripe.fail(REPORT, fault)
        seller.use(*metered, quantity)
        seller.settle()

    assert reported(seller) == ["1", "2", "3", "4"]
    assert states(seller, metered[0]) == ["reported"] * 4


@pytest.mark.parametrize(
    ("fault", "foreign", "sends", "values", "state"),
    [
        ("lose_reply", False, 0, ["2", "5"], "reported"),
        ("lose_request", False, 1, ["2", "5"], "reported"),
        ("lose_request", True, 0, ["2", "1"], "UNCONFIRMED"),
    ],
)
def test_a_report_unanswered_for_a_day_is_checked_and_never_resent_blind(
    seller, metered, fault, foreign, sends, values, state
):
    seller.use(*metered, 2)
    seller.settle()
    seller.stripe.fail(REPORT, fault)
    seller.use(*metered, 5)
    seller.worker.run()
    if foreign:
        [row] = sql("SELECT params FROM usage_reports WHERE state = 'open'")
        other = row["params"] | {"identifier": "theirs"}
        other["payload"]["value"] = "1"
        seller.shop.dashboard.billing.meter_events.create(other)
    sql("UPDATE usage_reports SET first_sent_at = first_sent_at - :d, last_sent_at = 1", d=DAY)
    seller.stripe.clear_calls()

    seller.settle()

    assert seller.shop.calls() == ["meter_event_summary.list"] + [REPORT] * sends
    assert (reported(seller), states(seller, metered[0])) == (values, [state, "reported"])


def test_usage_finds_a_subscription_and_a_renewal_whose_events_were_dropped(seller):
    product = seller.add(**METERED, aggregate_usage="last_ever")
    subscription = seller.shop.subscribe(product)
    seller.stripe.take_events()

    [record] = seller.use(product, subscription, 6)
    seller.settle()
    first = seller.stripe.renew(seller.shop.account, subscription["id"])
    seller.stripe.take_events()
    # The period's end comes, with no word from Stripe.
    sql("UPDATE subscription_items SET period_end = :end", end=first["period_end"])
    sql("UPDATE usage_series SET looked_at = 0")
    assert sql("UPDATE due SET ready_at = now() WHERE kind = 'usage'") == 1
    seller.settle()

    assert record["subscription_id"] is None
    assert billed(first) == billed(seller.renew(subscription["id"])) == [(6, 60)]


@pytest.fixture
def on_an_unanswered_price(seller):
    product = seller.add(**METERED)
    seller.stripe.fail("price.create", "lose_reply")
    seller.shop.edit(product, price="0.20")
    seller.worker.run()
    sql("UPDATE due SET ready_at = now() + interval '100 seconds'")
    [new] = [price for price in seller.shop.in_stripe("price") if price["unit_amount"] == 20]
    subscription = seller.stripe.subscribe(seller.shop.account, [new["id"]])
    seller.use(product, subscription, 5)
    seller.worker.run()
    return product, subscription


def test_usage_waits_for_a_price_whose_creation_is_unanswered(seller, on_an_unanswered_price):
    _, subscription = on_an_unanswered_price
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(5, 100)]


def test_usage_does_not_wait_for_a_sync_on_an_account_that_was_left(
    seller, admin, on_an_unanswered_price
):
    product, _ = on_an_unanswered_price
    admin.connect(seller.shop, seller.stripe.create_account())
    seller.settle()

    assert states(seller, product) == ["NO_SUBSCRIPTION"]


def test_usage_with_no_subscription_is_parked_until_retried_or_dismissed(seller):
    product = seller.add(**METERED)
    customer = seller.shop.dashboard.customers.create({}).id
    [early], [typo] = (seller.use(product, {"customer": id}, 3) for id in (customer, "cus_typo"))
    seller.settle()
    assert states(seller, product) == ["NO_SUBSCRIPTION"] * 2
    with db.autocommit() as tx:
        assert parked.count(tx) == 2

    items = [{"price": product["prices"][0]["stripe_price_id"]}]
    made = seller.shop.dashboard.subscriptions.create({"customer": customer, "items": items})
    for count in (1, 0):
        assert ok(seller.post(product, "usage/retry", ids=[early["id"]])) == {"count": count}
    ok(seller.post(product, "usage/dismiss", ids=[typo["id"], early["id"]]))
    seller.settle()

    assert states(seller, product) == ["dismissed", "reported"]
    assert seller.usage(product, "state=parked") == []
    assert billed(seller.renew(made.id)) == [(3, 30)]


def during_the_read(monkeypatch, interruption):
    """Runs once, after Stripe has listed a customer's subscriptions."""
    whole, waiting = subscriptions.with_all_items, [interruption]

    def interrupted(*arguments):
        if waiting:
            waiting.pop()()
        return whole(*arguments)

    monkeypatch.setattr(subscriptions, "with_all_items", interrupted)


def test_usage_waits_if_access_is_lost_while_its_subscription_is_read(seller, admin, monkeypatch):
    product = seller.add(**METERED)
    subscription = seller.shop.subscribe(product)
    seller.stripe.take_events()
    during_the_read(monkeypatch, lambda: sql("UPDATE stripe_accounts SET state = 'revoked'"))

    seller.use(product, subscription, 3)
    seller.settle()
    assert states(seller, product) == ["pending"]

    admin.connect(seller.shop, seller.shop.account)
    seller.settle()
    assert reported(seller) == ["3"]


def test_a_subscription_is_found_on_a_price_added_since_the_product_was_read(seller):
    product = seller.add(**METERED)
    with db.autocommit() as tx:
        stale = store.get(tx, UUID(seller.shop.id), UUID(product["id"]))
    seller.reprice(product, price="0.20", aggregate_usage="max")
    subscription = seller.subscribe(seller.shop.read(product))

    with db.autocommit() as tx:
        [found] = metering.subscribed(tx, stale, subscription["customer"])

    assert found.aggregation == "max"


def test_usage_that_two_subscriptions_would_both_bill_is_not_reported(seller, metered):
    product, subscription = metered
    body = {"customer": subscription["customer"]}
    body["items"] = [{"price": product["prices"][0]["stripe_price_id"]}]
    seller.use(*metered, 1)
    seller.shop.dashboard.subscriptions.create(body)
    seller.worker.webhooks.deliver()
    sql("UPDATE due SET ready_at = now() + interval '1 second' WHERE kind = 'usage'")
    seller.settle()

    answer = seller.post(product, "usage", customer_id=subscription["customer"], quantity=1)
    refused(answer, 409, "customer_id", "SEVERAL_SUBSCRIPTIONS")
    assert (states(seller, product), reported(seller)) == (["SEVERAL_SUBSCRIPTIONS"], [])


def test_usage_left_by_a_cancelled_subscription_is_not_billed_to_the_next(seller, metered):
    product, first = metered
    seller.use(product, first, 5)
    seller.stripe.set_subscription(seller.shop.account, first["id"], "canceled")
    seller.worker.webhooks.deliver()
    sql("UPDATE due SET ready_at = now() + interval '1 second' WHERE kind = 'usage'")
    seller.settle()

    items = [{"price": product["prices"][0]["stripe_price_id"]}]
    body = {"customer": first["customer"], "items": items}
    second = seller.shop.dashboard.subscriptions.create(body)
    seller.settle()
    seller.use(product, first, 8)
    seller.settle()

    assert states(seller, product) == ["reported", "NO_SUBSCRIPTION"]
    assert billed(seller.renew(second.id)) == [(8, 80)]


def renewed_ago(seller, subscription, seconds):
    """Our copy hears of a renewal on schedule, which the sandbox's clock cannot date back."""
    boundary = int(time.time()) - seconds
    sql(
        "UPDATE subscription_items SET period_start = :at - :day, period_end = :at",
        at=boundary,
        day=DAY,
    )
    subscription["items"]["data"][0]["current_period_start"] = boundary
    with db.transaction() as tx:
        account = accounts.find(tx, seller.shop.account)
        subscriptions.absorb(tx, account, subscription, tx.now())
    return boundary


@pytest.mark.parametrize(
    ("late_by", "repriced", "state"),
    [(60, False, "reported"), (60, True, "PRICE_CHANGED"), (7200, False, "PERIOD_CLOSED")],
)
def test_usage_from_before_a_renewal_is_sent_only_while_stripe_would_bill_it(
    seller, metered, late_by, repriced, state
):
    product, subscription = metered
    boundary = renewed_ago(seller, subscription, late_by)
    sql("UPDATE subscription_items SET priced_at = :at", at=boundary - 99 if repriced else 0)
    body = {"customer_id": subscription["customer"], "quantity": 3}
    answer = seller.post(product, "usage", **body, timestamp=boundary - 5)
    if state == "PERIOD_CLOSED":
        refused(answer, 400, "timestamp")
        answer = seller.post(product, "usage", **body)
        sql("UPDATE usage_records SET occurred_at = :at - 5", at=boundary)
    record = ok(answer, 202)
    seller.settle()
    assert states(seller, product) == [state]

    seller.post(product, "usage/retry", ids=[record["id"]])
    seller.settle()
    [sent] = seller.sent(REPORT)
    assert sent["timestamp"] == (boundary - 5 if state == "reported" else boundary)


def test_looking_for_unknown_customers_is_rationed(seller, configure):
    product = seller.add(**METERED)
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=3)
    seller.use(product, {"customer": "cus_gone"}, 1)
    seller.settle()
    sql("UPDATE usage_series SET looked_at = looked_at - 400")
    seller.use(product, {"customer": "cus_gone"}, 1)
    seller.settle()
    assert (len(seller.shop.calls()), states(seller, product)) == (1, ["NO_SUBSCRIPTION"] * 2)

    for n in range(6):
        seller.use(product, {"customer": f"cus_{n}"}, 1)
    seller.settle()
    assert (len(seller.shop.calls()), states(seller, product).count("pending")) == (2, 4)


def test_dismissing_a_refused_carry_keeps_the_level(seller):
    product = seller.add(**METERED, aggregate_usage="last_ever")
    subscription = seller.subscribe(product)
    for quantity in (90, 3):
        seller.use(product, subscription, quantity)
        seller.settle()
    seller.stripe.fail(REPORT, "reject")
    seller.renew(subscription["id"])
    assert states(seller, product) == ["STRIPE_REFUSED", "reported", "reported"]

    ok(seller.post(product, "usage/dismiss", ids=[seller.usage(product)[0]["id"]]))

    assert [billed(seller.renew(subscription["id"])) for _ in range(2)] == [[(0, 0)], [(3, 30)]]


def test_an_account_that_changed_hands_shows_nothing_and_parks_usage(seller, metered, new_shop):
    product, subscription = metered
    seller.use(*metered, 1)
    seller.settle()
    left, [creator] = seller.shop.account, sql("SELECT id FROM creators")
    with db.transaction() as tx:
        connection.connect(tx, creator["id"], seller.stripe.create_account())
    new_shop(account=left)
    later = seller.stripe.subscribe(left, [product["prices"][0]["stripe_price_id"]])
    seller.settle()

    records = [seller.use(product, buyer, 5)[0] for buyer in (subscription, later)]
    seller.settle()

    assert [record["subscription_id"] for record in records] == [None, None]
    assert states(seller, product) == ["NO_SUBSCRIPTION", "NO_SUBSCRIPTION", "reported"]


def test_a_refused_report_is_parked_with_stripes_reason(seller, metered):
    seller.shop.dashboard.billing.meters.deactivate(seller.shop.in_stripe("meter")[0]["id"])
    seller.use(*metered, 3)
    seller.settle()

    [record] = seller.usage(metered[0], "state=parked")
    assert record["parked_code"] == "STRIPE_REFUSED"
    assert "No active meter" in record["parked_reason"]


def test_bad_usage_names_its_field_and_records_nothing(seller, metered):
    product, subscription = metered
    good, now = {"customer_id": subscription["customer"], "quantity": 1}, int(time.time())
    licensed = seller.add(**MONTHLY)

    for field, values in {
        "customer_id": [None, "", "ada@example.com", "cus_a b", "cus_a\n", 7],
        "quantity": [None, -1, "many", True, 10**15, 10**35, "0.0000001"],
        "timestamp": [now * 1000, now + 3600, now - 35 * DAY, 0, "today"],
        "identifier": ["", "x" * 256, "\0"],
    }.items():
        for value in values:
            refused(seller.post(product, "usage", **good | {field: value}), 400, field)
    refused(seller.post(licensed, "usage", **good), 409, code="PRODUCT_NOT_METERED")
    seller.settle()
    assert (seller.usage(product), seller.shop.calls()) == ([], [])


def test_pruning_keeps_what_is_parked_or_may_still_be_billed(seller, metered):
    product, _ = metered
    seller.use(*metered, 1, 2, 3)
    seller.use(product, {"customer": "cus_typo"}, 4)
    seller.settle()
    sql("UPDATE usage_records SET created_at = now() - interval '1 year'")

    def left():
        with db.transaction() as tx:
            pruning.prune(tx)
        return [record["quantity"] for record in seller.usage(product)]

    sql("UPDATE stripe_accounts SET state = 'revoked'")
    assert left() == [4, 3, 2, 1]
    sql("UPDATE subscription_items SET period_start = period_start + 99")
    assert left() == [4, 3]
