"""No batch, chunk, page or answer holds more than its share of bytes."""

import pytest

from app.bulk.files import batches
from app.catalog import batching, store
from tests.bulk.support import counts, dry_run, imported, records

ROWS = 12
FILE = "sku,name,price,description\n" + "".join(f"S{n},A,1,{'é' * 9000}\n" for n in range(ROWS))
REPRICING = "sku,price\n" + "".join(f"S{n},2\n" for n in range(ROWS))


@pytest.fixture
def handled(monkeypatch):
    """How many products each load and each insert held, where a batch has room for three."""
    monkeypatch.setattr(batching, "BATCH_BYTES", 65_000)
    monkeypatch.setattr(batches, "DRY_RUN_BYTES", 65_000)
    lengths, get_many, insert = [], store.get_many, store.insert

    def loading(tx, creator_id, ids):
        lengths.append(len(ids))
        return get_many(tx, creator_id, ids)

    def inserting(tx, products, *more, **named):
        lengths.extend([len(products)] if products else [])
        insert(tx, products, *more, **named)

    monkeypatch.setattr(store, "get_many", loading)
    monkeypatch.setattr(store, "insert", inserting)
    return lengths


def test_large_rows_and_large_products_are_handled_a_few_at_a_time(shop, handled):
    assert counts(imported(shop, FILE)) == (ROWS, 0, 0, 0)
    assert counts(imported(shop, REPRICING)) == (0, ROWS, 0, 0)
    assert handled == [3] * 8
    handled.clear()

    chunks = list(shop.get("/api/products/export").response)

    assert (len(chunks), sum(handled)) == (len(handled), ROWS)
    assert max(handled) <= 3
    assert [row["sku"] for row in records(b"".join(chunks))] == [f"S{n}" for n in range(ROWS)][::-1]


def test_short_rows_count_for_the_products_that_they_make(shop, handled):
    content = "name,price\n" + "".join(f"P{n:03},1\n" for n in range(100))

    assert counts(imported(shop, content)) == (100, 0, 0, 0)
    assert handled == [64, 36]
    assert shop.get("/api/products?limit=1").json["data"][0]["name"] == "P099"


@pytest.mark.parametrize("content", [FILE, REPRICING], ids=["large rows", "large products"])
def test_a_dry_run_of_large_rows_takes_more_pages(shop, handled, content):
    if content is REPRICING:
        imported(shop, FILE)
    offset, pages = 0, []
    while offset is not None:
        result = dry_run(shop, content, offset=offset)
        pages.append([row["row"] for row in result["rows"]])
        offset = result["next_offset"]

    assert pages == [[2, 3, 4], [5, 6, 7], [8, 9, 10], [11, 12, 13]]
