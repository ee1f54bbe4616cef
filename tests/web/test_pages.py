"""A long page is loaded in batches and sent from disk, and reads as a short one does."""

import pytest

from app.catalog import batching
from app.web import pages
from tests.support.clients import ok


@pytest.mark.parametrize("in_memory_bytes", [2**22, 100])
def test_a_long_page_has_every_product_once_and_in_order(shop, monkeypatch, in_memory_bytes):
    monkeypatch.setattr(pages, "_IN_MEMORY_BYTES", in_memory_bytes)
    monkeypatch.setattr(batching, "BATCH_BYTES", 40_000)
    rows = "".join(f"Print [] {n},15.00\n" for n in range(70))
    ok(shop.post("/api/products/import", data=f"name,price\n{rows}"))
    newest = [f"Print [] {n}" for n in reversed(range(70))]

    def names(items):
        return [item["name"] for item in items]

    first = ok(shop.get("/api/products?limit=60"))
    rest = ok(shop.get(f"/api/products?limit=60&cursor={first['next_cursor']}"))
    assert (names(first["data"] + rest["data"]), rest["next_cursor"]) == (newest, None)
    assert names(ok(shop.get("/products?limit=60&offset=5"))) == newest[5:65]
    assert names(ok(shop.get("/v1/products?limit=1000"))["data"]) == newest
    assert names(ok(shop.get("/v3/products?limit=1000"))["results"]) == newest
