"""Bulk archive, bulk delete and large imports: in chunks, and each item counted once."""

from datetime import datetime
from uuid import uuid4

import pytest
from sqlalchemy.exc import DBAPIError

from app import work
from app.bulk import actions
from app.bulk.files import imports, sheets
from app.jobs import store as jobs
from app.outbox.model import LeaseLost
from tests.bulk.support import dry_run, export, imported, job, progress, records, send
from tests.dashboard.visitor import Visitor
from tests.support.clients import at_once, ok, refused, sql


def bulk(client, action, ids, **fields):
    return client.post(f"/api/products/bulk/{action}", {"product_ids": ids, **fields})


@pytest.fixture(params=["archive", "delete", "import"])
def started(request, shop, monkeypatch):
    """A job of three chunks, with four good items and two bad. Its products are not yet pending."""
    for module, name in (
        (actions, "MAX_AT_ONCE"),
        (imports, "MAX_AT_ONCE"),
        (sheets, "CHUNK_ROWS"),
    ):
        monkeypatch.setattr(module, name, 2)
    if request.param == "import":
        response = send(shop, "name,price\nA,1\nBad,x\nB,1\nC,1\nD,1\nBad,y")
    else:
        a, b, c, d = (shop.add()["id"] for _ in range(4))
        sql("DELETE FROM due")
        sql("DELETE FROM history")
        response = bulk(shop, request.param, [a, "bad", b, c, a.upper(), d, str(uuid4())])
    return ok(response, 202)["job_id"]


def assert_done_once(shop, job_id):
    assert progress(shop, job_id) == ("done", 6, 4, 2)
    assert len(job(shop, job_id)["errors"]) == 2
    assert sql("SELECT count(*) FROM history GROUP BY product_id") == [{"count": 1}] * 4
    assert sql("SELECT * FROM job_chunks") == []


def test_a_worker_killed_in_mid_chunk_leaves_it_to_the_next(shop, worker, started, monkeypatch):
    assert progress(shop, started) == ("queued", 6, 0, 0)
    work.handle(*worker.claim())
    sql("DELETE FROM due WHERE kind = 'product'")
    advance = jobs.advance

    def die_before_the_commit(tx, *args, **counts):
        advance(tx, *args, **counts)
        tx.run("SELECT pg_terminate_backend(pg_backend_pid())")

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "advance", die_before_the_commit)
        with pytest.raises(DBAPIError):
            work.handle(*worker.claim())
    worker.run()
    assert progress(shop, started) == ("running", 6, 1, 1)  # The dead worker's lease still holds.

    worker.settle()
    assert_done_once(shop, started)


def test_an_overtaken_worker_counts_nothing(shop, worker, started):
    [slow] = worker.claim()
    worker.skip_waits()
    [fast] = worker.claim()

    for step in (lambda: work.handle(fast), worker.settle):
        before = progress(shop, started)
        with pytest.raises(LeaseLost):
            work.handle(slow)
        assert progress(shop, started) == before
        step()

    assert_done_once(shop, started)


def test_a_chunk_that_outlasts_its_lease_is_not_taken_over(shop, worker, started, monkeypatch):
    [claim] = worker.claim()
    worker.skip_waits()
    take_chunk, rivals = jobs.take_chunk, []

    def with_a_rival(*args):
        rivals.extend(at_once(1, lambda _: worker.claim()))
        return take_chunk(*args)

    monkeypatch.setattr(jobs, "take_chunk", with_a_rival)
    work.handle(claim)
    assert rivals == [[]]
    assert progress(shop, started) == ("running", 6, 1, 1)


def test_one_bad_id_never_stops_the_rest(shop, new_shop, worker):
    plain, subscribed = shop.add(), shop.add(product_type="subscription")
    other = new_shop()
    theirs = other.add()
    worker.settle()
    shop.subscribe(subscribed)
    worker.settle()
    ids = [plain["id"], subscribed["id"], theirs["id"]]

    deleted = ok(bulk(shop, "delete", ids, reason="Old"))
    archived = ok(bulk(shop, "archive", ids))

    assert [(e["id"], e["code"]) for e in deleted["errors"] + archived["errors"]] == [
        (subscribed["id"], "PRODUCT_HAS_SUBSCRIPTIONS"),
        (theirs["id"], "PRODUCT_NOT_FOUND"),
        (plain["id"], "PRODUCT_DELETED"),
        (theirs["id"], "PRODUCT_NOT_FOUND"),
    ]
    assert (deleted["succeeded"], archived["succeeded"]) == (1, 1)
    assert [shop.read(p)["status"] for p in (plain, subscribed)] == ["deleted", "archived"]
    assert shop.history(plain)[0]["reason"] == "Old"
    assert other.read(theirs)["status"] == "active"
    worker.settle()
    assert [product["active"] for product in shop.in_stripe("product")] == [False, False]


def test_more_than_a_thousand_ids_become_a_job_that_only_its_creator_sees(shop, new_shop, worker):
    ids = [str(n) for n in range(100_001)]
    refused(bulk(shop, "archive", ids), 413, "product_ids")
    assert ok(bulk(shop, "archive", ids[:1000]))["failed"] == 1000

    job_id = ok(bulk(shop, "archive", ids[:1001]), 202)["job_id"]
    worker.run()

    assert progress(shop, job_id) == ("done", 1001, 0, 1001)
    rest = ok(shop.get(f"/api/jobs/{job_id}?errors_offset=1000"))["errors"]
    assert [error["id"] for error in job(shop, job_id)["errors"] + rest] == ids[:1001]
    refused(new_shop().get(f"/api/jobs/{job_id}"), 404)


def test_more_than_a_thousand_rows_become_a_job_read_as_one_file(shop, worker):
    rows = ["sku;name;price;currency", "A;First;1,250;kwd", *["; ;x;usd"] * 999]
    assert imported(shop, "\n".join(rows))["failed"] == 1000
    content = "\n".join([*rows, "A;Again;1;usd", "B;Last;2,50;eur"])

    first = dry_run(shop, content)
    rest = dry_run(shop, content, offset=first["next_offset"])
    assert (first["total"], rest["next_offset"], rest["rows"][0]["row"]) == (1002, None, 1003)

    job_id = ok(send(shop, content), 202)["job_id"]
    worker.run()
    assert progress(shop, job_id) == ("done", 1002, 2, 1000)
    assert "repeats row 2" in job(shop, job_id)["errors"][-1]["message"]
    assert [row["price"] for row in records(export(shop))] == ["2.50", "1.25"]


def test_bulk_actions_need_their_permission_and_a_connected_account(shop, new_shop, admin):
    for action, other in (("archive", "can_delete_product"), ("delete", "can_update_product")):
        refused(bulk(admin.client_with(shop, other), action, ["a"]), 403)
        refused(bulk(new_shop(account=""), action, ["a"]), 409, code="STRIPE_NOT_CONNECTED")


def test_a_job_that_keeps_failing_shows_why_and_when_it_is_next_tried(
    app, admin, shop, worker, started, monkeypatch
):
    def fail(*_, **__):
        raise RuntimeError("The disk is full\nSQL: another creator's row")

    visitor = Visitor(app)
    visitor.open(admin.post(f"/admin/creators/{shop.id}/login-link").json["url"]).submit()
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "advance", fail)
        worker.run()
    [due] = sql("SELECT ready_at FROM due WHERE key = :key", key=started)

    for shown in (job(shop, started), ok(shop.get("/api/jobs"))["data"][0]):
        assert shown["last_error"] == "RuntimeError: The disk is full"
        assert datetime.fromisoformat(shown["next_try_at"]) == due["ready_at"]
    assert "The disk is full" in visitor.open(f"/dashboard/jobs/{started}").text
    worker.settle()
    assert (job(shop, started)["state"], job(shop, started)["last_error"]) == ("done", None)
