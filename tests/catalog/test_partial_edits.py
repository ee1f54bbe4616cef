"""An edit changes what it states, and never an amount or a term that it does not."""

import pytest

from app.catalog.prices.parsing import PriceFields
from tests.support.clients import ok, refused

PLAN = {"product_type": "subscription"}
A, B, C = (f"https://example.com/{name}.png" for name in "abc")
TIERS = [{"up_to": 10, "unit_amount": 2}, {"unit_amount": 1}]


def patch(shop, product, **fields):
    return shop.patch(f"/api/products/{product['id']}", fields)


def offered(shop, product):
    return [
        (p["price"], p["billing_interval"], p["is_default"]) for p in shop.active_prices(product)
    ]


@pytest.mark.parametrize(
    "fields",
    [
        PLAN | {"billing_interval": "year", "billing_interval_count": 2},
        PLAN | {"pricing_tiers": TIERS, "tiers_mode": "volume"},
        PLAN | {"pricing_tiers": [{"price": 150, "interval": "year"}]},
        {"product_type": "usage_based", "usage_type": "licensed"},
        {"product_type": "usage_based", "aggregate_usage": "max"},
        {"pricing_model": "pay_what_you_want", "minimum_amount": 5},
    ],
)
def test_null_for_every_unset_price_field_changes_nothing(shop, fields):
    nulls = dict.fromkeys(PriceFields.model_fields.keys() - {"currency"})

    assert shop.edit(shop.add(**fields), **nulls)["version"] == 1


def test_a_licensed_price_stays_licensed_through_a_change_of_type(shop):
    edited = shop.edit(shop.add(**PLAN), product_type="usage_based", usage_type="licensed")

    assert (edited["usage_type"], len(edited["prices"])) == ("licensed", 1)


def test_a_list_never_leaves_the_old_default_on_sale_unasked(shop):
    def listed(month, year):
        return [{"price": month, "interval": "month"}, {"price": year, "interval": "year"}]

    product = shop.add(**PLAN, price=None, pricing_tiers=listed(10, 100))
    default = product["prices"][0]["id"]

    refused(patch(shop, product, pricing_tiers=listed(12, 120)), 400, "price")
    refused(patch(shop, product, price=11, pricing_tiers=[{"id": default, "price": 12}]), 400)
    assert shop.edit(product, pricing_tiers=listed(10, 100))["version"] == 1
    shop.edit(product, pricing_tiers=[{"id": default, "price": 20}])
    assert offered(shop, product) == [(20, "month", True)]
    shop.edit(product, price=12, pricing_tiers=listed(12, 120))
    assert offered(shop, product) == [(12, "month", True), (120, "year", False)]


def test_a_further_price_sent_without_its_id_keeps_its_row(shop):
    product = shop.add(**PLAN)
    before = shop.act(product, "prices", 201, price=50, trial_period_days=3, metadata={"a": "b"})

    after = shop.edit(product, pricing_tiers=[{"price": 50, "interval": "month"}])

    assert after["prices"] == before["prices"]


def test_editing_a_further_price_keeps_its_period_and_will_not_reread_its_bounds(shop):
    plan = shop.add(**PLAN, pricing_tiers=[{"price": 40, "interval_count": 3}])
    jar = shop.act(
        shop.add(), "prices", 201, price=9, pricing_model="pay_what_you_want", minimum_amount=5
    )
    quarterly = {"id": plan["prices"][1]["id"], "price": 45, "interval": "month"}
    francs = {"id": jar["prices"][1]["id"], "price": 6000, "currency": "xof"}

    assert shop.edit(plan, pricing_tiers=[quarterly])["pricing_tiers"][0]["interval_count"] == 3
    refused(patch(shop, jar, pricing_tiers=[francs]), 400, "pricing_tiers.0.currency")


def test_a_tier_changed_under_one_of_its_two_names_is_refused(shop):
    product = shop.add(**PLAN, pricing_tiers=TIERS)
    first, last = ({k: v for k, v in t.items() if v is not None} for t in product["pricing_tiers"])

    for change, field in [
        ({"price": 3}, "price"),
        ({"unit_amount": None, "flat_amount": 20}, "unit_amount"),
    ]:
        answer = patch(shop, product, pricing_tiers=[first | change, last])
        refused(answer, 400, f"pricing_tiers.0.{field}")


def test_image_url_counts_whenever_images_has_not_changed(shop):
    product = shop.add(images=[A, B])

    assert ok(shop.post("/api/products", product | {"image_url": C}))["images"] == [C, B]
    assert shop.add(images=[], image_url=A)["images"] == [A]
    refused(patch(shop, product, image_url=""), 400, "image_url")
    assert ok(shop.post("/api/products", shop.read(product) | {"images": []}))["images"] == []


def test_inactive_wins_over_an_echoed_status_on_create(shop):
    copy = shop.add() | {"id": None, "active": False}

    assert ok(shop.post("/api/products", copy), 201)["status"] == "inactive"


@pytest.mark.parametrize(
    ("method", "route", "body"),
    [
        ("PATCH", "/v3/products/{}", {"name": "New"}),
        ("DELETE", "/v3/products/{}", None),
        ("PATCH", "/v1/products/{}", {"is_active": False}),
        ("DELETE", "/v1/products/{}", None),
        ("POST", "/products/{}/prices", {"amount": 100, "currency_code": "USD"}),
    ],
)
def test_if_match_holds_on_the_compatible_apis(shop, method, route, body):
    product = shop.edit(shop.add(), name="Newer")

    refused(shop.request(method, route.format(product["id"]), body, {"If-Match": "1"}), 412)
