"""Files whose every row meets a product that is already there."""

import csv
import io
import time
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks import catalogs, files
from benchmarks.findings import Finding, around, slowdown, verify
from benchmarks.rig import Rig, Shop, running

_PROCESSES = ("web", "worker")

# Fills a catalog of this size, and gives the seconds of each import that is measured.
_Scenario = Callable[[Rig, Shop, int], dict[str, float]]


def by_name(quick: bool) -> Iterator[Finding]:
    """100,000 rows against 10,000, every one matched by its name: time and memory"""
    return _compared(_by_name, quick)


def by_version(quick: bool) -> Iterator[Finding]:
    """100,000 rows against 10,000, every one merged against an old version: time and memory"""
    return _compared(_by_version, quick)


def _by_name(rig: Rig, shop: Shop, count: int) -> dict[str, float]:
    def listed(price: str | None = None) -> bytes:
        each = (catalogs.fields(number) for number in range(count))
        rows = ((one["name"], one["description"], price or one["price"]) for one in each)
        return files.as_csv([("name", "description", "price"), *rows])

    _seconds(rig, shop, listed(), "", created=count)
    return {
        "The same list again": _seconds(rig, shop, listed(), "", unchanged=count),
        "New prices, by name": _seconds(rig, shop, listed("3.00"), "match=name", updated=count),
    }


def _by_version(rig: Rig, shop: Shop, count: int) -> dict[str, float]:
    catalogs.import_seconds(rig, shop, count)
    exported = files.export(rig, shop, "with_version=true").decode("utf-8-sig")
    header, *rows = csv.reader(io.StringIO(exported))
    for row in rows:
        row[header.index("price")] = "3.00"
    edit = {"filter": {}, "set": {"category": "Since"}}
    rig.wait_for_job(rig.call(shop.key, "POST", "/api/products/bulk/update", json=edit)["job_id"])
    seconds = _seconds(rig, shop, files.as_csv([header, *rows]), "", updated=count)
    kept = rig.value("SELECT count(*) FROM products WHERE category = 'Since'")
    verify("Later edits that were kept", kept, count)
    return {"New prices, in an old export": seconds}


def _seconds(rig: Rig, shop: Shop, content: bytes, query: str, **expected: int) -> float:
    began = time.perf_counter()
    job_id = rig.call(shop.key, "POST", f"/api/products/import?{query}", data=content)["job_id"]
    rig.wait_for_job(job_id)
    seconds = time.perf_counter() - began
    job = rig.call(shop.key, "GET", f"/api/jobs/{job_id}")
    verify("Rows", {outcome: job[outcome] for outcome in expected}, expected)
    return seconds


def _compared(scenario: _Scenario, quick: bool) -> Iterator[Finding]:
    def measured(count: int) -> tuple[dict[str, float], dict[str, float]]:
        with running() as rig:
            seconds = scenario(rig, rig.new_shop(), count)
            return seconds, {name: rig.peak_mb(name) for name in _PROCESSES}

    size = 1100 if quick else 10_000  # Past 1,000 rows, so that both sizes are jobs.
    smalls, large = around(partial(measured, size), partial(measured, size * 10))
    times, peaks = large
    for what, seconds in times.items():
        yield slowdown(f"{what}, time", [small[what] for small, _ in smalls], seconds)
    for name, peak in peaks.items():
        yield Finding(f"Memory of a {name} process", peak, " MB", "the peak", at_most=200)
