"""What one creator's slow or heavy requests cost everyone else."""

import itertools
import json
import socket
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import requests

from benchmarks import catalogs, load
from benchmarks.findings import Finding, NotDone, verify
from benchmarks.rig import WEBHOOK_PATH, WEBHOOK_SECRET, Rig, Shop, headers, running
from devstack.demo import local_session
from devstack.ports import HOST
from devstack.sandbox.signing import sign

_IMPORT = "/api/products/import"
_events = itertools.count()


def _send(rig: Rig, shop: Shop, method: str, path: str, timeout: float = 120, **body: Any) -> str:
    """The answer's status."""
    with local_session() as http:
        try:
            sent = headers(shop.key, method)
            answer = http.request(method, rig.url + path, headers=sent, timeout=timeout, **body)
        except requests.Timeout:
            return "gave up"
    return str(answer.status_code)


def _webhook(shop: Shop) -> bytes:
    event = {
        "id": f"evt_neighbour{next(_events)}",
        "object": "event",
        "type": "product.updated",
        "account": shop.account,
        "livemode": False,
        "created": int(time.time()),
        "data": {"object": {"id": "prod_neighbour", "object": "product"}},
    }
    body = json.dumps(event).encode()
    return load.request(
        "POST", WEBHOOK_PATH, {"Stripe-Signature": sign(body, WEBHOOK_SECRET)}, body
    )


def _beside(
    rig: Rig,
    quiet: list[Shop],
    what: str,
    count: int,
    action: Callable[[int], str],
    expected: set[str],
) -> Finding:
    """Time the quiet creators' requests for as long as `count` actions run at once."""
    in_turn = itertools.cycle(quiet)
    probes: dict[str, Callable[[], bytes]] = {
        "list": lambda: next(in_turn).request("GET", "/api/products"),
        "create": lambda: catalogs.creates([next(in_turn)], 1)[0],
        "webhook": lambda: _webhook(next(in_turn)),
        "/healthz": lambda: load.request("GET", "/healthz", {}),
    }
    worst = dict.fromkeys(probes, 0.0)
    with ThreadPoolExecutor(count) as pool:
        noise = [pool.submit(action, n) for n in range(count)]
        while not all(each.done() for each in noise):
            for name, probe in probes.items():
                worst[name] = max(worst[name], load.seconds_for(rig.port, [probe()]))
            time.sleep(0.05)
    answers = Counter(each.result() for each in noise)
    if not answers.keys() <= expected or answers.keys() == {"429"}:
        raise NotDone(f"{what} were answered {dict(answers)}")
    times = ", ".join(f"{name} {seconds * 1000:,.0f} ms" for name, seconds in worst.items())
    detail = f"{times}; the load was answered {dict(answers)}"
    return Finding(f"Worst answer beside {what}", max(worst.values()), " s", detail, at_most=1)


def noisy_neighbour(quick: bool) -> Iterator[Finding]:
    """Ten other creators' requests, and /healthz, during one creator's load on one process."""
    with running(WEB_CONCURRENCY="1") as rig:
        noisy, quiet = rig.new_shop(), rig.new_shops(10)
        catalogs.import_among(rig, quiet, 250)
        product = rig.call(noisy.key, "POST", "/api/products", data=catalogs.new_body())
        path = f"/api/products/{product['id']}"
        rig.wait_until_idle()
        rig.stop_worker()
        rows, slow_seconds = (5000, 2) if quick else (100_000, 20)
        large = catalogs.csv_file(0, rows)
        small = [catalogs.csv_file(n * 1000, rows // 100) for n in range(24)]

        def dry_run(_: int) -> str:
            return _send(rig, noisy, "POST", f"{_IMPORT}?dry_run=true", data=large)

        def real_import(n: int) -> str:
            return _send(rig, noisy, "POST", _IMPORT, data=small[n])

        def checkout(_: int) -> str:
            order = {"success_url": "https://example.com/"}
            return _send(rig, noisy, "POST", f"{path}/checkout", json=order)

        def stalled_upload(_: int) -> str:
            with socket.create_connection((HOST, rig.port), 60) as peer:
                peer.sendall(noisy.request("POST", _IMPORT, large[:200_000])[:100_000])
                status = peer.recv(100).split()[1].decode()
                time.sleep(2)  # A client that does not hang up at once.
                return status

        def abandoned_edit(n: int) -> str:
            answer = _send(rig, noisy, "PATCH", path, timeout=1, json={"name": f"Edit {n}"})
            time.sleep(slow_seconds / 2)
            return answer

        yield _beside(rig, quiet, f"16 dry runs of {rows:,} rows", 16, dry_run, {"200", "429"})
        what = f"24 imports of {rows // 100:,} rows"
        yield _beside(rig, quiet, what, 24, real_import, {"200", "429"})
        rig.stripe.set_latency(0.3)
        yield _beside(rig, quiet, "50 checkouts at 300 ms", 50, checkout, {"201"})
        rig.stripe.set_latency(slow_seconds)
        what = f"24 checkouts at {slow_seconds} s"
        yield _beside(rig, quiet, what, 24, checkout, {"201", "503"})
        yield _beside(rig, quiet, "24 stalled uploads", 24, stalled_upload, {"408"})
        rig.run_sql("BEGIN")
        rig.value("SELECT id FROM products WHERE id = %s FOR UPDATE", product["id"])
        yield _beside(rig, quiet, "24 edits of a locked row", 24, abandoned_edit, {"gave up"})
        rig.run_sql("ROLLBACK")


def request_memory(quick: bool) -> Iterator[Finding]:
    """A web process's peak so far, after each of the largest JSON requests and pages."""
    count, bulk = 120 if quick else 1000, "/api/products/bulk/delete"
    with running(WEB_CONCURRENCY="1") as rig:
        shop = rig.new_shop()
        rig.stop_worker()

        def peak(what: str, status: str, method: str, path: str, **body: Any) -> Finding:
            began = time.perf_counter()
            verify(what, _send(rig, shop, method, path, **body), status)
            detail = f"{status} in {time.perf_counter() - began:.2f} s"
            return Finding(what, rig.peak_mb("web"), " MB", detail, at_most=200)

        ids = json.dumps({"product_ids": list(range(10**6))})
        yield peak("1,000,000 integer ids", "413", "POST", bulk, data=ids)
        yield peak("100,000 integer ids", "400", "POST", bulk, json={"product_ids": [1] * 10**5})
        yield peak("65,000 unknown fields", "400", "POST", bulk, json=dict.fromkeys(range(65_000)))
        lists = {"name": "Print", "fee_type_ids": [0.5] * 130_000}
        yield peak("130,000 bad items", "400", "POST", "/api/products", json=lists)
        for number in range(count):
            fields = catalogs.fields(number) | {"description": "\N{ARTIST PALETTE}" * 39_600}
            rig.call(shop.key, "POST", "/api/products", json=fields)
        for path in ("/api/products?limit=100", "/products?limit=1000", "/v3/products?limit=1000"):
            yield peak(f"{path}, with the longest descriptions", "200", "GET", path)
        nested = {"custom_attributes": {"parts": [{"n": 0.5}] * 8000}}
        for number in range(count, count + 100):
            rig.call(shop.key, "POST", "/api/products", json=catalogs.fields(number) | nested)
        yield peak("A page of the largest custom attributes", "200", "GET", "/api/products")
