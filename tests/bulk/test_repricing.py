"""Repricing in bulk: every amount of every active price, and no amount wrong."""

from decimal import Decimal
from uuid import uuid4

import pytest

from app import jsonio
from app.bulk.model import Reprice
from app.catalog import inputs
from app.catalog.inputs import ProductInput
from app.catalog.prices import parsing as price_parsing
from app.errors import Invalid
from tests.bulk.support import bulk, in_hours, undo
from tests.sales.support import METERED, MONTHLY
from tests.support.clients import ok, refused
from tests.sync.support import amounts, counted, imported, selling

TIERS = [
    {"up_to": 5, "unit_amount": "0"},
    {"up_to": 10, "unit_amount": "9.99", "flat_amount": "5.55"},
    {"up_to": "inf", "unit_amount": "0.125"},
]
OPEN = {"pricing_model": "pay_what_you_want", "minimum_amount": "5", "maximum_amount": "50"}


def repriced(change, **fields):
    product = inputs.created(uuid4(), ProductInput(name="Poster", **fields))
    after = Reprice(**change).edit(product)
    assert after.default_price.product_type == after.product_type == product.product_type
    return after.default_price


@pytest.mark.parametrize(
    ("price", "change", "result"),
    [
        ("19.99 usd", {"percent": -20}, "15.99"),
        ("29.00 usd", {"percent": 10, "ending": "0.99"}, "31.99"),
        ("10.00 usd", {"percent": -20, "ending": "0.99"}, "7.99"),
        ("985 jpy", {"percent": 10, "ending": "0.99"}, "1084"),
        ("0.05 usd", {"percent": -50}, "0.03"),
        ("1.00 usd", {"percent": "0.5"}, "1.01"),  # In floats, 100 * 1.005 is under 100.5.
        ("8.49 usd", {"ending": "0.99"}, "8.99"),
        ("8.48 usd", {"ending": "0.99"}, "7.99"),
        ("8.50 usd", {"ending": "0"}, "9.00"),
        ("0.20 usd", {"ending": "0.99"}, "0.99"),
        ("1.25 kwd", {"percent": 10, "ending": "0.99"}, "1.38"),
        ("985 isk", {"percent": 10, "ending": "0.99"}, "1084"),
        ("10.00 usd", {"amount": "-2.50", "currency": "USD"}, "7.50"),
        ("10.00 eur", {"amount": 1, "currency": "usd", "ending": "0.99"}, "10.00"),
        ("500 jpy", {"amount": 100, "currency": "jpy"}, "600"),
        ("900000000 idr", {"percent": 100}, "1800000000"),
    ],
)
def test_rounding(price, change, result):
    amount, currency = price.split()
    new = repriced(change, price=amount, currency=currency)
    assert price_parsing.spoken(new)["price"] == Decimal(result)


@pytest.mark.parametrize(
    ("price", "percent", "result"),
    [("0.0004", 10, "0.00044"), ("0.05", -15, "0.0425"), ("0.00000000000001", 50, "2E-14")],
)
def test_a_unit_of_usage_stays_exact_and_gets_no_ending(price, percent, result):
    new = repriced({"percent": percent, "ending": "0.99"}, **METERED | {"price": price})
    assert price_parsing.spoken(new)["price"] == Decimal(result)


@pytest.mark.parametrize(
    ("price", "currency", "result"),
    [("1.01", "kwd", "0.81"), ("7724", "isk", "6179"), ("0.0011", "kwd", "0.00088")],
)
def test_a_unit_of_usage_is_rounded_where_its_currency_cannot_hold_it(price, currency, result):
    new = repriced({"percent": -20}, **METERED | {"price": price, "currency": currency})
    assert price_parsing.spoken(new)["price"] == Decimal(result)


@pytest.mark.parametrize(("kind", "unit"), [(MONTHLY, 799), (METERED, Decimal("799.2"))])
def test_tiers_are_scaled_and_a_free_one_stays_free(kind, unit):
    new = repriced({"percent": -20}, **kind | {"price": None}, pricing_tiers=TIERS)
    assert [(t.up_to, t.unit_minor, t.flat_minor) for t in new.tiers] == [
        (5, 0, None),
        (10, unit, 444),
        (None, 10, None),
    ]


def test_bounds_and_other_currencies_are_scaled_and_an_amount_keeps_to_its_currency():
    options = {"jpy": {"price": "985", "minimum_amount": "500"}}
    fields = OPEN | {"price": "10", "currency_options": options}

    def figures(change):
        new = repriced(change, **fields)
        both = (new, new.currency_options["jpy"])
        return [(p.minimum_minor, p.amount_minor, p.maximum_minor) for p in both]

    assert figures({"percent": 10}) == [(550, 1100, 5500), (550, 1084, None)]
    assert figures({"amount": 15, "currency": "jpy"}) == [(500, 1000, 5000), (515, 1000, None)]


@pytest.mark.parametrize(
    ("fields", "change", "field"),
    [
        ({"price": "5"}, {"percent": -100, "ending": "0.99"}, "price"),
        ({"price": "0.01"}, {"percent": -60}, "price"),
        ({"price": "0.30"}, {"ending": "0"}, "price"),
        ({"price": "5"}, {"amount": -6, "currency": "usd"}, "price"),
        ({"price": "999999.99"}, {"amount": "0.01", "currency": "usd"}, "price"),
        ({"price": "5"}, {"percent": "9" * 40}, "price"),
        (OPEN | {"price": "10"}, {"percent": -95}, "minimum_amount"),
        (MONTHLY | {"pricing_tiers": TIERS}, {"amount": 1, "currency": "usd"}, "amount"),
        (
            {"price": "5", "currency_options": {"jpy": {"price": "1"}}},
            {"percent": -60},
            "currency_options.jpy.price",
        ),
    ],
)
def test_an_amount_that_cannot_be_charged_is_refused_by_name(fields, change, field):
    with pytest.raises(Invalid) as refusal:
        repriced(change, **fields)
    assert field in refusal.value.fields


@pytest.mark.parametrize(
    ("fields", "change", "warning"),
    [
        ({"price": "0.60"}, {"percent": -50}, "below 0.50 USD"),
        ({"price": "10.20"}, {"percent": -1, "ending": "0.50"}, "the other way"),
        (METERED, {"amount": 5, "currency": "usd"}, "each unit"),
    ],
)
def test_a_result_that_may_not_be_meant_gets_a_warning(fields, change, warning):
    product, change = inputs.created(uuid4(), ProductInput(name="x", **fields)), Reprice(**change)
    assert warning in change.warnings(product, change.edit(product))[-1]


def test_one_bad_product_never_stops_the_rest(shop, new_shop, worker):
    unsupported = imported(shop, worker, {"unit_amount": 5} | counted(shop))
    good, cheap, free = shop.add(), shop.add(price="1"), shop.add(price="0", free=True)
    deleted, theirs = shop.remove(shop.add()), new_shop().add()
    products = [cheap, good, free, unsupported, deleted, theirs, {"id": "x"}, good]

    result = bulk(shop, "reprice", products, amount="-1", currency="usd", reason="Sale")

    assert [error["code"] for error in result["errors"]] == [
        "VALIDATION_ERROR",
        "PRICE_UNSUPPORTED",
        "PRODUCT_DELETED",
        "PRODUCT_NOT_FOUND",
        "PRODUCT_NOT_FOUND",
    ]
    assert (result["succeeded"], result["failed"], amounts(shop, good)) == (2, 5, [1400])
    assert [shop.read(product) for product in (cheap, free)] == [cheap, free]
    assert shop.history(good)[0]["reason"] == "Sale"


def test_a_price_that_only_stripe_can_edit_is_never_replaced_or_passed_over_in_silence(
    shop, worker
):
    product = shop.add()
    worker.settle()
    stripe_id = shop.read(product)["stripe_product_id"]
    terms = {"product": stripe_id, "currency": "usd", "unit_amount": 5} | counted(shop)
    theirs = shop.dashboard.prices.create(terms).id
    worker.settle()

    assert "only be edited in Stripe" in bulk(shop, "reprice", [product], percent=10)["warnings"][0]
    worker.settle()
    shop.dashboard.products.update(stripe_id, {"default_price": theirs})
    worker.settle()
    assert bulk(shop, "reprice", [product], percent=10)["errors"][0]["code"] == "PRICE_UNSUPPORTED"


def test_each_price_keeps_its_labels_and_its_place_there_and_back(shop, worker):
    prices = [
        {"price": "20", "lookup_key": "big", "metadata": {"size": "L"}},
        {"price": "10", "lookup_key": "small", "nickname": "Small", "is_default": True},
    ]
    product = shop.add(price=None, prices=prices)
    worker.settle()

    def on_sale():
        ours = [(p["lookup_key"], p["amount_minor"]) for p in shop.active_prices(product)]
        theirs = [p for p in shop.stripe_prices(product) if p["active"]]
        assert sorted(ours) == sorted((p["lookup_key"], p["unit_amount"]) for p in theirs)
        assert selling(shop, product)["nickname"] == "Small"
        assert shop.active_prices(product)[0]["metadata"] == {"size": "L"}
        return ours

    done = bulk(shop, "reprice", [product], percent=100)
    worker.settle()
    assert on_sale() == [("big", 4000), ("small", 2000)]
    undo(shop, worker, done)
    assert on_sale() == [("big", 2000), ("small", 1000)]


def test_a_percent_is_exact_from_the_request_to_the_job(shop, worker):
    product = shop.add(price="1.00")
    body = {"product_ids": [product["id"]], "percent": Decimal("0.4999999999999999999999")}
    body["until"] = "2999-01-01T00:00:00Z"
    refused(shop.post("/api/products/bulk/reprice", data=jsonio.dumps(body)), 400, "until")

    body["until"] = in_hours(1)
    ok(shop.post("/api/products/bulk/reprice", data=jsonio.dumps(body)), 202)
    worker.run()
    assert amounts(shop, product) == [100]  # As a float it would be 0.5, and round up.
