"""Usage, after the creator has changed prices, meters or subscriptions in Stripe."""

from tests.sales.support import METERED, MONTHLY, billed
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


def test_subscribers_of_an_imported_free_price_are_not_moved_to_a_paid_one(seller):
    terms = {"currency": "usd", "unit_amount": 0, "recurring": {"interval": "month"}}
    seller.shop.dashboard.products.create({"name": "Free", "default_price_data": terms})
    imported(seller, [])
    product = product_named(seller, "Free")
    seller.reprice(product, price=20)

    answer = seller.post(product, "move-subscribers", from_price_id=product["prices"][0]["id"])

    refused(answer, 400, "to_price_id")
