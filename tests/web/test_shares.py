"""One creator's slow or heavy requests leave room for everyone else."""

import io
import os
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from itertools import islice

import psycopg
import pytest
from werkzeug.datastructures import FileStorage

from app.bulk.files import staging
from app.connect import oauth
from app.db import limits
from app.sales.checkout import service as checkouts
from app.web import bodies, shares
from tests.dashboard.visitor import Visitor
from tests.e2e.stack import wait_for
from tests.support.clients import Client, at_once, ok, refused, sql


@pytest.fixture
def locked(shop):
    """A product whose row someone else holds, and that someone's connection."""
    product = shop.add()
    url = os.environ["DATABASE_URL"]
    with psycopg.connect(url, prepare_threshold=None) as outsider:
        outsider.execute("SELECT FROM products WHERE id = %s FOR UPDATE", [product["id"]])
        yield product, outsider


@pytest.fixture
def visitor(app, admin, shop):
    """The shop's creator, signed in to the dashboard."""
    visitor = Visitor(app)
    visitor.open(admin.post(f"/admin/creators/{shop.id}/login-link").json["url"]).submit()
    return visitor


class Stalling(io.BytesIO):
    """A body that stops coming until it is let go."""

    def __init__(self, content):
        super().__init__(content)
        self.reached, self.let_go = threading.Event(), threading.Event()

    def read(self, size=-1):
        self.reached.set()
        assert self.let_go.wait(60)
        return super().read(size)


def test_edits_of_a_locked_row_take_only_their_creators_share(
    app, visitor, shop, new_shop, webhooks, locked, monkeypatch
):
    monkeypatch.setattr(shares, "WAIT_SECONDS", 0.5)
    monkeypatch.setattr(limits, "REQUEST", limits.BACKGROUND)
    (product, outsider), other = locked, new_shop()
    other.dashboard.products.create({"name": "Made in Stripe"})
    path = f"/api/products/{product['id']}"

    with ThreadPoolExecutor(24) as pool:
        edits = [pool.submit(shop.patch, path, {"name": f"Edit {n}"}) for n in range(24)]
        try:
            turned_away = [edit.result() for edit in islice(as_completed(edits, 30), 19)]
            other.add()
            assert webhooks.deliver()
            ok(Client(app, None).get("/readyz"))
            visitor.open("/dashboard", status=429)
        finally:
            outsider.rollback()

    assert {(r.status_code, r.headers["Retry-After"]) for r in turned_away} == {(429, "2")}
    assert shop.read(product)["version"] == 1 + 5


def test_a_request_gives_up_on_a_lock(shop, locked, monkeypatch):
    monkeypatch.setattr(limits, "REQUEST", limits.Limits(0.05, 30))
    product, _ = locked

    answer = shop.patch(f"/api/products/{product['id']}", {"name": "New"})

    assert "other work is in its way" in refused(answer, 503)["message"]
    assert answer.headers["Retry-After"]
    assert limits.current.get() == limits.BACKGROUND


def test_fifty_checkouts_at_once_all_succeed(shop, worker, stripe):
    product = shop.add()
    worker.settle()
    stripe.set_latency(0.3)
    path, body = f"/api/products/{product['id']}/checkout", {"success_url": "https://example.com/"}

    assert at_once(50, lambda _: shop.post(path, body).status_code) == [201] * 50


def test_a_body_that_stalls_gets_a_408_and_does_nothing(shop, monkeypatch):
    monkeypatch.setattr(bodies, "BLOCK_SECONDS", 0.05)
    body = Stalling(b"name,price\nPoster,15.00\n")

    answer = shop.post("/api/products/import", input_stream=body)

    refused(answer, 408, "body")
    assert answer.headers["Connection"] == "close"
    with monkeypatch.context() as patch:  # Its thread is not free yet, so it keeps its place.
        patch.setattr(shares, "_PLACES_FOR_ONE", 1)
        refused(shop.get("/api/products"), 429)
    body.let_go.set()
    answer.close()
    assert ok(shop.get("/api/products"))["data"] == []


def test_an_upload_that_is_cut_short_is_not_imported(shop):
    whole = b"name,price\nPoster,15.00\nPrint,1500.00\n"
    environ = {"CONTENT_LENGTH": str(len(whole)), "wsgi.input_terminated": True}

    answer = shop.post("/api/products/import", data=whole[:-6], environ_overrides=environ)

    refused(answer, 400, "body")
    assert ok(shop.get("/api/products"))["data"] == []


def test_slow_uploads_hold_no_turn_and_only_so_many_threads(shop, new_shop, monkeypatch):
    monkeypatch.setattr(shares, "_PLACES_FOR_ONE", 7)
    uploads = [Stalling(b"name,price\nPoster %d,15.00\n" % n) for n in range(7)]

    with ThreadPoolExecutor(7) as pool:

        def begin(body):
            answer = pool.submit(shop.post, "/api/products/import", input_stream=body)
            assert body.reached.wait(30)
            return answer

        try:
            answers = [begin(body) for body in uploads[:6]]
            ok(shop.get("/api/products"))
            answers.append(begin(uploads[6]))
            refused(shop.get("/api/products"), 429)
            new_shop().add()
        finally:
            for body in uploads:
                body.let_go.set()

    assert [ok(answer.result())["created"] for answer in answers] == [1] * 7


def test_a_download_holds_its_turn_until_it_is_read_or_dropped(shop, monkeypatch):
    monkeypatch.setattr(shares, "WAIT_SECONDS", 0.05)
    shop.add()
    unread = [shop.get("/api/products/export") for _ in range(4)]

    refused(shop.get("/api/products/export"), 429)
    assert "Poster" in unread.pop().text
    unread.pop().close()
    unread += [shop.get("/api/products/export") for _ in range(2)]
    assert ["Poster" in download.text for download in unread] == [True] * 4


@pytest.mark.parametrize(
    ("room", "path"),
    [
        ("_WEBHOOKS", "/webhooks/stripe"),
        ("_FORMS", "/dashboard/login/unknown"),
        ("_FORMS", "/dashboard/logout"),
        ("_FORMS", oauth.RETURN_PATH),
    ],
)
def test_stalled_bodies_with_no_key_keep_only_so_many_threads(app, shop, monkeypatch, room, path):
    monkeypatch.setattr(bodies, "BLOCK_SECONDS", 0.5)
    monkeypatch.setattr(shares, room, threading.Semaphore(1))
    monkeypatch.setattr(shares, "_PLACES_FOR_ALL", 1)
    body, client = Stalling(b"x" * (bodies.BLOCK_BYTES + 1)), app.test_client()

    stalled = client.post(path, input_stream=body)
    try:
        assert (stalled.status_code, client.post(path).status_code) == (408, 429)
        ok(shop.get("/api/products"))
    finally:
        body.let_go.set()
        stalled.close()

    wait_for("room for the next", lambda: client.post(path).status_code != 429)


def test_a_checkout_that_stripe_has_made_is_not_refused_for_want_of_a_turn(
    shop, worker, monkeypatch
):
    product, create = shop.add(), checkouts.create
    worker.settle()
    monkeypatch.setattr(shares, "WAIT_SECONDS", 0.01)

    def create_as_others_take_every_turn(*args, **kwargs):
        made, others = create(*args, **kwargs), ExitStack()
        for _ in range(5):
            others.enter_context(limits.current.get().turn())
        threading.Timer(0.2, others.close).start()
        return made

    monkeypatch.setattr(checkouts, "create", create_as_others_take_every_turn)
    path, body = f"/api/products/{product['id']}/checkout", {"success_url": "https://example.com/"}

    first, again = (shop.post(path, body, headers={"Idempotency-Key": "one"}) for _ in range(2))

    assert ok(first, 201) == ok(again, 201)


def test_a_dashboard_checkout_holds_no_turn_while_it_waits_on_stripe(
    visitor, shop, worker, monkeypatch
):
    product, create, meanwhile = shop.add(), checkouts.create, []
    worker.settle()
    page = visitor.open(f"/dashboard/products/{product['id']}")
    monkeypatch.setattr(shares, "WAIT_SECONDS", 0.05)
    one_turn_each = shares._Process(pool_size=4)
    monkeypatch.setattr(shares, "_process", lambda _: one_turn_each)

    def create_after_a_read(*args):
        meanwhile.extend(at_once(1, lambda _: shop.get("/api/products").status_code))
        return create(*args)

    monkeypatch.setattr(checkouts, "create", create_after_a_read)
    page.submit(303, to="checkout")

    assert meanwhile == [200]


def test_a_creator_previews_one_upload_at_a_time(visitor, monkeypatch):
    file = FileStorage(io.BytesIO(b"name,price\nPoster,15.00\n"), "products.csv")
    url = visitor.open("/dashboard/files").submit(file=file).url
    preview, meanwhile = staging.preview, []
    monkeypatch.setattr(shares, "WAIT_SECONDS", 0.05)

    def preview_after_another(*args):
        monkeypatch.setattr(staging, "preview", preview)
        meanwhile.extend(at_once(1, lambda _: visitor.http.get(url).status_code))
        return preview(*args)

    monkeypatch.setattr(staging, "preview", preview_after_another)

    assert "Poster" in visitor.open(url).text
    assert meanwhile == [429]


def test_a_change_of_account_may_outlast_a_requests_deadline(
    admin, shop, stripe, locked, monkeypatch
):
    (_, outsider), account = locked, stripe.create_account()
    monkeypatch.setattr(limits, "REQUEST", limits.Limits(30, 0.5))
    overdue = """SELECT pid FROM pg_stat_activity WHERE datname = current_database()
        AND wait_event_type = 'Lock' AND query_start < now() - interval '0.7 s'"""

    with ThreadPoolExecutor(1) as pool:
        switch = pool.submit(admin.connect, shop, account)
        try:
            wait_for("the deadline to pass", lambda: switch.done() or sql(overdue))
        finally:
            outsider.rollback()

    switch.result()
    assert ok(shop.get("/api/stripe"))["stripe_account_id"] == account
