"""A job that was asked for earlier, and an undo, never overwrite what came since."""

from uuid import UUID

import pytest

from app import db, work
from app.catalog import store
from app.outbox.kinds import Kind
from app.sync.pull import service as pull
from tests.bulk.support import bulk, imported, in_hours, job, pass_time, undo
from tests.sales.support import MONTHLY
from tests.support.clients import ok, sql
from tests.sync.support import amounts, run_job


def left(shop, started):
    errors = job(shop, started["job_id"])["errors"]
    assert {error["code"] for error in errors} <= {"CHANGED_SINCE"}
    return {error["id"]: list(error["fields"]) for error in errors}


@pytest.fixture
def late(shop):
    """Schedule a change, and let its time pass with no worker running."""

    def schedule(action, products, **fields):
        started = bulk(shop, action, products, 202, at=in_hours(1), **fields)
        pass_time(hours=2)
        return started

    return schedule


@pytest.fixture
def on_sale(shop, worker):
    """Take a fifth off for an hour. Call the result to let that hour pass."""

    def start(product):
        bulk(shop, "reprice", [product], 202, percent=-20, until=in_hours(1))
        worker.settle()
        return lambda: (pass_time(hours=2), worker.settle())

    return start


def test_a_late_reprice_leaves_what_it_would_have_left_on_time(shop, worker, late):
    products = repriced, with_trial, added_to, plain = [
        shop.add(price=10, **MONTHLY) for _ in "abcd"
    ]
    started = late("reprice", products, percent=-20)
    shop.edit(repriced, price=20)
    shop.edit(with_trial, trial_period_days=7)
    shop.act(added_to, "prices", 201, price=30, billing_interval="year")
    worker.settle()

    assert [sorted(amounts(shop, p)) for p in products] == [[2000], [800], [800, 3000], [800]]
    assert shop.read(with_trial)["trial_period_days"] == 7
    assert left(shop, started) == {repriced["id"]: ["prices"]}
    assert shop.read(plain)["version"] == 2


def test_a_late_update_changes_only_what_nobody_has_asked_for_since(shop, worker, late):
    products = renamed, and_back = [shop.add(tags=["old"]) for _ in range(2)]
    started = late("update", products, set={"name": "Job", "category": "Job"}, add_tags=["job"])
    shop.edit(renamed, name="Mine", tags=["old", "mine"])
    shop.edit(and_back, name="Mine"), shop.edit(and_back, name="Poster")
    worker.settle()

    assert [(p["name"], p["category"], p["tags"]) for p in map(shop.read, products)] == [
        ("Mine", "Job", ["old", "mine", "job"]),
        ("Poster", "Job", ["old", "job"]),
    ]
    assert left(shop, started) == {product["id"]: ["name"] for product in products}
    assert job(shop, started["job_id"])["can_undo"]
    undo(shop, worker, started)
    assert [shop.read(product)["category"] for product in products] == [None, None]


def test_a_late_archive_leaves_on_sale_what_was_put_on_sale_since(shop, worker, late):
    products = launched, insisted, _ = [
        shop.add(status=s) for s in ("inactive", "active", "active")
    ]
    late("archive", products)
    shop.act(launched, "restore"), shop.act(insisted, "restore")
    worker.settle()

    assert [shop.read(p)["status"] for p in products] == ["active", "active", "archived"]


def test_late_jobs_build_on_each_other_around_a_later_edit(shop, worker):
    product = shop.add(price=10, **MONTHLY)
    jobs = [bulk(shop, "reprice", [product], 202, percent=50, at=in_hours(h)) for h in (1, 2)]
    pass_time(hours=3)
    shop.edit(product, trial_period_days=7)
    worker.settle()

    assert (amounts(shop, product), shop.read(product)["trial_period_days"]) == ([2250], 7)
    assert [left(shop, started) for started in jobs] == [{}, {}]


def test_an_edit_before_a_job_is_due_is_what_it_starts_from(shop, worker):
    product = shop.add(price=10)
    bulk(shop, "reprice", [product], 202, percent=-20, at=in_hours(1))
    shop.edit(product, price=20)
    pass_time(hours=2)
    worker.settle()

    assert amounts(shop, product) == [1600]


def test_a_draft_that_is_archived_before_its_launch_stays_archived(shop, worker):
    products = single, in_bulk, _, was_archived = [shop.add(status="inactive") for _ in range(4)]
    shop.act(was_archived, "archive")
    launch = bulk(shop, "restore", products, 202, at=in_hours(1))
    shop.act(single, "archive")
    bulk(shop, "archive", [in_bulk])
    assert [bool(shop.read(p).get("scheduled")) for p in products] == [False, False, True, True]
    pass_time(hours=2)
    worker.settle()

    assert [shop.read(p)["status"] for p in products] == ["archived"] * 2 + ["active"] * 2
    assert left(shop, launch) == {single["id"]: ["status"], in_bulk["id"]: ["status"]}


def test_a_currency_that_is_added_during_a_sale_stays_and_the_sale_ends(shop, on_sale):
    product = shop.add(price=15)
    end = on_sale(product)
    shop.edit(product, currency_options={"gbp": {"price": 11}})
    end()

    now = shop.read(product)
    assert (amounts(shop, product), now["currency_options"]["gbp"]["price"]) == ([1500], 11)


def test_a_maximum_that_is_raised_during_a_sale_stays_and_the_sale_ends(shop, on_sale):
    product = shop.add(
        price=15, pricing_model="pay_what_you_want", minimum_amount=5, maximum_amount=50
    )
    end = on_sale(product)
    shop.edit(product, maximum_amount=99)
    end()

    now = shop.read(product)
    assert (now["price"], now["minimum_amount"], now["maximum_amount"]) == (15, 5, 99)


def test_a_copy_that_is_made_during_a_sale_has_the_usual_price(shop, on_sale):
    product = shop.add(price=15)
    on_sale(product)

    assert (shop.act(product, "duplicate", 201)["price"], amounts(shop, product)) == (15, [1200])


@pytest.mark.parametrize("read_first", [False, True])
def test_history_keeps_a_default_that_was_set_in_stripe_and_lost_to_an_undo(
    shop, stripe, worker, read_first
):
    product = shop.add(price=15)
    sale = bulk(shop, "reprice", [product], percent=-20)
    worker.settle()
    stripe_id = shop.stripe_product(product)["id"]
    theirs = shop.dashboard.prices.create(
        {"product": stripe_id, "currency": "usd", "unit_amount": 1400}
    )
    shop.dashboard.products.update(stripe_id, {"default_price": theirs.id})
    stripe.take_events()

    ok(shop.post(f"/api/jobs/{sale['job_id']}/undo"), 202)
    work.drain(Kind.BULK_ACTION, lambda: False)
    if read_first:
        with db.transaction() as tx:
            pull.recheck(tx, store.lock(tx, UUID(shop.id), UUID(product["id"])))
        work.drain(Kind.PULL, lambda: False)
    worker.settle()
    run_job(shop, worker, "reconcile")

    [lost] = [entry for entry in shop.history(product) if entry["action"] == "overwritten"]
    assert lost["changes"]["default_price"]["old"] == theirs.id
    assert (shop.read(product)["price"], sorted(amounts(shop, product))) == (15, [1400, 1500])


def test_an_undo_that_put_back_nothing_can_be_asked_for_again(shop, worker):
    product = shop.add(price=12)
    first, second = (bulk(shop, "reprice", [product], percent=-10) for _ in range(2))
    blocked = undo(shop, worker, first)
    assert (blocked["failed"], amounts(shop, product)) == (1, [972])
    undo(shop, worker, second)
    assert (amounts(shop, product), job(shop, first["job_id"])["can_undo"]) == ([1080], True)

    again = undo(shop, worker, first)

    assert (again["id"], again["total"], again["succeeded"], again["errors"]) == (
        blocked["id"],
        1,
        1,
        [],
    )
    assert (amounts(shop, product), job(shop, first["job_id"])["can_undo"]) == ([1200], False)


def test_asking_again_does_not_undo_an_edit_made_after_the_first_try(shop, worker):
    product = shop.add()
    done = bulk(shop, "update", [product], set={"name": "Job", "category": "Job"})
    shop.edit(product, name="Mine")
    undo(shop, worker, done)
    shop.edit(product, category="Job")
    assert not job(shop, done["job_id"])["can_undo"]
    undo(shop, worker, bulk(shop, "archive", [product]))

    assert sorted(undo(shop, worker, done)["errors"][0]["fields"]) == ["category", "name"]

    assert (shop.read(product)["name"], shop.read(product)["category"]) == ("Mine", "Job")


def test_a_sale_is_undone_on_a_price_that_an_undone_import_had_removed(shop, worker):
    product = shop.add(price=10, sku="A", pricing_tiers=[{"price": 20}])
    sale = bulk(shop, "reprice", [product], percent=-50)
    removal = imported(shop, "sku,other_prices\nA,[]")
    assert amounts(shop, product) == [500]

    assert [undo(shop, worker, each)["errors"] for each in (removal, sale)] == [[], []]
    assert ok(shop.get(f"/api/products/{product['id']}"))["price"] == 10
    assert sorted(amounts(shop, product)) == [1000, 2000]


def test_revoking_a_key_lists_its_waiting_jobs_and_can_cancel_them(
    shop, admin, cli, worker, on_sale
):
    in_a_sale, threatened = shop.add(price=10), shop.add(price=10)
    end = on_sale(in_a_sale)
    times = {"at": in_hours(1), "until": in_hours(9)}
    waiting = bulk(shop, "reprice", [threatened], 202, percent=-90, **times)["job_id"]
    [key] = ok(admin.get(f"/admin/creators/{shop.id}/keys"))["data"]
    path = f"/admin/creators/{shop.id}/keys/{key['id']}"

    def listed(answer):
        return [(each["id"], each["action"], each["outcome"]) for each in answer["waiting_jobs"]]

    assert listed(ok(admin.delete(path))) == [(waiting, "reprice", None)]
    assert waiting in cli("keys", "revoke", shop.id, key["id"]).stdout
    assert listed(ok(admin.delete(f"{path}?cancel_jobs=true"))) == [
        (waiting, "reprice", "cancelled")
    ]
    end()

    assert sql("SELECT amount_minor FROM prices WHERE is_active") == [{"amount_minor": 1000}] * 2
    assert sql("SELECT id FROM jobs WHERE state <> 'done'") == []
