"""Importing the sales that an account made before we came."""

import time
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from benchmarks.findings import Finding, around, slowdown, verify
from benchmarks.rig import STRIPE_KEY, Rig, Shop, running
from devstack.demo import local_session

YEARS = 3
_AT_ONCE = 500  # So that no call to the sandbox times out.


class Imported(NamedTuple):
    seconds: float
    reads: int
    worker_mb: float


def reads(quick: bool) -> Iterator[Finding]:
    """An account with 10,000 past sales, a third of them renewals"""
    count = 1000 if quick else 10_000
    spent = _imported(count).reads
    detail = f"{spent} reads for {count:,} sales, no write, and totals equal to the sandbox's"
    yield Finding("Reads for 100 sales", spent * 100 / count, "", detail, at_most=5)


def growth(quick: bool) -> Iterator[Finding]:
    """100,000 past sales against 10,000: time and memory"""
    size = 100 if quick else 10_000
    smalls, large = around(partial(_imported, size), partial(_imported, size * 10))
    yield slowdown("Import, time", [small.seconds for small in smalls], large.seconds)
    yield Finding("Memory of a worker process", large.worker_mb, " MB", "the peak", at_most=200)


def _imported(count: int) -> Imported:
    # The largest takes more than one account's share of a day's reads, and would wait for the next.
    with running(SHELFSYNC_ACCOUNT_READS_PER_DAY="100000") as rig:
        shop = rig.new_shop()
        named = {"reference_from": "client_reference_id"}
        rig.call(rig.admin_key, "PATCH", f"/admin/creators/{shop.id}", json=named)
        _sell(rig, shop, count)
        rig.stripe.clear_calls()

        began = time.monotonic()
        job = rig.call(shop.key, "POST", "/api/stripe/import", json={"sales": True})
        rig.wait_for_job(job["job_id"])
        seconds = time.monotonic() - began
        rig.wait_until_idle()
        calls = rig.stripe.calls(shop.account)
        verify("Writes to Stripe", [call.op for call in calls if call.method != "GET"], [])
        _verify_totals(rig, shop, count)
        return Imported(seconds, len(calls), rig.peak_mb("worker"))


def _sell(rig: Rig, shop: Shop, count: int) -> None:
    terms = {"name": "Old", "default_price_data[currency]": "eur"}
    once = terms | {"default_price_data[unit_amount]": "1990"}
    monthly = once | {"default_price_data[recurring][interval]": "month"}
    headers = {"Authorization": f"Bearer {STRIPE_KEY}", "Stripe-Account": shop.account}
    with local_session() as http:
        made = [
            http.post(f"{rig.stripe.url}/v1/products", product, headers=headers, timeout=30).json()
            for product in (once, monthly)
        ]
    once_id, monthly_id = (product["default_price"] for product in made)
    days_each = YEARS * 365 / count
    for done in range(0, count, _AT_ONCE):
        sales = min(_AT_ONCE, count - done)
        span = (count - done) * days_each, (count - done - sales) * days_each
        rig.stripe.add_history(shop.account, once_id, monthly_id, sales, *span)


def _verify_totals(rig: Rig, shop: Shop, count: int) -> None:
    charges = rig.stripe.objects(shop.account, "charge")
    theirs = {
        "orders": count,
        "gross_minor": sum(charge["amount"] for charge in charges),
        "refunded_minor": sum(charge["amount_refunded"] for charge in charges),
        "disputed_minor": sum(charge["amount"] for charge in charges if charge["disputed"]),
    }
    stats = rig.call(shop.key, "GET", "/api/stats/sales?from=2000-01-01")
    verify("Totals", {name: stats["currencies"]["eur"][name] for name in theirs}, theirs)
    verify("The day before which sales are missing", stats["complete_since"], None)
