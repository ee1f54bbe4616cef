"""`/v1/products`, with the values of lomi.'s published examples."""

from unittest.mock import ANY

from tests.support.clients import ok, refused, sql

STANDARD = {
    "name": "Standard Subscription",
    "description": "Monthly access to standard features.",
    "price": 9900,
    "currency_code": "XOF",
    "is_active": True,
}


def create(shop, **fields):
    made = ok(shop.post("/v1/products", STANDARD | fields), 201)["data"]
    return made, f"/v1/products/{made['product_id']}", {"id": made["product_id"]}


def test_the_example_is_created_read_and_listed(shop, worker):
    made, path, product = create(shop)
    worker.settle()

    assert made == STANDARD | {
        "product_id": ANY,
        "merchant_id": shop.id,
        "organization_id": shop.id,
        "image_url": None,
        "display_on_storefront": True,
        "fee_type_ids": [],
        "created_at": ANY,
        "updated_at": ANY,
    }
    assert ok(shop.get(path)) == {"data": made}
    meta = {"total_count": 1, "limit": 20, "offset": 0}
    assert ok(shop.get("/v1/products")) == {"data": [made], "meta": meta}
    [price] = shop.stripe_prices(product)
    assert (price["unit_amount"], price["currency"], price["recurring"]) == (9900, "xof", None)
    assert shop.stripe_product(product)["description"] == STANDARD["description"]


def test_the_optional_fields_are_kept(shop):
    fee = ok(shop.post("/api/fee-types", {"name": "VAT", "percentage": 18}), 201)["fee_type_id"]
    given = {
        "image_url": "https://example.com/a.png",
        "is_active": False,
        "display_on_storefront": False,
        "fee_type_ids": [fee],
    }

    made, _, product = create(shop, **given)

    assert made.items() >= given.items()
    assert shop.read(product)["status"] == "inactive"


def test_an_update_changes_only_whether_it_is_on_sale(shop, worker):
    made, path, product = create(shop)

    off = ok(shop.patch(path, {"is_active": False}))["data"]
    worker.settle()

    assert off == made | {"is_active": False, "updated_at": ANY}
    assert off["updated_at"] > made["updated_at"]
    assert (shop.read(product)["status"], shop.stripe_product(product)["active"]) == (
        "archived",
        False,
    )
    refused(shop.patch(path, {"is_active": True, "price": 1}), 400, "price")
    refused(shop.patch(path, {}), 400, "is_active")
    assert ok(shop.patch(path, {"is_active": True}))["data"]["is_active"]


def test_a_delete_takes_it_off_sale_in_stripe(shop, worker):
    _, path, product = create(shop)
    worker.settle()

    response = shop.delete(path)
    worker.settle()

    assert (response.status_code, response.data) == (204, b"")
    assert not shop.stripe_product(product)["active"]


def test_a_product_whose_prices_were_archived_in_stripe_shows_the_last(shop, worker):
    _, path, product = create(shop)
    worker.settle()
    remote = shop.stripe_product(product)

    shop.dashboard.products.update(remote["id"], {"default_price": ""})
    shop.dashboard.prices.update(remote["default_price"], {"active": False})
    worker.settle()

    shown = ok(shop.get(path))["data"]
    assert (shown["price"], shown["is_active"]) == (9900, False)


def test_a_bad_field_is_named(shop):
    for field, value in [
        ("name", None),
        ("price", None),
        ("price", 0),
        ("price", -1),
        ("price", 99.5),
        ("currency_code", None),
        ("image_url", "image.png"),
        ("fee_type_ids", [shop.id]),
    ]:
        refused(shop.post("/v1/products", STANDARD | {field: value}), 400, field)
    assert sql("SELECT id FROM products") == []
