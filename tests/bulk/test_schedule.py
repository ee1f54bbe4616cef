"""Changes that start and end on time, whatever else is scheduled and however long we were down."""

from datetime import datetime

import pytest

from app import db, work
from app.bulk import actions
from app.ops import pruning, state
from app.outbox.kinds import Kind
from tests.bulk.support import bulk, in_hours, job, pass_time, progress, undo
from tests.support.clients import ok, refused, sql
from tests.sync.support import amounts, selling


@pytest.fixture
def product(shop):
    return shop.add(price="10", tags=["prints"])


@pytest.fixture
def after(shop, worker, product):
    """Let some hours pass with nothing running, then work, and give the product's price."""

    def price(hours):
        pass_time(hours=hours)
        worker.settle()
        return amounts(shop, product)[0]

    return price


def sale(shop, at, until, percent=-20):
    body = {"filter": {"tag": "prints"}, "percent": percent, "at": at, "until": until}
    return bulk(shop, "reprice", status=202, **body)["job_id"]


def scheduled(shop, product):
    return [entry["action"] for entry in shop.read(product).get("scheduled", ())]


def test_a_sale_starts_and_ends_on_time_for_what_matches_then(shop, product, after):
    at, leaves = in_hours(2), shop.add(tags=["prints"])
    job_id = sale(shop, at, in_hours(4))
    waiting = job(shop, job_id)
    assert waiting["state"] == "queued"
    assert datetime.fromisoformat(waiting["starts_at"]) == datetime.fromisoformat(at)
    shop.edit(leaves, tags=[])
    joins = shop.add(tags=["prints"])
    assert [scheduled(shop, p) for p in (leaves, joins)] == [[], ["reprice", "undo"]]

    assert after(1) == 1000
    with db.autocommit() as tx:
        [backlog] = [each for each in state.read(tx).backlog if each.kind == Kind.BULK_ACTION]
    assert (backlog.scheduled, backlog.ready, backlog.oldest_seconds) == (2, 0, 0)

    assert (after(1), amounts(shop, leaves), amounts(shop, joins)) == (800, [1500], [1200])
    shop.edit(joins, tags=[])
    assert [scheduled(shop, p) for p in (leaves, joins)] == [[], ["undo"]]
    ok(shop.patch(f"/api/products/{joins['id']}", shop.read(joins)))

    assert (after(2), amounts(shop, joins), scheduled(shop, joins)) == (1000, [1500], [])
    assert selling(shop, product)["unit_amount"] == 1000


def test_a_launch_shows_on_its_product_until_it_is_cancelled(shop, product, after):
    draft = shop.add(status="inactive")
    times = {"at": in_hours(1), "until": in_hours(2)}
    job_id = bulk(shop, "restore", [{"id": draft["id"].upper()}], 202, **times)["job_id"]
    assert [scheduled(shop, p) for p in (draft, product)] == [["restore", "undo"], []]

    assert ok(shop.post(f"/api/jobs/{job_id}/cancel"))["outcome"] == "cancelled"

    assert (scheduled(shop, draft), sql("SELECT * FROM due WHERE kind = 'bulk_action'")) == ([], [])
    after(1)
    assert shop.read(draft)["status"] == "inactive"


def test_a_sale_that_was_missed_altogether_is_skipped_and_says_so(shop, product, after):
    job_id = sale(shop, in_hours(1), in_hours(2))

    assert (after(3), shop.read(product)["version"]) == (1000, 1)
    assert (job(shop, job_id)["state"], job(shop, job_id)["outcome"]) == ("done", "skipped")
    assert sql("SELECT id FROM jobs WHERE state <> 'done'") == []


@pytest.mark.parametrize("cancelled", [True, False])
def test_a_sale_that_stops_half_way_still_ends(shop, product, after, monkeypatch, cancelled):
    monkeypatch.setattr(actions, "MAX_AT_ONCE", 1)
    products = [product, shop.add(price="10", tags=["prints"])]
    job_id = sale(shop, None, in_hours(2))
    work.drain(Kind.BULK_ACTION, lambda: False)
    if cancelled:
        ok(shop.post(f"/api/jobs/{job_id}/cancel"))

    after(2)
    assert job(shop, job_id)["outcome"] == ("cancelled" if cancelled else "skipped")
    assert sorted((p["version"], p["price"]) for p in map(shop.read, products)) == [
        (1, 10),
        (3, 10),
    ]


def test_a_second_sale_is_refused_for_a_product_that_is_in_one(shop, product, after):
    first, second = sale(shop, in_hours(1), in_hours(3)), sale(shop, in_hours(2), in_hours(4), -50)
    assert after(1) == 800
    other = shop.add(tags=["prints"])

    assert (after(1), amounts(shop, other)) == (800, [750])
    [error] = job(shop, second)["errors"]
    assert (error["id"], error["code"], error["job_id"]) == (
        product["id"],
        "CHANGE_IN_PROGRESS",
        first,
    )
    for dry_run in (True, False):
        assert len(bulk(shop, "reprice", [product], percent=5, dry_run=dry_run)["errors"]) == 1
    assert (after(1), after(1), amounts(shop, other)) == (1000, 1000, [1500])


@pytest.mark.parametrize("by_ids", [True, False])
def test_a_preview_foresees_the_sales_that_it_will_meet(shop, product, after, by_ids):
    which = {"product_ids": [product["id"]]} if by_ids else {"filter": {"tag": "prints"}}
    times = [in_hours(hours) for hours in range(7)]
    bulk(shop, "reprice", status=202, percent=-20, at=times[2], until=times[4], **which)
    shop.add()

    def foreseen(at, until):
        shown = bulk(shop, "reprice", filter={}, percent=5, at=at, until=until, dry_run=True)
        return len(shown["errors"]), sum(len(row["warnings"]) for row in shown["rows"])

    windows = [(1, 2), (1, 3), (3, 5), (4, 5)]
    assert [foreseen(times[a], times[b]) for a, b in windows] == [(0, 0), (0, 1), (1, 0), (0, 1)]
    after(2)
    assert [foreseen(times[a], times[6]) for a in (1, 3)] == [(1, 0), (0, 1)]


def test_one_sale_ends_before_the_next_begins_at_the_same_moment(shop, product, after):
    turn = in_hours(2)
    second = sale(shop, turn, in_hours(3), -50)
    sale(shop, in_hours(1), turn)
    assert after(1) == 800
    # So that the second is claimed first.
    sql("UPDATE due SET ready_at = ready_at - interval '1 second' WHERE key = :key", key=second)

    assert (after(1), after(1)) == (500, 1000)


def test_after_an_outage_jobs_run_in_the_order_of_their_times(shop, product, after, monkeypatch):
    monkeypatch.setattr(actions, "MAX_AT_ONCE", 1)
    products = [shop.add(), shop.add(), product]
    bulk(shop, "update", products, 202, add_tags=["late"], at=in_hours(1))
    bulk(shop, "reprice", status=202, filter={"tag": "late"}, percent=50, at=in_hours(2))
    bulk(shop, "reprice", [product], 202, amount=1, currency="usd", at=in_hours(3))

    assert after(4) == 1600


def test_archiving_for_good_is_not_silently_lost_to_the_end_of_a_pause(shop, product, after):
    bulk(shop, "archive", [product], 202, until=in_hours(1))
    launched = shop.add(status="inactive")
    bulk(shop, "restore", [launched], 202, until=in_hours(1))
    after(0)

    result = bulk(shop, "archive", [product, launched])

    assert [(e["id"], e["code"]) for e in result["errors"]] == [
        (product["id"], "CHANGE_IN_PROGRESS")
    ]
    after(1)
    assert [shop.read(p)["status"] for p in (product, launched)] == ["active", "archived"]


def test_a_running_sale_can_be_ended_now_or_made_to_last(shop, worker, product, after):
    ended = sale(shop, None, in_hours(2))
    assert after(1) == 800
    assert "Undo it" in refused(shop.post(f"/api/jobs/{ended}/cancel"), 409)["message"]
    assert undo(shop, worker, {"job_id": ended})["id"] == job(shop, ended)["undo_id"]
    assert after(0) == 1000

    kept = sale(shop, None, in_hours(2))
    assert after(1) == 800
    ok(shop.post(f"/api/jobs/{job(shop, kept)['undo_id']}/cancel"))
    assert after(2) == 800
    undo(shop, worker, {"job_id": kept})
    assert after(0) == 1000


def test_a_sale_ends_while_the_account_is_out_of_reach(shop, stripe, product, after):
    sale(shop, None, in_hours(1))
    assert after(0) == 800
    stripe.revoke(shop.account)

    assert (after(0), after(1), shop.sync_state(product)) == (800, 1000, "paused")


def test_pruning_keeps_all_that_the_end_of_a_long_sale_needs(shop, worker, product, after):
    def prune():
        sql("DELETE FROM notes")
        pruning.prune()
        return len(sql("SELECT id FROM jobs"))

    bulk(shop, "archive", [shop.add()])
    job_id = sale(shop, None, in_hours(24 * 90))
    assert after(0) == 800
    mistake = shop.post("/api/products/import", data=f"id,price\n{product['id']},1")
    undo(shop, worker, ok(mistake))

    assert (after(24 * 60), prune(), after(24 * 30)) == (800, 4, 1000)
    assert progress(shop, job(shop, job_id)["undo_id"]) == ("done", 1, 1, 0)
    assert (after(24 * 31), prune(), prune()) == (1000, 2, 0)
    assert sql("SELECT * FROM job_products") == []
