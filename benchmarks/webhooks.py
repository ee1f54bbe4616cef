"""Stripe's events coming in: how fast they are acknowledged, and how soon they take effect."""

import json
import time
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple
from uuid import uuid4

from benchmarks import catalogs, load, rivals
from benchmarks.findings import Finding, a_second, interleaved, ratio, verify, wait_for
from benchmarks.rig import WEBHOOK_PATH, WEBHOOK_SECRET, Rig, Shop, running
from benchmarks.rivals import Endpoint
from devstack.sandbox.signing import sign

Event = dict[str, Any]

_FAST_STRIPE = {"SHELFSYNC_STRIPE_RPS": "10000"}  # dj-stripe does not pace its calls either.


def acknowledged(quick: bool) -> Iterator[Finding]:
    """Signed product webhooks acknowledged a second, from 100 accounts on 16 connections"""
    creators, count, rounds = (20, 400, 2) if quick else (100, 1500, 9)
    products = 2 * creators
    with running(**_FAST_STRIPE) as rig:
        edits = _edit_in_stripe(rig, _catalogs(rig, creators, products), products)

        def rate() -> float:
            events = [edits[n % products] | {"id": f"evt_{uuid4().hex}"} for n in range(count)]
            return count / _deliver(rig, _our_endpoint(rig), events)

        def rate_then_rest() -> float:
            measured = rate()
            rig.wait_until_idle()
            return measured

        rate_then_rest()  # Warms up.
        yield a_second("Worker on the same cores", [rate_then_rest() for _ in range(rounds)])
        rig.stop_worker()
        yield a_second("Worker stopped", [rate() for _ in range(rounds)])


class _CatchUp(NamedTuple):
    seconds: float
    reads: int


def foreign_edits(quick: bool) -> Iterator[Finding]:
    """2,000 edits made in Stripe to 200 products of 20 creators, until every catalog is right"""
    creators, products, count, rounds = (4, 20, 200, 1) if quick else (20, 200, 2000, 2)
    with running(**_FAST_STRIPE) as rig:
        ours, theirs = _our_endpoint(rig), rivals.dj_stripe(rig)
        shops = _catalogs(rig, creators, products, theirs)

        def catch_up(endpoint: Endpoint, table: str, unfinished: str) -> _CatchUp:
            events = _edit_in_stripe(rig, shops, count)
            held = (rig.stripe.objects(shop.account, "product") for shop in shops)
            wanted = sorted(product["name"] for catalog in held for product in catalog)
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
    yield ratio("dj-stripe's time to ours", seconds["theirs"], seconds["ours"], "s", at_least=7)
    yield ratio("dj-stripe's reads to ours", reads["theirs"], reads["ours"], "reads", at_least=5)


def _our_endpoint(rig: Rig) -> Endpoint:
    return Endpoint(rig.port, WEBHOOK_PATH, "SELECT count(*) FROM events")


def _catalogs(rig: Rig, creators: int, products: int, theirs: Endpoint | None = None) -> list[Shop]:
    """Products that Stripe and Shelfsync hold, and dj-stripe too if it is given."""
    shops = rig.new_shops(creators)
    catalogs.import_among(rig, shops, products)
    rig.wait_until_idle()
    events = [e for e in rig.stripe.take_events() if e["type"] == "product.created"]
    if theirs:
        # Singly: dj-stripe stores each account on its first event, and would race itself.
        for event in events:
            _deliver(rig, theirs, [event])
        verify("dj-stripe's products", rig.value("SELECT count(*) FROM djstripe_product"), products)
    return shops


def _edit_in_stripe(rig: Rig, shops: Sequence[Shop], count: int) -> list[Event]:
    """Rename a product of each creator in turn, and return the events, undelivered."""

    def rename(shop: Shop, product_id: str) -> bytes:
        return shop.stripe_request(f"/v1/products/{product_id}", name=f"Renamed {uuid4().hex}")

    held = [[(s, p["id"]) for p in rig.stripe.objects(s.account, "product")] for s in shops]
    in_turn = [each for row in zip(*held, strict=True) for each in row]
    edits = [rename(*in_turn[n % len(in_turn)]) for n in range(count)]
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
