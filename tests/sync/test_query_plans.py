"""Finding one product or its mirror must not read the rest of its creator's."""

from uuid import UUID

import pytest

from app import db
from app.catalog import edits, store
from app.creators import store as creators
from app.sync import store as mirrors
from app.sync.model import fresh
from app.sync.pull import service as pull

READ = """SELECT sum(pg_stat_get_xact_tuples_returned(indexrelid)) FROM pg_index
          WHERE indrelid = CAST(:table AS regclass)"""


@pytest.fixture(autouse=True)
def compact_tables(app):
    """What other tests have deleted would still count, in the plans and in the rows read."""
    with db.autocommit() as tx:
        tx.run("TRUNCATE products CASCADE")


def test_a_mirror_is_found_by_its_product_when_postgres_takes_accounts_for_small(shop):
    rows = "\n".join(f"Product {n},5" for n in range(300))
    shop.post("/api/products/import", data=f"name,price\n{rows}")
    with db.transaction() as tx:
        ids = tx.column("SELECT id FROM products")
        mirrors.save(tx, *(fresh(key, f"acct_{key.hex}{n}") for key in ids for n in range(5)))
        tx.run("ANALYZE")
        mirrors.save(tx, *(fresh(product_id, shop.account) for product_id in ids))

    with db.transaction() as tx:
        tx.run("SET LOCAL enable_seqscan = off")
        before = tx.value(READ, table="mirrors")
        store.get(tx, UUID(shop.id), ids[0])
        mirrors.lock(tx, ids[0], shop.account)
        mirrors.load(tx, shop.account, ids[:10])
        pull.request_refresh(tx, UUID(shop.id), shop.account, ids[:10], prices=False)
        read = tx.value(READ, table="mirrors") - before

    assert len(ids) == 300
    assert 0 < read < 300


def test_products_are_found_by_id_when_postgres_takes_creators_for_small(shop):
    with db.transaction() as tx:
        for _ in range(500):
            other = creators.create(tx, "Small")
            store.insert(tx, [edits.new_product(other.id, {"name": "One"})], "test")
        tx.run("ANALYZE")
        ours = [edits.new_product(UUID(shop.id), {"name": "Ours"}) for _ in range(300)]
        store.insert(tx, ours, "test")

    with db.transaction() as tx:
        tx.run("SET LOCAL enable_seqscan = off")
        before = tx.value(READ, table="products")
        store.lock(tx, UUID(shop.id), ours[0].id)
        locked = store.lock_ids(tx, UUID(shop.id), [product.id for product in ours[:10]])
        found = store.get_many(tx, UUID(shop.id), locked)
        read = tx.value(READ, table="products") - before

    assert len(found) == 10
    assert 0 < read < 300
