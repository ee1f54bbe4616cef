"""How soon the platform hears of a change."""

import json
import random
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from standardwebhooks import Webhook

from benchmarks import catalogs
from benchmarks.findings import Finding, edits_p95, verify, wait_for
from benchmarks.rig import Rig, Shop, running
from devstack.ports import HOST

_ENDPOINTS = "/admin/webhook-endpoints"
# When each version of each product first arrived.
Arrivals = dict[tuple[str, int], float]


def latency(quick: bool) -> Iterator[Finding]:
    """One edit, from before its request until its signed webhook reaches a local endpoint"""
    edits, backlog = (10, 10_000) if quick else (40, 100_000)
    with running() as rig, _endpoint(rig) as arrivals:
        shop, neighbour = rig.new_shop(), rig.new_shop()
        product_id = rig.call(shop.key, "POST", "/api/products", json=catalogs.fields(0))["id"]

        def times() -> list[float]:
            return [_edit_ms(rig, shop, product_id, arrivals) for _ in range(edits)]

        _edit_ms(rig, shop, product_id, arrivals)  # Warms up.
        yield edits_p95("Idle", times(), 500)

        with socket.create_server((HOST, 0)) as silent:  # It never accepts a connection.
            url = f"http://{HOST}:{silent.getsockname()[1]}/"
            rig.call(rig.admin_key, "POST", _ENDPOINTS, json={"url": url})
            rig.run_sql(f"""
                INSERT INTO new_changes (creator_id, type, data, urgent)
                SELECT '{neighbour.id}', 'product.archived', json_build_object('product_id', n),
                       false
                FROM generate_series(1, {backlog}) AS n""")
            began = time.monotonic()
            rig.call(shop.key, "GET", "/api/changes")
            detail = f"one read, just after another creator has made {backlog:,} changes"
            yield Finding("Reading the feed", (time.monotonic() - began) * 1000, " ms", detail)

            waiting = "SELECT count(*) FROM new_changes"
            wait_for("the backlog to be published", lambda: not rig.value(waiting), 0.5)
            beside = times()
            pending = rig.value("SELECT count(*) FROM webhook_deliveries WHERE state = 'pending'")
            verify("A backlog that lasted", pending >= backlog, True)
            yield edits_p95(f"Beside a silent endpoint with {backlog:,} waiting", beside, 500)


@contextmanager
def _endpoint(rig: Rig) -> Iterator[Arrivals]:
    arrivals: Arrivals = {}

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            body = self.rfile.read(int(self.headers["Content-Length"]))
            webhook.verify(body, dict(self.headers))
            data = json.loads(body)["data"]
            arrivals.setdefault((data["product_id"], data["version"]), time.monotonic())
            self.send_response(204)
            self.end_headers()

        def log_message(self, format: str, *args: object) -> None:
            pass

    with ThreadingHTTPServer((HOST, 0), Handler) as server:
        fields = {"url": f"http://{HOST}:{server.server_port}/", "types": ["product.updated"]}
        webhook = Webhook(rig.call(rig.admin_key, "POST", _ENDPOINTS, json=fields)["secret"])
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield arrivals
        finally:
            server.shutdown()


def _edit_ms(rig: Rig, shop: Shop, product_id: str, arrivals: Arrivals) -> float:
    time.sleep(random.uniform(0.05, 0.25))  # Out of step with any of our timers.
    began, edit = time.monotonic(), {"name": f"Edited {random.getrandbits(64)}"}
    version = rig.call(shop.key, "PATCH", f"/api/products/{product_id}", json=edit)["version"]
    wait_for("the webhook", lambda: (product_id, version) in arrivals, 0.01)
    return (arrivals[product_id, version] - began) * 1000
