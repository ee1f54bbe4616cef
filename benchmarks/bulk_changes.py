"""Repricing many products: against single calls, as the catalog grows, and on a schedule."""

import json
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from benchmarks import catalogs, load
from benchmarks.findings import Finding, interleaved, ratio, verify, wait_for
from benchmarks.rig import Rig, Shop, running

_REPRICE = "/api/products/bulk/reprice"
_DOUBLE = {"percent": 100}
_PROCESSES = ("web", "worker")


def _stock(rig: Rig, count: int) -> Shop:
    """Leaves the worker stopped, and nothing pending, as for a catalog in step with Stripe."""
    shop = rig.new_shop()
    catalogs.import_seconds(rig, shop, count)
    rig.stop_worker()
    rig.run_sql("DELETE FROM due")
    rig.run_sql("VACUUM ANALYZE")
    return shop


def _on_sale_minor(rig: Rig) -> Any:
    return rig.value("SELECT sum(amount_minor) FROM prices WHERE is_active")


def reprice(quick: bool) -> Iterator[Finding]:
    """Repricing 1,000 products in one call, against 1,000 calls one after another"""
    count, rounds = (100, 2) if quick else (1000, 3)
    with running() as rig:
        shop = _stock(rig, 2 * count * rounds)
        prices = rig.value(
            """SELECT array_agg(ARRAY[CAST(product_id AS text), CAST(amount_minor AS text)]
                                ORDER BY product_id) FROM prices"""
        )
        batches = (
            {key: Decimal(minor) for key, minor in prices[start : start + count]}
            for start in range(0, len(prices), count)
        )

        def milliseconds(batch: dict[str, Decimal], requests: list[bytes]) -> float:
            before, pending = _on_sale_minor(rig), rig.pending()
            seconds = load.seconds_for(rig.port, requests, connections=1)
            verify("Added to the prices", _on_sale_minor(rig) - before, sum(batch.values()))
            verify("Pending", rig.pending() - pending, count)
            return seconds * 1000

        def singly() -> float:
            batch, requests = next(batches), []
            for key, minor in batch.items():
                body = json.dumps({"price": f"{minor * 2 / 100:.2f}"}).encode()
                requests.append(shop.request("PATCH", f"/api/products/{key}", body))
            return milliseconds(batch, requests)

        def at_once() -> float:
            batch = next(batches)
            body = json.dumps({"product_ids": list(batch), **_DOUBLE}).encode()
            return milliseconds(batch, [shop.request("POST", _REPRICE, body)])

        times = interleaved(rounds, {"singly": singly, "at once": at_once})
    yield ratio("Single calls' time to one call's", times["singly"], times["at once"], "ms", 10)


def reprice_growth(quick: bool) -> Iterator[Finding]:
    """Repricing 100,000 products by a filter, against 10,000: time and memory"""
    seconds, peaks = [], []
    for count in (1500, 15_000) if quick else (10_000, 100_000):
        with running() as rig:
            shop = _stock(rig, count)
            # A process's peak never falls, and the import's must not count.
            rig.restart_web()
            rig.start_worker()
            before, began = _on_sale_minor(rig), time.perf_counter()
            body = {"filter": {"status": "active"}, **_DOUBLE}
            rig.wait_for_job(rig.call(shop.key, "POST", _REPRICE, json=body)["job_id"])
            seconds.append(time.perf_counter() - began)
            peaks.append({name: rig.peak_mb(name) for name in _PROCESSES})
            verify("The sum of the prices", _on_sale_minor(rig), 2 * before)
    detail = f"{seconds[1]:.1f} s against {seconds[0]:.1f} s"
    yield Finding("Time", seconds[1] / seconds[0], "x", detail, at_most=12)
    for name in _PROCESSES:
        small, large = (found[name] for found in peaks)
        detail = f"{large:.0f} MB against {small:.0f} MB"
        yield Finding(f"Memory of a {name} process", large / small, "x", detail, at_most=1.1)


def schedule(quick: bool) -> Iterator[Finding]:
    """How long after its time a scheduled price change is made, and then undone"""
    # A wait of over ten seconds has no timer and is found by the poll, as a real sale is. The odd
    # step spreads the sales over the poll's period.
    waits = [11 + 0.7 * number for number in range(2 if quick else 8)]
    length = timedelta(seconds=3)
    with running() as rig:
        shop = rig.new_shop()
        starts: dict[str, datetime] = {}
        for wait in waits:
            key = rig.call(shop.key, "POST", "/api/products", data=catalogs.new_body())["id"]
            at = starts[key] = rig.value("SELECT now()") + timedelta(seconds=wait)
            times = {"at": at.isoformat(), "until": (at + length).isoformat()}
            rig.call(shop.key, "POST", _REPRICE, json={"product_ids": [key], **_DOUBLE, **times})
        before = _on_sale_minor(rig)
        unfinished = "SELECT count(*) FROM jobs WHERE state <> 'done'"
        wait_for("the sales to end", lambda: not rig.value(unfinished), 0.2)
        verify("The sum of the prices", _on_sale_minor(rig), before)
        edits = "SELECT array_agg(created_at ORDER BY seq) FROM history WHERE product_id = %s"
        late: dict[str, list[float]] = {"start": [], "end": []}
        for key, at in starts.items():
            _created, *changed = rig.value(edits, key)
            verify("Changes to a product", len(changed), 2)
            verify("A change came early", changed[0] < at or changed[1] < at + length, False)
            late["start"].append((changed[0] - at).total_seconds())
            late["end"].append((changed[1] - at - length).total_seconds())
    for what, delays in late.items():
        detail = f"the latest of {len(delays)} sales; the promptest took {min(delays):.2f} s"
        yield Finding(f"Delay of a sale's {what}", max(delays), " s", detail, at_most=5)
