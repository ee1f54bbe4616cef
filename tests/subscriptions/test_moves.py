import time

import pytest

from app.subscriptions.moves import job as migration_job
from app.subscriptions.usage import delivery
from tests.sales.support import METERED, MONTHLY, billed, states
from tests.support.clients import ok, refused, sql
from tests.sync.support import run_sweep

UPDATE = "subscription.update"


def move(seller, product, **body):
    body = {"from_price_id": product["prices"][0]["id"]} | body
    return seller.post(product, "move-subscribers", **body)


def progress(seller, started):
    job = ok(seller.shop.get(f"/api/jobs/{started['job_id']}"))
    return job["state"], job["total"], job["succeeded"], job["failed"]


@pytest.mark.parametrize(
    ("when", "proration", "total"),
    [("next_renewal", "none", 6700), ("now", "create_prorations", 6700 + 1650)],
)
def test_a_move_keeps_the_quantity_and_rescales_percentage_fees(seller, when, proration, total):
    fees = [seller.fee(percentage=10), seller.fee(fixed_amount=1, currency="usd")]
    product = seller.add(**MONTHLY, fee_type_ids=fees)
    subscription = seller.buy(product, quantity=3)["subscription"]
    seller.reprice(product, price=20)
    assert seller.renew(subscription)["total"] == 4500 + 450 + 100
    seller.stripe.clear_calls()

    counted = ok(move(seller, product, when=when, dry_run=True))
    assert counted == {"subscribers": 1, "not_created_by_platform": 0, "job_id": None}
    seller.settle()
    assert seller.shop.calls() == []
    started = ok(move(seller, product, when=when), 202)
    seller.settle()

    [sent] = seller.sent(UPDATE)
    item = seller.find("subscription", subscription)["items"]["data"][0]
    new = seller.shop.active_prices(product)[0]["stripe_price_id"]
    assert sent["items"][0] == {"id": item["id"], "price": new, "quantity": 3}
    assert (sent["proration_behavior"], progress(seller, started)) == (proration, ("done", 1, 1, 0))
    assert seller.renew(subscription)["total"] == total
    assert ok(move(seller, product, dry_run=True))["subscribers"] == 0

    second = seller.shop.active_prices(product)[0]["id"]
    seller.reprice(product, price=30)
    ok(move(seller, product, from_price_id=second), 202)
    seller.settle()
    assert billed(seller.renew(subscription)) == [(3, 9000), (1, 900), (1, 100)]


@pytest.mark.parametrize("fault", ["lose_reply", "error_after", "error_before", "rate_limit"])
def test_an_interrupted_move_prorates_each_subscriber_once(seller, monkeypatch, fault):
    monkeypatch.setattr(migration_job, "PAGE_SIZE", 2)
    product = seller.add(**MONTHLY)
    ids = [seller.shop.subscribe(product, quantity=2)["id"] for _ in range(3)]
    seller.stripe.take_events()  # So we know of none of them.
    seller.reprice(product, price=20)
    seller.stripe.fail(UPDATE, fault, skip=1)

    started = ok(move(seller, product, when="now"), 202)
    assert ok(move(seller, product, when="now"), 202) == started
    refused(move(seller, product), 409, code="MOVE_IN_PROGRESS")
    seller.worker.run()
    seller.stripe.forget_keys()
    seller.settle()

    assert progress(seller, started) == ("done", 3, 3, 0)
    for id in ids:
        invoice = seller.stripe.renew(seller.shop.account, id)
        assert billed(invoice) == [(2, -3000), (2, 4000), (2, 4000)]


def test_fees_do_not_follow_an_add_on_that_joined_the_subscription(seller):
    plan = seller.add(**MONTHLY, price=100, fee_type_ids=[seller.fee(percentage=10)])
    add_on = seller.add(**MONTHLY, price=5)
    subscription = seller.buy(plan)["subscription"]
    added = {"items": [{"price": add_on["prices"][0]["stripe_price_id"]}]}
    seller.shop.dashboard.subscriptions.update(subscription, added | {"proration_behavior": "none"})

    for product, price, amounts in ((add_on, 6, [600, 1000, 10_000]), (plan, 80, [600, 800, 8000])):
        seller.reprice(product, price=price)
        ok(move(seller, product), 202)
        seller.settle()

        assert sorted(amount for _, amount in billed(seller.renew(subscription))) == amounts


def test_a_prepaid_period_is_not_prorated(seller):
    product = seller.add(**MONTHLY, charge_day=15, first_payment_type="initial")
    subscription = seller.buy(product)["subscription"]
    seller.reprice(product, price=100)

    ok(move(seller, product, when="now"), 202)
    seller.settle()

    assert billed(seller.renew(subscription)) == [(1, 10_000)]


def test_subscribers_are_listed_with_their_customer_and_price(seller):
    product = seller.add(**MONTHLY)
    made = [seller.subscribe(product, quantity=quantity) for quantity in (1, 2, 3)]
    seller.subscribe(product, status="canceled")
    path = f"/api/products/{product['id']}/subscribers?limit=2"

    first = ok(seller.shop.get(path))
    last = ok(seller.shop.get(f"{path}&cursor={first['next_cursor']}"))

    listed = [
        (s["quantity"], s["customer_id"], s["price_id"]) for s in first["data"] + last["data"]
    ]
    price = product["prices"][0]["id"]
    assert sorted(listed) == [(n, s["customer"], price) for n, s in enumerate(made, 1)]
    assert last["next_cursor"] is None


def test_one_refusal_does_not_stop_the_rest(seller):
    product = seller.add(**MONTHLY)
    seller.subscribe(product)
    seller.subscribe(product, status="canceled")
    stuck = seller.subscribe(product, status="incomplete")
    seller.reprice(product, price=20)

    started = ok(move(seller, product), 202)
    seller.settle()

    assert progress(seller, started) == ("done", 2, 1, 1)
    [error] = ok(seller.shop.get(f"/api/jobs/{started['job_id']}"))["errors"]
    assert (error["id"], error["code"]) == (stuck["id"], "STRIPE_REFUSED")


def test_a_move_whose_list_stripe_refuses_ends_with_the_reason(seller):
    product = seller.add(**MONTHLY)
    seller.reprice(product, price=20)
    seller.stripe.fail("subscription.list", "reject", times=10)

    started = ok(move(seller, product), 202)
    seller.settle()

    assert progress(seller, started) == ("done", 1, 0, 1)
    [error] = ok(seller.shop.get(f"/api/jobs/{started['job_id']}"))["errors"]
    assert error["code"] == "STRIPE_REFUSED"


@pytest.mark.parametrize(("aggregation", "second"), [("sum", (4, 80)), ("last_ever", (7, 140))])
def test_metered_subscribers_move_after_their_renewal_and_lose_no_usage(
    seller, aggregation, second
):
    product = seller.add(**METERED, aggregate_usage=aggregation)
    subscription = seller.subscribe(product)
    seller.use(product, subscription, 7)
    seller.reprice(product, price="0.50")
    replaced = ok(move(seller, product), 202)
    seller.settle()
    seller.reprice(product, price="0.20")
    started = ok(move(seller, product), 202)
    seller.settle()
    assert progress(seller, replaced) == ("done", 0, 0, 0)
    assert progress(seller, started) == ("running", 1, 0, 0)

    first = seller.stripe.renew(seller.shop.account, subscription["id"])
    # The sandbox ended the period early. A real one ends when our copy says it does.
    sql("UPDATE subscription_items SET period_end = :end", end=first["period_end"])
    if aggregation == "sum":
        seller.use(product, subscription, 4)
        seller.worker.run()  # Ahead of the renewal's events.
        time.sleep(1)  # So that it is dated before the switch.
    seller.worker.webhooks.deliver()
    seller.settle()

    assert progress(seller, started) == ("done", 1, 1, 0)
    assert (billed(first), billed(seller.renew(subscription["id"]))) == ([(7, 70)], [second])


@pytest.fixture
def waiting(seller):
    """A move that waits for the renewal of a subscription whose events never came."""
    product = seller.add(**METERED)
    subscription = seller.shop.subscribe(product)
    seller.stripe.take_events()
    seller.reprice(product, price="0.20")
    started = ok(move(seller, product), 202)
    seller.settle()
    assert progress(seller, started) == ("running", 1, 0, 0)
    return product, subscription["id"], started


@pytest.mark.parametrize("heard_by", ["event", "sweep"])
@pytest.mark.parametrize("change", ["canceled", "switched", "renewed"])
def test_a_move_stops_waiting_once_the_subscription_changes(seller, waiting, change, heard_by):
    product, id, started = waiting
    account, new = seller.shop.account, seller.shop.active_prices(product)[0]["stripe_price_id"]
    if change == "renewed":
        seller.stripe.renew(account, id)
    elif change == "switched":
        seller.stripe.set_subscription(account, id, price_ids=[new])
    else:
        seller.stripe.set_subscription(account, id, status=change)
    # A period that is cut short has no renewal invoice.
    events = [e for e in seller.stripe.take_events() if not e["type"].startswith("invoice.")]

    if heard_by == "event":
        seller.worker.webhooks.deliver(events)
    else:
        run_sweep(seller.worker)
    seller.settle()

    moved = int(change != "canceled")
    assert progress(seller, started) == ("done", moved, moved, 0)


def test_a_move_does_not_wait_for_a_subscriber_who_canceled_just_after_its_list(
    seller, monkeypatch
):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    step = migration_job._step

    def cancel_first(*arguments):
        monkeypatch.setattr(migration_job, "_step", step)
        seller.stripe.set_subscription(seller.shop.account, subscription["id"], status="canceled")
        seller.worker.webhooks.deliver()
        seller.worker.run()
        step(*arguments)

    monkeypatch.setattr(migration_job, "_step", cancel_first)
    started = ok(move(seller, product), 202)
    seller.settle()

    assert progress(seller, started) == ("done", 0, 0, 0)


def test_a_waiting_move_stays_its_creators_when_the_account_changes_hands(
    seller, waiting, admin, new_shop
):
    _, id, started = waiting
    account = seller.shop.account
    admin.connect(seller.shop, seller.stripe.create_account())
    heir = new_shop(account=account)
    seller.stripe.renew(account, id)
    seller.settle()
    assert progress(seller, started) == ("running", 1, 0, 0)

    admin.connect(heir, seller.stripe.create_account())
    admin.connect(seller.shop, account)
    seller.settle()

    assert progress(seller, started) == ("done", 1, 1, 0)


def test_usage_is_held_by_a_move_that_begins_while_its_report_is_being_planned(seller, monkeypatch):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    look = delivery._subscriptions

    def overtaken(*arguments):
        found = look(*arguments)
        if states(seller, product) == ["reported"]:
            seller.stripe.fail(UPDATE, "lose_request")
            ok(move(seller, product, when="now"), 202)
            seller.worker.run()
            seller.use(product, subscription, 4)
            time.sleep(1)  # So that it is dated before the switch.
            seller.stripe.fail(UPDATE, "lose_reply")
            seller.worker.run()
        return found

    monkeypatch.setattr(delivery, "_subscriptions", overtaken)
    seller.use(product, subscription, 7)
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(7, 70), (4, 80)]


def test_summed_usage_moved_now_is_billed_at_the_price_of_its_time(seller):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    seller.stripe.fail("meter_event.create", "rate_limit")
    for quantity in (5, 2):  # One is in a delayed report, and the other in none yet.
        seller.use(product, subscription, quantity)
        if quantity == 5:
            seller.worker.run()
    sql("UPDATE due SET ready_at = now() + interval '100 seconds' WHERE kind = 'usage'")
    time.sleep(1)

    ok(move(seller, product, when="now"), 202)
    seller.settle()
    seller.use(product, subscription, 4)
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(7, 70), (4, 80)]


def test_usage_that_slips_past_a_move_when_a_period_ends_early_is_parked(seller):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    ok(move(seller, product), 202)
    seller.settle()
    seller.renew(subscription["id"], deliver=False)
    [record] = seller.use(product, subscription, 4)
    seller.settle(deliver=False)
    time.sleep(1)
    seller.settle()
    assert states(seller, product) == ["PRICE_CHANGED"]

    ok(seller.post(product, "usage/retry", ids=[record["id"]]))
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(4, 80)]


def test_a_move_that_would_change_more_than_the_amount_is_refused(seller):
    for fields, change, body, field in (
        (MONTHLY, {"price": 20, "currency": "eur"}, {}, "to_price_id"),
        (MONTHLY, {"billing_interval": "year"}, {}, "to_price_id"),
        (MONTHLY, {"billing_interval_count": 3}, {"dry_run": True}, "to_price_id"),
        (MONTHLY, METERED, {}, "to_price_id"),
        (MONTHLY, {}, {}, "to_price_id"),
        (MONTHLY, {"price": 20}, {"when": "soon"}, "when"),
        ({}, {"price": 20}, {}, "from_price_id"),
        (METERED | {"aggregate_usage": "max"}, {"price": 1}, {"when": "now"}, "when"),
    ):
        product = seller.shop.add(**fields)
        seller.shop.edit(product, **change)
        refused(move(seller, product, **body), 400, field)
    refused(move(seller, product), 409, code="PRICE_NOT_LIVE")
    refused(move(seller, product, to_price_id=product["id"]), 404)
    archived = seller.shop.add(**MONTHLY)
    seller.shop.edit(archived, price=20, active=False)
    refused(move(seller, archived, dry_run=True), 409, code="PRODUCT_NOT_ON_SALE")
    assert (seller.shop.calls(), sql("SELECT * FROM jobs")) == ([], [])
