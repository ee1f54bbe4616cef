"""A user's script imports the catalog first, and nothing of the web or the workers."""

import os
import subprocess
import sys

from app.cache import redis
from devstack.ports import free_port

SCRIPT = """
import sys, uuid
from app.catalog import products
from app.creators import model, store
from app.db import transaction
with transaction() as tx:
    actor = model.Actor(store.get(tx, uuid.UUID(sys.argv[1])), "script")
    products.create(tx, actor, products.ProductInput(name="Scripted", price="5"))
"""


def test_a_script_can_create_a_product(shop):
    subprocess.run([sys.executable, "-c", SCRIPT, shop.id], check=True)

    assert [product["name"] for product in shop.get("/api/products").json["data"]] == ["Scripted"]


def test_a_script_wakes_a_worker_before_it_exits(shop):
    redis().delete("sync", "shelfsync:unread:product")

    subprocess.run([sys.executable, "-c", SCRIPT, shop.id], check=True)

    assert any(b"sync.push_products" in message for message in redis().lrange("sync", 0, -1))


def test_a_script_exits_cleanly_while_redis_is_down(shop):
    environ = {**os.environ, "REDIS_URL": f"redis://127.0.0.1:{free_port()}/0"}

    done = subprocess.run(
        [sys.executable, "-c", SCRIPT, shop.id], env=environ, capture_output=True, text=True
    )

    assert done.returncode == 0
    assert "wakeup_not_sent" in done.stdout + done.stderr
    assert len(shop.get("/api/products").json["data"]) == 1
