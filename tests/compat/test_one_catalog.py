"""What holds on every face, and between them."""

from collections import Counter

import pytest

from app.creators.model import ALL_PERMISSIONS
from tests.support.clients import Client, at_once, ok, refused, sql

READ, CREATE = "can_read_product", "can_create_product"
UPDATE, DELETE = "can_update_product", "can_delete_product"
PRICE = {"amount": 500, "currency_code": "USD"}
LOMI = {"name": "x", "product_type": "one_time", "prices": [PRICE]}
FLAT = {"name": "x", "price": 500, "currency_code": "USD"}
ZENSKAR = {"name": "x", "type": "point_in_time", "subtype": "quantity"}
ROUTES = [
    ("GET", "/products", None, [READ]),
    ("POST", "/products", LOMI, [CREATE]),
    ("GET", "/products/{id}", None, [READ]),
    ("POST", "/products/{id}/prices", PRICE, [UPDATE]),
    ("POST", "/products/{id}/prices/{price}/set-default", None, [UPDATE]),
    ("POST", "/products/{id}/prices/{price}/default", None, [UPDATE]),
    ("GET", "/v1/products", None, [READ]),
    ("POST", "/v1/products", FLAT, [CREATE]),
    ("GET", "/v1/products/{id}", None, [READ]),
    ("PATCH", "/v1/products/{id}", {"is_active": False}, [UPDATE]),
    ("DELETE", "/v1/products/{id}", None, [DELETE]),
    ("GET", "/v3/products", None, [READ]),
    ("GET", "/v3/products/pricings", None, [READ, "can_read_product_pricing"]),
    ("POST", "/v3/products", ZENSKAR, [READ, CREATE]),
    ("GET", "/v3/products/{id}", None, [READ]),
    ("PATCH", "/v3/products/{id}", {"name": "y"}, [READ, UPDATE]),
    ("DELETE", "/v3/products/{id}", None, [READ, DELETE]),
]


@pytest.mark.parametrize(("method", "route", "body", "needed"), ROUTES)
def test_a_route_needs_the_owners_key_and_its_permissions(
    shop, new_shop, admin, method, route, body, needed
):
    product, deleted, other = shop.add(), shop.remove(shop.add()), new_shop()

    def send(client, target=product, headers=None):
        path = route.format(id=target["id"], price=target["prices"][0]["id"])
        return client.request(method, path, body, headers)

    for key in (None, "wrong"):
        assert refused(send(Client(shop.app, key)), 401)["message"] == "Invalid API key"
    for missing in needed:
        refused(send(admin.client_with(shop, *set(ALL_PERMISSIONS) - {missing})), 403)
    if route.startswith("/v3"):
        refused(send(shop, headers={"organisation": other.id}), 403, "organisation")
    if "{id}" in route:
        refused(send(other), 404)
        refused(send(shop, deleted), 404, code="PRODUCT_NOT_FOUND")
        refused(send(shop, product | {"id": "prod_abc123"}), 404)
    elif method == "GET":
        assert product["id"] not in send(other).text
        assert deleted["id"] not in send(shop).text
    assert (shop.read(product)["version"], len(sql("SELECT id FROM products"))) == (1, 2)
    allowed = send(admin.client_with(shop, *needed), headers={"organisation": shop.id})
    assert allowed.status_code in (200, 201, 204)


def test_a_create_needs_a_connected_account_and_honours_its_idempotency_key(shop, new_shop):
    unconnected = new_shop(account=False)

    for path, body in {"/products": LOMI, "/v1/products": FLAT, "/v3/products": ZENSKAR}.items():
        refused(unconnected.post(path, body), 409, code="STRIPE_NOT_CONNECTED")
        first, again = (ok(shop.post(path, body, {"Idempotency-Key": path}), 201) for _ in "12")
        assert first == again
    assert len(sql("SELECT id FROM products")) == 3


def test_lomis_lists_page_by_offset_and_filter_by_whether_on_sale(shop):
    for n in range(21):
        shop.add(name=str(n), active=n != 3)
    shop.act(shop.add(name="21"), "archive")

    def names(products):
        return [int(product["name"]) for product in products]

    assert names(ok(shop.get("/products"))) == list(range(21, 6, -1))
    assert names(ok(shop.get("/products?limit=2&offset=17&isActive=True"))) == [2, 1]
    assert names(ok(shop.get("/products?isActive=FALSE"))) == [21, 3]
    assert names(ok(shop.get("/v1/products"))["data"]) == list(range(21, 1, -1))
    page = ok(shop.get("/v1/products?is_active=false&limit=5&offset=1"))
    assert (names(page["data"]), page["meta"]) == ([3], {"total_count": 2, "limit": 5, "offset": 1})
    for query in ("limit=0", "limit=1001", "offset=-1", "offset=" + "9" * 20, "isActive=maybe"):
        refused(shop.get(f"/products?{query}"), 400, query.split("=")[0])


def test_lomi_shows_a_product_once_it_has_a_price(shop):
    key = ok(shop.post("/v3/products", ZENSKAR), 201)["id"]

    assert (ok(shop.get("/products")), ok(shop.get("/v1/products"))["meta"]["total_count"]) == (
        [],
        0,
    )
    refused(shop.get(f"/products/{key}"), 404)
    for method in ("GET", "PATCH", "DELETE"):
        refused(shop.request(method, f"/v1/products/{key}", {"is_active": False}), 404)
    assert ok(shop.post(f"/products/{key}/prices", PRICE), 201)["is_default"]
    assert ok(shop.get(f"/v1/products/{key}"))["data"]["price"] == 500


def test_a_product_with_no_price_can_be_sent_back_to_api_as_it_was_read(shop):
    read = shop.read(ok(shop.post("/v3/products", ZENSKAR), 201))

    assert shop.edit(read, **read) == read
    refused(shop.post("/api/products", read | {"price": 5}), 400, "currency")
    assert shop.edit(read, **read | {"price": 5, "currency": "eur"})["currency"] == "eur"


def test_an_edit_through_one_face_keeps_what_only_the_others_show(shop):
    fee = ok(shop.post("/api/fee-types", {"name": "VAT", "percentage": 18}), 201)["fee_type_id"]
    notes = {"pricing_model": "tiered", "minimum_amount": 100, "metadata": {"v": 1}}
    lomi = {
        "product_type": "usage_based",
        "prices": [PRICE | notes, PRICE | {"billing_interval": "year"}],
        "images": ["https://example.com/a.png", "https://example.com/b.png"],
        "metadata": {"nested": {"a": [1]}},
        "display_on_storefront": False,
        "charge_day": 5,
        "usage_aggregation": "max",
        "usage_unit": "gb",
        "fee_type_ids": [fee],
    }
    key = ok(shop.post("/products", LOMI | lomi), 201)["product_id"]
    product, v3 = {"id": key}, f"/v3/products/{key}"
    unit = {"singular": "GB", "plural": "GBs"}
    ok(shop.patch(v3, {"unit": unit, "subtype": "feature", "custom_attributes": {"a": 1}}))
    before = shop.edit(product, tags=["t"], features=["f"], statement_descriptor="STUDIO")

    ok(shop.patch(v3, ok(shop.get(v3)) | {"name": "Renamed"}))
    for active in (False, True):
        ok(shop.patch(f"/v1/products/{key}", {"is_active": active}))
    after = ok(shop.post("/api/products", shop.read(product) | {"name": "x"}))

    assert {name for name in before if before[name] != after[name]} == {"version", "updated_at"}
    shop.edit(product, price=6)
    newest = ok(shop.get(f"/products/{key}"))["prices"][-1]
    assert newest.items() >= (notes | {"amount": 600, "is_default": True}).items()


def test_twenty_concurrent_prices_leave_three_and_one_default(shop, worker):
    product = shop.add()

    def add(n):
        body = PRICE | {"amount": 100 + n, "is_default": n % 2 == 1}
        return shop.post(f"/products/{product['id']}/prices", body)

    answers = at_once(20, add)
    worker.settle()

    assert Counter(answer.status_code for answer in answers) == {201: 2, 400: 18}
    prices = shop.active_prices(product)
    [default] = [price["stripe_price_id"] for price in prices if price["is_default"]]
    assert (len(prices), len(shop.stripe_prices(product))) == (3, 3)
    assert shop.stripe_product(product)["default_price"] == default


def test_twenty_concurrent_creates_with_one_sku_leave_one_product(shop, worker):
    requests = [("/v3/products", ZENSKAR), ("/api/products", {"name": "x", "price": 1})]

    answers = at_once(
        20, lambda n: shop.post(requests[n % 2][0], requests[n % 2][1] | {"sku": "A"})
    )
    worker.settle()

    losers = [answer for answer in answers if answer.status_code != 201]
    assert len(losers) == 19
    for answer in losers:
        refused(answer, 409, "sku", "PRODUCT_SKU_DUPLICATE")
    assert (len(sql("SELECT id FROM products")), len(shop.in_stripe("product"))) == (1, 1)
