"""What ten times the products costs. Each size has a stack of its own, so they share no index."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

from benchmarks import catalogs, load
from benchmarks.findings import Finding, around, interleaved, ratio, slowdown, verify
from benchmarks.rig import Rig, Shop, running

PAGE = 25
_PROCESSES = ("web", "worker")
# The compatible APIs ask for an offset and for a total, which mean reading every row they cover.
_UNBOUNDED = ("lomi., an offset nine tenths down", "Zenskar, a filtered page with its total")


class _Catalog(NamedTuple):
    rig: Rig
    shop: Shop
    size: int
    import_seconds: float
    peak_mb: dict[str, float]


def growth(quick: bool) -> Iterator[Finding]:
    """A creator with 100,000 products against one with 10,000: file import, memory and reads"""
    size, rounds = (2500, 3) if quick else (10_000, 9)

    def small_seconds() -> float:
        with running() as rig:
            rig.send_webhooks()
            return catalogs.import_seconds(rig, rig.new_shop(), size)

    with ExitStack() as stack:

        def fill(count: int) -> _Catalog:
            return _fill(stack.enter_context(running()), count, quick)

        small = fill(size)
        seconds, large = around(small_seconds, partial(fill, size * 10))
        yield slowdown("File import, time", seconds, large.import_seconds)

        for name in _PROCESSES:
            peak, before = large.peak_mb[name], small.peak_mb[name]
            detail = "the peak, from its start through the import and some of the drain"
            yield Finding(f"Memory of a {name} process", peak, " MB", detail, at_most=200)
            detail = f"{peak:.0f} MB against {before:.0f} MB"
            yield Finding("Its growth", peak / before, "x", detail, at_most=1.1)

        large_paths = _reads(large)
        for what, path in _reads(small).items():
            contenders = {
                "small": partial(_read_ms, small, path),
                "large": partial(_read_ms, large, large_paths[what]),
            }
            interleaved(2, contenders)  # Until the statements are prepared.
            times = interleaved(rounds, contenders)
            target = None if what in _UNBOUNDED else 2
            yield ratio(what, times["large"], times["small"], "ms", at_most=target)


def _fill(rig: Rig, size: int, quick: bool) -> _Catalog:
    shop = rig.new_shop()
    rig.send_webhooks()
    seconds = catalogs.import_seconds(rig, shop, size)
    time.sleep(3 if quick else 10)  # The worker goes on pushing, with nearly all still pending.
    sync = rig.stats(shop)["sync"]
    verify("Pushing, with most pending", sync["synced"] > 0 and sync["pending"] > size / 2, True)
    peaks = {name: rig.peak_mb(name) for name in _PROCESSES}
    rig.stop_worker()
    rig.run_sql("VACUUM ANALYZE")  # Now, as autovacuum soon would in the middle of a round.
    return _Catalog(rig, shop, size, seconds, peaks)


def _reads(catalog: _Catalog) -> dict[str, str]:
    """The paths to time, each checked for what it finds."""
    rig, shop = catalog.rig, catalog.shop
    deep = rig.value("SELECT seq FROM products ORDER BY seq OFFSET %s LIMIT 1", catalog.size // 10)
    lists = {
        "First page": ("", PAGE),
        "A page nine tenths down": (f"cursor={deep}", PAGE),
        "Search, a word in 1 of 9": ("q=sourdough", PAGE),
        "Search, two words in 1 of 63": ("q=pottery+workbook", PAGE),
        "Search, one old SKU": (f"q={catalogs.fields(7)['sku']}", 1),
        "Search, no match": ("q=harpsichord", 0),
        "Search, two letters that match nothing": ("q=zq", 0),
    }
    paths = {"Stats": "/api/stats"}
    for what, (query, expected) in lists.items():
        paths[what] = f"/api/products?limit={PAGE}&{query}"
        found = len(rig.call(shop.key, "GET", paths[what])["data"])
        verify(what, found, expected)
    offset = f"/products?limit={PAGE}&offset={catalog.size * 9 // 10}"
    verify("At the offset", len(rig.call(shop.key, "GET", offset)), PAGE)
    counted = f"/v3/products?limit={PAGE}&subtype=quantity"
    verify("Counted", rig.call(shop.key, "GET", counted)["total_count"], catalog.size)
    return paths | dict(zip(_UNBOUNDED, (offset, counted), strict=True))


def _read_ms(catalog: _Catalog, path: str) -> float:
    requests = [catalog.shop.request("GET", path)] * 10
    return load.seconds_for(catalog.rig.port, requests, connections=1) * 1000 / len(requests)
