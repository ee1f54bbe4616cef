"""Writes through the API, until they are answered."""

import json
from collections.abc import Iterator

from benchmarks import catalogs, load
from benchmarks.findings import Finding, a_second, interleaved, ratio, verify
from benchmarks.rig import running

_CREATORS = 100
_PRICES = "SELECT count(*) FROM prices"


def creates(quick: bool) -> Iterator[Finding]:
    """Products created a second through the API, by 100 creators on 16 connections"""
    count, rounds = (200, 2) if quick else (600, 9)
    with running() as rig:
        shops = rig.new_shops(_CREATORS)

        def rate() -> float:
            before = rig.value(_PRICES)
            measured = load.per_second(rig.port, catalogs.creates(shops, count))
            verify("Rows stored", rig.value(_PRICES) - before, count)
            return measured

        rate()  # Warms up, and leaves the worker a backlog.
        yield a_second("Worker on the same cores", [rate() for _ in range(rounds)])
        yield rig.cpu_cost("CPU for one create, with the worker", rate, count)
        rig.stop_worker()
        yield a_second("Worker stopped", [rate() for _ in range(rounds)])
        yield rig.cpu_cost("CPU for one create", rate, count)


def bulk_archive(quick: bool) -> Iterator[Finding]:
    """Archiving 1,000 products in one call, against 1,000 calls one after another"""
    count, rounds = (100, 2) if quick else (1000, 5)
    with running() as rig:
        shop = rig.new_shop()
        catalogs.import_seconds(rig, shop, 2 * count * rounds)
        rig.stop_worker()
        rig.run_sql("DELETE FROM due")  # As for a catalog that is in step with Stripe.
        rig.run_sql("VACUUM ANALYZE")
        ids = rig.value("SELECT array_agg(CAST(id AS text) ORDER BY seq) FROM products")
        batches = (ids[start : start + count] for start in range(0, len(ids), count))

        def milliseconds(requests: list[bytes]) -> float:
            archived, pending = rig.stats(shop)["archived"], rig.pending()
            seconds = load.seconds_for(rig.port, requests, connections=1)
            verify("Archived", rig.stats(shop)["archived"] - archived, count)
            verify("Pending", rig.pending() - pending, count)
            return seconds * 1000

        def singly() -> float:
            paths = [f"/api/products/{key}/archive" for key in next(batches)]
            return milliseconds([shop.request("POST", path, b"{}") for path in paths])

        def at_once() -> float:
            body = json.dumps({"product_ids": next(batches)}).encode()
            return milliseconds([shop.request("POST", "/api/products/bulk/archive", body)])

        times = interleaved(rounds, {"singly": singly, "at once": at_once})
    yield ratio("Single calls' time to one call's", times["singly"], times["at once"], "ms", 30)
