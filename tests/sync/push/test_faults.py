"""Nothing is lost or doubled when Stripe, the network or a worker fails."""

import pytest
import responses

from app import db, work
from app.gateway import connected
from app.outbox import runner
from tests.support.clients import ok, refused, sql
from tests.support.secrets import STRIPE_KEY

TRIAL = {"product_type": "subscription", "trial_period_days": 7}
METERED = {"product_type": "usage_based", "price": "0.02"}


class Killed(BaseException):
    """Nothing in the worker catches this, just as nothing catches SIGKILL."""


@pytest.fixture
def die_after_the_next_write(monkeypatch, worker):
    def run():
        real = connected.write

        def write_then_die(*arguments):
            real(*arguments)
            raise Killed

        with monkeypatch.context() as patch:
            patch.setattr(connected, "write", write_then_die)
            with pytest.raises(Killed):
                worker.run()

    return run


def age_calls(hours):
    sql(
        """UPDATE mirrors SET call = jsonb_set(call, '{started_at}',
           to_jsonb(now() - make_interval(hours => :hours))) WHERE call IS NOT NULL""",
        hours=hours,
    )


def assert_one_of_each(shop, product, amount):
    [remote], [price] = shop.in_stripe("product"), shop.in_stripe("price")
    assert (price["unit_amount"], remote["default_price"]) == (amount, price["id"])
    assert [p["stripe_price_id"] for p in shop.read(product)["prices"]] == [price["id"]]
    assert (shop.sync_state(product), shop.read(product)["version"]) == ("synced", 1)


@pytest.mark.parametrize("forget", [False, True], ids=["keys kept", "keys forgotten"])
@pytest.mark.parametrize(
    "how", ["lose_reply", "lose_request", "error_before", "error_after", "rate_limit"]
)
@pytest.mark.parametrize("write", [0, 1, 2, 3], ids=["product", "meter", "price", "default"])
def test_a_fault_at_any_write_leaves_one_product_one_meter_and_one_price(
    shop, stripe, worker, write, how, forget
):
    product = shop.add(**METERED)
    stripe.fail("*", how, skip=write)
    worker.run()
    assert shop.sync_state(product) == "pending"
    if forget:
        stripe.forget_keys()
    worker.settle()

    assert_one_of_each(shop, product, 2)
    assert len(shop.in_stripe("meter")) == 1


def test_an_unanswered_call_is_resent_as_it_was_even_after_an_edit(shop, stripe, worker):
    product = shop.add(name="First")
    stripe.fail("product.create", "lose_reply")
    worker.run()
    shop.edit(product, name="Second")
    worker.settle()

    lost, resent, update = stripe.calls()
    assert (resent.idempotency_key, resent.params) == (lost.idempotency_key, lost.params)
    assert (resent.replayed, update.params) == (True, {"name": "Second"})


@pytest.mark.parametrize("fields", [{}, TRIAL], ids=["plain", "trial"])
def test_a_worker_killed_after_a_create_and_an_outage_of_days_leave_one_of_each(
    shop, stripe, worker, die_after_the_next_write, fields
):
    product = shop.add(**fields)
    die_after_the_next_write()
    assert worker.run() == 0  # The dead worker still has the lease.
    stripe.forget_keys()
    age_calls(hours=49)
    shop.calls()
    worker.settle()

    assert shop.calls()[0] == "product.retrieve"  # It looks before it uses a new key.
    assert_one_of_each(shop, product, 1500)


def test_a_lost_price_that_was_archived_in_stripe_meanwhile_is_not_made_again(shop, stripe, worker):
    product = shop.add()
    worker.settle()
    shop.act(product, "prices", 201, price="20")
    stripe.fail("price.create", "lose_reply")
    worker.run()
    shop.dashboard.prices.update(shop.in_stripe("price")[1]["id"], {"active": False})
    stripe.forget_keys()
    worker.settle()

    assert [price["active"] for price in shop.in_stripe("price")] == [True, False]
    assert [price["price"] for price in shop.active_prices(product)] == [15]


def test_an_edit_undone_while_its_outcome_is_unknown_is_undone_in_stripe(shop, stripe, worker):
    product = shop.add(name="A")
    worker.settle()
    shop.edit(product, name="B")
    stripe.fail("product.update", "error_after")
    worker.run()
    shop.edit(product, name="A")
    worker.settle()

    assert shop.read(product)["name"] == shop.stripe_product(product)["name"] == "A"


def test_a_replayed_reply_does_not_hide_a_newer_edit_in_stripe(shop, stripe, worker):
    product = shop.add(name="Ours")
    stripe.fail("product.create", "lose_reply")
    worker.run()
    shop.dashboard.products.update(shop.in_stripe("product")[0]["id"], {"name": "Theirs"})
    worker.settle()

    assert shop.read(product)["name"] == shop.stripe_product(product)["name"] == "Theirs"


def test_an_edit_made_during_a_sync_stays_due(shop, worker, monkeypatch):
    product, real = shop.add(name="First"), connected.write

    def edit_then_write(*arguments):
        monkeypatch.setattr(connected, "write", real)
        shop.edit(product, name="Second")
        return real(*arguments)

    monkeypatch.setattr(connected, "write", edit_then_write)
    worker.settle()

    assert shop.stripe_product(product)["name"] == "Second"


def test_a_worker_that_outlives_its_lease_writes_nothing(shop, worker, monkeypatch):
    product, real = shop.add(name="First"), connected.write

    def stall(*arguments):
        monkeypatch.setattr(connected, "write", real)
        reply = real(*arguments)
        worker.skip_waits()  # The lease ends, and another worker goes on to a newer edit.
        shop.edit(product, name="Second")
        worker.run()
        return reply

    monkeypatch.setattr(connected, "write", stall)
    worker.run()
    shop.calls()
    shop.edit(product, name="First")
    worker.settle()

    # Had the late reply been recorded, the mirror would say that Stripe already has "First".
    assert (shop.calls(), shop.stripe_product(product)["name"]) == (["product.update"], "First")


def test_a_claim_delivered_twice_has_one_effect(shop, worker):
    product = shop.add()
    [claim] = worker.claim()
    runner.run(claim, work.handle)
    runner.run(claim, work.handle)

    assert (shop.calls(), shop.sync_state(product)) == (["product.create"], "synced")


def test_a_refusal_is_looked_into_once_and_then_shown_until_the_next_try(shop, stripe, worker):
    product = shop.add()
    stripe.fail("product.create", "reject", times=2)
    worker.settle()

    sync = shop.read(product)["sync"]
    assert shop.calls() == ["product.create", "product.retrieve", "product.create"]
    assert (sync["state"], sync["error"][:14]) == ("failed", "Stripe refused")
    assert ok(shop.get("/api/stats"))["sync"]["failed"] == 1

    assert shop.act(product, "sync")["sync"]["state"] == "pending"
    worker.settle()
    assert_one_of_each(shop, product, 1500)


def test_a_refused_price_does_not_keep_a_product_on_sale(shop, stripe, worker):
    product = shop.add()
    worker.settle()
    stripe.fail("price.create", "reject", times=10)
    shop.edit(product, price="20")
    worker.settle()
    assert shop.sync_state(product) == "failed"

    shop.act(product, "archive")
    worker.settle()
    assert shop.stripe_product(product)["active"] is False


def test_a_delete_that_stripe_refuses_takes_the_product_off_sale(shop, stripe, worker):
    product = shop.add(**TRIAL)
    stripe.fail("price.create", "rate_limit")
    worker.run()
    theirs = {"product": shop.stripe_product(product)["id"], "currency": "usd", "unit_amount": 5}
    shop.dashboard.prices.create(theirs | {"active": False})
    shop.remove(product)
    worker.settle(deliver=False)

    assert (shop.stripe_product(product)["active"], shop.sync_state(product)) == (False, "synced")


def test_lost_access_pauses_one_creator_and_reconnecting_resumes(new_shop, admin, stripe, worker):
    shop, other = new_shop(), new_shop()
    product, others = shop.add(), other.add()
    stripe.revoke(shop.account, event=False)
    worker.run()

    assert (shop.sync_state(product), other.sync_state(others)) == ("paused", "synced")
    assert [p["id"] for p in ok(shop.get("/api/products?sync=paused"))["data"]] == [product["id"]]
    refused(shop.post("/api/products", {"name": "x", "price": 1}), 409, code="STRIPE_NOT_CONNECTED")

    stripe.authorize(shop.account)
    admin.connect(shop, shop.account)
    worker.run()
    assert_one_of_each(shop, product, 1500)


def test_access_that_returns_by_itself_is_noticed(shop, stripe, worker):
    product = shop.add()
    stripe.revoke(shop.account, event=False)
    worker.run()
    stripe.authorize(shop.account)
    worker.settle(deliver=False)

    assert_one_of_each(shop, product, 1500)


def test_a_bad_platform_key_pauses_nothing_and_shows_in_health(shop, worker, configure):
    product = shop.add()
    configure(STRIPE_SECRET_KEY="sk_test_wrongwrongwrong")
    worker.run()
    assert shop.sync_state(product) == "pending"
    assert ok(shop.get("/readyz"))["status"] == "degraded"
    assert "wrongwrong" not in str(sql("SELECT * FROM due") + sql("SELECT * FROM notes"))

    configure(STRIPE_SECRET_KEY=STRIPE_KEY)
    worker.settle()
    assert (shop.sync_state(product), ok(shop.get("/readyz"))["status"]) == ("synced", "ok")


@pytest.mark.parametrize("status", [200, 404, 502])
def test_a_proxys_page_is_an_unknown_outcome(shop, stripe, worker, status):
    product = shop.add()
    with responses.RequestsMock() as proxy:
        proxy.post(f"{stripe.url}/v1/products", body="<html>Gateway</html>", status=status)
        worker.run()
        key = proxy.calls[0].request.headers["Idempotency-Key"]
    worker.settle()

    assert [call.idempotency_key for call in stripe.calls()] == [key]
    assert_one_of_each(shop, product, 1500)


def test_no_stripe_call_can_be_made_inside_a_transaction(shop):
    with pytest.raises(RuntimeError, match="inside a database transaction"), db.transaction():
        connected.Reader(shop.account, "test").get("product", "prod_1")


def test_a_new_account_gets_the_catalog_and_the_old_one_no_duplicates(shop, admin, stripe, worker):
    first, second = shop.account, stripe.create_account()
    product = shop.add()
    shop.remove(shop.add(name="Gone"))
    worker.settle()

    admin.connect(shop, second)
    assert (shop.sync_state(product), shop.read(product)["stripe_product_id"]) == ("pending", None)
    worker.settle()
    assert_one_of_each(shop, product, 1500)

    admin.connect(shop, first)
    worker.settle()
    assert_one_of_each(shop, product, 1500)
