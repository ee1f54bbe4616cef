"""A creator connects an account in the middle of another transaction, at each of its statements."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import event

from app import db, work
from app.bulk import actions as bulk
from app.outbox.kinds import Kind
from tests.sales.support import MONTHLY
from tests.support.clients import ok, sql


def is_anyone_waiting():
    with db.engine().connect() as other:
        return other.exec_driver_sql("SELECT bool_or(NOT granted) FROM pg_locks").scalar()


def interrupted(act, interruption, at):
    """Start `interruption` after statement number `at`, and go on once it has ended or waits.

    Return False if `act` has fewer statements.
    """
    me, seen, started = threading.current_thread(), [], []

    def after_statement(*_):
        if threading.current_thread() is me and db.in_transaction() and not started:
            seen.append(None)
            if len(seen) == at:
                started.append(pool.submit(interruption))
                while not started[0].done() and not is_anyone_waiting():
                    time.sleep(0.002)

    with ThreadPoolExecutor(1) as pool:
        event.listen(db.engine(), "after_cursor_execute", after_statement)
        try:
            act()
            return [future.result() for future in started] != []
        finally:
            pool.shutdown()
            event.remove(db.engine(), "after_cursor_execute", after_statement)


def an_import_that_updates_and_creates(shop, worker, product, n):
    rows = f"sku,name,price\nOLD,Name {n},15\nNEW{n},New,5"
    return lambda: ok(shop.post("/api/products/import", data=rows))


def a_bulk_job(shop, worker, product, n):
    ids = [shop.add()["id"], shop.add()["id"]]
    ok(shop.post("/api/products/bulk/archive", {"product_ids": ids}), 202)
    return lambda: work.drain(Kind.BULK_ACTION, lambda: False)


def a_subscription_event(shop, worker, product, n):
    """Its mark meets an outbox row that is paused, and its own row is claimed."""
    subscription = shop.subscribe(product)
    worker.webhooks.deliver(), work.drain("event")
    shop.stripe.set_subscription(shop.account, subscription["id"], "canceled")
    worker.webhooks.deliver()
    paused = "INSERT INTO due (kind, key, creator_id, priority) VALUES ('period_over', :k, :c, 1)"
    sql(paused, k=f"{shop.account}/{subscription['id']}", c=shop.id)
    return lambda: work.drain("event", lambda: False)


@pytest.mark.parametrize(
    ("prepare", "switch"),
    [(an_import_that_updates_and_creates, True), (a_bulk_job, True), (a_subscription_event, False)],
)
def test_connecting_never_deadlocks_with(
    shop, admin, stripe, worker, deadlocks, monkeypatch, prepare, switch
):
    monkeypatch.setattr(bulk, "MAX_AT_ONCE", 1)
    product = shop.add(sku="OLD", **MONTHLY)
    worker.settle()

    def connect():
        admin.connect(shop, stripe.create_account() if switch else shop.account)

    at = 1
    while interrupted(prepare(shop, worker, product, at), connect, at):
        assert not deadlocks, deadlocks[0]
        at += 1
    assert at > 5
