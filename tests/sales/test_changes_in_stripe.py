"""Usage, after the creator has changed prices, meters or subscriptions in Stripe."""

import time

import pytest

from tests.sales.support import METERED, MONTHLY, billed, states
from tests.support.clients import ok, refused, sql


def imported(seller, names, **meter):
    """Products made in Stripe, each with a price on one meter. Returns the prices' ids."""
    api = seller.shop.dashboard
    named = {"display_name": "Calls", "event_name": "calls"}
    made = api.billing.meters.create(named | {"default_aggregation": {"formula": "sum"}} | meter)
    recurring = {"interval": "month", "usage_type": "metered", "meter": made.id}
    terms = {"currency": "usd", "unit_amount": 10, "recurring": recurring}
    products = [api.products.create({"name": name}) for name in names]
    prices = [api.prices.create(terms | {"product": product.id}).id for product in products]
    ok(seller.shop.post("/api/stripe/import", {}), 202)
    seller.settle()
    return prices


def product_named(seller, name):
    return seller.shop.read(sql("SELECT id FROM products WHERE name = :name", name=name)[0])


def test_a_reactivated_price_keeps_the_terms_that_stripe_lacks(seller):
    peak = seller.add(**METERED, aggregate_usage="max")
    chosen = seller.add(**MONTHLY, pricing_model="pay_what_you_want", minimum_amount=5)
    subscription = seller.subscribe(peak)
    for product in (peak, chosen):
        seller.reprice(product, price=20)
        old = product["prices"][0]["stripe_price_id"]
        seller.shop.dashboard.prices.update(old, {"active": True})
    seller.settle()

    for quantity in (90, 3):
        seller.use(peak, subscription, quantity)
        seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(90, 900)]
    models = [price["pricing_model"] for price in seller.shop.active_prices(chosen)]
    assert models == ["pay_what_you_want"] * 2


def test_a_meter_whose_events_overwrite_each_other_is_left_alone(seller):
    imported(seller, "A", event_time_window="hour")

    product = product_named(seller, "A")
    assert product["prices"] == []
    assert "last event of each hour" in str(product["warnings"])


def test_a_new_price_never_joins_a_meter_whose_events_overwrite_each_other(seller):
    imported(seller, "A", event_time_window="hour")
    stated = {"currency": "usd", "billing_interval": "month"}
    seller.reprice(product := product_named(seller, "A"), **METERED | stated)
    subscription = seller.subscribe(product)

    for quantity in (5, 3):
        seller.use(product, subscription, quantity)
        seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(8, 80)]


def test_subscribers_of_an_imported_free_price_are_not_moved_to_a_paid_one(seller):
    terms = {"currency": "usd", "unit_amount": 0, "recurring": {"interval": "month"}}
    seller.shop.dashboard.products.create({"name": "Free", "default_price_data": terms})
    imported(seller, [])
    product = product_named(seller, "Free")
    seller.reprice(product, price=20)

    answer = seller.post(product, "move-subscribers", from_price_id=product["prices"][0]["id"])

    refused(answer, 400, "to_price_id")


def switch(seller, product, subscription):
    """To the new price, without proration, and dated after the usage so far."""
    time.sleep(1)
    price = seller.shop.active_prices(product)[0]["stripe_price_id"]
    change = {"items": [{"id": subscription["items"]["data"][0]["id"], "price": price}]}
    api = seller.shop.dashboard.subscriptions
    api.update(subscription["id"], change | {"proration_behavior": "none"})


@pytest.mark.parametrize(("aggregation", "delayed"), [("sum", True), ("max", False)])
def test_usage_that_a_price_switch_drops_is_parked(seller, aggregation, delayed):
    product = seller.add(**METERED, aggregate_usage=aggregation)
    subscription = seller.subscribe(product)
    seller.reprice(product, price="0.20")
    if delayed:
        seller.stripe.fail("meter_event.create", "rate_limit")
    seller.use(product, subscription, 9)
    seller.worker.run()
    sql("UPDATE due SET ready_at = now() + interval '1 hour' WHERE kind = 'usage'")

    switch(seller, product, subscription)
    seller.settle()

    [parked] = seller.usage(product, "state=parked")
    assert (parked["quantity"], parked["parked_code"]) == (9, "PRICE_CHANGED")
    ok(seller.post(product, "usage/retry", ids=[parked["id"]]))
    seller.settle()
    assert billed(seller.renew(subscription["id"])) == [(9, 180)]


def test_a_level_is_sent_again_for_a_new_price(seller):
    product = seller.add(**METERED, aggregate_usage="last_ever")
    subscription = seller.subscribe(product)
    seller.use(product, subscription, 9)
    seller.reprice(product, price="0.20")
    switch(seller, product, subscription)
    seller.settle()

    seller.use(product, subscription, 9)
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(9, 180)]


def test_our_replacement_for_a_meter_takes_none_of_the_old_ones_usage(seller):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    meters, [old] = seller.shop.dashboard.billing.meters, seller.shop.in_stripe("meter")
    meters.deactivate(old["id"])
    seller.reprice(product, price="0.20")

    [record] = seller.use(product, subscription, 5)
    seller.settle()
    assert states(seller, product) == ["STRIPE_REFUSED"]
    meters.reactivate(old["id"])
    ok(seller.post(product, "usage/retry", ids=[record["id"]]))
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(5, 50)]


def test_usage_is_parked_when_the_creators_new_meter_has_taken_the_event_name(seller):
    [price] = imported(seller, "A")
    subscription = seller.stripe.subscribe(seller.shop.account, [price])
    api, [old] = seller.shop.dashboard, seller.shop.in_stripe("meter")
    api.billing.meters.deactivate(old["id"])
    time.sleep(1)
    same = ("display_name", "event_name", "default_aggregation")
    new = api.billing.meters.create({name: old[name] for name in same})
    recurring = {"interval": "month", "usage_type": "metered", "meter": new.id}
    terms = {"currency": "usd", "unit_amount": 20, "recurring": recurring}
    api.prices.create(terms | {"product": seller.find("price", price)["product"]})
    seller.settle()

    seller.use(product := product_named(seller, "A"), subscription, 5)
    seller.settle()

    assert states(seller, product) == ["METER_REPLACED"]


def test_usage_that_two_products_on_one_meter_would_both_bill_is_refused(seller):
    prices = imported(seller, "AB")
    both, one = (seller.stripe.subscribe(seller.shop.account, p) for p in (prices, prices[:1]))
    seller.settle()
    product = product_named(seller, "A")

    answer = seller.post(product, "usage", customer_id=both["customer"], quantity=5)
    seller.use(product, one, 5)
    seller.settle()

    refused(answer, 409, "customer_id", "SEVERAL_SUBSCRIPTIONS")
    assert billed(seller.renew(one["id"])) == [(5, 50)]
