"""Reading the feed: whose changes, in what order, and for how long."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from app import db
from app.changes import publishing
from app.changes.recording import record
from app.ops import pruning
from tests.changes.support import Reader, pile_up, send
from tests.support.clients import ok, refused, sql
from tests.support.worker import do_chores


def everyones(admin, **query):
    return Reader(admin, "/admin/changes", **query)


def let_a_month_pass():
    sql("UPDATE changes SET published_at = published_at - interval '31 days'")
    sql("DELETE FROM notes")
    list(iter(pruning.prune, 0))


def test_a_creator_reads_their_own_and_the_platform_everyones(shop, new_shop, admin):
    other = new_shop()
    made = [(owner.id, owner.add()["id"]) for owner in (shop, other, shop, shop)]

    def created(reader):
        return [(c["creator_id"], c["data"]["product_id"]) for c in reader.news()]

    assert created(everyones(admin, type="product.created", limit=3)) == made
    assert created(Reader(other, type="product.created", limit=1)) == [made[1]]
    refused(shop.get("/admin/changes"), 403)


def test_a_key_sees_only_what_it_may_read(shop, admin):
    shop.add()
    with db.transaction() as tx:
        for name in ("order.paid", "access.granted", "job.done"):
            record(tx, shop.id, name, {})

    def seen_with(permission):
        return Reader(admin.client_with(shop, permission)).types()

    assert seen_with("can_read_product") == ["product.created", "job.done"]
    assert seen_with("can_sell") == ["order.paid", "access.granted"]
    assert seen_with("can_manage_stripe") == ["connection.updated"]
    assert seen_with("can_create_product") == []
    refused(admin.client_with(shop, "can_read_product").get("/api/changes?type=order.paid"), 403)
    both = ok(shop.get("/api/changes?type=order.paid&type=job.done"))["data"]
    assert [change["type"] for change in both] == ["order.paid", "job.done"]


@pytest.mark.parametrize("query", ["cursor=soon", "cursor=999", "type=product", "limit=0"])
def test_a_bad_query_is_named(shop, query):
    refused(shop.get(f"/api/changes?{query}"), 400, query.partition("=")[0])


@contextmanager
def uncommitted(creator_id, name):
    """A change whose transaction stays open, on another connection, until the block ends."""
    written, may_commit = threading.Event(), threading.Event()

    def write():
        with db.transaction() as tx:
            record(tx, creator_id, name, {})
            written.set()
            may_commit.wait(30)

    with ThreadPoolExecutor(1) as pool:
        writer = pool.submit(write)
        assert written.wait(30)
        try:
            yield
        finally:
            may_commit.set()
        writer.result()


def test_a_change_that_commits_late_is_not_skipped_and_holds_up_no_other(shop, feed, admin):
    readers = [feed, everyones(admin)]
    readers[1].news()

    with uncommitted(shop.id, "order.paid"):
        shop.add()
        assert [reader.types() for reader in readers] == [["product.created"]] * 2

    assert [reader.types() for reader in readers] == [["order.paid"]] * 2
    assert [reader.types() for reader in readers] == [[], []]


def test_a_reader_does_not_publish_another_creators_backlog(shop, feed, new_shop, monkeypatch):
    monkeypatch.setattr(publishing, "BATCH", 10)
    busy = new_shop()
    pile_up(busy.id, 99)
    shop.add()

    assert feed.types() == ["product.created"]
    assert len(sql("SELECT FROM new_changes")) == 100
    archived = Reader(busy, type="product.archived").news()
    assert [change["data"]["product_id"] for change in archived] == list(range(1, 100))


def test_the_poll_publishes_what_no_one_reads(shop):
    shop.add()
    do_chores()

    assert sql("SELECT FROM new_changes") == []


def test_an_old_cursor_is_gone_but_not_that_of_a_quiet_feed(shop, feed, new_shop, monkeypatch):
    monkeypatch.setattr(pruning, "BATCH", 2)
    busy = new_shop()
    away = Reader(busy)
    away.news()
    pile_up(busy.id, 5)
    publishing.publish()
    assert feed.news() == []

    let_a_month_pass()
    shop.add(), busy.add()

    refused(away.page(), 410, "cursor", "CURSOR_EXPIRED")
    assert feed.types() == Reader(busy).types() == ["product.created"]
    assert len(sql("SELECT FROM changes")) == 2


def test_a_change_that_an_endpoint_still_lacks_outlives_the_feed(shop, receiver, worker):
    receiver.answer = lambda post, _: 500 if post.change["type"] == "product.synced" else 200
    shop.add()
    send(worker)

    let_a_month_pass()

    assert Reader(shop).news() == []
    assert [delivery["type"] for delivery in receiver.deliveries()] == ["product.synced"]
    assert sql("SELECT type FROM changes") == [{"type": "product.synced"}]
