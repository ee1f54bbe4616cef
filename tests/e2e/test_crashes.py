"""Nothing acknowledged is lost and nothing is created twice, whichever process dies."""

import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
from redis import Redis
from stripe import StripeClient

from devstack.demo import local_session
from devstack.ports import is_free
from devstack.process import Command, Process
from devstack.sandbox.signing import sign
from tests.e2e.load import under_load
from tests.e2e.stack import SHELFSYNC, clean_environment, wait_for

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("stack")]


def test_a_worker_killed_in_a_create_a_usage_report_and_a_bulk_job_does_each_once(stack, shop):
    first, last = shop.create(), shop.create()
    metered = shop.settled(shop.create(product_type="usage_based", price="0.10"))
    buyer = stack.stripe.subscribe(shop.account, [metered["prices"][0]["stripe_price_id"]])
    stack.wait_until_idle()
    usage = f"/api/products/{metered['id']}/usage"

    with under_load(stack), stack.database() as obstacle:
        # The job finishes its first chunk of 1,000 ids, and is stuck in its second.
        obstacle.execute("SELECT FROM products WHERE id = %s FOR UPDATE", [last["id"]])
        ids = [first["id"], *(str(uuid4()) for _ in range(999)), last["id"]]
        started = shop.send("POST", "/api/products/bulk/archive", product_ids=ids)
        job = f"/api/jobs/{started['job_id']}"
        wait_for("the first chunk", lambda: shop.send("GET", job)["succeeded"])
        # Stripe applies these two, and the worker never hears.
        for op in ("product.create", "meter_event.create"):
            stack.stripe.fail(op, "stall", account=shop.account, seconds=10)
        shop.create(name="Unanswered")
        shop.send("POST", usage, customer_id=buyer["customer"], quantity=40)
        wait_for("both", lambda: shop.in_stripe("meter_event") and shop.in_stripe("product")[3:])

        stack.kill("worker")
        obstacle.rollback()
        stack.stripe.forget_keys()
        shop.send("POST", usage, customer_id=buyer["customer"], quantity=2)

    assert "worker was killed by signal 9; restarting" in stack.output
    here = {p["stripe_product_id"]: p["prices"][0]["stripe_price_id"] for p in shop.products()}
    assert sorted(here.items()) == sorted((p["product"], p["id"]) for p in shop.in_stripe("price"))
    assert len(here) == len(shop.in_stripe("product")) == 4
    assert [event["payload"]["value"] for event in shop.in_stripe("meter_event")] == ["40", "2"]
    assert [record["state"] for record in shop.send("GET", usage)["data"]] == ["reported"] * 2
    ended = shop.send("GET", job)
    assert (ended["state"], ended["succeeded"], ended["failed"]) == ("done", 2, 999)
    archived = {p["id"] for p in shop.in_stripe("product") if not p["active"]}
    assert archived == {shop.settled(product)["stripe_product_id"] for product in (first, last)}


def test_a_killed_web_server_loses_no_write_that_it_answered(stack):
    with under_load(stack):
        stack.kill("web")
        wait_for("the restart", lambda: "web was killed by signal 9; restarting" in stack.output)


def test_writes_are_answered_without_redis_and_synced_once_it_returns_empty(stack, shop):
    with under_load(stack), stack.supervisor_paused():
        stack.kill("valkey")
        wait_for("Redis to be gone", lambda: is_free(urlsplit(stack.settings["REDIS_URL"]).port))
        product = shop.create()

    shop.settled(product)
    assert shop.calls() == ["product.create"]


def test_a_killed_postgres_means_503s_and_then_nothing_is_lost(stack, shop):
    product = shop.settled(shop.create())
    event = {"id": "evt_1", "type": "product.updated", "account": shop.account, "livemode": False}
    body = json.dumps(event).encode()
    hosts, key = {"api": stack.stripe.url}, stack.settings["STRIPE_SECRET_KEY"]
    dashboard = StripeClient(key, stripe_account=shop.account, base_addresses=hosts).v1

    with under_load(stack), stack.supervisor_paused(), local_session() as http:
        with stack.database(autocommit=True) as witness:
            stack.kill("postgres")
            # Its backends are outside its process group, and follow it within moments.
            wait_for("the backends to end", lambda: has_ended(witness) and not stack.is_serving())
        signed = {"Stripe-Signature": sign(body, stack.settings["STRIPE_WEBHOOK_SECRET"])}
        replies = [
            shop.request("GET", "/api/products"),
            shop.request("POST", "/api/products", {"name": "Refused", "price": 1}),
            http.post(f"{stack.url}/webhooks/stripe", data=body, headers=signed, timeout=30),
        ]
        assert [reply.status_code for reply in replies] == [503] * 3
        dashboard.products.update(product["stripe_product_id"], {"name": "During the outage"})

    assert [product["name"] for product in shop.products()] == ["During the outage"]


def has_ended(connection):
    try:
        connection.execute("SELECT")
    except psycopg.OperationalError:
        return True
    return False


def test_two_workers_share_the_work_and_make_no_call_twice(stack, tmp_path):
    second = Process("worker", tmp_path)
    env = clean_environment(**stack.settings | {"SHELFSYNC_LOG_LEVEL": "info"})
    second.start(Command([SHELFSYNC, "worker"], env, tmp_path))
    try:
        with Redis.from_url(stack.settings["REDIS_URL"]) as redis:
            wait_for("both to listen", lambda: redis.info("clients")["blocked_clients"] == 2)
        with under_load(stack) as writers:
            wait_for("its share", lambda: second.log_file.read_text().count("stripe_call") >= 10)
    finally:
        second.stop()

    for writer in writers:
        assert writer.shop.calls().count("product.create") == len(writer.expected)
    calls = sum(len(writer.shop.calls()) for writer in writers)
    assert second.log_file.read_text().count("stripe_call") < calls


def test_sigterm_lets_requests_and_calls_finish_and_leaves_no_lease(stack, shop):
    checkout = f"/api/products/{shop.settled(shop.create())['id']}/checkout"
    stack.stripe.clear_calls()
    for op in ("checkout_session.create", "product.create"):
        stack.stripe.fail(op, "stall", account=shop.account, seconds=2)

    with under_load(stack), stack.supervisor_paused(), ThreadPoolExecutor() as pool:
        product = shop.create(name="In flight")
        buyer = pool.submit(shop.send, "POST", checkout, success_url="https://shop.example/")
        wait_for("both calls", lambda: len(shop.calls()) == 2)
        for name in ("web", "worker"):
            os.kill(stack.pids()[name], signal.SIGTERM)

        assert [buyer.result()["id"]] == [s["id"] for s in shop.in_stripe("checkout_session")]
        wait_for("both to stop", lambda: stack.has_exited("web") and stack.has_exited("worker"))
        with stack.database() as database:
            assert database.execute("SELECT * FROM due WHERE token IS NOT NULL").fetchall() == []

    shop.settled(product)
    assert sorted(shop.calls()) == ["checkout_session.create", "product.create"]
    for name in ("web", "worker"):
        assert f"{name} exited with status 0" in stack.output


def test_data_and_pending_work_survive_kill_9_of_everything(stack, shop):
    synced = shop.settled(shop.create(name="Synced"))
    demo_products = {product["id"] for product in stack.demo_shop().products()}
    keys = {name: value for name, value in stack.settings.items() if name.endswith("_KEY")}
    os.killpg(stack.pids()["worker"], signal.SIGSTOP)
    pending = shop.create(name="Pending")

    stack.kill_everything()
    stack.start()

    assert shop.settled(synced)["stripe_product_id"] == synced["stripe_product_id"]
    shop.settled(pending)
    assert [remote["name"] for remote in shop.in_stripe("product")] == ["Synced", "Pending"]
    assert {product["id"] for product in stack.demo_shop().products()} == demo_products
    assert keys.items() <= stack.settings.items()
