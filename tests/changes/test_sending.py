"""Webhooks, over real HTTP: what is sent, and what a failing endpoint can and cannot do."""

import threading
from importlib import import_module

import pytest
from standardwebhooks import Webhook

from app import work
from app.changes import posting, publishing
from app.gateway import breaker
from app.ops import chores
from app.outbox import wakeups
from app.outbox.routing import QUEUES
from tests.changes.support import pile_up, receiving, retry, send
from tests.ops.test_metrics import scrape
from tests.support.clients import ok, sql
from tests.support.worker import do_chores


def states(receiver):
    return [(delivery["state"], delivery["attempts"]) for delivery in receiver.deliveries()]


def three_days_pass():
    sql("UPDATE webhook_deliveries SET queued_at = queued_at - interval '73 hours'")
    sql("UPDATE webhook_endpoints SET failing_since = failing_since - interval '73 hours'")


@pytest.fixture
def created(shop, admin):
    """An endpoint for new products alone."""
    with receiving() as server:
        yield server.register(admin, types=["product.created"])


def test_each_change_is_one_signed_post_in_its_products_order(shop, feed, receiver, worker):
    product = shop.add()
    for name in ("Å", "B", "C"):
        shop.edit(product, name=name)
    send(worker)
    retry(worker)

    verified = [Webhook(receiver.secret).verify(post.body, post.headers) for post in receiver.posts]
    assert verified == feed.news()
    assert [post.headers["webhook-id"] for post in receiver.posts] == [c["id"] for c in verified]
    assert states(receiver) == [("delivered", 1)] * 5
    assert sql("SELECT FROM due") == []


def test_an_endpoint_gets_its_types_from_the_time_it_was_added(shop, admin, worker):
    shop.add()
    with receiving() as receiver:
        receiver.register(admin, types=["product.created"])
        later = shop.add()
        send(worker)

    assert [post.change["data"]["product_id"] for post in receiver.posts] == [later["id"]]


def test_a_change_wakes_the_task_only_if_there_is_an_endpoint(shop, admin, monkeypatch):
    woken = []
    monkeypatch.setattr(wakeups, "wake", woken.append)
    shop.add()
    assert "webhook" not in woken

    with receiving() as receiver:
        receiver.register(admin)
        shop.add()
    assert "webhook" in woken


def test_a_failure_is_retried_for_three_days_then_parked_and_replayed(shop, admin, created, worker):
    created.answer_with(503)
    shop.add()
    send(worker)
    sql("UPDATE webhook_deliveries SET queued_at = now() - interval '71 hours'")
    retry(worker)
    assert states(created) == [("pending", 2)]

    three_days_pass()
    retry(worker), retry(worker)
    [parked] = created.deliveries(state="parked")
    assert (parked["attempts"], parked["last_status"]) == (3, 503)

    created.answer_with(204)
    assert ok(admin.post(f"{created.path}/replay"), 202) == {"replayed": 1}
    worker.run()
    assert states(created) == [("delivered", 1)]
    assert [post.headers["webhook-id"] for post in created.posts] == [parked["change_id"]] * 4
    assert ok(admin.get(created.path))["failing_since"] is None


def test_a_redirect_is_a_failure(shop, created, worker):
    created.answer_with(307)
    shop.add()
    send(worker)

    assert [post.path for post in created.posts] == ["/hook"]
    assert created.deliveries()[0]["last_error"] == "Answered 307, and redirects are not followed"


@pytest.mark.parametrize(
    ("start", "piece", "error"),
    [
        (b"", b"", "No answer within 0.3 s"),
        (b"HTTP/1.1 200 OK\r\nSlow: ", b"x", "No answer within 0.3 s"),
        (b"HTTP/1.1 200 OK\r\nLong: ", b"x" * 2**20, "No usable answer (RemoteProtocolError)"),
        (b"buyer@example.com\r\n\r\n", b"", "No usable answer (RemoteProtocolError)"),
        (b"HTTP/1.1 200 OK\r\n\r\n", b"x", None),
        (b"HTTP/1.1 200 OK\r\n\r\n", b"x" * 2**20, None),
    ],
    ids=["silent", "drips headers", "endless headers", "not http", "drips body", "endless body"],
)
def test_an_answer_that_never_ends_is_cut_off(
    shop, created, worker, monkeypatch, start, piece, error
):
    monkeypatch.setattr(posting, "TIMEOUT_SECONDS", 0.3 if "within" in str(error) else 10)
    finished = threading.Event()

    def answer(_post, socket):
        socket.write(start)
        for _ in range(500):
            socket.write(piece)
            if created.closing.wait(0.02):
                return
        finished.set()

    created.answer = answer
    shop.add()
    send(worker)

    assert (created.deliveries()[0]["last_error"], finished.is_set()) == (error, False)


def test_a_change_that_the_endpoint_refuses_holds_up_no_other(shop, created, worker):
    poison = shop.add()["id"]
    created.answer = lambda post, _: 500 if poison in post.body.decode() else 200
    send(worker)
    for _ in range(10):
        retry(worker)

    shop.add()
    send(worker)

    assert states(created) == [("delivered", 1), ("pending", 11)]


def test_a_single_change_does_not_wait_for_a_bulk_jobs(shop, new_shop, receiver):
    pile_up(shop.id, 1000)
    other = new_shop()
    publishing.publish(batches=10)

    work.drain("webhook", keep_going=lambda: False)

    assert other.id in [post.change["creator_id"] for post in receiver.posts]
    assert len(receiver.posts) <= 51


def test_a_dead_endpoint_is_only_probed_and_is_no_stalled_sync(shop, admin, worker, cli):
    with receiving() as dead:
        dead.register(admin)
    pile_up(shop.id, 1000)
    publishing.publish(batches=10)
    work.drain("webhook", keep_going=lambda: False)

    [tried] = sql("SELECT sum(attempts) AS n, max(last_error) AS error FROM webhook_deliveries")
    assert (tried["n"] < 2 * posting.CONNECTIONS, tried["error"][:17]) == (
        True,
        "Could not connect",
    )
    sql("UPDATE due SET owed_since = now() - interval '1 day'")
    retry(worker)
    chores.worker_is_alive(QUEUES), do_chores()
    doctor, metrics = cli("doctor"), scrape(admin)
    assert (doctor.exit_code, "Backlog" in doctor.stdout) == (0, False)
    assert f"warning  Endpoint: {dead.id} has 1,000 deliveries pending" in doctor.stdout
    assert metrics["deliveries_pending", dead.id] == 1000
    assert metrics["oldest_owed_seconds", "webhook"] < 60

    three_days_pass()
    retry(worker)
    assert scrape(admin)["parked", "deliveries"] == 1000
    assert "0 pending, 1,000 parked; failing: Could not connect" in cli("status").stdout
    assert "/replay" in cli("doctor").stdout


def test_a_hanging_endpoint_keeps_no_task_and_no_other_endpoint_waiting(shop, admin, receiver):
    task = import_module("workers.celery_app").app.tasks["webhooks.send_changes"]
    arrived, may_answer = threading.Event(), threading.Event()
    receiver.answer = lambda *_: may_answer.wait(30) and 200
    with receiving() as healthy:
        healthy.register(admin).answer = lambda *_: arrived.set() or 200
        shop.add()
        try:
            assert task.apply().get() == 2
            assert arrived.wait(30)
            assert states(receiver) == [("pending", 0)]
        finally:
            may_answer.set()
            for thread in threading.enumerate():
                if thread.name.startswith("webhooks-"):
                    thread.join()

    assert states(receiver) == states(healthy) == [("delivered", 1)]


def test_webhooks_go_on_while_stripe_is_down(shop, receiver, worker):
    for n in range(breaker.FAILURES_TO_OPEN):
        breaker.failed(f"acct_{n}")
    shop.add()
    send(worker)

    assert [post.change["type"] for post in receiver.posts] == ["product.created"]
