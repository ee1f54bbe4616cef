"""Answers while a server that we depend on is down."""

import json
import statistics
import time
from collections.abc import Iterator
from itertools import cycle, islice
from uuid import uuid4

from benchmarks import catalogs
from benchmarks.findings import Finding, verify
from benchmarks.rig import WEBHOOK_PATH, WEBHOOK_SECRET, Rig, Shop, headers, running
from devstack.demo import local_session
from devstack.sandbox.signing import sign


def outage(quick: bool) -> Iterator[Finding]:
    """Creates and webhooks in turn, with Redis and then Postgres killed, against both up"""
    count = 20 if quick else 200
    with running() as rig:
        shops = rig.new_shops(20)
        rig.stop_worker()
        usual = _milliseconds(rig, shops, count, {200, 201})
        rig.kill("valkey")
        yield _compared(
            "Redis down, answered 2xx", _milliseconds(rig, shops, count, {200, 201}), usual
        )
        rig.kill("postgres")
        yield _compared(
            "Postgres down, answered 503", _milliseconds(rig, shops, count, {503}), usual
        )


def _milliseconds(rig: Rig, shops: list[Shop], count: int, expected: set[int]) -> list[float]:
    times, statuses = [], set()
    with local_session() as http:
        for shop in islice(cycle(shops), count):
            event = {"id": f"evt_{uuid4().hex}", "type": "product.updated", "livemode": False}
            body = json.dumps(event | {"account": shop.account}).encode()
            for path, sent, data in (
                ("/api/products", headers(shop.key, "POST"), catalogs.new_body()),
                (WEBHOOK_PATH, {"Stripe-Signature": sign(body, WEBHOOK_SECRET)}, body),
            ):
                began = time.perf_counter()
                statuses.add(http.post(rig.url + path, data, headers=sent, timeout=30).status_code)
                times.append((time.perf_counter() - began) * 1000)
    verify("Statuses", statuses, expected)
    return times


def _compared(what: str, times: list[float], usual: list[float]) -> Finding:
    now, before = statistics.median(times), statistics.median(usual)
    detail = f"median {now:.1f} against {before:.1f} ms; worst {max(times):.0f} ms of {len(times)}"
    return Finding(f"{what}, time to the usual", now / before, "x", detail)
