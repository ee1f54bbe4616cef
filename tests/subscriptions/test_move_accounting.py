"""A move bills nobody wrongly, and each subscriber is either moved or listed with a reason."""

from datetime import UTC, datetime, timedelta

import pytest

from app.gateway.connected import Reader
from app.subscriptions.moves import job as migration_job
from tests.sales.support import METERED, MONTHLY, billed
from tests.support.clients import ok, sql


def start(seller, product, **body):
    body = {"from_price_id": product["prices"][0]["id"]} | body
    return ok(seller.post(product, "move-subscribers", **body), 202)


def move(seller, product, **body):
    """How many were moved, and the code for each subscription that was not."""
    started = start(seller, product, **body)
    seller.settle()
    job = ok(seller.shop.get(f"/api/jobs/{started['job_id']}"))
    assert (job["state"], job["total"]) == ("done", job["succeeded"] + len(job["errors"]))
    return job["succeeded"], {error["id"]: error["code"] for error in job["errors"]}


def test_buyers_keep_the_amount_they_chose_even_if_it_was_the_suggestion(seller):
    product = seller.add(**MONTHLY, pricing_model="pay_what_you_want", price=10, minimum_amount=1)
    ids = [seller.buy(product, amount=amount)["subscription"] for amount in (10, 12)]
    seller.reprice(product, price=25)

    assert move(seller, product) == (0, dict.fromkeys(ids, "CHOSEN_AMOUNT"))
    assert [seller.renew(id)["total"] for id in ids] == [1000, 1200]


@pytest.mark.parametrize(("first_payment", "free"), [("non_initial", True), ("prorated", False)])
def test_free_days_before_the_first_charge_day_stay_free(seller, first_payment, free):
    day = min((datetime.now(UTC) + timedelta(days=12)).day, 28)
    product = seller.add(**MONTHLY, price=30, charge_day=day, first_payment_type=first_payment)
    subscription = seller.buy(product)["subscription"]
    seller.reprice(product, price=40)

    assert move(seller, product, when="now") == (1, {})
    total = seller.renew(subscription)["total"]
    assert total == 4000 if free else total > 4000


@pytest.mark.parametrize(("paid", "total"), [(False, 1000), (True, -2000)])
def test_only_time_that_was_paid_for_is_credited(seller, paid, total):
    product = seller.add(**MONTHLY, price=40)
    subscription = seller.buy(product)["subscription"]
    seller.renew(subscription, pay=paid)
    seller.reprice(product, price=10)

    assert move(seller, product, when="now") == (1, {})
    assert seller.renew(subscription)["total"] == total


def test_a_schedule_that_would_bring_the_old_price_back_is_listed(seller):
    product, other = seller.add(**MONTHLY), seller.add(**MONTHLY, price=99)
    staying, leaving = (seller.subscribe(product)["id"] for _ in range(2))
    for id, later in ((staying, product), (leaving, other)):
        seller.stripe.add_phase(seller.shop.account, id, [later["prices"][0]["stripe_price_id"]])
    seller.reprice(product, price=20)

    assert move(seller, product) == (1, {staying: "SUBSCRIPTION_SCHEDULED"})
    assert [seller.renew(id)["total"] for id in (staying, leaving)] == [1500, 9900]


def test_subscribers_that_stripes_list_leaves_out_are_moved_or_listed(seller, monkeypatch):
    product = seller.add(**MONTHLY)
    ids = [seller.subscribe(product)["id"] for _ in range(4)]
    seller.reprice(product, price=20)
    seller.stripe.set_subscription(seller.shop.account, ids.pop(), status="canceled")
    seller.stripe.take_events()
    # As Stripe treats subscriptions on a test clock, and one whose clock was deleted.
    get, gone = Reader.get, ids.pop()
    monkeypatch.setattr(Reader, "page", lambda *_, **__: ([], None))
    monkeypatch.setattr(
        Reader,
        "get",
        lambda self, kind, id, **more: get(self, kind, id + "x" * (id == gone), **more),
    )
    monkeypatch.setattr(migration_job, "PAGE_SIZE", 2)

    assert move(seller, product) == (2, {gone: "SUBSCRIPTION_NOT_FOUND"})
    assert [seller.renew(id)["total"] for id in ids] == [2000, 2000]


def test_subscribers_on_an_account_that_the_creator_has_left_are_listed(seller, admin):
    product = seller.add(**MONTHLY)
    left_behind = seller.subscribe(product)["id"]
    admin.connect(seller.shop, seller.stripe.create_account())
    seller.settle()
    seller.subscribe(product)
    seller.reprice(product, price=20)

    assert move(seller, product) == (1, {left_behind: "OTHER_ACCOUNT"})


def seconds_until(kind):
    query = "SELECT extract(epoch FROM ready_at - now()) AS s FROM due WHERE kind = :kind"
    return sql(query, kind=kind)[0]["s"]


def test_a_long_drain_is_polled_seldom_and_its_end_wakes_the_move(seller):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    seller.stripe.fail("meter_event.create", "lose_request")
    seller.use(product, subscription, 5)
    seller.worker.run()
    sql("UPDATE due SET ready_at = now() + interval '1 hour' WHERE kind = 'usage'")
    start(seller, product, when="now")
    seller.worker.run()
    assert seconds_until("move_subscribers") < 5

    sql("UPDATE moves SET cutoff = cutoff - 3000")
    seller.worker.skip_waits(10), seller.worker.run()
    assert 170 < seconds_until("move_subscribers") <= 180

    sql("UPDATE moves SET cutoff = cutoff + 3000")
    sql("UPDATE due SET ready_at = now() WHERE kind = 'usage'")
    seller.worker.run()
    assert sql("SELECT state FROM moves") == [{"state": "moved"}]


def test_long_held_usage_is_polled_seldom_and_the_switch_wakes_it(seller):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    seller.stripe.fail("subscription.update", "lose_request")
    start(seller, product, when="now")
    seller.worker.run()
    sql("UPDATE due SET ready_at = now() + interval '1 hour' WHERE kind = 'move_subscribers'")
    sql("UPDATE moves SET cutoff = cutoff - 3000")
    seller.use(product, subscription, 4)
    seller.worker.run()
    assert seconds_until("usage") > 170

    sql("UPDATE due SET ready_at = now() WHERE kind = 'move_subscribers'")
    seller.worker.run()
    assert seconds_until("usage") < 10
    seller.settle()
    assert billed(seller.renew(subscription["id"]))[-1] == (4, 80)
