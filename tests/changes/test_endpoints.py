"""Managing webhook endpoints and their secrets."""

import io
import logging
from base64 import b64encode
from uuid import uuid4

import pytest
import structlog
from standardwebhooks import Webhook, WebhookVerificationError

from app import logs
from app.changes import endpoints, sending
from tests.changes.support import ENDPOINTS, receiving, retry, send
from tests.support.clients import ok, refused, sql

URL = "http://127.0.0.1/hook"  # For tests in which no worker runs.


def verifies(post, secret):
    try:
        return bool(Webhook(secret).verify(post.body, post.headers))
    except WebhookVerificationError:
        return False


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("url", "ftp://127.0.0.1/"),
        ("url", "/hook"),
        ("url", "http://127.0.0.1:99999/"),
        ("url", "http://127.0.0.1/a\r\nb"),
        ("url", "http://a..invalid/"),
        ("url", "http://xn--.invalid/"),
        ("url", None),
        ("types", []),
        ("types", "order.paid"),
    ],
)
def test_bad_input_is_named(admin, field, value):
    refused(admin.post(ENDPOINTS, {"url": URL, field: value}), 400, field)

    assert ok(admin.get(ENDPOINTS))["data"] == []


def test_only_the_platform_adds_endpoints_and_only_so_many(shop, admin, monkeypatch):
    monkeypatch.setattr(endpoints, "MAX_ENDPOINTS", 1)
    refused(shop.post(ENDPOINTS, {"url": URL}), 403)
    refused(admin.post(ENDPOINTS, {"url": URL, "types": ["order.payed"]}), 400, "types.0")
    first, again = (admin.post(ENDPOINTS, {"url": URL}, {"Idempotency-Key": "1"}) for _ in "12")

    assert ok(first, 201) == ok(again, 201)
    refused(admin.post(ENDPOINTS, {"url": URL}), 409, code="TOO_MANY_ENDPOINTS")
    for route in ("roll-secret", "replay"):
        refused(admin.post(f"{ENDPOINTS}/{uuid4()}/{route}"), 404, code="ENDPOINT_NOT_FOUND")


@pytest.fixture
def logged(app, configure, monkeypatch):
    configure(SHELFSYNC_LOG_LEVEL="debug")
    logs.configure()
    logging.getLogger().handlers[0].setStream(written := io.StringIO())
    monkeypatch.setattr(sending, "log", structlog.get_logger())
    yield written.getvalue
    configure(SHELFSYNC_LOG_LEVEL="warning")
    logs.configure()


def test_secrets_and_credentials_are_used_but_never_shown(shop, admin, worker, logged):
    with receiving() as receiver:
        url = receiver.url.replace("//", "//sam:hunter2@") + "/hook?token=sesame"
        receiver.register(admin, url=url).answer_with(500)
        shop.add()
        send(worker)

    assert receiver.posts[0].path == "/hook?token=sesame"
    assert receiver.posts[0].headers["authorization"] == (
        f"Basic {b64encode(b'sam:hunter2').decode()}"
    )
    shown = admin.get(ENDPOINTS).text + str(receiver.deliveries())
    stored = [sql(f"SELECT * FROM webhook_{name}") for name in ("endpoints", "secrets")]
    assert "webhooks_failed" in logged()
    for secret in ("hunter2", receiver.secret.removeprefix("whsec_"), "buyer@example.com"):
        assert secret not in f"{shown} {stored} {logged()}"
    assert "sesame" not in logged()


def test_a_rolled_secret_signs_until_its_overlap_ends(shop, admin, receiver, worker):
    def roll(**body):
        secrets.append(ok(admin.post(f"{receiver.path}/roll-secret", body))["secret"])

    def signers():
        shop.add()
        send(worker)
        return [verifies(receiver.posts[-1], secret) for secret in secrets]

    secrets = [receiver.secret]
    roll(), roll()
    assert signers() == [True, True, True]
    sql("UPDATE webhook_secrets SET expires_at = expires_at - interval '24 hours'")
    assert signers() == [False, False, True]
    roll(overlap_seconds=0)
    assert signers() == [False, False, False, True]


def test_a_new_secret_key_loses_nothing_and_says_what_to_do(
    shop, admin, receiver, worker, configure
):
    configure(SECRET_KEY="another secret key, of more than 32 characters")
    shop.add()
    send(worker)
    assert "roll this endpoint's secret" in ok(admin.get(receiver.path))["last_error"]

    secret = ok(admin.post(f"{receiver.path}/roll-secret"))["secret"]
    retry(worker)

    assert [verifies(post, secret) for post in receiver.posts] == [True, True]


def test_a_deleted_endpoint_gets_nothing_more_and_leaves_nothing(shop, admin, receiver, worker):
    receiver.answer_with(500)
    shop.add()
    send(worker)
    receiver.posts.clear()

    ok(admin.delete(receiver.path))
    shop.add()
    send(worker)

    assert receiver.posts == []
    refused(admin.get(f"{receiver.path}/deliveries"), 404)
    for table in ("webhook_deliveries", "webhook_secrets", "due"):
        assert sql(f"SELECT FROM {table}") == []
