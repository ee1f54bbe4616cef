"""Readers of the feed, and an endpoint, while many transactions commit out of order."""

import random
import threading
import time

from app import db, work
from app.changes import publishing
from app.changes.recording import record
from tests.changes.support import Reader, receiving, send
from tests.support.clients import at_once

WRITERS, WRITES = 4, 12


def test_no_reader_skips_or_repeats_a_change(new_shop, admin, worker, deadlocks, monkeypatch):
    monkeypatch.setattr(publishing, "BATCH", 3)
    shops = [new_shop(), new_shop()]
    products = [shop.add() for shop in shops]
    written, finished = threading.Barrier(WRITERS), threading.Event()

    def write(writer):
        shop, product, chance = shops[writer % 2], products[writer % 2], random.Random(writer)
        try:
            for n in range(WRITES):
                with db.transaction() as tx:
                    record(tx, shop.id, "order.paid", {"id": f"{writer} {n}"})
                    time.sleep(chance.uniform(0, 0.03))  # Others that began later commit first.
                shop.edit(product, name=f"{writer} {n}")
        finally:
            written.wait(60)
            finished.set()

    def read(client, path):
        reader, seen = Reader(client, path, limit=5, type="order.paid,product.updated"), []
        while not finished.is_set():
            seen += reader.news()
        return seen + reader.news()

    def deliver():
        while not finished.wait(0.005):
            publishing.publish()
            work.drain("webhook")

    with receiving() as receiver:
        receiver.register(admin, types=["order.paid", "product.updated"])
        roles = [(read, admin, "/admin/changes"), *((read, shop, "/api/changes") for shop in shops)]
        roles += [(deliver,), (deliver,), *((write, n) for n in range(WRITERS))]
        everything, *own = at_once(len(roles), lambda n: roles[n][0](*roles[n][1:]))[:3]
        send(worker)

    assert not deadlocks
    orders = [change["data"]["id"] for change in everything if change["type"] == "order.paid"]
    assert sorted(orders) == sorted(f"{w} {n}" for w in range(WRITERS) for n in range(WRITES))
    for shop, seen in zip(shops, own, strict=True):
        assert seen == [change for change in everything if change["creator_id"] == shop.id]
        versions = [c["data"]["version"] for c in seen if c["type"] == "product.updated"]
        assert versions == list(range(2, 2 + WRITERS * WRITES // 2))
    sent = [post.change["id"] for post in receiver.posts]
    assert sorted(sent) == sorted(change["id"] for change in everything)
