"""Each kind of work is a named task, and its failures are that task's failures."""

from importlib import import_module

import pytest

from app import work
from app.ops import chores
from app.outbox import routing, wakeups
from app.outbox.kinds import Kind
from tests.support.clients import sql
from workers import draining


@pytest.fixture
def tasks(app):
    return import_module("workers.celery_app").app.tasks


@pytest.fixture
def woken(monkeypatch):
    kinds = []
    monkeypatch.setattr(wakeups, "wake", kinds.append)
    return kinds


def test_every_kind_has_a_handler_and_a_task_on_its_queue(tasks, monkeypatch):
    assert set(Kind) == work.HANDLERS.keys()
    drained = []
    monkeypatch.setattr(work, "drain", lambda kind, *_, **__: drained.append(kind) or work.Tally())

    for name in (kind.task for kind in Kind):
        tasks[name].apply().get()
        route = tasks[name].app.amqp.router.route({}, name)
        assert route["queue"].name == name.partition(".")[0]

    assert drained == list(Kind)


def test_a_task_does_only_its_own_kind_and_says_how_much(shop, tasks):
    products = [shop.add(), shop.add()]

    assert tasks["events.handle_events"].apply().get() == 0
    assert shop.calls() == []
    assert tasks["sync.push_products"].apply().get() == 2
    assert [shop.sync_state(product) for product in products] == ["synced", "synced"]


def test_one_failure_fails_the_task_and_stops_nothing_else(shop, stripe, tasks):
    first, second = shop.add(), shop.add()
    stripe.fail("product.create", "error_before")

    result = tasks["sync.push_products"].apply()

    assert result.failed()
    assert str(result.result) == (
        f"1 of 2 failed. The first was product {first['id']}:"
        " Unknown: No usable reply from Stripe (500)"
    )
    assert [shop.sync_state(first), shop.sync_state(second)] == ["pending", "synced"]


def test_a_product_that_stripe_refuses_fails_the_task(shop, stripe, tasks):
    product = shop.add()
    stripe.fail("product.create", "reject", times=2)

    result = tasks["sync.push_products"].apply()

    assert result.failed()
    assert shop.read(product)["sync"]["error"] in str(result.result)
    assert sql("SELECT FROM due") == []


@pytest.mark.parametrize("name", ["sync.poll_outbox", "shelfsync.sweep", "shelfsync.drain"])
def test_the_poll_and_the_old_tasks_send_the_task_of_what_is_ready(shop, tasks, woken, name):
    shop.add()
    woken.clear()

    tasks[name].apply().get()

    assert woken == ["product"]


def test_a_task_hands_over_to_a_new_message_when_its_time_is_up(shop, tasks, woken, monkeypatch):
    shop.add(), shop.add()
    woken.clear()
    monkeypatch.setattr(draining, "SLICE_SECONDS", 0)

    assert tasks["sync.push_products"].apply().get() == 1
    assert woken[-1] == "product"


@pytest.mark.parametrize(("busy_with", "tried"), [("product", 1), ("usage", 3)])
def test_one_kind_does_not_keep_every_thread(shop, tasks, configure, busy_with, tried):
    configure(SHELFSYNC_WORKER_THREADS=2)
    for _ in range(3):
        shop.add()

    with draining._counted(busy_with):
        assert tasks["sync.push_products"].apply().get() == tried


def test_an_unknown_queue_is_refused_by_name(cli):
    result = cli("worker", "--queues", "bulk,snyc")

    assert result.exit_code == 2
    assert "there is no queue 'snyc'" in result.stderr


def test_a_failing_chore_stops_no_other_and_the_doctor_names_it(tasks, cli, monkeypatch):
    def poll():
        with monkeypatch.context() as patch:
            patch.setitem(tasks["sync.poll_outbox"].app.conf, "task_always_eager", True)
            tasks["sync.poll_outbox"].apply().get()
        chores.worker_is_alive(routing.QUEUES)
        return cli("doctor").stdout

    sql("ALTER TABLE sales_counts RENAME TO mislaid")
    try:
        report = poll()
    finally:
        sql("ALTER TABLE mislaid RENAME TO sales_counts")

    assert "problem  Chores: sync.fold_sales_counts is failing" in report
    assert 'relation "sales_counts" does not exist' in report
    assert "Beat: running" in report
    assert sql("SELECT FROM notes WHERE name = 'pruned'")
    assert "Chores" not in poll()
