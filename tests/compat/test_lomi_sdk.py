"""lomi.'s own Python client, over HTTP."""

from threading import Thread
from urllib.parse import urlsplit

import pytest
from lomi import LomiClient
from lomi.exceptions import LomiAuthError, LomiNotFoundError
from werkzeug.serving import make_server


@pytest.fixture
def sdk(app):
    server = make_server("127.0.0.1", 0, app)
    thread = Thread(target=server.serve_forever, args=(0.01,))
    thread.start()

    def products(key, prefix=""):
        # Never pass environment="test": the SDK would drop this URL for lomi.'s own sandbox.
        client = LomiClient(key, base_url=f"http://127.0.0.1:{server.server_port}{prefix}")
        client.session.trust_env = False  # Nor may a proxy take the request elsewhere.
        assert urlsplit(client.base_url).hostname == "127.0.0.1"
        return client.products

    yield products
    server.shutdown()
    thread.join()
    server.server_close()


def test_the_sdk_lists_and_gets_products(shop, sdk):
    product, draft = shop.add(price=25000, currency="xof"), shop.add(active=False)
    products, flat = sdk(shop.key), sdk(shop.key, "/v1")

    [listed] = products.list(isActive=True, limit=20)

    assert (listed["product_id"], listed["prices"][0]["amount"]) == (product["id"], 25000)
    assert products.get(product["id"]) == listed
    assert [p["product_id"] for p in flat.list(is_active=False)["data"]] == [draft["id"]]
    assert flat.get(product["id"])["data"]["price"] == 25000
    with pytest.raises(LomiNotFoundError):
        products.get("prod_abc123")
    with pytest.raises(LomiAuthError):
        sdk("wrong").list()
