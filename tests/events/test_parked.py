"""An event that keeps failing is parked, visible and replayable, and blocks nothing else."""

import json

import pytest

from app.events.handlers import HANDLERS
from tests.support.clients import ok, refused

CREATED = "customer.subscription.created"


@pytest.fixture
def plan(shop, worker, monkeypatch):
    """Its two subscriptions' events are parked, for a fault that is then mended."""
    product = shop.add(product_type="subscription")
    worker.settle()
    with monkeypatch.context() as patch:
        patch.setitem(HANDLERS, CREATED, lambda *_: 1 / 0)
        shop.subscribe(product), shop.subscribe(product)
        shop.dashboard.products.update(shop.read(product)["stripe_product_id"], {"name": "Print"})
        worker.settle()
    assert shop.read(product)["name"] == "Print"
    return product


def assert_both_count(shop, worker, plan):
    worker.settle()
    refusal = refused(shop.delete(f"/api/products/{plan['id']}"), 409)
    assert refusal["error"]["details"]["subscriptions"] == 2


def test_the_admin_api_lists_and_replays_them(shop, admin, worker, plan):
    page = ok(admin.get("/admin/events/parked?limit=1"))
    [first], cursor = page["data"], page["next_cursor"]
    assert (first["type"], first["creator_id"]) == (CREATED, shop.id)
    assert "ZeroDivisionError" in first["error"]
    [second] = ok(admin.get(f"/admin/events/parked?cursor={cursor}"))["data"]
    assert second["id"] != first["id"]

    replay = f"/admin/events/{first['id']}/replay"
    for method, path in (("GET", "/admin/events/parked"), ("POST", replay)):
        refused(shop.request(method, path), 403)
    assert ok(admin.post(replay), 202) == {"replayed": 1}
    refused(admin.post(replay), 404, code="EVENT_NOT_FOUND")
    refused(admin.post("/admin/events/%00/replay"), 404)
    assert ok(admin.post("/admin/events/replay"), 202) == {"replayed": 1}
    assert_both_count(shop, worker, plan)
    assert ok(admin.get("/admin/events/parked"))["data"] == []


def test_the_command_lists_and_replays_them(shop, worker, plan, cli):
    listed = cli("events", "parked").stdout.splitlines()
    assert cli("events", "replay").exit_code == 2

    replayed = cli("events", "replay", *(json.loads(e)["id"] for e in listed))
    assert json.loads(replayed.stdout) == {"replayed": 2}
    assert_both_count(shop, worker, plan)
