"""Many threads act on one creator at once, which the simulation's single steps never do.

A seed fixes what each thread does, and the scheduler decides how they overlap. For a longer hunt:
TEST_OVERLAP_SEEDS=20 ./dev test tests/concurrency
"""

import os
import random
import threading
import time
from collections import Counter

import pytest
from sqlalchemy import event

from app import db, work
from app.bulk import actions as bulk
from tests.concurrency.actions import ACTIONS
from tests.sales.support import METERED, MONTHLY, Seller
from tests.support.clients import at_once, ok, sql
from tests.support.worker import do_chores, ready_kinds

USERS, WORKERS = 5, 5


class Scene:
    """One creator with two accounts, a small catalog and some subscribers."""

    def __init__(self, shop, admin, worker):
        self.shop, self.admin, self.stripe = shop, admin, shop.stripe
        self.accounts = [shop.account, self.stripe.create_account()]
        self.server_errors = []
        seller = Seller(shop, worker)
        self.fee = seller.fee(percentage="5")
        made = [shop.add(sku=f"S{n}") for n in range(5)]
        made += [shop.add(**MONTHLY, failed_payment_action="pause"), shop.add(**METERED)]
        for product in made[-2:]:
            shop.act(product, "prices", 201, price="3")
        seller.settle()
        self.products = [shop.read(product) for product in made]
        *self.plain, self.monthly, self.metered = self.products
        self.subscriptions = [shop.subscribe(product) for product in made[-2:] * 2]
        seller.settle()

    def ask(self, method, path, body=None, client=None, **options):
        """The answer, or None for a refusal."""
        answer = (client or self.shop).request(method, path, body, **options)
        if answer.status_code >= 500:
            self.server_errors.append(f"{method} {path}: {answer.text}")
        return answer.json if answer.status_code < 300 else None

    def connect(self, account):
        path = f"/admin/creators/{self.shop.id}/stripe-account"
        self.ask("PUT", path, {"stripe_account_id": account}, self.admin)


@pytest.fixture
def hesitate(app):
    """Once called, transactions pause now and then, so that narrow races are met too."""
    chance = random.Random(0)

    def pause(*_):
        if db.in_transaction() and chance.random() < 0.1:
            time.sleep(0.01)

    yield lambda: event.listen(db.engine(), "after_cursor_execute", pause)
    event.remove(db.engine(), "after_cursor_execute", pause)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(int(os.environ.get("TEST_OVERLAP_SEEDS", "1"))))
def test_no_deadlock_no_server_error_and_stats_match_a_recount(
    shop, admin, worker, webhooks, deadlocks, hesitate, monkeypatch, seed
):
    monkeypatch.setattr(bulk, "MAX_AT_ONCE", 2)  # So that a handful of products makes a job.
    scene, users_done, worked = Scene(shop, admin, worker), threading.Semaphore(0), Counter()
    stop = threading.Event()

    def use(chance):
        try:
            for action in chance.sample(ACTIONS, len(ACTIONS)):
                action(scene, chance)
                webhooks.deliver()
        finally:
            users_done.release()

    def do_work(chance):
        while not stop.wait(0.005):
            for kind in chance.sample(kinds := ready_kinds(), len(kinds)):
                worked[kind] += work.drain(kind, lambda: chance.random() < 0.5).tried

    def beat(_chance):
        try:
            for _ in range(USERS):
                while not users_done.acquire(timeout=0.3):
                    do_chores()
        finally:
            stop.set()

    hesitate()
    roles = [use] * USERS + [do_work] * WORKERS + [beat]
    at_once(len(roles), lambda n: roles[n](random.Random(f"{seed} {n}")))

    assert not deadlocks, "\n\n".join(deadlocks)
    assert scene.server_errors == []
    assert worked["product"] > 0 < worked["event"]
    stats = ok(shop.get("/api/stats"))
    rows = sql("SELECT shown_status, sync_state FROM products")
    assert +Counter(stats["by_status"]) == Counter(row["shown_status"] for row in rows)
    scene.connect(shop.account)  # Stats show pending work as paused while access is gone.
    sync = ok(shop.get("/api/stats"))["sync"]
    rows = sql("SELECT sync_state FROM products")
    assert +Counter(sync) == Counter(row["sync_state"] for row in rows)
