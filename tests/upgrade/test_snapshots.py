"""A database that a release left in the middle of its work survives every later migration."""

from collections import Counter
from datetime import timedelta

import psycopg
import pytest
from psycopg.sql import SQL, Identifier
from standardwebhooks import Webhook

from app import db
from app.db import schema
from tests.bulk import support as files
from tests.changes.support import Reader, receiving, send
from tests.dashboard.visitor import Visitor
from tests.sales.support import Seller
from tests.support.clients import Client, Shop, Webhooks, ok, sql
from tests.sync.support import selling, writes
from tests.upgrade import snapshot
from tests.upgrade.snapshot import (
    BUYERS,
    CALENDAR,
    CATALOG,
    ORDERS,
    RELEASES,
    UNHELD,
    Snapshot,
    losses,
)

FIRST = "2de12f3"
only_the_first = pytest.mark.parametrize("release", [FIRST])
after_the_first = pytest.mark.parametrize("release", [name for name in RELEASES if name != FIRST])

A_DEPLOY = timedelta(minutes=2)
# Longer than we trust an idempotency key or a usage identifier, and than Stripe keeps them.
AN_OUTAGE = timedelta(hours=25)
CREATES = {"product.create", "price.create", "meter.create"}
EMPTY = "DROP SCHEMA public CASCADE; CREATE SCHEMA public;"


@pytest.fixture(params=RELEASES)
def release(request):
    return request.param


@pytest.fixture
def age():
    return A_DEPLOY


@pytest.fixture
def saved(release, age):
    return Snapshot(release, age)


@pytest.fixture
def stripe(saved, tmp_path):
    """In place of the sandbox that other tests share."""
    saved.write_sandbox(tmp_path / "stripe.db")
    with snapshot.sandbox(tmp_path / "stripe.db") as control:
        yield control


def migrate():
    schema.migrate()
    # As a restart would: pooled connections hold statements prepared for the schema before.
    db.engine().dispose()


@pytest.fixture
def receiver():
    with receiving() as server:
        yield server


@pytest.fixture
def old_database(saved, app, database_url, receiver):
    """The process has one engine, so the dump borrows its database and leaves a new schema."""
    dump = saved.text("database.sql")
    if "endpoint" in saved.facts:  # Its old port could be anybody's by now.
        dump = dump.replace(saved.facts["endpoint"]["url"], receiver.url)
    with psycopg.connect(database_url, autocommit=True, client_encoding="utf8") as connection:
        connection.execute(EMPTY + dump + "RESET ALL;")
        yield connection
        connection.execute(EMPTY)
    migrate()


@pytest.fixture
def shops(old_database, saved, app, stripe, configure):
    """The snapshot's creators by name, after the upgrade."""
    # So that age alone starts no comparison, which would retry the failed product.
    configure(SHELFSYNC_DRIFT_INTERVAL_HOURS=1000)
    migrate()
    return {
        name: Shop(app, stripe, creator["id"], creator["key"], creator["account"])
        for name, creator in saved.facts["creators"].items()
    }


def leave_only_the_work_of(*shops):
    """For speed. Another test finishes everyone's."""
    sql("DELETE FROM due WHERE creator_id <> ALL(CAST(:ids AS uuid[]))", ids=[s.id for s in shops])
    accounts = {shop.account for shop in shops}
    events = shops[0].stripe.take_events()
    Webhooks(shops[0].app, shops[0].stripe).deliver(e for e in events if e["account"] in accounts)


def test_the_snapshot_has_every_kind_of_row_and_of_work(saved, old_database):
    def column(query):
        return [row[0] for row in old_database.execute(query)]

    tables = column("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
    empty = [t for t in tables if not column(SQL("SELECT 1 FROM {}").format(Identifier(t)))]
    assert (len(tables) > 20, empty) == (True, [])
    assert Counter(column("SELECT kind FROM due")) == saved.facts["owed"]
    assert len(+Counter(saved.facts["owed"])) == len(saved.facts["owed"]) >= 15
    for rows in (
        "mirrors WHERE call ->> 'op' = 'product.create'",
        "mirrors WHERE call ->> 'op' = 'price.create'",
        "mirrors WHERE call ->> 'op' = 'meter.create'",
        "mirrors WHERE doubts -> 0 ->> 'looked' = 'false'",
        "mirrors WHERE unheld <> '{}'",
        "due WHERE token IS NOT NULL",
        "due WHERE ready_at IS NULL",
        "jobs WHERE kind = 'bulk_action' AND state = 'running' AND succeeded > 0",
        "jobs WHERE kind = 'file_import' AND state = 'running' AND succeeded > 0",
        "events WHERE parked_at IS NOT NULL",
        "moves WHERE state = 'moving'",
        "usage_reports WHERE state = 'open' AND first_sent_at IS NOT NULL",
    ):
        assert column(f"SELECT 1 FROM {rows}"), rows


def test_every_answer_of_the_release_is_still_given(saved, shops, app, admin):
    others = {name: Client(app, key) for name, key in saved.facts["other_keys"].items()}
    clients, then = shops | others | {"admin": admin}, saved.json("answers.json")

    now = {who: {path: snapshot.answer(clients[who], path) for path in then[who]} for who in then}

    assert not list(losses(then, now))
    assert not Counter(saved.facts["owed"]) - snapshot.owed(admin, "kind")


def test_what_users_held_before_the_upgrade_still_works(saved, shops, app, admin, worker):
    for replay in saved.facts["replays"]:
        response = shops.get(replay["creator"], admin).post(**replay["request"])
        assert ok(response, 201) == replay["answer"]
        assert response.headers["Idempotent-Replayed"] == "true"

    assert CATALOG in Visitor(app).open(saved.facts["login_link"]).submit().text

    visitor = Visitor(app)
    # Signed anew, because a signature holds its own date.
    with visitor.http.session_transaction() as cookie:
        cookie.update(saved.facts["cookie"])
    leave_only_the_work_of(shops[CATALOG])
    visitor.open(saved.facts["upload"]).submit()
    worker.run()
    made = [(product["name"], product["price"]) for product in snapshot.products(shops[CATALOG])]
    assert (made.count(("Staged", 7.5)), made.count(("Made once", 9))) == (1, 1)


@pytest.mark.parametrize(
    ("age", "keys"),
    [(A_DEPLOY, "kept"), (A_DEPLOY, "forgotten"), (AN_OUTAGE, "forgotten")],
    ids=["keys kept", "keys forgotten", "a day later"],
)
def test_work_in_flight_is_finished_with_no_second_create(
    saved, shops, stripe, admin, worker, keys
):
    if keys == "forgotten":
        stripe.forget_keys()

    snapshot.finish(saved.facts, shops, admin, worker)

    outcome = snapshot.outcome(saved.facts, shops)
    assert not list(losses(saved.json("outcome.json"), outcome))
    # The release's own outcome is no proof, so these hold whatever it recorded.
    for name, found in outcome.items():
        for kind in ("products", "prices", "meters", "usage") if found["stripe"] else ():
            assert len(set(found["stripe"][kind])) == len(found["stripe"][kind]), (name, kind)
        for kind, state, total, succeeded, failed, *_ in found["jobs"]:
            assert (state, succeeded + failed) == ("done", total), (name, kind)
    assert set(+snapshot.owed(admin, "state")) <= {"scheduled"}
    if keys == "kept":
        # Stripe's own uniqueness would hide the loss of a stored call, or of a doubt.
        creates = [call for call in stripe.calls() if call.op in CREATES]
        assert {call.op for call in creates if call.replayed} == CREATES
        assert {call.status for call in creates} == {200}


def test_comparing_a_settled_catalog_with_stripe_writes_nothing(saved, shops, stripe, worker):
    def synced():
        found = [p for p in snapshot.products(shops[CATALOG]) if p["sync"]["state"] == "synced"]
        return {p["id"]: (p["version"], p["prices"]) for p in found}

    before, compared = synced(), [shops[CATALOG], shops[UNHELD]]
    leave_only_the_work_of(*compared)
    jobs = [ok(shop.post("/api/stripe/reconcile"), 202)["job_id"] for shop in compared]
    worker.settle()

    assert len(before) > 10
    assert before.items() <= synced().items()
    for shop, job_id in zip(compared, jobs, strict=True):
        assert ok(shop.get(f"/api/jobs/{job_id}"))["state"] == "done"
        assert [call.op for call in stripe.calls(shop.account) if call.method != "GET"] == []


@pytest.fixture
def unread(shops, stripe):
    """A product that had things in Stripe which the release neither read nor recorded."""
    shop = shops[UNHELD]
    leave_only_the_work_of(shop)
    [product] = snapshot.products(shop)
    labels = {
        "nickname": "Club",
        "lookup_key": "club",
        "currency_options": {"chf": {"unit_amount": 7}},
    }
    shop.dashboard.prices.update(selling(shop, product)["id"], labels)
    shop.dashboard.products.update(product["stripe_product_id"], {"url": "https://a.example/"})
    stripe.take_events(shop.account), stripe.clear_calls()
    return product


@only_the_first
def test_the_next_comparison_adopts_what_was_left_alone(saved, shops, worker, unread):
    shop = shops[UNHELD]
    ok(shop.post("/api/stripe/reconcile"), 202)
    worker.settle()

    ours = shop.read(unread)
    held = {price["stripe_price_id"] for price in shop.active_prices(unread)}
    assert held >= set(saved.facts["unheld"].values())
    assert (ours["nickname"], ours["lookup_key"], list(ours["currency_options"])) == (
        "Club",
        "club",
        ["chf"],
    )
    assert (ours["url"], ours["warnings"], writes(shop.calls())) == ("https://a.example/", [], [])


@only_the_first
def test_a_price_change_before_that_comparison_loses_nothing(shops, worker, unread):
    shop = shops[UNHELD]
    shop.edit(unread, price="31")
    worker.settle()

    price = selling(shop, unread)
    assert (price["unit_amount"], price["nickname"], price["lookup_key"]) == (3100, "Club", "club")
    assert price["currency_options"]["chf"]["unit_amount"] == 7
    assert shop.stripe_product(unread)["url"] == shop.read(unread)["url"] == "https://a.example/"
    assert writes(shop.calls()).count("price.create") == 1


def test_its_export_changes_nothing_here_and_makes_the_same_catalog_elsewhere(
    release, saved, shops, new_shop
):
    rows = saved.json("answers.json")[CATALOG]["/api/products/export"]["body"]
    other = new_shop()
    for fee in ok(shops[CATALOG].get("/api/fee-types"))["data"]:
        ok(other.post("/api/fee-types", {"name": fee["name"], "percentage": 1}), 201)

    def imported(shop, rows):
        exported = files.text([rows[0], *(row.values() for row in rows)]).encode("utf-8-sig")
        return files.counts(files.imported(shop, exported))

    assert imported(shops[CATALOG], rows) == (0, 0, len(rows), 0)
    if release == FIRST:  # It gave fee types by id, and those are their creator's alone.
        rows = [row | {"fee_type_ids": ""} for row in rows]
    assert imported(other, rows) == (len(rows), 0, 0, 0)

    def offers(found):
        return sorted((row["name"], row["price"], row["currency"], row["status"]) for row in found)

    assert offers(files.records(files.export(other))) == offers(rows)


@after_the_first
def test_each_sale_in_flight_becomes_one_order_and_the_platform_hears_of_it(
    saved, shops, worker, receiver
):
    shop, facts = shops[ORDERS], saved.facts
    leave_only_the_work_of(shop)
    shop.stripe.settle_checkout(shop.account, facts["delayed_checkout"])
    shop.stripe.complete_checkout(shop.account, facts["open_checkout"])
    seller = Seller(shop, worker)
    seller.settle()
    send(worker)

    late = ["delayed", "unannounced", "undecided", "unheard"]
    orders = Counter((order["customer_reference"], order["status"]) for order in seller.orders())
    assert orders == {(buyer, "paid"): 1 for buyer in ("kept", *late)} | {
        ("member", "paid"): 2,
        ("disputed", "disputed"): 1,
        ("refunded", "refunded"): 1,
        ("returning", "refunded"): 1,
    }
    assert {buyer for buyer in BUYERS if not seller.access(buyer)} == {"refunded", "returning"}
    totals = ok(shop.get("/api/stats/sales"))["currencies"]["usd"]
    assert (totals["gross_minor"], totals["refunded_minor"]) == (10 * 1500, 2 * 1500)

    reader = Reader(shop)
    reader.cursor = facts["feed"]["cursor"]
    news, read = reader.news(), [change["id"] for change in facts["feed"]["read"]]
    assert [change["id"] for change in Reader(shop).news()] == read + [c["id"] for c in news]
    granted = [change for change in news if change["type"] == "access.granted"]
    assert sorted(change["data"]["customer_reference"] for change in granted) == late
    webhook = Webhook(facts["endpoint"]["secret"])
    posted = [webhook.verify(post.body, post.headers)["id"] for post in receiver.posts]
    assert sorted(posted) == sorted(change["id"] for change in granted)


def selling_for(shop):
    return {p["name"]: selling(shop, p)["unit_amount"] for p in snapshot.products(shop)}


@after_the_first
def test_a_job_of_the_release_can_be_undone(saved, shops, worker):
    shop = shops[CALENDAR]
    leave_only_the_work_of(shop)
    assert selling_for(shop)["Raised"] == 2200

    undo = files.undo(shop, worker, {"job_id": saved.facts["job_to_undo"]})

    assert (undo["state"], undo["succeeded"], undo["errors"]) == ("done", 1, [])
    assert selling_for(shop) == {"Raised": 2000, "On sale": 1500, "Soon on sale": 2000}


@after_the_first
def test_scheduled_sales_start_and_end_on_time(shops, worker):
    shop = shops[CALENDAR]
    leave_only_the_work_of(shop)

    # One sale ends 72 hours after the snapshot. The other lasts from 96 hours to 144.
    for hours, amounts in ((70, (1500, 2000)), (30, (2000, 1000)), (50, (2000, 2000))):
        files.pass_time(hours=hours)
        worker.settle()

        prices = selling_for(shop)
        assert (prices["On sale"], prices["Soon on sale"]) == amounts
