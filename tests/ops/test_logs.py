"""Logs are JSON, follow a request into the worker, and hold no secret."""

import io
import json
import logging
from datetime import UTC, datetime

import pytest
import responses
import structlog

from app import logs
from tests.sales.support import Seller
from tests.support import secrets
from tests.support.clients import ok, refused, sql


@pytest.fixture
def lines(app, configure, monkeypatch):
    configure(SHELFSYNC_LOG_LEVEL="info")
    logs.configure()
    written = io.StringIO()
    logging.getLogger().handlers[0].setStream(written)
    for module in ("app.web.application", "app.gateway.transport", "app.outbox.runner"):
        monkeypatch.setattr(f"{module}.log", structlog.get_logger())
    yield lambda: [json.loads(line) for line in written.getvalue().splitlines()]
    configure(SHELFSYNC_LOG_LEVEL="warning")
    logs.configure()


def test_a_request_id_follows_the_work_into_the_worker(shop, worker, lines):
    request_id = shop.post("/api/products", {"name": "x", "price": 1}).headers["X-Request-Id"]
    shop.get("/api/stats")
    worker.run()

    followed = [line["event"] for line in lines() if line["request_id"] == request_id]
    assert followed == ["request", "stripe_call"]


def test_secrets_are_redacted_even_in_a_librarys_traceback(shop, lines):
    leaks = [secrets.STRIPE_KEY, secrets.WEBHOOK_SECRET, shop.key, "redis://:hunter2@127.0.0.1"]
    try:
        raise ValueError(" ".join(leaks) + "\nforged line")
    except ValueError:
        logging.getLogger("library").exception("failed")

    [line] = lines()
    assert line["exception"].count("[redacted]") == 4
    assert not [leak for leak in leaks if leak in line["exception"]]


def test_any_text_makes_one_line_of_json(lines):
    structlog.get_logger().warning("odd", text="half \ud800 a pair\nand a line")

    [line] = lines()
    assert (line["level"], line["text"]) == ("warning", "half \ud800 a pair\nand a line")
    assert datetime.fromisoformat(line["timestamp"]).tzinfo == UTC


def test_a_buyers_email_is_in_no_log_and_no_error(shop, worker, stripe, lines):
    seller, email = Seller(shop, worker), "ada+shop@example.com"
    product, buyer = seller.add(), {"customer_reference": "ada", "customer_email": email}
    with responses.RequestsMock() as odd:
        quoted = {"error": {"type": "invalid_request_error", "message": f"Bad one: {email}."}}
        odd.post(f"{stripe.url}/v1/customers", json=quoted, status=400)
        message = refused(seller.checkout(product, **buyer), 409)["message"]
    assert message == "Stripe refused this: Bad one: [email]."

    session = ok(seller.checkout(product, **buyer), 201)
    stripe.complete_checkout(shop.account, session["id"])
    sql("ALTER TABLE orders ADD CONSTRAINT quotes_the_row CHECK (false)")
    try:
        worker.webhooks.deliver()
        worker.run()
    finally:
        sql("ALTER TABLE orders DROP CONSTRAINT quotes_the_row")
    [stored] = sql("SELECT last_error FROM due")
    seller.settle()

    assert seller.orders()[0]["customer_email"] == email
    for text in (json.dumps(lines()), stored["last_error"]):
        assert ("[email]" in text, "example.com" in text) == (True, False)


def test_only_an_address_is_taken_for_one():
    text = "https://cdn.example/a@2x.png, <é@bücher.de>, to=x@y.io"

    assert logs.redact(text) == "https://cdn.example/a@2x.png, <[email]>, to=[email]"


def test_other_handlers_see_our_lines_but_no_secret(lines, caplog):
    logging.getLogger().addHandler(caplog.handler)

    structlog.get_logger().warning("odd", key=secrets.STRIPE_KEY)

    [record] = caplog.records
    assert (record.levelname, json.loads(record.getMessage())) == ("WARNING", lines()[0])
    assert secrets.STRIPE_KEY not in str(vars(record))
