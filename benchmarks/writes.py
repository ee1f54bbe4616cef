"""Writes through the API, until they are answered."""

import json
from collections.abc import Iterator

from benchmarks import catalogs, load, rivals
from benchmarks.findings import Finding, interleaved, ratio, verify
from benchmarks.rig import running

_PRICES = "SELECT count(*) FROM prices"


def creates(quick: bool) -> Iterator[Finding]:
    """Products created a second through the API, on 16 connections"""
    count, rounds = (200, 2) if quick else (600, 21)
    with running() as rig:
        shop, bare = rig.new_shop(), rivals.bare(rig)
        shops = [rig.new_shop() for _ in range(load.CONNECTIONS)]

        def rate(port: int, stored: str, requests: list[bytes]) -> float:
            before = rig.value(stored)
            measured = load.per_second(port, requests)
            verify("Rows stored", rig.value(stored) - before, len(requests))
            return measured

        def our_rate() -> float:
            return rate(rig.port, _PRICES, catalogs.creates(shop, count))

        def spread_rate() -> float:
            requests = [catalogs.creates(shops[n % len(shops)], 1)[0] for n in range(count)]
            return rate(rig.port, _PRICES, requests)

        def our_rate_then_rest() -> float:
            measured = our_rate()
            # Pushing them all would take minutes, and would slow the bare route's round.
            rig.run_sql("DELETE FROM due WHERE token IS NULL")
            rig.wait_until_idle()
            return measured

        def bare_rate() -> float:
            return rate(bare.port, bare.stored, catalogs.creates(shop, count * 4))

        interleaved(1, {"ours": our_rate_then_rest, "bare": bare_rate})  # Warms both up.
        busy = interleaved(min(rounds, 9), {"ours": our_rate_then_rest, "bare": bare_rate})
        busy_cost = rig.cpu_cost("CPU for one create, with the worker", our_rate, count)
        rig.stop_worker()
        alone = interleaved(rounds, {"ours": our_rate, "bare": bare_rate})
        spread = interleaved(min(rounds, 9), {"ours": spread_rate, "bare": bare_rate})
        costs = [
            busy_cost,
            rig.cpu_cost("CPU for one create", our_rate, count),
            rig.cpu_cost("CPU for one bare insert", bare_rate, count * 4),
        ]

    for how, rates, least in (
        ("Worker stopped", alone, 0.15),
        ("Worker stopped, 16 creators", spread, None),
        ("Worker on the same cores", busy, None),
    ):
        yield ratio(f"{how}, to bare Flask", rates["ours"], rates["bare"], "a second", least)
    yield from costs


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
