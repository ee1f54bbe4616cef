"""Each pricing model: what Stripe gets, what it bills, and what we make of one set up there."""

from copy import deepcopy

import pytest

from app.web.api.views import TermsView
from tests.support.clients import ok, refused, sql

MONTHLY, USAGE = {"product_type": "subscription"}, {"product_type": "usage_based"}
CHOSEN = {"pricing_model": "pay_what_you_want", "price": 10, "minimum_amount": 5}
STEPS = [
    {"up_to": 10, "unit_amount": 2, "flat_amount": 5},
    {"up_to": 100, "unit_amount": "0.015"},
    {"flat_amount": 20},
]
EVERY_MONTH = {"interval": "month", "interval_count": 1}
TIERED = {
    "billing_scheme": "tiered",
    "tiers": [
        {"up_to": 10, "unit_amount": 200, "flat_amount": 500},
        {"up_to": 100, "unit_amount_decimal": "1.5"},
        {"up_to": "inf", "flat_amount": 2000},
    ],
    "recurring": EVERY_MONTH,
}


def metered(formula):
    return {"recurring": EVERY_MONTH | {"usage_type": "metered", "meter": formula}}


# Our fields, Stripe's parameters for the same price, and the cents that 30 units cost.
MODELS = {
    "per seat": (
        MONTHLY | {"price": "9.99", "billing_interval": "week", "billing_interval_count": 2},
        {"unit_amount": 999, "recurring": {"interval": "week", "interval_count": 2}},
        29_970,
    ),
    "graduated": (MONTHLY | {"pricing_tiers": STEPS}, TIERED | {"tiers_mode": "graduated"}, 2530),
    "volume": (
        MONTHLY | {"pricing_tiers": STEPS, "tiers_mode": "volume"},
        TIERED | {"tiers_mode": "volume"},
        45,
    ),
    "pay what you want": (
        CHOSEN | {"maximum_amount": 50},
        {"custom_unit_amount": {"enabled": True, "minimum": 500, "preset": 1000, "maximum": 5000}},
        None,
    ),
    "pay what you want, from nothing": (
        CHOSEN | {"minimum_amount": 0},
        {"custom_unit_amount": {"enabled": True, "preset": 1000}},
        None,
    ),
    "licensed usage": (
        USAGE | {"price": "0.005", "usage_type": "licensed"},
        {"unit_amount_decimal": "0.5", "recurring": EVERY_MONTH},
        15,
    ),
    "metered, to 12 places": (
        USAGE | {"price": "1.00000000000001"},
        {"unit_amount_decimal": "100.000000000001"} | metered("sum"),
        3000,
    ),
    "metered tiers": (
        USAGE | {"pricing_tiers": STEPS, "aggregate_usage": "last_during_period"},
        TIERED | {"tiers_mode": "graduated"} | metered("last"),
        2530,
    ),
}
each_model = pytest.mark.parametrize(("fields", "params", "cost"), MODELS.values(), ids=MODELS)


def create_in_stripe(shop, product, params):
    params = deepcopy(params)
    if formula := params.get("recurring", {}).get("meter"):
        meter = {"display_name": "Theirs", "event_name": "theirs"}
        made = shop.dashboard.billing.meters.create(
            meter | {"default_aggregation": {"formula": formula}}
        )
        params["recurring"]["meter"] = made.id
    stripe_id = shop.read(product)["stripe_product_id"]
    return shop.dashboard.prices.create({"product": stripe_id, "currency": "usd", **params}).id


def billing_terms(shop, price):
    """All of a Stripe price that decides a bill, with its meter as the meter's formula."""
    meters = {m["id"]: m["default_aggregation"]["formula"] for m in shop.in_stripe("meter")}
    names = "billing_scheme currency custom_unit_amount tiers tiers_mode unit_amount_decimal"
    recurring = price["recurring"] or {}
    recurrence = recurring | {"meter": meters.get(recurring.get("meter"))}
    return {name: price.get(name) for name in names.split()} | recurrence


def bill_for_30(shop, product):
    subscription = shop.subscribe(product, quantity=30)
    for meter in shop.in_stripe("meter"):
        payload = {"stripe_customer_id": subscription["customer"], "value": "30"}
        shop.dashboard.billing.meter_events.create(
            {"event_name": meter["event_name"], "payload": payload}
        )
    return shop.stripe.renew(shop.account, subscription["id"])["total"]


def make_us_read(shop, product, worker):
    """A foreign change to each price, though undone, has us compare it with our own."""
    for price in shop.stripe_prices(product):
        for nickname in ("Renamed", ""):
            shop.dashboard.prices.update(price["id"], {"nickname": nickname})
    shop.calls()
    worker.settle()
    assert "price.list" in shop.calls()


@each_model
def test_a_price_reaches_stripe_and_bills_as_stated(shop, worker, fields, params, cost):
    product = shop.add(**fields)
    worker.settle()

    make_us_read(shop, product, worker)
    assert ok(shop.post("/api/products", shop.read(product)))["version"] == 1
    assert shop.edit(product, **fields)["version"] == 1
    assert cost is None or bill_for_30(shop, product) == cost
    create_in_stripe(shop, product, params)
    ours, expected = shop.stripe_prices(product)
    assert billing_terms(shop, ours) == billing_terms(shop, expected)
    assert shop.stripe_product(product)["default_price"] == ours["id"]


@each_model
def test_a_price_made_in_stripe_is_adopted_with_no_write(shop, worker, fields, params, cost):
    blank = {"name": "Poster", "type": "point_in_time", "subtype": "quantity"}
    product = ok(shop.post("/v3/products", blank), 201)
    worker.settle()

    stripe_id = create_in_stripe(shop, product, params)
    shop.calls()
    worker.settle()

    assert {call.split(".")[1] for call in shop.calls()} <= {"retrieve", "list"}
    adopted, expected = shop.read(product), shop.add(**fields)
    assert [price["stripe_price_id"] for price in adopted["prices"]] == [stripe_id]
    for field in ("product_type", *TermsView.model_fields):
        assert adopted[field] == expected[field], field
    assert shop.edit(product, **fields)["version"] == adopted["version"]


@pytest.mark.parametrize(
    ("kind", "terms"),
    [
        ("recurring", {"pricing_model": "pay_what_you_want", "billing_interval": "month"}),
        ("one_time", {"pricing_model": "standard"}),
        ("one_time", {"pricing_model": "tiered"}),
    ],
)
def test_bounds_that_stripe_cannot_hold_stay_here(shop, worker, kind, terms):
    price = {"amount": 1000, "currency_code": "USD", "minimum_amount": 500, **terms}
    made = ok(shop.post("/products", {"name": "x", "product_type": kind, "prices": [price]}), 201)
    product = {"id": made["product_id"]}
    worker.settle()

    make_us_read(shop, product, worker)

    [remote] = shop.stripe_prices(product)
    assert (remote["unit_amount"], remote["custom_unit_amount"]) == (1000, None)
    assert ok(shop.get(f"/products/{product['id']}")) == made


@pytest.mark.parametrize(
    ("aggregation", "formula"),
    [("sum", "sum"), ("max", "last"), ("last_during_period", "last"), ("last_ever", "last")],
)
def test_a_products_prices_share_one_meter(shop, stripe, worker, aggregation, formula):
    yearly = [{"price": "0.004", "currency": "eur", "interval": "year"}]
    stripe.fail("meter.create", "lose_reply")
    product = shop.add(**USAGE, price="0.005", aggregate_usage=aggregation, pricing_tiers=yearly)
    worker.run()
    stripe.forget_keys()
    worker.settle()
    shop.edit(product, price="0.006")
    worker.settle()
    make_us_read(shop, product, worker)

    [meter] = shop.in_stripe("meter")
    assert meter["default_aggregation"]["formula"] == formula
    assert [p["recurring"]["meter"] for p in shop.stripe_prices(product)] == [meter["id"]] * 3
    assert [p["aggregate_usage"] for p in shop.read(product)["prices"]] == [aggregation] * 3


def test_a_price_moves_between_models_and_keeps_its_recurrence(shop, worker):
    product = shop.add(**MONTHLY, currency="eur", billing_interval="year", trial_period_days=7)
    path = f"/api/products/{product['id']}"

    def after(**fields):
        shown = shop.edit(product, **fields)
        worker.settle()
        assert (shown["currency"], shown["billing_interval"]) == ("eur", "year")
        assert (shown["trial_period_days"], shop.sync_state(product)) == (7, "synced")
        return shown["pricing_model"], shown["price"], shown["minimum_amount"], shown["tiers_mode"]

    assert after(**CHOSEN) == ("pay_what_you_want", 10, 5, None)
    refused(shop.patch(path, {"price": 4}), 400, "price")
    assert after(pricing_tiers=STEPS) == ("tiered", None, None, "graduated")
    assert after(tiers_mode="volume") == ("tiered", None, None, "volume")
    refused(shop.patch(path, {"price": 4}), 400, "price")
    refused(shop.patch(path, {"currency": "jpy"}), 400, "pricing_tiers")
    refused(shop.patch(path, {"product_type": "one_time"}), 400, "pricing_tiers")
    assert after(price=4, pricing_tiers=[]) == ("standard", 4, None, None)
    assert [price["active"] for price in shop.stripe_prices(product)] == [False] * 3 + [True]


def test_an_edit_to_a_tier_that_was_read_back_is_never_ignored(shop):
    product = shop.add(**MONTHLY, pricing_tiers=STEPS)
    tier, *others = product["pricing_tiers"]

    def send(**changes):
        return shop.post("/api/products", product | {"pricing_tiers": [tier | changes, *others]})

    refused(send(price=3), 400, "pricing_tiers.0.price")
    assert ok(send(unit_amount=4))["pricing_tiers"][0]["price"] == 4


def test_terms_that_stripe_would_reject_are_refused_by_field(shop, subtests):
    def tiers(*steps):
        return MONTHLY | {"pricing_tiers": steps}

    first, last = {"up_to": 5, "price": 2}, {"price": 1}
    for fields, named in [
        ({"pricing_tiers": STEPS}, "pricing_tiers"),
        (MONTHLY | {"pricing_model": "tiered"}, "pricing_tiers"),
        (tiers(first), "pricing_tiers"),
        (tiers(first, last) | CHOSEN, "pricing_tiers"),
        (tiers(first, first, last), "pricing_tiers.1.up_to"),
        (tiers(last, first), "pricing_tiers.0.up_to"),
        (tiers(first, {"up_to": 9, "price": 1}), "pricing_tiers.1.up_to"),
        (tiers(first, {}), "pricing_tiers.1"),
        (tiers(first, {"flat_amount": "0.001"}), "pricing_tiers.1.flat_amount"),
        (tiers(first, {"unit_amount": "0." + "0" * 14 + "1"}), "pricing_tiers.1.unit_amount"),
        (tiers(first | {"flat_amount": 2}, last), "pricing_tiers.0.unit_amount"),
        (
            tiers(first | {"currency": "eur"}, last | {"currency": "gbp"}),
            "pricing_tiers.1.currency",
        ),
        (MONTHLY | {"price": "0.005"}, "price"),
        ({"minimum_amount": 1}, "minimum_amount"),
        (CHOSEN | {"minimum_amount": None}, "minimum_amount"),
        (CHOSEN | {"minimum_amount": "0.49"}, "minimum_amount"),
        (CHOSEN | {"minimum_amount": 0, "price": "0.49"}, "price"),
        (CHOSEN | {"maximum_amount": 4}, "maximum_amount"),
        (CHOSEN | {"maximum_amount": 9}, "price"),
        (CHOSEN | USAGE, "pricing_model"),
    ]:
        with subtests.test(named):
            refused(shop.post("/api/products", {"name": "x", "price": 1} | fields), 400, named)
    assert sql("SELECT id FROM products") == []
