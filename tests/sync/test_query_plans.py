"""Finding a few rows must not read the rest of their creator's."""

from uuid import UUID

import pytest

from app import db
from app.catalog import edits, store
from app.changes import feed
from app.creators import store as creators
from app.subscriptions import subscribers
from app.sync import store as mirrors
from app.sync.model import fresh
from app.sync.pull import service as pull
from tests.support.clients import sql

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


def rows_read(table, read):
    with db.transaction() as tx:
        tx.run(f"ANALYZE {table}")
        scanned = "SELECT pg_stat_get_xact_tuples_returned(CAST(:table AS regclass))"
        before = tx.value(READ, table=table) + tx.value(scanned, table=table)
        found = read(tx)
        return found, tx.value(READ, table=table) + tx.value(scanned, table=table) - before


@pytest.mark.parametrize("own", [True, False])
def test_a_rare_type_of_change_is_found_without_reading_the_others(shop, own):
    sql("TRUNCATE changes, new_changes, feed CASCADE")
    sql(
        """INSERT INTO changes (position, creator_id, type, data, created_at)
           SELECT n, :creator, CASE WHEN n % 500 = 0 THEN 'job.done' ELSE 'product.updated' END,
                  '{}', now()
           FROM generate_series(1, 20000) AS n""",
        creator=shop.id,
    )
    sql("INSERT INTO feed (head) VALUES (20000)")
    creator_id = UUID(shop.id) if own else None

    page, read = rows_read(
        "changes", lambda tx: feed.read(tx, creator_id, ["job.done", "order.paid"], None, 25)
    )

    assert (len(page.changes), page.cursor) == (25, 12_500)
    assert 0 < read < 100


def test_a_page_of_subscribers_is_found_without_reading_the_others(shop, worker):
    product = shop.add(product_type="subscription")
    worker.settle()
    its = {"account": shop.account, "product": shop.read(product)["stripe_product_id"]}
    sql("TRUNCATE subscriptions CASCADE")
    sql(
        """WITH made AS (
               INSERT INTO subscriptions (account_id, id, status)
               SELECT :account, 'sub_' || n, 'active' FROM generate_series(1, 5000) AS n
               RETURNING account_id, id
           )
           INSERT INTO subscription_items
               (account_id, subscription_id, id, stripe_product_id, stripe_price_id)
           SELECT account_id, id, 'si_' || id, :product, 'price_1' FROM made""",
        **its,
    )
    sql("ANALYZE subscriptions, mirrors, products, stripe_accounts")

    def first_page(tx):
        return subscribers.after(tx, store.get(tx, UUID(shop.id), UUID(product["id"])), "", 25)

    page, read = rows_read("subscription_items", first_page)

    assert len(page) == 25
    assert 0 < read < 100
