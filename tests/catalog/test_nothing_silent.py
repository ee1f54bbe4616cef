"""A request about prices is carried out, refused or warned of, and never half ignored."""

from decimal import Decimal
from uuid import UUID

import pytest

from app import db
from app.catalog import edits, store
from app.catalog.model import CurrencyOption, Terms
from tests.catalog.test_every_price import MIXED, PLAN, create, patch, patch_price
from tests.support.clients import ok, refused, sql

PACKAGE = {"divide_by": 100, "round": "up"}


def imported(shop, terms, **details):
    product = edits.add_price(edits.new_product(UUID(shop.id), {"name": "Club", **details}), terms)
    with db.transaction() as tx:
        store.insert(tx, [product], "stripe")
    return shop.read({"id": product.id})


@pytest.mark.parametrize(
    "own",
    [
        {"trial_period_days": 7},
        {"nickname": "Student"},
        {"product_type": "usage_based"},
        {"transform_quantity": PACKAGE},
    ],
)
def test_a_further_price_may_cost_what_the_default_does(shop, own):
    product = shop.add(**PLAN, price=10, lookup_key="club")
    change = {"price": 10, "pricing_tiers": [{"price": 10} | own]}

    default, further = shop.edit(product, **change)["prices"]

    assert default == product["prices"][0]
    assert further | own | {"price": 10, "lookup_key": None, "is_active": True} == further
    assert shop.edit(product, **change)["version"] == 2


def test_an_old_default_that_stays_keeps_a_key_that_the_new_one_does_not_take(shop):
    product = shop.add(price=10, lookup_key="old")

    edited = shop.edit(product, price=12, lookup_key="new", pricing_tiers=[{"price": 10}])

    assert [price["lookup_key"] for price in edited["prices"]] == ["old", "new"]


def test_a_list_that_replaces_a_price_without_its_id_says_that_the_key_is_gone(shop):
    product = shop.add(**PLAN, pricing_tiers=[{"price": 90, "interval": "year", "lookup_key": "y"}])

    edited = shop.edit(product, pricing_tiers=[{"price": 95, "interval": "year"}])

    assert edited["warnings"] == ["lookup_key: no price has y any more"]


def test_a_further_price_does_not_carry_its_amount_to_another_currency(shop):
    product = shop.add(pricing_tiers=[{"price": 100}])
    entry = {"id": product["prices"][1]["id"], "currency": "jpy"}

    refused(patch(shop, product, pricing_tiers=[entry]), 400, "pricing_tiers.0.price")


@pytest.mark.parametrize("product_type", ["one_time", "subscription"])
def test_a_fraction_of_a_cent_does_not_outlive_usage_billing(shop, product_type):
    product = shop.add(product_type="usage_based", price="0.0004")

    refused(patch(shop, product, product_type=product_type), 400, "price")


def test_a_fraction_of_a_cent_from_stripe_survives_another_edit(shop):
    product = imported(shop, Terms(currency="usd", amount_minor=Decimal("0.5")))

    assert shop.edit(product, transform_quantity=PACKAGE)["price"] == 0.005


def test_a_new_type_says_how_many_other_prices_it_retired(shop):
    product = ok(create(shop, prices=MIXED), 201)

    assert shop.edit(product, product_type="one_time")["warnings"] == [
        "product_type: the change also retired 2 of the subscription prices"
    ]


def test_a_first_tax_behavior_says_which_currencies_have_none(shop):
    product = shop.add(currency_options={"eur": {"price": 9}})

    assert shop.edit(product, tax_behavior="inclusive")["warnings"] == [
        "currency_options: tax_behavior is still not set in EUR"
    ]


def test_an_edit_inside_prices_that_are_sent_back_is_warned_of(shop):
    product = ok(create(shop, prices=MIXED), 201)
    assert shop.edit(product, **product)["warnings"] == []
    assert shop.edit(product, **product | {"nickname": "Basic"})["warnings"] == []
    product = shop.read(product)
    product["prices"][1]["price"] = 90

    edited = shop.edit(product, **product)

    assert edited["warnings"] == ["prices.1.price: ignored. Change a price at its own URL"]
    assert edited["prices"][1]["price"] == 100


def test_one_price_is_not_sent_back_to_the_url_of_another(shop):
    product = ok(create(shop, prices=MIXED), 201)

    refused(patch_price(shop, product, 1, **product["prices"][2]), 400, "id")


def test_listed_prices_with_ids_are_created_unless_they_are_retired(shop):
    prices = [{"id": "a", "price": 5}, {"id": "b", "price": 6, "is_active": False}]

    product = ok(create(shop, price=5, prices=[*prices, {"id": "c", "price": 7}]), 201)

    assert [price["price"] for price in product["prices"]] == [5, 7]


def test_the_subtype_must_fit_the_type_of_the_listed_default(shop):
    ok(create(shop, subtype="feature", prices=MIXED), 201)
    refused(create(shop, subtype="credits", prices=MIXED), 400, "subtype")


def test_zenskar_does_not_show_a_package_as_one_unit(shop):
    shop.add(price=5, transform_quantity=PACKAGE)

    [product] = ok(shop.get("/v3/products/pricings"))["results"]

    assert product["pricings"][0]["pricing_data"] == {
        "pricing_type": "package",
        "currency": "USD",
        "unit_amount": 5,
        "package_size": 100,
        "round": "up",
    }


def test_licensed_usage_written_by_the_previous_release_keeps_its_type(shop):
    product = shop.add(product_type="usage_based", usage_type="licensed")
    sql("UPDATE prices SET licensed_usage = DEFAULT")

    assert len(ok(shop.get(f"/products/{product['id']}"))["prices"]) == 1
    assert shop.edit(product, price=20)["product_type"] == "usage_based"


def test_a_fixed_fee_does_not_block_repricing_currencies_that_came_from_stripe(shop):
    body = {"name": "Service", "fixed_amount": 1, "currency": "usd"}
    fee = ok(shop.post("/api/fee-types", body), 201)["fee_type_id"]
    options = {"eur": CurrencyOption(amount_minor=900)}
    terms = Terms(currency="usd", amount_minor=1000, currency_options=options)
    product = imported(shop, terms, fee_type_ids=[fee])

    assert shop.edit(product, price=12)["currency_options"]["eur"]["price"] == 9
    edited = shop.edit(product, currency_options={"eur": {"price": 11}})
    assert (edited["price"], edited["currency_options"]["eur"]["price"]) == (12, 11)


def test_a_deleted_product_returns_with_the_keys_that_are_still_free(shop, worker, webhooks):
    prices = [PLAN | {"price": 10, "lookup_key": "taken"}, {"price": 20, "lookup_key": "free"}]
    product = ok(create(shop, prices=prices), 201)
    worker.run()
    shop.subscribe(product)
    shop.remove(product)
    other = shop.add(lookup_key="taken")

    webhooks.deliver()
    worker.run()

    back = shop.read(product)
    assert back["status"] == "archived"
    assert [price["lookup_key"] for price in back["prices"]] == [None, "free"]
    assert shop.read(other)["lookup_key"] == "taken"
    refused(create(shop, price=1, lookup_key="free"), 409, "lookup_key")
