"""`/v3/products`: Zenskar's fields, its seven rules and its delete constraint."""

from unittest.mock import ANY

import pytest

from tests.support.clients import ok, refused

BASE = "/v3/products"
MINIMAL = {"name": "API calls", "type": "period_of_time", "subtype": "quantity"}


def create(shop, **fields):
    return ok(shop.post(BASE, MINIMAL | fields), 201)


def patch(shop, product, **fields):
    return shop.patch(f"{BASE}/{product['id']}", fields)


def test_every_field_comes_back_and_stripe_gets_what_it_can_hold(shop, worker):
    fields = {
        "sku": "API-1",
        "slug": "api-calls",
        "unit": {"singular": "API call", "plural": "API calls"},
        "tax_category": "txcd_10000000",
        "custom_attributes": {"team": "platform", "limits": [1, 2.5]},
    }
    product = create(shop, description="  Metered access ", **fields)
    worker.settle()

    assert product == MINIMAL | fields | {
        "id": ANY,
        "organisation_id": shop.id,
        "description": "Metered access",
        "status": "active",
        "created_at": ANY,
        "updated_at": ANY,
    }
    assert ok(shop.get(f"{BASE}/{product['id']}")) == ok(patch(shop, product, **product)) == product
    remote = shop.stripe_product(product)
    assert (remote["unit_label"], remote["tax_code"]) == ("API call", "txcd_10000000")
    assert (remote["name"], shop.stripe_prices(product)) == ("API calls", [])


def test_an_update_changes_only_what_it_names(shop, worker):
    product = create(shop, description="d", sku="A", status="inactive", tax_category="SAAS")

    changed = ok(patch(shop, product, name="Calls", description="  "))
    worker.settle()

    assert changed == product | {"name": "Calls", "description": None, "updated_at": ANY}
    remote = shop.stripe_product(product)
    assert (remote["name"], remote["active"], remote["tax_code"]) == ("Calls", False, None)
    for field in ("name", "type", "subtype", "status"):
        refused(patch(shop, product, **{field: None}), 400, field)


def test_name_type_and_subtype_are_required(shop):
    assert refused(shop.post(BASE, {}), 400)["error"]["details"]["fields"].keys() == MINIMAL.keys()


def test_a_product_cannot_start_archived(shop):
    body = MINIMAL | {"status": "archived"}

    refused(shop.post(BASE, body), 400, "status", "PRODUCT_CREATED_AS_ARCHIVED")
    assert ok(patch(shop, create(shop), status="archived"))["status"] == "archived"


@pytest.mark.parametrize(
    ("timing", "product_type", "allowed", "other"),
    [
        ("point_in_time", "one_time", "credits", "feature"),
        ("period_of_time", "subscription", "feature", "credits"),
    ],
)
def test_the_subtype_must_suit_the_type_on_create_only(shop, timing, product_type, allowed, other):
    code = "PRODUCT_TYPE_SUBTYPE_INCOMPATIBLE"
    own = {"name": "x", "price": 1, "product_type": product_type, "subtype": other}
    create(shop, type=timing, subtype="quantity")
    product = create(shop, type=timing, subtype=allowed)

    refused(shop.post(BASE, MINIMAL | {"type": timing, "subtype": other}), 400, "subtype", code)
    refused(shop.post("/api/products", own), 400, "subtype", code)
    assert ok(patch(shop, product, subtype=other))["subtype"] == other
    assert shop.act(product, "duplicate", 201)["product_type"] == product_type


@pytest.mark.parametrize("field", ["sku", "slug"])
def test_a_name_may_repeat_but_not_a_sku_or_slug(shop, field):
    product, other, taken = create(shop, **{field: "A"}), create(shop), {field: "A"}
    code = f"PRODUCT_{field.upper()}_DUPLICATE"

    refused(shop.post(BASE, MINIMAL | taken), 409, field, code)
    refused(patch(shop, other, **taken), 409, field, code)
    assert ok(patch(shop, product, **taken)) == product


def test_the_type_changes_only_while_there_is_no_pricing(shop):
    product, metered = create(shop), shop.add(product_type="usage_based")

    assert ok(patch(shop, product, type="point_in_time"))["type"] == "point_in_time"
    shop.edit(product, price=5)
    for priced, timing in [(product, "period_of_time"), (metered, "point_in_time")]:
        refused(patch(shop, priced, type=timing), 409, "type", "PRODUCT_TYPE_CHANGE_WITH_PRICING")
    ok(patch(shop, metered, type="period_of_time"))
    assert (shop.read(metered)["product_type"], shop.read(metered)["version"]) == ("usage_based", 1)


def test_contracts_block_deactivating_and_deleting_but_not_archiving(shop, stripe, worker):
    product = shop.add(product_type="subscription")
    path = f"{BASE}/{product['id']}"
    worker.settle()
    contracts = [shop.subscribe(product), shop.subscribe(product)]
    worker.settle()

    refused(patch(shop, product, status="inactive"), 409, code="PRODUCT_DEACTIVATE_WITH_CONTRACTS")
    assert refused(shop.delete(path), 409)["message"] == (
        "Cannot delete product as it is being used in 2 contracts"
    )
    refused(shop.delete(f"/v1/products/{product['id']}"), 409, code="PRODUCT_HAS_SUBSCRIPTIONS")
    ok(patch(shop, product, status="archived"))
    for contract in contracts:
        stripe.set_subscription(shop.account, contract["id"], status="canceled")
    worker.settle()
    ok(patch(shop, product, status="inactive"))
    assert ok(shop.delete(path))["id"] == product["id"]
    worker.settle()
    assert [price["active"] for price in shop.stripe_prices(product)] == [False]


def test_pages_link_both_ways_and_count_everything(shop):
    for name in "abcde":
        create(shop, name=name)

    def page(cursor=""):
        found = ok(shop.get(f"{BASE}?limit=2&cursor={cursor}"))
        return "".join(product["name"] for product in found["results"]), found

    (one, first) = page()
    (two, second) = page(first["next"])
    (three, last) = page(second["next"])

    assert (one, two, three) == ("ed", "cb", "a")
    assert (first["previous"], last["next"], last["total_count"]) == (None, None, 5)
    assert page(last["previous"])[0] == "cb"
    assert page(second["previous"]) == (one, first)


def test_filters(shop):
    create(shop, name="100% Credits", type="point_in_time", subtype="credits", sku="C")
    create(shop, name="Seats", description="credits", status="inactive", slug="seats")
    shop.add(name="Calls", product_type="usage_based")

    for query, names in {
        "name__ilike=CREDIT": ["100% Credits"],
        "name__ilike=%25": ["100% Credits"],
        "status=inactive": ["Seats"],
        "type=period_of_time": ["Calls", "Seats"],
        "subtype=credits": ["100% Credits"],
        "sku=C": ["100% Credits"],
        "slug=seats": ["Seats"],
        "slug=seats&status=active": [],
    }.items():
        for route in (BASE, f"{BASE}/pricings"):
            found = ok(shop.get(f"{route}?{query}"))
            assert [product["name"] for product in found["results"]] == names, query
            assert found["total_count"] == len(names)
    refused(shop.get(f"{BASE}?status=deleted"), 400, "status")


def test_pricings_are_the_active_prices_in_major_units(shop):
    create(shop)
    shop.edit(shop.add(price=70, currency="jpy"), price=80)
    quarterly = shop.add(price="19.99", product_type="subscription", billing_interval_count=3)
    tiers = [{"up_to": 10, "unit_amount": "0.005", "flat_amount": 2}, {"unit_amount": 1}]
    volume = {"pricing_tiers": tiers, "tiers_mode": "volume", "billing_interval": "year"}
    shop.act(quarterly, "prices", 201, is_default=True, **volume)

    def pricing(cadence, kind, currency, **amounts):
        return {
            "id": ANY,
            "pricing_data": {"pricing_type": kind, "currency": currency, **amounts},
            "billing_period": {"cadence": cadence},
            "is_recurring": cadence is not None,
        }

    steps = {"unit_amount": [0.005, 1], "flat_amount": [2, 0], "up_to": [10, None]}
    assert [found["pricings"] for found in ok(shop.get(f"{BASE}/pricings"))["results"]] == [
        [
            pricing("P1Y", "volume", "USD", **steps),
            pricing("P3M", "per_unit", "USD", unit_amount=19.99),
        ],
        [pricing(None, "per_unit", "JPY", unit_amount=80)],
        [],
    ]
