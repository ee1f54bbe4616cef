"""Nothing goes on sale, or stays at a sale's price, against what the creator last asked."""

import pytest

from app.ops import pruning
from tests.bulk.support import bulk, imported, in_hours, job, pass_time, undo
from tests.support.clients import ok, sql
from tests.sync.support import amounts


@pytest.fixture
def later(worker):
    def run(**length):
        pass_time(**length)
        worker.settle()

    return run


@pytest.fixture
def for_an_hour(shop, worker):
    def start(action, products, **fields):
        started = bulk(shop, action, products, 202, until=in_hours(1), **fields)
        worker.settle()
        return started

    return start


def statuses(shop, products):
    return [shop.read(product)["status"] for product in products]


def codes(found):
    return [error["code"] for error in found["errors"]]


def test_an_undo_does_not_bring_back_what_has_ended(shop, worker, for_an_hour, later):
    priced, tagged = shop.add(price="10", sku="A"), shop.add()
    launched, paused = shop.add(status="inactive"), shop.add(status="inactive")
    for_an_hour("reprice", [priced], percent=-20)
    for_an_hour("update", [tagged], add_tags=["sale"])
    for_an_hour("restore", [launched])
    for_an_hour("archive", [paused])
    meanwhile = [
        imported(shop, "sku,price\nA,9"),
        bulk(shop, "update", [tagged], remove_tags=["sale"]),
        bulk(shop, "archive", [launched]),
        bulk(shop, "restore", [paused]),
    ]
    later(hours=2)

    assert [codes(undo(shop, worker, each)) for each in meanwhile] == [["CHANGED_SINCE"]] * 3 + [[]]
    assert (amounts(shop, priced), shop.read(tagged)["tags"]) == ([900], [])
    assert statuses(shop, [launched, paused]) == ["archived"] * 2


def test_a_status_that_is_asked_for_again_outlasts_a_pause(shop, for_an_hour, later):
    products = single, patched, _, updated, renamed = [shop.add(sku=sku) for sku in "ABCDE"]
    for_an_hour("update", products, set={"status": "archived", "category": "Away"})
    shop.act(single, "archive")
    shop.edit(patched, active=False, name="Gone")
    imported(shop, "sku,status\nC,archived")
    bulk(shop, "update", [updated], set={"status": "archived", "name": "Gone"})
    shop.edit(renamed, name="Back soon")
    later(hours=2)

    assert statuses(shop, products) == ["archived"] * 4 + ["active"]
    assert {shop.read(product)["category"] for product in products} == {None}
    shop.act(single, "archive")  # With no job to tell, this leaves no entry.
    assert [entry["action"] for entry in shop.history(single)][:2] == ["undone", "status_kept"]


def test_only_a_restore_outlasts_a_launch(shop, for_an_hour, later):
    products = restored, sent_back = [shop.add(status="inactive") for _ in range(2)]
    for_an_hour("restore", products)
    shop.act(restored, "restore")
    ok(shop.patch(f"/api/products/{sent_back['id']}", shop.read(sent_back)))
    later(hours=2)

    assert statuses(shop, products) == ["active", "inactive"]


def test_a_paused_product_of_an_undone_import_stays_archived(shop, worker, for_an_hour, later):
    done = imported(shop, "name,price\nNew,1")
    products = ok(shop.get("/api/products"))["data"]
    for_an_hour("archive", products)
    undo(shop, worker, done)
    later(hours=2)

    assert statuses(shop, products) == ["archived"]


def test_a_late_launch_leaves_what_was_archived_after_its_time(shop, worker):
    products = [shop.add(status="inactive") for _ in range(5)]
    in_bulk, single, again, before, waiting = products
    bulk(shop, "archive", [before], 202, at=in_hours(1))
    launch = bulk(shop, "restore", products, 202, at=in_hours(2))
    shop.act(again, "archive")
    pass_time(hours=3)

    assert bulk(shop, "archive", [in_bulk, again])["succeeded"] == 2
    shop.act(single, "archive")
    bulk(shop, "update", [waiting], 202, set={"status": "inactive"})
    worker.settle()

    assert statuses(shop, products) == ["archived"] * 3 + ["active", "inactive"]
    assert codes(job(shop, launch["job_id"])) == ["CHANGED_SINCE"] * 3


def test_the_list_of_tags_and_one_tag_are_the_same_field(shop, for_an_hour):
    changes = [{"add_tags": ["sale"]}, {"set": {"tags": ["new"]}}]
    for first, second in (changes, changes[::-1]):
        product = shop.add()
        for_an_hour("update", [product], **first)
        refused = job(shop, for_an_hour("update", [product], **second)["job_id"])
        assert codes(refused) == ["CHANGE_IN_PROGRESS"]


def test_a_job_outlives_its_end_even_a_cancelled_one(shop, worker, later):
    def prune():
        sql("DELETE FROM notes")
        pruning.prune()
        return sql("SELECT id FROM jobs WHERE undo_of NOT IN (SELECT id FROM jobs)")

    product = shop.add(price="10")
    sale = bulk(shop, "reprice", [product], 202, percent=-20, until=in_hours(24 * 60))
    worker.settle()
    later(days=40)
    ok(shop.post(f"/api/jobs/{job(shop, sale['job_id'])['undo_id']}/cancel"))
    later(days=29)

    assert prune() == []
    undo(shop, worker, sale)
    assert (amounts(shop, product), prune()) == ([1000], [])


def test_a_preview_starts_from_the_price_after_the_sale_before(shop, for_an_hour):
    product = shop.add(price="10")
    for_an_hour("reprice", [product], percent=-20)

    [row] = bulk(shop, "reprice", [product], percent=-20, at=in_hours(1), dry_run=True)["rows"]

    assert row["changes"]["price"] == {"old": 10, "new": 8}
