"""Edits on their way to Stripe, with the sandbox sending each webhook back."""

import random
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from benchmarks import catalogs
from benchmarks.findings import Finding, edits_p95, verify, wait_for
from benchmarks.rig import Rig, Shop, running

LATENCY_SECONDS = 0.15
DEFAULT_LIMIT = 25  # Calls a second, both overall and to one endpoint, in test mode.
RAISED_LIMIT = 100
CREATORS = 20


def drain(quick: bool) -> Iterator[Finding]:
    """Draining 2,000 products, with 150 ms of Stripe latency and Stripe enforcing the limit"""
    # Stripe's limits are for each account, so only a lone creator's backlog can meet a 429.
    for creators in (CREATORS, 1):
        yield from _drain(100 if quick else 2000, creators, DEFAULT_LIMIT, at_least=90)
        yield from _drain(400 if quick else 2000, creators, RAISED_LIMIT, at_least=80)


@contextmanager
def limited(limit: int) -> Iterator[Rig]:
    """With a Stripe that is slow to answer, sends webhooks, and has the limit that we are told."""
    with running(SHELFSYNC_STRIPE_RPS=str(limit), SHELFSYNC_STRIPE_ENDPOINT_RPS=str(limit)) as rig:
        rig.send_webhooks()
        rig.stripe.set_latency(LATENCY_SECONDS)
        rig.stripe.set_rate_limits(per_account=limit, per_endpoint=limit)
        yield rig


def import_and_drain(rig: Rig, shops: Sequence[Shop], count: int) -> None:
    catalogs.import_among(rig, shops, count)
    pending = "SELECT EXISTS (SELECT FROM due WHERE kind = 'product')"
    wait_for("the drain", lambda: not rig.value(pending), 0.1)


def whose(creators: int) -> str:
    return "One creator" if creators == 1 else f"{creators} creators"


def _drain(count: int, creators: int, limit: int, at_least: float) -> Iterator[Finding]:
    with limited(limit) as rig:
        shops = rig.new_shops(creators)
        rig.stripe.clear_calls()
        work = partial(import_and_drain, rig, shops, count)
        cost = rig.cpu_cost("CPU to import, push and confirm one", work, count)
        ended, calls = time.time(), rig.stripe.calls()
        verify("Synced", sum(rig.stats(shop)["sync"]["synced"] for shop in shops), count)
        in_stripe = sum(len(rig.stripe.objects(shop.account, "product")) for shop in shops)
        verify("Products in Stripe", in_stripe, count)

    rate = count / (ended - min(call.at for call in calls))
    what = f"{whose(creators)} at {limit} calls a second"
    detail = f"{rate:.1f} products a second, from the first call to the last record"
    yield Finding(f"{what}, share of the limit", 100 * rate / limit, "%", detail, at_least)
    if creators == 1:
        refused = sum(call.status == 429 for call in calls)
        detail = f"{refused} of {len(calls):,} calls"
        yield Finding(f"{what}, answered 429", 100 * refused / len(calls), "%", detail, at_most=1)
    yield cost


def edit_latency(quick: bool) -> Iterator[Finding]:
    """One edit, from our answer until its call reaches Stripe, with no Stripe latency"""
    edits, backlog = (10, 1000) if quick else (60, 10_000)
    with running() as rig:
        shop, neighbour = rig.new_shop(), rig.new_shop()
        rig.send_webhooks()
        product_id = rig.call(shop.key, "POST", "/api/products", json=catalogs.fields(0))["id"]
        rig.wait_until_idle()
        yield edits_p95("Idle", [edit_ms(rig, shop, product_id) for _ in range(edits)], 250)

        catalogs.import_seconds(rig, neighbour, backlog)
        # At the priority of single edits, so that only the turns between creators help ours.
        rig.run_sql("UPDATE due SET priority = 1 WHERE kind = 'product'")
        behind = [edit_ms(rig, shop, product_id) for _ in range(edits)]
        sync = rig.stats(neighbour)["sync"]
        verify("A backlog that moved and lasted", sync["synced"] > 0 < sync["pending"], True)
        yield edits_p95(f"Behind another creator's {backlog:,}", behind, 1000)


def edit_ms(rig: Rig, shop: Shop, product_id: str) -> float:
    time.sleep(random.uniform(0.05, 0.25))  # Out of step with any of our timers.
    name, path = f"Edited {random.getrandbits(64)}", f"/api/products/{product_id}"
    rig.stripe.clear_calls()
    rig.call(shop.key, "PATCH", path, json={"name": name})
    answered = time.time()
    synced = "SELECT sync_state = 'synced' FROM products WHERE id = %s"
    wait_for("the edit to be pushed", lambda: rig.value(synced, product_id))
    calls = rig.stripe.calls(shop.account)
    verify("Calls to Stripe", [call.params.get("name") for call in calls], [name])
    return (calls[0].at - answered) * 1000
