"""The webhook endpoint."""

import json
import time

import pytest

from devstack.sandbox.signing import sign
from tests.support import secrets
from tests.support.clients import at_once, ok, refused, sql


@pytest.fixture
def event(shop, stripe, worker):
    """A foreign edit to a product that we mirror."""
    product = shop.add()
    worker.settle()
    shop.dashboard.products.update(shop.stripe_product(product)["id"], {"name": "Theirs"})
    sql("DELETE FROM events")
    shop.calls()
    [made] = stripe.take_events()
    return made


def stored():
    return [row["id"] for row in sql("SELECT id FROM events")]


def test_an_event_is_stored_and_answered_before_it_is_handled(shop, webhooks, event):
    assert ok(webhooks.post(event)) == {"received": True}
    assert (stored(), shop.calls()) == ([event["id"]], [])


def test_a_wrong_or_stale_signature_is_refused(webhooks, event):
    refused(webhooks.post(event, secret="whsec_another"), 400, code="INVALID_SIGNATURE")
    refused(webhooks.post(event, timestamp=int(time.time()) - 301), 400, "Stripe-Signature")
    assert stored() == []


@pytest.mark.parametrize(
    "header", [None, "", "t=1", "t=x,v1=y", "v1=", "t=1,v1=é", "t=" + "9" * 5000]
)
def test_a_malformed_signature_is_refused(webhooks, header):
    headers = {} if header is None else {"Stripe-Signature": header}
    refused(webhooks.client.post("/webhooks/stripe", data=b"{}", headers=headers), 400)


def test_a_changed_body_is_refused(webhooks, event):
    body = json.dumps(event).encode()
    headers = {"Stripe-Signature": sign(body, secrets.WEBHOOK_SECRET)}
    refused(webhooks.client.post("/webhooks/stripe", data=body + b" ", headers=headers), 400)


@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"[]", b"\xff", b'{"id": 1, "type": "x"}', b"[" * 100_000, b"1e" + b"9" * 30],
)
def test_a_signed_body_that_is_no_event_is_refused(webhooks, body):
    refused(webhooks.post(body), 400)


def test_an_oversized_body_is_refused(webhooks):
    refused(webhooks.post(b" " * (4 * 2**20 + 1)), 413, "body")


def test_each_secret_works_during_a_rotation(webhooks, configure, event):
    new = "whsec_" + "n" * 32
    configure(STRIPE_WEBHOOK_SECRET=f"{new}, {secrets.WEBHOOK_SECRET}")

    assert [webhooks.post(event, s).status_code for s in (new, secrets.WEBHOOK_SECRET)] == [
        200,
        200,
    ]


@pytest.mark.parametrize(
    "change",
    [{"livemode": True}, {"account": "acct_unknown"}, {"account": None}, {"type": "payout.paid"}],
)
def test_an_event_not_meant_for_us_is_acknowledged_and_changes_nothing(
    shop, webhooks, worker, event, change
):
    ok(webhooks.post(event | change))
    worker.settle()

    assert (stored(), shop.calls()) == ([], [])


def test_a_test_event_at_a_live_endpoint_changes_nothing(webhooks, configure, event):
    configure(STRIPE_SECRET_KEY="sk_live_0123456789")
    ok(webhooks.post(event))

    assert stored() == []


def test_one_event_delivered_twenty_times_at_once_is_applied_once(shop, webhooks, worker, event):
    assert at_once(20, lambda _: webhooks.post(event).status_code) == [200] * 20
    worker.settle()

    [product] = ok(shop.get("/api/products"))["data"]
    assert (product["name"], product["version"]) == ("Theirs", 2)
    assert shop.calls() == ["product.retrieve"]


def test_text_that_postgres_cannot_hold_does_not_lose_the_event(webhooks, worker, event):
    event["data"]["object"]["name"] = "nul \x00 and half \ud800"
    ok(webhooks.post(event))
    worker.settle()

    assert sql("SELECT handled_at IS NOT NULL AS handled FROM events") == [{"handled": True}]


def test_events_that_arrive_together_are_each_stored_before_their_answer(webhooks, event):
    def deliver(n):
        mine = event | {"id": f"evt_{n // 2}"}  # Each comes twice.
        answer = webhooks.post(mine)
        assert ok(answer) == {"received": True}
        [row] = sql("SELECT request_id FROM due WHERE key = :id", id=mine["id"])
        return row["request_id"] == answer.headers["X-Request-Id"]

    assert sum(at_once(16, deliver)) == 8
    assert sorted(stored()) == [f"evt_{n}" for n in range(8)]
