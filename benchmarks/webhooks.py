"""Stripe's events coming in: how fast they are acknowledged, and how soon they take effect."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple
from uuid import uuid4

from benchmarks import catalogs, load, rivals
from benchmarks.findings import Finding, interleaved, ratio, verify, wait_for
from benchmarks.rig import STRIPE_KEY, WEBHOOK_PATH, WEBHOOK_SECRET, Rig, Shop, running
from benchmarks.rivals import Endpoint
from devstack.sandbox.signing import sign

Event = dict[str, Any]

_FAST_STRIPE = {"SHELFSYNC_STRIPE_RPS": "10000"}  # dj-stripe does not pace its calls either.


def acknowledged(quick: bool) -> Iterator[Finding]:
    """Signed product webhooks acknowledged a second, on 16 connections"""
    products, count, rounds = (20, 400, 2) if quick else (200, 1500, 15)
    with running(**_FAST_STRIPE) as rig:
        ours, bare, theirs = _our_endpoint(rig), rivals.bare(rig), rivals.dj_stripe(rig)
        shop = _shared_catalog(rig, theirs, products)
        edits = _edit_in_stripe(rig, shop, products)

        def rate(endpoint: Endpoint, count: int) -> float:
            events = [edits[n % products] | {"id": f"evt_{uuid4().hex}"} for n in range(count)]
            return count / _deliver(rig, endpoint, events)

        def rate_then_rest() -> float:
            measured = rate(ours, count)
            rig.wait_until_idle()  # Or our worker would slow the next contender.
            return measured

        contenders: dict[str, Callable[[], float]] = {
            "ours": rate_then_rest,
            "bare": partial(rate, bare, count),
            "theirs": partial(rate, theirs, count // 15),
        }
        for endpoint in (ours, bare):
            rate(endpoint, 200)  # Opens connections.
        rig.wait_until_idle()
        busy = interleaved(min(rounds, 7), contenders)
        rig.stop_worker()
        contenders["ours"] = partial(rate, ours, count)
        alone = interleaved(rounds, contenders)

    for how, rates, targets in (
        ("Worker stopped", alone, (15, 0.55)),
        ("Worker on the same cores", busy, (10, None)),
    ):
        yield ratio(f"{how}, to dj-stripe", rates["ours"], rates["theirs"], "a second", targets[0])
        yield ratio(f"{how}, to bare Flask", rates["ours"], rates["bare"], "a second", targets[1])


class _CatchUp(NamedTuple):
    seconds: float
    reads: int


def foreign_edits(quick: bool) -> Iterator[Finding]:
    """2,000 edits made in Stripe to 200 products, until all are handled and the catalog is right"""
    products, count, rounds = (20, 200, 1) if quick else (200, 2000, 2)
    with running(**_FAST_STRIPE) as rig:
        ours, theirs = _our_endpoint(rig), rivals.dj_stripe(rig)
        shop = _shared_catalog(rig, theirs, products)

        def catch_up(endpoint: Endpoint, table: str, unfinished: str) -> _CatchUp:
            events = _edit_in_stripe(rig, shop, count)
            wanted = sorted(p["name"] for p in rig.stripe.objects(shop.account, "product"))
            rig.stripe.clear_calls()
            began = time.perf_counter()
            _deliver(rig, endpoint, events)
            wait_for("every event to be handled", lambda: not rig.value(unfinished))
            seconds = time.perf_counter() - began
            verify("Names", sorted(rig.value(f"SELECT array_agg(name) FROM {table}")), wanted)
            rig.wait_until_idle()
            calls = rig.stripe.calls()
            verify("Writes to Stripe", [call.op for call in calls if call.method != "GET"], [])
            return _CatchUp(seconds, len(calls))

        pending = """SELECT EXISTS (SELECT FROM due WHERE kind = 'event')
                      OR EXISTS (SELECT FROM mirrors WHERE cued_at IS NOT NULL)"""
        unprocessed = "SELECT count(*) FROM djstripe_webhookeventtrigger WHERE NOT processed"
        contenders = {
            "ours": partial(catch_up, ours, "products", pending),
            "theirs": partial(catch_up, theirs, "djstripe_product", unprocessed),
        }
        runs = interleaved(rounds, contenders)

    seconds = {name: [run.seconds for run in each] for name, each in runs.items()}
    reads = {name: [run.reads for run in each] for name, each in runs.items()}
    yield ratio("dj-stripe's time to ours", seconds["theirs"], seconds["ours"], "s", at_least=5)
    yield ratio("dj-stripe's reads to ours", reads["theirs"], reads["ours"], "reads", at_least=5)


def _our_endpoint(rig: Rig) -> Endpoint:
    return Endpoint(rig.port, WEBHOOK_PATH, "SELECT count(*) FROM events")


def _shared_catalog(rig: Rig, theirs: Endpoint, products: int) -> Shop:
    """Products that Stripe, Shelfsync and dj-stripe all hold."""
    shop = rig.new_shop()
    catalogs.import_seconds(rig, shop, products)
    rig.wait_until_idle()
    events = [e for e in rig.stripe.take_events() if e["type"] == "product.created"]
    # The first goes alone: on it dj-stripe stores the accounts, and would race itself.
    _deliver(rig, theirs, events[:1])
    _deliver(rig, theirs, events[1:])
    verify("dj-stripe's products", rig.value("SELECT count(*) FROM djstripe_product"), products)
    return shop


def _edit_in_stripe(rig: Rig, shop: Shop, count: int) -> list[Event]:
    """Rename the products in turn, and return the events, undelivered."""
    ids = [product["id"] for product in rig.stripe.objects(shop.account, "product")]
    headers = {
        "Authorization": f"Bearer {STRIPE_KEY}",
        "Stripe-Account": shop.account,
        "Content-Type": "application/x-www-form-urlencoded",
    }
    edits = [
        load.request("POST", f"/v1/products/{ids[n % len(ids)]}", headers, name.encode())
        for n, name in enumerate(f"name=Renamed+{uuid4().hex[:12]}" for _ in range(count))
    ]
    load.seconds_for(rig.stripe_port, edits, connections=1)
    events = rig.stripe.take_events()
    verify("Events", [event["type"] for event in events], ["product.updated"] * count)
    return events


def _deliver(rig: Rig, endpoint: Endpoint, events: Sequence[Event]) -> float:
    """Return the seconds until the last was acknowledged."""
    requests = [
        load.request("POST", endpoint.path, {"Stripe-Signature": sign(body, WEBHOOK_SECRET)}, body)
        for body in (json.dumps(event, indent=2).encode() for event in events)
    ]
    before = rig.value(endpoint.stored)
    seconds = load.seconds_for(endpoint.port, requests)
    verify("Events stored", rig.value(endpoint.stored) - before, len(events))
    return seconds
