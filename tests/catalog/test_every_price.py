"""Other currencies, labels, packages, free prices and mixed types, through /api."""

import pytest

from app import jsonio
from app.web.api.views import ProductView
from tests.support.clients import at_once, ok, refused, sql

PLAN = {"product_type": "subscription"}
TIERS = [{"up_to": 10, "unit_amount": 2}, {"flat_amount": 20}]
CHOSEN = {"pricing_model": "pay_what_you_want", "minimum_amount": 5}
RICH = PLAN | {
    "price": 10,
    "currency": "eur",
    "billing_interval": "year",
    "nickname": "Club",
    "lookup_key": "club",
    "tax_behavior": "inclusive",
    "currency_options": {"GBP": {"price": "9.00"}, "jpy": {"price": 1500}},
    "transform_quantity": {"divide_by": 5, "round": "up"},
}
CARRIED = [field for field in RICH if field != "price"]
MIXED = [
    PLAN | {"price": 10, "currency": "eur", "nickname": "Monthly"},
    {"price": 100, "billing_interval": "year", "currency_options": {"usd": {"price": 110}}},
    {"price": 300, "product_type": "one_time", "lookup_key": "lifetime"},
    {"pricing_tiers": TIERS, "product_type": "usage_based"},
    {"price": 0, "free": True},
]


def create(shop, **fields):
    return shop.post("/api/products", {"name": "Club", **fields})


def patch(shop, product, **fields):
    return shop.patch(f"/api/products/{product['id']}", fields)


def patch_price(shop, product, place, **fields):
    price = product["prices"][place]
    return shop.patch(f"/api/products/{product['id']}/prices/{price['id']}", fields)


def terms(product):
    own = ("id", "lookup_key", "created_at", "updated_at")
    active = (price for price in product["prices"] if price["is_active"])
    return [{name: v for name, v in price.items() if name not in own} for price in active]


def test_a_new_amount_carries_all_else_and_says_which_currencies_stayed(shop):
    product = shop.add(**RICH)

    edited = shop.edit(product, price=12)

    old, new = shop.read(product)["prices"]
    assert [new[field] for field in CARRIED] == [product[field] for field in CARRIED]
    assert (new["price"], new["currency_options"]["gbp"]["price"]) == (12, 9)
    assert (old["is_active"], old["lookup_key"], old["nickname"]) == (False, None, "Club")
    assert edited["warnings"] == ["currency_options: the price changed, but not in GBP, JPY"]
    assert shop.edit(product, trial_period_days=7)["warnings"] == []


def test_labels_and_a_first_tax_behavior_change_in_place(shop):
    product = shop.add()

    shop.edit(product, nickname="Launch", lookup_key="poster", tax_behavior="exclusive")

    [price] = shop.read(product)["prices"]
    assert (price["id"], price["nickname"]) == (product["prices"][0]["id"], "Launch")
    assert (price["lookup_key"], price["tax_behavior"]) == ("poster", "exclusive")
    assert shop.history(product)[0]["changes"]["prices"]["new"][0]["nickname"] == "Launch"
    assert len(shop.edit(product, nickname=None, lookup_key="")["prices"]) == 1
    assert len(shop.edit(product, tax_behavior="inclusive")["prices"]) == 2


def test_a_list_of_prices_may_mix_types_and_the_default_gives_the_products(shop):
    product = ok(create(shop, prices=MIXED), 201)

    assert [
        (p["product_type"], p["billing_interval"], p["currency"]) for p in product["prices"]
    ] == [
        ("subscription", "month", "eur"),
        ("subscription", "year", "eur"),
        ("one_time", None, "eur"),
        ("usage_based", "month", "eur"),
        ("subscription", "month", "eur"),
    ]
    lifetime = shop.act(product, f"prices/{product['prices'][2]['id']}/default")
    assert (product["product_type"], lifetime["product_type"]) == ("subscription", "one_time")
    assert len(shop.active_prices(product)) == 5


def test_a_product_as_it_was_read_changes_nothing_and_makes_a_whole_copy(shop):
    product = ok(create(shop, prices=MIXED), 201)
    product = shop.edit(product, price=11)

    assert ok(shop.post("/api/products", product))["version"] == 2
    assert terms(shop.act(product, "duplicate", 201)) == terms(product)
    del product["id"]
    refused(shop.post("/api/products", product), 409, "lookup_key")
    product["prices"][2]["lookup_key"] = None
    assert terms(ok(shop.post("/api/products", product), 201)) == terms(product)
    product["pricing_tiers"][0]["price"] = 90
    copy = ok(shop.post("/api/products", product | {"price": 12}), 201)
    assert {price["price"] for price in copy["prices"]} == {12, 90, 300, None, 0}


def test_an_answer_has_exactly_the_documented_shape(shop):
    prices = [
        *MIXED,
        RICH,
        {"pricing_tiers": TIERS, "currency_options": {"usd": {"pricing_tiers": TIERS}}},
    ]
    size = {"height": 1.25, "length": 2, "weight": 3, "width": 4}
    sent = create(
        shop, prices=prices, url="https://a.example/", shippable=False, package_dimensions=size
    )

    read = shop.get(f"/api/products/{ok(sent, 201)['id']}")

    assert read.json == sent.json
    assert (read.json["package_dimensions"], read.json["shippable"]) == (size, False)
    answer = jsonio.loads(read.text)
    assert jsonio.loads(jsonio.dumps(ProductView.model_validate(answer))) == answer


def test_one_price_is_edited_and_the_others_stay(shop):
    product = ok(create(shop, prices=MIXED), 201)

    assert ok(patch_price(shop, product, 1, **product["prices"][1]))["version"] == 1
    edited = ok(patch_price(shop, product, 2, price=350))

    *others, new = edited["prices"]
    assert [price["is_active"] for price in others] == [True, True, False, True, True]
    assert (new["price"], new["product_type"], new["lookup_key"]) == (350, "one_time", "lifetime")
    assert (edited["price"], edited["product_type"]) == (10, "subscription")
    refused(patch_price(shop, product, 2, price=1), 409, code="PRICE_ARCHIVED")
    refused(patch_price(shop, product, 0, is_default=False), 400, "is_default")
    assert ok(patch_price(shop, product, 1, price=90, is_default=True))["price"] == 90


def test_twins_keep_their_own_labels(shop):
    product = ok(create(shop, prices=[{"price": 5, "nickname": name} for name in "ab"]), 201)

    edited = shop.edit(product, nickname="b")

    assert [(p["id"], p["is_default"]) for p in edited["prices"]] == [
        (p["id"], p["is_default"]) for p in product["prices"]
    ]
    shop.edit(product, price=6, nickname="a")
    assert [p["nickname"] for p in shop.edit(product, price=5)["prices"] if p["is_active"]] == [
        "b",
        "a",
    ]


def test_a_listed_further_price_has_its_own_type_and_labels(shop):
    further = {"price": 300, "product_type": "one_time", "nickname": "Lifetime"}
    product = shop.add(**RICH, pricing_tiers=[further])
    [entry] = product["pricing_tiers"]

    new = shop.edit(product, pricing_tiers=[entry | {"price": 310}])["prices"][-1]

    assert (new["price"], new["billing_interval"], new["nickname"]) == (310, None, "Lifetime")
    assert (new["lookup_key"], new["currency_options"]) == (None, {})


def test_a_product_holds_200_active_prices(shop):
    prices = [{"price": n} for n in range(1, 202)]
    refused(create(shop, prices=prices), 400, "prices", "TOO_MANY_PRICES")
    product = ok(create(shop, prices=prices[:200]), 201)

    refused(shop.post(f"/api/products/{product['id']}/prices", {"price": 7}), 400, "prices")
    assert ok(shop.post("/api/products", product))["version"] == 1
    shop.edit(product, price=500)
    assert len(shop.active_prices(product)) == 200


def test_a_zero_needs_free_unless_it_is_left_alone(shop):
    refused(create(shop, price=0), 400, "free")
    product = shop.add(**PLAN, price=0, free=True)

    assert shop.edit(product, billing_interval="year")["price"] == 0
    assert shop.edit(product, price=5)["free"] is False
    refused(patch(shop, product, price=0), 400, "free")
    refused(patch(shop, product, free=True), 400, "price")


@pytest.mark.parametrize(
    ("currency", "most"), [("idr", "9999999999.99"), ("inr", "9999999.99"), ("usd", "999999.99")]
)
def test_an_amount_is_as_large_as_its_currency_needs(shop, currency, most):
    product = shop.add(price=most, currency=currency)

    assert product["prices"][0]["amount_minor"] == int(most.replace(".", ""))
    refused(patch(shop, product, price=round(float(most))), 400, "price")


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"currency": "bgn"}, "currency"),
        ({"currency_options": {"bgn": {"price": 1}}}, "currency_options.bgn"),
        ({"currency_options": {"usd": {"price": 1}}}, "currency_options.usd"),
        ({"currency_options": {"xyz": {"price": 1}}}, "currency_options.xyz"),
        ({"currency_options": {"eur": {"price": 1}, "EUR": {"price": 2}}}, "currency_options"),
        ({"currency_options": {"eur": {}}}, "currency_options.eur.price"),
        ({"currency_options": {"eur": {"price": 0}}}, "free"),
        ({"currency_options": {"jpy": {"price": "1.5"}}}, "currency_options.jpy.price"),
        (
            PLAN | {"pricing_tiers": TIERS, "currency_options": {"eur": {"price": 1}}},
            "currency_options.eur.pricing_tiers",
        ),
        (
            CHOSEN | {"currency_options": {"eur": {"price": 9}}},
            "currency_options.eur.minimum_amount",
        ),
        (CHOSEN | {"transform_quantity": RICH["transform_quantity"]}, "transform_quantity"),
        ({"transform_quantity": {"divide_by": 0, "round": "up"}}, "transform_quantity.divide_by"),
        ({"lookup_key": "shelfsync_1"}, "lookup_key"),
        ({"lookup_key": "k" * 201}, "lookup_key"),
        ({"url": "javascript:alert(1)"}, "url"),
        ({"package_dimensions": {"height": 1}}, "package_dimensions.width"),
        ({"prices": [{"price": 11}]}, "price"),
        ({"prices": [{"price": 10}, {"price": -1}]}, "prices.1.price"),
        ({"prices": [{"price": 10}, 5]}, "prices.1"),
        ({"prices": "many"}, "prices"),
    ],
)
def test_bad_input_names_its_field_and_writes_nothing(shop, fields, field):
    refused(create(shop, price=10, **fields), 400, field)

    assert sql("SELECT id FROM products") == []


def test_a_fixed_fee_must_fit_every_currency_of_a_price(shop):
    body = {"name": "Service", "fixed_amount": 1, "currency": "usd"}
    product = shop.add(fee_type_ids=[ok(shop.post("/api/fee-types", body), 201)["fee_type_id"]])

    answer = patch(shop, product, currency_options={"eur": {"price": 9}})

    refused(answer, 400, "currency_options", "FEE_CURRENCY_MISMATCH")


def test_a_lookup_key_has_one_holder_until_it_is_retired_or_deleted(shop):
    answers = at_once(6, lambda _: create(shop, price=1, lookup_key="club"))
    assert sorted(answer.status_code for answer in answers) == [201] + [409] * 5
    [first] = [answer.json for answer in answers if answer.status_code == 201]
    second = shop.add()

    refused(patch(shop, second, lookup_key="club"), 409, "lookup_key", "PRICE_LOOKUP_KEY_DUPLICATE")
    assert shop.act(first, "duplicate", 201)["lookup_key"] is None
    shop.remove(first)
    keyed = shop.act(second, "prices", 201, price=2, lookup_key="club")["prices"][-1]
    shop.act(second, f"prices/{keyed['id']}/archive")
    assert shop.add(lookup_key="club")["lookup_key"] == "club"


def test_the_list_filters_by_lookup_key_and_storefront(shop):
    keyed, hidden = shop.add(lookup_key="club"), shop.add(display_on_storefront=False)

    def found(query):
        return [product["id"] for product in ok(shop.get(f"/api/products?{query}"))["data"]]

    assert found("lookup_key=club") == found("display_on_storefront=true") == [keyed["id"]]
    assert (found("display_on_storefront=false"), found("lookup_key=x")) == ([hidden["id"]], [])


def test_lomi_sees_and_counts_only_prices_of_the_products_type(shop):
    product = ok(create(shop, prices=MIXED[:4]), 201)
    path = f"/products/{product['id']}"
    body = {"amount": 700, "currency_code": "EUR", "billing_interval": "week"}

    assert [price["amount"] for price in ok(shop.get(path))["prices"]] == [1000, 10000]
    refused(shop.post(f"{path}/prices/{product['prices'][2]['id']}/set-default"), 404)
    ok(shop.post(f"{path}/prices", body), 201)
    error = refused(shop.post(f"{path}/prices", body), 400, code="TOO_MANY_PRICES")
    assert error["message"] == "A product can have a maximum of 3 active prices"
    assert shop.read(product)["prices"][:4] == product["prices"]
