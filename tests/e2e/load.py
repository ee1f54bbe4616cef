"""Clients that keep writing through a crash, and the check that each answer they got holds."""

import itertools
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from uuid import uuid4

import requests

from tests.e2e.stack import wait_for

CLIENTS = 3
MOST_PRODUCTS = 100


class Writer:
    """Creates, renames and reprices products, and retries as docs/api.md says to."""

    def __init__(self, shop):
        self.shop, self.answered, self.expected = shop, 0, {}

    def run(self, stopping):
        for number in itertools.takewhile(lambda _: not stopping.wait(0.1), range(MOST_PRODUCTS)):
            made = self._send("POST", "/api/products", name=f"Draft {number}", price="5.00")
            name, cents = f"Guide {number}", 1000 + number
            path = f"/api/products/{made['id']}"
            self._send("PATCH", path, name=name, price=f"{cents // 100}.{cents % 100:02}")
            self.expected[made["id"]] = name, cents

    def _send(self, method, path, **body):
        headers = {"Idempotency-Key": uuid4().hex}

        def answer():
            with suppress(requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
                reply = self.shop.request(method, path, body, headers)
                if reply.status_code != 503:
                    assert reply.ok, reply.text
                    return reply.json()
            return time.sleep(0.1)

        result = wait_for(f"an answer to {method} {path}", answer)
        self.answered += 1
        return result

    def assert_nothing_lost_or_doubled(self):
        here = self.shop.send("GET", "/api/products?limit=100")["data"]
        assert {p["id"]: (p["name"], p["sync"]["state"]) for p in here} == {
            key: (name, "synced") for key, (name, _) in self.expected.items()
        }
        products, prices = self.shop.in_stripe("product"), self.shop.in_stripe("price")
        on_sale = {price["id"]: price["unit_amount"] for price in prices if price["active"]}
        there = [
            (p["metadata"]["shelfsync_product_id"], (p["name"], on_sale[p["default_price"]]))
            for p in products
        ]
        assert sorted(there) == sorted(self.expected.items())
        assert len(on_sale) == len(products)
        assert len({price["metadata"]["shelfsync_price_id"] for price in prices}) == len(prices)


@contextmanager
def under_load(stack):
    """Writes go on from before the block until after it, and are then checked on both sides."""
    writers, stopping = [Writer(stack.new_shop()) for _ in range(CLIENTS)], threading.Event()

    def wait_for_writes():
        goals = [min(writer.answered + 4, 2 * MOST_PRODUCTS) for writer in writers]
        wait_for(
            "more writes",
            lambda: all(
                writer.answered >= goal or (run.done() and run.result())
                for writer, goal, run in zip(writers, goals, runs, strict=True)
            ),
        )

    stack.stripe.set_latency(0.05)  # So that a crash meets calls in flight.
    with ThreadPoolExecutor(CLIENTS) as pool:
        runs = [pool.submit(writer.run, stopping) for writer in writers]
        try:
            wait_for_writes()
            yield writers
            wait_for_writes()
        finally:
            stopping.set()
            stack.stripe.set_latency(0)
    for run in runs:
        run.result()
    stack.wait_until_idle()
    for writer in writers:
        writer.assert_nothing_lost_or_doubled()
