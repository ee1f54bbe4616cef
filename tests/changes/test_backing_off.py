"""An endpoint can ask for a pause, or for no more webhooks, as Standard Webhooks describes."""

from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from tests.changes.support import pile_up, retry, send
from tests.support.clients import ok, sql


def answer_with_retry_after(receiver, status, value):
    def answer(_post, socket):
        socket.write(f"HTTP/1.0 {status} Busy\r\nRetry-After: {value}\r\n\r\n".encode())

    receiver.answer = answer


def seconds_paused(admin, receiver):
    until = ok(admin.get(receiver.path))["paused_until"]
    return until and (datetime.fromisoformat(until) - datetime.now(UTC)).total_seconds()


def test_a_410_disables_the_endpoint_and_a_replay_loses_nothing(shop, admin, receiver, worker, cli):
    receiver.answer_with(410), pile_up(shop.id, 30)
    send(worker)
    asked = len(receiver.posts)
    receiver.answer_with(200), pile_up(shop.id, 1)
    send(worker), retry(worker)

    assert len(receiver.posts) == asked <= 8
    assert ok(admin.get(receiver.path))["disabled_at"]
    assert len(receiver.deliveries(state="parked", limit=100)) == 31
    assert f"{receiver.id} answered 410" in cli("doctor").stdout
    assert sql("SELECT FROM due WHERE kind = 'webhook'") == []

    ok(admin.post(f"{receiver.path}/replay"), 202), send(worker)
    assert len(receiver.deliveries(state="delivered", limit=100)) == 31
    assert ok(admin.get(receiver.path))["disabled_at"] is None


@pytest.mark.parametrize("status", [429, 503])
def test_retry_after_holds_back_every_delivery_until_then(shop, receiver, worker, status):
    answer_with_retry_after(receiver, status, 120), pile_up(shop.id, 1)
    send(worker)
    receiver.answer_with(200), pile_up(shop.id, 1)
    send(worker)

    assert len(receiver.posts) == 1
    [due] = sql("SELECT ready_at - now() AS wait FROM due WHERE kind = 'webhook'")
    assert 100 < due["wait"].total_seconds() <= 121

    sql("UPDATE webhook_endpoints SET paused_until = now()"), retry(worker)
    assert [delivery["state"] for delivery in receiver.deliveries()] == ["delivered"] * 2


@pytest.mark.parametrize(
    ("status", "value", "seconds"),
    [(429, "date", 600), (429, "9" * 40, 3600), (429, "soon", 1), (502, "", 1), (500, "-5", None)],
)
def test_any_retry_after_gives_a_bounded_pause(
    shop, admin, receiver, worker, status, value, seconds
):
    if value == "date":
        value = format_datetime(datetime.now(UTC) + timedelta(seconds=seconds), usegmt=True)
    answer_with_retry_after(receiver, status, value), pile_up(shop.id, 1)
    send(worker)

    assert seconds_paused(admin, receiver) == (seconds and pytest.approx(seconds, abs=20))
