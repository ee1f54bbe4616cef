"""Nothing acknowledged is lost and nothing is created twice, whichever process dies."""

import os
import signal
from urllib.parse import urlsplit

import pytest

from devstack.ports import is_free
from tests.e2e.stack import wait_for

pytestmark = pytest.mark.xdist_group("stack")


def test_a_worker_killed_in_mid_sync_leaves_one_product_and_one_price(stack, shop):
    stack.stripe.fail("product.create", "stall", account=shop.account, seconds=10)
    product = shop.create()
    wait_for("Stripe to accept the create", lambda: shop.in_stripe("product"))
    os.killpg(stack.pids()["worker"], signal.SIGKILL)
    stack.stripe.forget_keys()

    settled = shop.settled(product)
    [remote], [price] = shop.in_stripe("product"), shop.in_stripe("price")
    assert settled["stripe_product_id"] == remote["id"]
    assert settled["prices"][0]["stripe_price_id"] == price["id"]
    wait_for("the restart", lambda: "worker was killed by signal 9; restarting" in stack.output)


def test_a_write_made_without_redis_is_answered_and_synced_once_redis_returns_empty(stack, shop):
    redis_port = urlsplit(stack.settings["REDIS_URL"]).port
    with stack.supervisor_paused():
        os.killpg(stack.pids()["valkey"], signal.SIGKILL)
        wait_for("Redis to be gone", lambda: is_free(redis_port))
        product = shop.create()
        assert product["sync"]["state"] == "pending"

    shop.settled(product)
    assert shop.calls() == ["product.create"]


def test_a_killed_postgres_is_restarted_and_the_app_carries_on(stack, shop):
    product = shop.create()
    os.killpg(stack.pids()["postgres"], signal.SIGKILL)
    wait_for("the restart", lambda: "postgres was killed" in stack.output and stack.is_serving())

    shop.settled(shop.send("PATCH", f"/api/products/{product['id']}", name="After the crash"))
    assert [remote["name"] for remote in shop.in_stripe("product")] == ["After the crash"]


def test_data_and_owed_work_survive_kill_9_of_everything(stack, shop):
    synced = shop.settled(shop.create(name="Synced"))
    demo_products = {product["id"] for product in stack.demo_shop().products()}
    keys = {name: value for name, value in stack.settings.items() if name.endswith("_KEY")}
    os.killpg(stack.pids()["worker"], signal.SIGSTOP)
    owed = shop.create(name="Owed")

    stack.kill_everything()
    stack.start()

    assert shop.settled(synced)["stripe_product_id"] == synced["stripe_product_id"]
    shop.settled(owed)
    assert [remote["name"] for remote in shop.in_stripe("product")] == ["Synced", "Owed"]
    assert {product["id"] for product in stack.demo_shop().products()} == demo_products
    assert keys.items() <= stack.settings.items()
