"""Which changes are recorded, and that nothing else is."""

import pytest

from app import db
from app.changes.recording import record
from app.connect import service as connection
from app.gateway.failures import Disconnected
from tests.changes.support import Reader
from tests.support.clients import at_once, ok, refused
from tests.sync.support import make, run_job, run_sweep


def told(reader, *names):
    return [(c["type"], *(c["data"].get(name) for name in names)) for c in reader.news()]


def test_a_products_life(shop, feed):
    product = shop.add()
    shop.edit(product, name="Print", price="20")
    shop.edit(product, name="Print")
    shop.act(product, "archive")
    shop.act(product, "restore")
    shop.remove(product)

    created, updated, *rest = changes = feed.news()
    assert [(change["type"], change["data"]["version"]) for change in changes] == [
        ("product.created", 1),
        ("product.updated", 2),
        ("product.archived", 3),
        ("product.restored", 4),
        ("product.deleted", 5),
    ]
    assert updated.keys() == {"id", "type", "timestamp", "creator_id", "data"}
    assert (updated["creator_id"], updated["timestamp"][-1]) == (shop.id, "Z")
    assert updated["data"] == {
        "product_id": product["id"],
        "version": 2,
        "author": shop.history(product)[0]["author"],
        "fields": ["name", "prices"],
    }
    assert {"name", "prices"} <= set(created["data"]["fields"])
    assert all("status" in change["data"]["fields"] for change in rest)


def test_a_write_that_fails_records_nothing(shop, feed):
    shop.add(sku="A")
    feed.news()

    refused(shop.post("/api/products", {"name": "x", "price": 1, "sku": "A"}), 409)
    with pytest.raises(ZeroDivisionError), db.transaction() as tx:  # noqa: PT012
        record(tx, shop.id, "job.done", {})
        raise ZeroDivisionError

    assert feed.news() == []


def test_a_sync_is_told_once_whatever_echoes_and_sweeps_follow(shop, feed, worker):
    product = shop.add()
    worker.settle()
    run_sweep(worker, deliver=True)

    _, synced = feed.news()
    stripe_id = shop.read(product)["stripe_product_id"]
    assert synced["type"] == "product.synced"
    assert synced["data"] == {
        "product_id": product["id"],
        "version": 1,
        "stripe_product_id": stripe_id,
    }


def test_a_refusal_is_told_once_and_so_is_its_end(shop, feed, stripe, worker):
    product = shop.add()
    worker.settle()
    feed.news()
    stripe.fail("product.update", "reject", times=100)
    shop.edit(product, name="Print")
    worker.settle()
    run_sweep(worker, deliver=True)

    error = shop.read(product)["sync"]["error"]
    assert told(feed, "version", "error")[1:] == [("product.sync_failed", 2, error)]
    stripe.clear_faults()
    ok(shop.post(f"/api/products/{product['id']}/sync"))
    worker.settle()
    assert told(feed, "version") == [("product.synced", 2)]


def test_an_edit_made_in_stripe(shop, feed, worker):
    product = shop.add()
    worker.settle()
    feed.news()

    shop.dashboard.products.update(shop.read(product)["stripe_product_id"], {"name": "Theirs"})
    worker.settle()

    assert told(feed, "version", "author", "fields") == [
        ("product.updated", 2, "stripe", ["name"]),
        ("product.synced", 2, None, None),
    ]


def test_a_delete_that_a_late_subscription_undoes(shop, worker):
    product = shop.add(product_type="subscription")
    worker.settle()
    shop.subscribe(product)
    shop.remove(product)
    worker.settle()

    reader = Reader(shop, type="product.deleted,product.archived,product.restored")
    assert told(reader, "version") == [("product.deleted", 2), ("product.archived", 3)]


def test_an_import_from_stripe(shop, feed, worker):
    stripe_id, _ = make(shop, "Theirs", {"unit_amount": 500})
    run_job(shop, worker, "import")

    assert told(feed, "author", "stripe_product_id", "succeeded") == [
        ("product.created", "stripe", None, None),
        ("product.synced", None, stripe_id, None),
        ("job.done", None, None, 1),
    ]


def test_a_file_and_a_bulk_action(shop, feed):
    ok(shop.post("/api/products/import", data=b"name,price\nA,1\nB,2\n"))
    ids = [product["id"] for product in ok(shop.get("/api/products"))["data"]]
    ok(shop.post("/api/products/bulk/archive", {"product_ids": ids}))

    changes = [change for change in told(feed, "product_id") if change[1]]
    assert sorted(changes) == sorted(
        (name, key) for name in ("product.created", "product.archived") for key in ids
    )


def test_a_connections_life(new_shop, admin, stripe, worker):
    shop = new_shop("")
    reader = Reader(shop, type="connection.updated")

    def states():
        worker.settle()
        return [change[1:] for change in told(reader, "state", "stripe_account_id")]

    for _ in range(2):
        ok(shop.post("/api/stripe/onboarding-link"))
    assert states() == [("onboarding", None)]
    first = ok(shop.get("/api/stripe"))["onboarding_account_id"]
    stripe.finish_onboarding(first)
    assert states() == [("connected", first)]
    stripe.revoke(first)
    assert states() == [("revoked", first)]
    stripe.authorize(first)
    assert states() == [("connected", first)]
    second = stripe.create_account()
    for _ in range(2):
        admin.connect(shop, second)
    stripe.revoke(first)
    assert states() == [("connected", second)]


def test_a_403_that_many_workers_meet_is_one_change(shop, feed):
    with db.autocommit() as tx:
        failure = Disconnected(shop.account, tx.now())

    at_once(6, lambda _: connection.refused(failure))

    assert told(feed, "state") == [("connection.updated", "revoked")]
