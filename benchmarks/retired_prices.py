"""What the prices that a product once had add to an edit. Every sale retires some."""

import time
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from uuid import uuid4

from benchmarks import load
from benchmarks.findings import Finding, interleaved, ratio, verify, wait_for
from benchmarks.rig import Rig, Shop, running

ACTIVE = 200
_SYNCED = "SELECT sync_state = 'synced' FROM products WHERE id = %s"


class _Product(NamedTuple):
    shop: Shop
    id: str


def rename(quick: bool) -> Iterator[Finding]:
    """Renaming and pushing a product with 200 active and 12,000 retired prices, against none"""
    retired, rounds = (1200, 5) if quick else (12_000, 25)
    with running(SHELFSYNC_STRIPE_RPS="1000") as rig:
        new, old = _product_with(rig, 0), _product_with(rig, retired)
        rig.send_webhooks()
        # A process's peak never falls, and the import's must not count.
        rig.stop_worker()
        rig.run_sql("VACUUM ANALYZE")
        rig.restart_web()
        rig.start_worker()

        contenders = {"new": partial(_rename_ms, rig, new), "old": partial(_rename_ms, rig, old)}
        interleaved(3, contenders)  # Warms both up.
        times = interleaved(rounds, contenders)
        yield ratio("Time, to that with none retired", times["old"], times["new"], "ms", at_most=2)
        for name in ("web", "worker"):
            detail = "the peak, from its start through every rename and its echo"
            yield Finding(
                f"Memory of a {name} process", rig.peak_mb(name), " MB", detail, None, 200
            )

        began = time.perf_counter()
        prices = rig.call(old.shop.key, "GET", f"/api/products/{old.id}")["prices"]
        detail = f"{len(prices):,} prices in {time.perf_counter() - began:.2f} s"
        linked = [price["is_active"] for price in prices if price["stripe_price_id"]]
        verify("Active and retired", (sum(linked), len(linked)), (ACTIVE, ACTIVE + retired))
        what = "Memory of a web process, after a read with every price"
        yield Finding(what, rig.peak_mb("web"), " MB", detail, at_most=200)


def _product_with(rig: Rig, retired: int) -> _Product:
    """Imported from Stripe, which takes a read for 100 prices. Retiring one takes two writes."""
    shop = rig.new_shop()
    made = [shop.stripe_request("/v1/products", id="prod_membership", name="Membership")]
    for number in range(retired + ACTIVE):
        terms = {"currency": "usd", "unit_amount": 100 + number, "recurring[interval]": "month"}
        labels = {"nickname": f"Plan {number}", "active": "false" if number < retired else "true"}
        made.append(shop.stripe_request("/v1/prices", product="prod_membership", **terms, **labels))
    load.seconds_for(rig.stripe_port, made, connections=1)
    rig.stripe.take_events()
    rig.wait_for_job(rig.call(shop.key, "POST", "/api/stripe/import")["job_id"])
    rig.wait_until_idle()
    rig.stripe.take_events()
    imported = rig.value("SELECT CAST(id AS text) FROM products WHERE creator_id = %s", shop.id)
    return _Product(shop, imported)


def _rename_ms(rig: Rig, product: _Product) -> float:
    """From the request until the push is recorded."""
    name, path = f"Membership {uuid4().hex}", f"/api/products/{product.id}?prices=active"
    rig.stripe.clear_calls()
    began = time.perf_counter()
    answer = rig.call(product.shop.key, "PATCH", path, json={"name": name})
    wait_for("the push", lambda: rig.value(_SYNCED, product.id), 0.005)
    seconds = time.perf_counter() - began
    verify("Active prices", sum(price["is_active"] for price in answer["prices"]), ACTIVE)
    calls = rig.stripe.calls(product.shop.account)
    verify("Calls to Stripe", [call.params.get("name") for call in calls], [name])
    wait_for("the echo", lambda: not rig.stripe.pending_events())
    rig.wait_until_idle()
    return seconds * 1000
