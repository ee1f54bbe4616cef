"""A product with a live subscription cannot be deleted."""

from unittest.mock import ANY

import pytest

from tests.support.clients import ok, refused

MESSAGE = "Cannot delete product with active subscriptions. Archive it instead."


@pytest.fixture
def plan(shop, worker):
    product = shop.add(product_type="subscription", sku="PLAN", slug="plan")
    worker.settle()
    return product


def delete(shop, product):
    return shop.delete(f"/api/products/{product['id']}")


@pytest.mark.parametrize("status", ["active", "trialing", "past_due", "unpaid", "incomplete"])
def test_a_live_subscription_blocks_the_delete_but_not_the_archive(shop, worker, plan, status):
    shop.subscribe(plan, status=status)
    worker.settle()

    assert refused(delete(shop, plan), 409)["message"] == MESSAGE
    assert shop.act(plan, "archive")["status"] == "archived"


@pytest.mark.parametrize("status", ["canceled", "incomplete_expired"])
def test_an_ended_subscription_does_not(shop, stripe, worker, plan, status):
    subscription = shop.subscribe(plan, status="incomplete")
    worker.settle()
    stripe.set_subscription(shop.account, subscription["id"], status=status)
    worker.settle()

    assert ok(delete(shop, plan))["status"] == "deleted"


def test_a_subscription_to_a_retired_price_still_guards(shop, worker, plan):
    shop.subscribe(plan)
    shop.edit(plan, price="99")
    worker.settle()

    refused(delete(shop, plan), 409, code="PRODUCT_HAS_SUBSCRIPTIONS")


def test_a_bulk_delete_goes_on_past_a_guarded_product(shop, worker, plan):
    shop.subscribe(plan)
    worker.settle()
    ids = [plan["id"], shop.add()["id"]]

    assert ok(shop.post("/api/products/bulk/delete", {"product_ids": ids})) == {
        "job_id": ANY,
        "warnings": [],
        "succeeded": 1,
        "failed": 1,
        "errors": [{"id": plan["id"], "code": "PRODUCT_HAS_SUBSCRIPTIONS", "message": MESSAGE}],
    }


@pytest.mark.parametrize("repriced", [False, True])
def test_a_product_that_returns_has_the_labels_set_in_stripe_before_its_delete(
    shop, stripe, webhooks, worker, plan, repriced
):
    shop.subscribe(plan)
    late, labels = stripe.take_events(), {"lookup_key": "gold", "nickname": "Gold"}
    shop.dashboard.prices.update(shop.stripe_prices(plan)[0]["id"], labels)
    if repriced:
        shop.edit(plan, price="99")
    shop.remove(plan)
    worker.settle(deliver=False)

    webhooks.deliver(late)
    worker.settle(deliver=False)

    [price] = [price for price in shop.stripe_prices(plan) if price["active"]]
    for side in (price, shop.read(plan)):
        assert {name: side[name] for name in labels} == labels


def test_a_product_that_returns_is_not_sent_the_tax_behavior_of_its_unanswered_create(
    shop, stripe, webhooks, worker
):
    product = shop.add(product_type="subscription", tax_behavior="inclusive")
    stripe.fail("product.create", "error_after")
    worker.run()
    stripe.take_events()  # These would cause another read.
    stripe.subscribe(shop.account, [shop.in_stripe("price")[0]["id"]])
    late = stripe.take_events()
    shop.remove(product)
    stripe.fail("product.update", "lose_request")
    while "product.update" not in shop.calls():  # Until the delete has read the price.
        assert worker.run() or worker.skip_waits()

    webhooks.deliver(late)
    worker.settle(deliver=False)

    assert (shop.read(product)["status"], shop.sync_state(product)) == ("archived", "synced")
    [price] = shop.stripe_prices(product)
    assert (price["active"], price["tax_behavior"]) == (True, "inclusive")
    assert [call.params for call in stripe.calls() if "tax_behavior" in call.params] == []


def test_a_delete_that_lost_the_race_is_undone(shop, stripe, webhooks, worker, plan):
    shop.subscribe(plan)
    late = stripe.take_events()
    shop.remove(plan)
    shop.add(sku="PLAN")
    worker.settle()

    webhooks.deliver(late)
    worker.settle()

    back = shop.read(plan)
    assert (back["status"], back["sku"], back["slug"]) == ("archived", None, "plan")
    assert "live subscription" in shop.history(plan)[0]["reason"]
    shop.act(plan, "restore")
    worker.settle()
    [price] = shop.stripe_prices(plan)
    assert price["active"]
    assert shop.stripe_product(plan)["default_price"] == price["id"]
