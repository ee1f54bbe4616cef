"""A Stripe outage costs few calls and no reads, and its end releases all the work at once."""

import json
import time

import pytest
from redis import RedisError

from app import cache
from app.gateway import breaker
from app.outbox import runner
from tests.support.clients import ok, sql

pytestmark = pytest.mark.usefixtures("later")


@pytest.fixture
def later(monkeypatch):
    """The breaker's clock stands still until this moves it, and no backoff ends by itself."""
    monkeypatch.setattr(runner, "backoff_seconds", lambda attempts, *_: 60 * attempts)
    now = [time.time()]
    monkeypatch.setattr(breaker, "_now", lambda: now[0])
    return lambda seconds: now.__setitem__(0, now[0] + seconds)


def break_stripe(stripe, how="lose_request", **only):
    stripe.clear_calls()
    stripe.fail("*", how, times=10_000, **only)


@pytest.fixture
def products(new_shop, stripe, worker):
    """Twelve of three creators, which an outage has kept from Stripe."""
    made = [(shop, shop.add()) for shop in (new_shop(), new_shop(), new_shop()) for _ in range(4)]
    break_stripe(stripe)
    worker.run()
    return made


def test_work_waits_without_calling_and_one_good_probe_releases_it(products, stripe, worker, later):
    worker.skip_waits(), worker.run()
    assert len(stripe.calls()) == breaker.FAILURES_TO_OPEN

    for probes in (1, 2, 3):
        later(2), worker.run()
        assert len(stripe.calls()) == breaker.FAILURES_TO_OPEN + probes
    assert sql("SELECT max(attempts) FROM due") == [{"max": 1}]  # So none backs off for long.

    stripe.clear_faults(), later(2), worker.skip_waits(61), worker.run()
    assert {shop.sync_state(product) for shop, product in products} == {"synced"}
    assert breaker.open_seconds() is None
    assert {call.op for call in stripe.calls()} == {"product.create"}


def test_a_long_outage_is_probed_less_often(products, stripe, worker, later):
    for _ in range(300):
        later(2)
        if not breaker.holds_work():
            worker.skip_waits(), worker.run()

    assert 40 < len(stripe.calls()) < 90
    assert breaker.open_seconds() == pytest.approx(600)


def test_two_broken_accounts_do_not_open_it(new_shop, stripe, worker):
    for shop in (new_shop(), new_shop()):
        [shop.add() for _ in range(6)]
    break_stripe(stripe)
    worker.run()

    assert (len(stripe.calls()), breaker.open_seconds()) == (12, None)


def test_failures_among_successes_do_not_open_it(new_shop, stripe, worker):
    shops = [new_shop() for _ in range(4)]
    for shop in shops:
        [shop.add() for _ in range(4)]
    for shop in shops[1:]:
        break_stripe(stripe, account=shop.account)
    worker.run()

    assert (len(stripe.calls()), breaker.open_seconds()) == (16, None)


def test_errors_that_stripe_replays_afterwards_do_not_open_it_again(
    new_shop, stripe, worker, later
):
    shops = [new_shop() for _ in range(3)]
    made = [(shop, shop.add()) for shop in shops for _ in range(3)]
    break_stripe(stripe, "error_after")
    worker.run(), later(2), worker.run()
    assert breaker.open_seconds()

    stripe.clear_faults(), later(2), worker.settle()
    assert {shop.sync_state(product) for shop, product in made} == {"synced"}
    assert [len(shop.in_stripe("price")) for shop in shops] == [3, 3, 3]


def test_work_that_needs_no_stripe_goes_on_and_no_read_is_spent(products, stripe, worker, webhooks):
    shop = products[0][0]
    ok(shop.post("/api/stripe/reconcile"), 202)
    event = {"id": "evt_1", "type": "product.updated", "livemode": False, "account": shop.account}
    ok(webhooks.post(event | {"data": {"object": {"id": "prod_theirs"}}}))
    worker.run()

    assert sql("SELECT FROM events WHERE handled_at IS NOT NULL") == [{}]
    assert sql("SELECT FROM stripe_reads") == []


def test_a_checkout_is_still_tried_and_its_success_closes_it(shop, worker, stripe, request):
    product = shop.add()
    worker.settle()
    request.getfixturevalue("products")
    path, body = f"/api/products/{product['id']}/checkout", {"success_url": "https://a.example/"}

    assert ok(shop.post(path, body), 503)["error"]["code"] == "STRIPE_UNAVAILABLE"
    assert breaker.holds_work()
    stripe.clear_faults()
    ok(shop.post(path, body), 201)
    assert breaker.open_seconds() is None


def test_it_lapses_when_nothing_probes(products, later):
    later(100)
    assert breaker.open_seconds() == pytest.approx(100)
    later(30)
    assert breaker.open_seconds() is None


def test_without_redis_each_item_finds_out_by_itself(products, stripe, worker, monkeypatch):
    def refuse(*_, **__):
        raise RedisError("down")

    stripe.clear_faults()
    with monkeypatch.context() as patch:
        patch.setattr(cache, "_resting_until", 0.0)
        patch.setattr(cache.redis(), "execute_command", refuse)
        worker.skip_waits(), worker.run()

    assert {shop.sync_state(product) for shop, product in products} == {"synced"}


def test_operators_see_it(products, later, cli, admin):
    later(7)

    assert "open for 7 s" in cli("status").stdout
    assert json.loads(cli("status", "--json").stdout)["stripe_outage_seconds"] == pytest.approx(7)
    assert "shelfsync_stripe_breaker_open 1.0" in admin.get("/metrics").text
    assert "calls have failed across accounts for 7 s" in cli("doctor").stdout
    breaker.reset()
    assert "shelfsync_stripe_breaker_open 0.0" in admin.get("/metrics").text


def test_a_probe_that_is_refused_makes_way_for_another(products, stripe, worker, later):
    stripe.clear_faults(), stripe.fail("*", "reject")
    later(2), worker.run()

    assert breaker.open_seconds() is None
