"""Bad input is a 4xx that names the field, and writes nothing."""

import pytest

from tests.support.clients import ok, refused, sql

MONTHLY = {"product_type": "subscription"}


@pytest.fixture(autouse=True)
def nothing_is_written(shop, request):
    yield
    if "accepted" not in request.node.name:
        assert sql("SELECT id FROM products") == []


def test_a_bad_field_is_named(shop, subtests):
    for fields, named in [
        ({"name": " "}, "name"),
        ({"name": None}, "name"),
        ({"name": "x" * 251}, "name"),
        ({"name": 5}, "name"),
        ({"name": "a\x00b"}, "name"),
        ({"description": "\ud800"}, "description"),
        ({"price": 0}, "price"),
        ({"price": -1}, "price"),
        ({"price": True}, "price"),
        ({"price": "1,5"}, "price"),
        ({"price": "NaN"}, "price"),
        ({"price": "１２"}, "price"),
        ({"price": 19.999}, "price"),
        ({"price": 1_000_000}, "price"),
        ({"price": "9" * 5000}, "price"),
        ({"price": 80.5, "currency": "jpy"}, "price"),
        ({"price": 500.5, "currency": "isk"}, "price"),
        ({"price": "1.255", "currency": "kwd"}, "price"),
        ({"currency": "ugx"}, "currency"),
        ({"currency": "abc"}, "currency"),
        ({"prise": 5}, "prise"),
        ({"prices": [{"amount": 5}]}, "prices.0.amount"),
        ({"active": "no"}, "active"),
        ({"status": "archived"}, "status"),
        ({"product_type": "rental"}, "product_type"),
        ({"billing_interval": "month"}, "billing_interval"),
        ({"trial_period_days": 7}, "trial_period_days"),
        (MONTHLY | {"trial_period_days": 731}, "trial_period_days"),
        (MONTHLY | {"trial_period_days": 1.5}, "trial_period_days"),
        (MONTHLY | {"billing_interval_count": 37}, "billing_interval_count"),
        (MONTHLY | {"billing_interval_count": 0}, "billing_interval_count"),
        (MONTHLY | {"usage_type": "metered"}, "usage_type"),
        ({"pricing_tiers": [{"price": n} for n in range(2, 202)]}, "pricing_tiers"),
        ({"pricing_tiers": [{"price": 0.001}]}, "pricing_tiers.0.price"),
        ({"images": ["javascript:alert(1)"]}, "images.0"),
        ({"images": ["http://[broken"]}, "images.0"),
        ({"image_url": "//example.com/image.jpg"}, "image_url"),
        ({"statement_descriptor": "x" * 23}, "statement_descriptor"),
        ({"statement_descriptor": "<b>"}, "statement_descriptor"),
        ({"statement_descriptor": "1234"}, "statement_descriptor"),
        ({"metadata": {"a": 1}}, "metadata.a"),
        ({"metadata": {"a[b]": "c"}}, "metadata.a[b]"),
        ({"metadata": {"a": "x" * 501}}, "metadata.a"),
        ({"metadata": {"a\x00": "x"}}, "metadata.a?"),
        ({"metadata": {f"k{n}": "v" for n in range(48)}, "tags": ["t"]}, "metadata"),
        ({"fee_type_ids": ["11111111-1111-1111-1111-111111111111"]}, "fee_type_ids"),
    ]:
        with subtests.test(named):
            refused(shop.post("/api/products", {"name": "x", "price": 1} | fields), 400, named)


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (b'{"name": ', "body"),
        (b"\xff\xfe", "body"),
        (b"[]", "body"),
        (b'"{}"', "body"),
        (b"[" * 200_000, "body"),
        (b'{"metadata": ' + b"[" * 50 + b"]" * 50 + b"}", "metadata"),
        (b'{"name": "x", "price": NaN}', "price"),
        (b'{"name": "x", "price": -Infinity}', "price"),
        (b'{"name": "x", "price": 1e999999}', "price"),
        (b'{"name": "x", "price": 1e-999999}', "price"),
        (b'{"name": "x", "price": 1e99999999999999999999999}', "price"),
        (b'{"name": "x", "price": 19.990000000000000000000000000001}', "price"),
        (b'{"name": "x", "price": 1, "charge_day": ' + b"9" * 9000 + b"}", "charge_day"),
    ],
    ids=range(13),
)
def test_a_broken_body_is_named(shop, body, named):
    refused(shop.post("/api/products", data=body), 400, named)


def test_an_oversized_body_is_refused_with_the_limit(shop):
    body = refused(shop.post("/api/products", data=b" " * (2**20 + 1)), 413, "body")
    assert "1 MB" in body["message"]


def test_unknown_routes_and_methods_get_the_same_error_shape(shop):
    refused(shop.get("/api/nothing"), 404, code="NOT_FOUND")
    assert "GET" in shop.put("/api/stats").headers["Allow"]
    refused(shop.put("/api/stats"), 405)


def test_the_largest_product_is_accepted_and_reaches_stripe(shop, worker):
    product = shop.add(
        name="😀" * 250,
        description="é" * 40_000,
        images=[f"https://example.com/{n}.png" for n in range(9)],
        features=["f" * 81] + [f"{n:080}" for n in range(16)],
        tags=[f"{n:0100}" for n in range(100)],
        metadata={f"{n:040}": "v" * 500 for n in range(46)},
        unit_label="per very long thing",
    )
    worker.settle()

    remote = shop.stripe_product(product)
    assert shop.sync_state(product) == "synced"
    assert [len(remote[f]) for f in ("images", "marketing_features", "metadata")] == [8, 15, 50]
    assert (remote["unit_label"], len(product["images"])) == (None, 9)
    warned = {warning.split(":")[0] for warning in product["warnings"]}
    assert warned == {"images", "features", "unit_label", "tags"}


def test_json_from_any_client_is_accepted(shop):
    body = '\ufeff{"name": "x", "price": 1.990e1, "charge_day": 14.0}'.encode()
    response = shop.post(
        "/api/products", data=body, content_type="application/x-www-form-urlencoded"
    )

    assert (ok(response, 201)["charge_day"], '"price":19.90,' in response.text) == (14, True)
