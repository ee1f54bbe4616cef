"""A user's script imports the catalog first, and nothing of the web or the workers."""

import subprocess
import sys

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
