"""A subscription ends up as Stripe has it, in whatever order its events come."""

from itertools import permutations

import pytest

from tests.support.clients import at_once, ok, sql
from tests.sync.support import run_sweep


@pytest.fixture
def prices(shop, worker):
    """The Stripe prices of three products."""
    made = [shop.add(name=name, product_type="subscription") for name in "ABC"]
    worker.settle()
    return {p["name"]: shop.read(p)["prices"][0]["stripe_price_id"] for p in made}


def guarded(subscription):
    rows = sql(
        """SELECT name, i.status FROM live_items i JOIN products p ON p.id = product_id
           WHERE subscription_id = :id""",
        id=subscription["id"],
    )
    return {row["name"]: row["status"] for row in rows}


def live_through(shop, stripe, prices, last_status, seconds_apart):
    subscription = stripe.subscribe(shop.account, [prices["A"]])
    stripe.set_subscription(shop.account, subscription["id"], price_ids=[prices["B"], prices["C"]])
    stripe.set_subscription(shop.account, subscription["id"], status=last_status)
    events = [e for e in stripe.take_events() if e["type"].startswith("customer.subscription.")]
    start = events[0]["created"]
    return subscription, [e | {"created": start + n * seconds_apart} for n, e in enumerate(events)]


@pytest.mark.parametrize("seconds_apart", [0, 1])
@pytest.mark.parametrize("last_status", ["past_due", "canceled"])
def test_the_latest_state_stands_in_every_order(
    shop, stripe, webhooks, worker, prices, last_status, seconds_apart
):
    shop.calls()
    for order in permutations(range(3)):
        subscription, events = live_through(shop, stripe, prices, last_status, seconds_apart)
        for place in order:
            webhooks.deliver([events[place]])
            worker.run()
        expected = {} if last_status == "canceled" else dict.fromkeys("BC", last_status)
        assert guarded(subscription) == expected, order
    assert set(shop.calls()) == (set() if seconds_apart else {"subscription.retrieve"})


def test_events_for_one_subscription_at_once_leave_one_row(shop, stripe, webhooks, worker, prices):
    subscription, events = live_through(shop, stripe, prices, "past_due", 0)
    at_once(3, lambda n: (ok(webhooks.post(events[n])), worker.run()))

    assert sql("SELECT * FROM due WHERE last_error IS NOT NULL") == []
    worker.settle()
    assert guarded(subscription) == dict.fromkeys("BC", "past_due")


def test_an_event_older_than_a_sweep_does_not_undo_it(shop, stripe, webhooks, worker, prices):
    subscription = stripe.subscribe(shop.account, [prices["A"]])
    worker.settle()
    stripe.set_subscription(shop.account, subscription["id"], price_ids=[prices["B"]])
    late = [event | {"created": event["created"] + 1} for event in stripe.take_events()]
    stripe.set_subscription(shop.account, subscription["id"], price_ids=[prices["C"]])
    stripe.take_events()
    run_sweep(worker)

    webhooks.deliver(late)
    worker.settle()
    assert guarded(subscription) == {"C": "active"}


def test_items_that_an_event_leaves_out_are_read(shop, stripe, webhooks, worker, prices):
    subscription = stripe.subscribe(shop.account, list(prices.values()))
    [event] = [e for e in stripe.take_events() if e["type"] == "customer.subscription.created"]
    items = event["data"]["object"]["items"]
    items |= {"data": items["data"][:1], "has_more": True}
    webhooks.deliver([event])
    worker.run()

    assert guarded(subscription) == dict.fromkeys("ABC", "active")
