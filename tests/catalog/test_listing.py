"""Listing, searching and filtering."""

import pytest

from tests.support.clients import ok, refused


def names(shop, **query):
    return [p["name"] for p in ok(shop.get("/api/products", query_string=query))["data"]]


def test_pages_run_newest_first_and_a_new_product_does_not_shift_them(shop):
    for name in "abcde":
        shop.add(name=name)
    first = ok(shop.get("/api/products?limit=3"))
    shop.add(name="f")
    second = ok(shop.get(f"/api/products?limit=2&cursor={first['next_cursor']}"))

    assert [p["name"] for p in first["data"] + second["data"]] == list("edcba")
    assert second["next_cursor"] is None


def test_filters(shop, worker):
    shop.add(name="tagged", tags=["x", "y"])
    worker.run()
    shop.add(name="draft", active=False, category="Art")
    shop.remove(shop.add(name="gone", category="Art"))

    assert names(shop) == names(shop, status="") == ["draft", "tagged"]
    assert names(shop, status="deleted") == ["gone"]
    assert names(shop, status="inactive") == names(shop, category="Art") == ["draft"]
    assert names(shop, tag="y") == names(shop, sync="synced") == ["tagged"]
    assert (names(shop, sync="pending"), names(shop, sync="paused")) == (["draft"], [])


@pytest.mark.parametrize(
    ("q", "found"),
    [
        ("CAFÉ", ["Café presets"]),
        ("warm café", ["Café presets"]),
        ("0041", ["Café presets"]),
        ("%", ["100% cotton"]),
        ("_", []),
        ("\\", []),
        ("'; DROP TABLE products; --", []),
    ],
)
def test_search_takes_words_as_text(shop, q, found):
    shop.add(name="Café presets", description="Warm tones", sku="00417")
    shop.add(name="100% cotton")

    assert names(shop, q=q) == found


@pytest.mark.parametrize(
    "query", ["limit=0", "limit=101", "cursor=x", "cursor=" + "9" * 30, "status=sold", "q=%00"]
)
def test_a_bad_parameter_is_named(shop, query):
    refused(shop.get(f"/api/products?{query}"), 400, query.split("=")[0])
