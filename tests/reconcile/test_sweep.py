"""The drift sweep and its budget, and comparing on request."""

import pytest

from app import db, work
from app.creators import accounts
from app.gateway import connected
from app.outbox.kinds import Kind
from app.reconcile import drift, importing, sweep
from tests.support.clients import ok, refused, sql
from tests.support.worker import do_chores
from tests.sync.support import age, amounts, run_job, run_sweep, start_job, writes

A_SWEEP = ["product.list", "price.list", "subscription.list"]


@pytest.fixture
def products(shop, stripe, worker, monkeypatch):
    """Five, oldest first, on pages of two. Their events are lost."""
    for module in (connected, drift, importing):
        monkeypatch.setattr(module, "PAGE_SIZE", 2)
    made = [shop.add(name=f"Poster {n}") for n in range(5)]
    worker.settle(deliver=False)
    stripe.take_events(), shop.calls()
    return [shop.read(product) for product in made]


def rename(shop, product, name="Print"):
    shop.dashboard.products.update(product["stripe_product_id"], {"name": name})
    shop.calls()


def delete_in_stripe(shop, product):
    shop.stripe.delete_price(shop.account, product["prices"][0]["stripe_price_id"])
    shop.dashboard.products.delete(product["stripe_product_id"])


def compared_at(shop):
    return ok(shop.get("/api/stripe"))["last_compared_at"]


def next_day(worker):
    sql("DELETE FROM stripe_reads")
    worker.skip_waits(24 * 3600 + 1)
    do_chores()
    worker.settle(deliver=False)


def test_a_thousand_unchanged_products_cost_one_read_a_hundred_objects(shop, stripe, worker):
    price = {"currency": "usd", "unit_amount": 100}
    create = shop.dashboard.products.create
    for n in range(1000):
        create({"name": f"Poster {n}", "default_price_data": price})
    stripe.take_events(), shop.calls()
    assert run_job(shop, worker, "import")["succeeded"] == 1000
    assert writes(shop.calls()) == []

    run_sweep(worker)

    assert shop.calls() == ["product.list"] * 10 + ["price.list"] * 10 + ["subscription.list"]
    assert sql("SELECT DISTINCT version, sync_state FROM products") == [
        {"version": 1, "sync_state": "synced"}
    ]
    assert sql("SELECT * FROM scanned") + sql("SELECT * FROM staged") == []


def test_the_first_sweep_comes_one_interval_after_connecting(shop, worker):
    for hours, calls in ((23, []), (2, A_SWEEP), (23, [])):
        age(hours), do_chores(), worker.settle()
        assert shop.calls() == calls


def test_a_sweep_gives_up_its_turn_only_after_a_full_page(shop, worker, products):
    age(), do_chores()
    turns = []
    while work.drain(Kind.SWEEP, keep_going=lambda: False).tried:
        turns.append(shop.calls())

    product, price, subscription = A_SWEEP
    assert turns == [[product], [product], [product, price], [price], [price, subscription]]


def test_a_sweep_that_is_started_afresh_halfway_reads_every_list_again(shop, worker, monkeypatch):
    page, restarts = drift.scans.page, [True]

    def restart_at_the_prices(reader, scan, kind, **params):
        if kind == "price" and restarts and restarts.pop():
            with db.transaction() as tx:
                sweep.start_afresh(tx, accounts.find(tx, shop.account))
        return page(reader, scan, kind, **params)

    monkeypatch.setattr(drift.scans, "page", restart_at_the_prices)
    run_sweep(worker)

    assert shop.calls() == A_SWEEP[:2] + A_SWEEP


def test_a_429_halfway_concludes_nothing_and_the_sweep_resumes(shop, stripe, worker, products):
    rename(shop, products[0])
    stripe.fail("product.list", "rate_limit", skip=1)
    age()
    before = compared_at(shop)
    do_chores(), worker.run()

    assert (shop.calls(), compared_at(shop)) == (["product.list"] * 2, before)
    worker.settle(deliver=False)
    assert shop.calls().count("product.list") == 2
    assert compared_at(shop) > before
    assert shop.read(products[0])["name"] == "Print"
    assert ok(shop.get("/api/stats"))["active"] == 5


def test_a_sweep_outlives_the_object_that_marked_its_place(shop, stripe, worker, products):
    stripe.fail("product.list", "rate_limit", skip=1)
    age(), do_chores(), worker.run()
    [place] = sql("SELECT after FROM scans")
    delete_in_stripe(shop, next(p for p in products if p["stripe_product_id"] == place["after"]))
    worker.settle(deliver=False)

    assert sql("SELECT * FROM due") + sql("SELECT * FROM scans") == []
    assert (ok(shop.get("/api/stats"))["active"]) == 4


def test_a_product_that_a_list_leaves_out_is_not_missing(shop, worker, products, monkeypatch):
    monkeypatch.setattr(drift.scans, "page", lambda *_, **__: ([], None))
    run_sweep(worker)

    assert "product.retrieve" in shop.calls()
    assert [shop.read(product) for product in products] == products


def test_sweeps_keep_to_the_budget_longest_unchecked_first(
    shop, new_shop, stripe, worker, products, configure
):
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=5)
    other = new_shop()
    age(), do_chores(), worker.settle()

    days = [[call.account for call in stripe.calls()]]
    for _ in range(2):
        stripe.clear_calls(), next_day(worker)
        days.append([call.account for call in stripe.calls()])
    first, second = [shop.account], [other.account]
    assert days == [first * 5, first * 2 + second * 3, []]


def test_a_failing_sweep_gives_up_its_turn_and_spares_the_budget(shop, new_shop, stripe, worker):
    other = new_shop()
    stripe.fail("product.list", "reject", times=100, account=shop.account)
    run_sweep(worker)
    do_chores(), worker.settle()

    assert [call.op for call in stripe.calls(other.account)] == A_SWEEP
    assert shop.calls() == ["product.list"] * 3


def test_reconcile_is_a_job_that_resumes_and_has_merged_when_done(
    shop, new_shop, stripe, worker, products, configure
):
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=0)
    rename(shop, products[0])
    delete_in_stripe(shop, products[1])
    stripe.edit_price(shop.account, products[2]["prices"][0]["stripe_price_id"], 900)
    stripe.fail("product.list", "error_before", skip=1)
    path = start_job(shop, "reconcile")
    assert start_job(shop, "reconcile") == path
    refused(new_shop().get(path), 404)

    worker.run()
    assert [ok(shop.get(path))[k] for k in ("state", "succeeded", "total")] == ["running", 2, 10]
    worker.skip_waits(), worker.run()

    assert [ok(shop.get(path))[k] for k in ("state", "succeeded", "total")] == ["done", 8, 8]
    assert shop.read(products[0])["name"] == "Print"
    assert shop.read(products[1])["status"] == "archived"
    assert amounts(shop, products[2]) == [900]


@pytest.mark.parametrize("name", ["reconcile", "import"])
def test_a_job_says_why_it_could_not_finish(shop, admin, stripe, worker, name):
    stripe.fail("product.list", "reject")
    assert [e["code"] for e in run_job(shop, worker, name)["errors"]] == ["STRIPE_REFUSED"]

    path = start_job(shop, name)
    admin.connect(shop, stripe.create_account())
    worker.settle()
    assert [e["code"] for e in ok(shop.get(path))["errors"]] == ["STRIPE_ACCOUNT_CHANGED"]


def test_the_command_prints_the_differences_on_a_dry_run_and_merges_them_otherwise(
    shop, stripe, worker, cli
):
    made = [shop.add(product_type="subscription") for _ in range(2)]
    worker.settle()
    kept, gone = map(shop.read, made)
    rename(shop, kept, "Two\nlines")
    stripe.edit_price(shop.account, kept["prices"][0]["stripe_price_id"], 1999)
    delete_in_stripe(shop, gone)
    subscription = shop.subscribe(kept)

    dry = cli("reconcile", "--dry-run")

    for line in (
        f'product {kept["id"]} "Poster": name would change from "Poster" to "Two\\nlines"',
        "from [15.00 USD every 1 month (default)] to [19.99 USD every 1 month (default)]",
        f'product {gone["id"]} "Poster": deleted in Stripe',
        f"subscription {subscription['id']}: unknown here, active in Stripe",
        "3 compared, 3 with differences, nothing changed",
    ):
        assert dry.stdout.count(line) == 1, dry.output
    assert [shop.read(product) for product in made] == [kept, gone]
    assert [sql(f"SELECT * FROM {t}") for t in ("due", "subscriptions", "scans")] == [[], [], []]

    assert cli("reconcile", "--creator", shop.id).exit_code == 0
    assert (amounts(shop, kept), shop.read(gone)["status"]) == ([1999], "archived")
    worker.run(), shop.add()
    again = cli("reconcile", "--dry-run").stdout
    assert (" 0 with differences" in again, ": 1 products pending" in again) == (True, True)

    stripe.revoke(shop.account, event=False)
    failed = cli("reconcile")
    assert (failed.exit_code, "cut short: No access" in failed.stdout) == (1, True)


@pytest.mark.parametrize(("budget", "at_once"), [(10, 1), (150, 3), (10_000, 4)])
def test_as_many_accounts_are_swept_at_once_as_the_budget_can_finish(
    new_shop, stripe, worker, configure, budget, at_once
):
    configure(SHELFSYNC_DRIFT_READS_PER_DAY=budget)
    shops = [new_shop() for _ in range(4)]
    age(), do_chores(), do_chores()
    assert len(sql("SELECT FROM due WHERE kind = 'sweep'")) == at_once

    worker.run()
    swept = [[call.op for call in stripe.calls(shop.account)] == A_SWEEP for shop in shops]
    assert swept == [True, True, True, budget > 10]
