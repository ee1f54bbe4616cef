"""The example platform's webhook, given deliveries that repeat, overtake or are not signed."""

import base64
import json
from datetime import UTC, datetime
from threading import Thread
from uuid import UUID, uuid4

import pytest
from standardwebhooks import Webhook
from werkzeug.serving import make_server

from examples.marketplace import webhooks
from examples.marketplace.application import create_app
from examples.marketplace.shelfsync import Shelfsync
from examples.marketplace.store import Store
from tests.sales.support import Seller
from tests.support.clients import ok

SECRET = "whsec_" + base64.b64encode(b"only for the example's tests").decode()
BUYER = "team/7?x"


@pytest.fixture
def shelfsync(app, admin, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = make_server("127.0.0.1", 0, app)
    Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield Shelfsync(f"http://127.0.0.1:{server.port}", admin.key)
    server.shutdown()


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "marketplace.sqlite")


def test_the_library_is_right_in_any_order_of_deliveries(shelfsync, store, shop, worker):
    seller, platform = Seller(shop, worker), create_app(shelfsync, store, SECRET).test_client()
    poster = seller.add()

    def deliver(change, signature=None):
        body, now = json.dumps(change), datetime.now(UTC)
        headers = {
            "webhook-id": change["id"],
            "webhook-timestamp": str(int(now.timestamp())),
            "webhook-signature": signature or Webhook(SECRET).sign(change["id"], now, body),
        }
        status = platform.post(webhooks.PATH, data=body, headers=headers).status_code
        return status, store.library(BUYER, UUID(shop.id))

    def changes():
        return ok(shop.get(f"/api/changes?type={','.join(webhooks.TYPES)}"))["data"]

    paid = seller.buy(poster, customer_reference=BUYER)
    [granted] = changes()
    assert deliver(granted, "v1,AAAA") == deliver(granted, "nonsense") == (400, set())
    assert deliver(granted) == deliver(granted) == (204, {poster["id"]})

    seller.stripe.refund(shop.account, paid["id"])
    seller.settle()
    _, revoked = changes()
    assert deliver(revoked) == deliver(granted) == (204, set())

    seller.buy(poster, customer_reference=BUYER)
    assert deliver(changes()[-1]) == deliver(revoked) == (204, {poster["id"]})


def test_an_answer_that_was_overtaken_is_not_stored(store):
    creator = uuid4()
    store.save_library(BUYER, creator, [], asked_at=2)
    store.save_library(BUYER, creator, ["poster"], asked_at=1)

    assert store.library(BUYER, creator) == set()


def test_a_restart_keeps_the_endpoint_and_a_new_address_replaces_it(shelfsync, store):
    first, again, moved = (
        webhooks.register(shelfsync, store, f"{shelfsync.url}/{path}") for path in "aab"
    )

    assert first == again != moved
    assert [e["url"] for e in shelfsync.all("/admin/webhook-endpoints")] == [f"{shelfsync.url}/b"]
