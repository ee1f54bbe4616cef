"""Simultaneous creates end as they would one by one."""

import time
from concurrent.futures import ThreadPoolExecutor
from uuid import UUID

import pytest

from app import db
from app.catalog import edits, store
from tests.support.clients import at_once, ok, refused, sql


@pytest.fixture
def create_together(shop):
    """Post one product for each SKU, all at once and after a first."""

    def create(skus):
        def post(index):
            body = {"name": f"Print {index}", "price": index + 1, "sku": ["first", *skus][index]}
            return shop.post("/api/products", body, {"X-Request-Id": f"request-{index}"})

        return [post(0), *at_once(len(skus), lambda index: post(index + 1))]

    return create


def test_each_keeps_its_own_price_history_and_request_id(shop, create_together):
    for index, answer in enumerate(create_together(["c", "a", "b"])):
        product = ok(answer, 201)
        own = [{"request_id": f"request-{index}"}]

        assert shop.read(product) == product
        assert product["price"] == index + 1
        assert sql("SELECT request_id FROM history WHERE product_id = :id", id=product["id"]) == own
        assert sql("SELECT request_id FROM due WHERE key = :id", id=product["id"]) == own


def test_a_taken_sku_refuses_only_its_own_request(shop, create_together):
    _, repeat, *others = create_together(["first", "a", "twin", "twin"])

    refused(repeat, 409, "sku")
    assert sorted(answer.status_code for answer in others) == [201, 201, 409]
    assert [row["sku"] for row in sql("SELECT sku FROM products ORDER BY 1")] == [
        "a",
        "first",
        "twin",
    ]


def test_a_create_that_waits_for_a_sku_holds_up_no_other(shop):
    def post(sku):
        return shop.post("/api/products", {"name": "Print", "price": 1, "sku": sku})

    with ThreadPoolExecutor(2) as pool, db.transaction() as tx:
        held = edits.new_product(UUID(shop.id), {"name": "Uncommitted", "sku": "held"})
        store.insert(tx, [held], "test")
        clashing = pool.submit(post, "held")
        while not (tx.value("SELECT count(*) FROM pg_locks WHERE NOT granted") or clashing.done()):
            time.sleep(0.01)

        ok(pool.submit(post, "free").result(timeout=20), 201)
        assert not clashing.done()

    refused(clashing.result(), 409, "sku")
