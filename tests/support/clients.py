"""The product's users, as tests play them: a creator, the platform and Stripe's webhooks."""

import json
from concurrent.futures import ThreadPoolExecutor
from functools import partialmethod
from threading import Barrier

from stripe import StripeClient

from app import db
from devstack.sandbox.signing import sign
from tests.support import secrets


def ok(response, status=200):
    assert response.status_code == status, response.text
    return response.json


def refused(response, status, field=None, code=None):
    """Check the error's status and shape, and return its body."""
    body = ok(response, status)
    assert (body["statusCode"], body["message"]) == (status, body["error"]["message"])
    assert body["request_id"]
    assert field is None or field in body["error"]["details"]["fields"], body
    assert code is None or body["error"]["code"] == code, body
    return body


def sql(query, **params):
    """Rows as dicts, or the number changed."""
    with db.transaction() as tx:
        if query.lstrip().upper().startswith("SELECT"):
            return [dict(row) for row in tx.all(query, **params)]
        return tx.run(query, **params)


def at_once(count, action):
    """Run `action(0)` to `action(count - 1)` in threads that start together."""
    barrier = Barrier(count)

    def run(index):
        barrier.wait(30)
        return action(index)

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))


class Client:
    def __init__(self, app, key):
        self.app, self.key = app, key

    def request(self, method, path, json=None, headers=None, **options):
        headers = ({"X-API-Key": self.key} if self.key else {}) | (headers or {})
        if json is not None:
            options["json"] = json
        return self.app.test_client().open(path, method=method, headers=headers, **options)

    get = partialmethod(request, "GET")
    post = partialmethod(request, "POST")
    put = partialmethod(request, "PUT")
    patch = partialmethod(request, "PATCH")
    delete = partialmethod(request, "DELETE")


class Admin(Client):
    def __init__(self, app):
        super().__init__(app, secrets.ADMIN_KEY)

    def create_creator(self, name="Studio", **fields):
        return ok(self.post("/admin/creators", {"name": name, **fields}), 201)

    def connect(self, shop, account):
        path = f"/admin/creators/{shop.id}/stripe-account"
        ok(self.put(path, {"stripe_account_id": account}))
        shop.account = account

    def client_with(self, shop, *permissions):
        made = ok(self.post(f"/admin/creators/{shop.id}/keys", {"permissions": permissions}), 201)
        return Client(self.app, made["api_key"])


class Shop(Client):
    """A creator. Methods take a product as the dict that the API returned."""

    def __init__(self, app, stripe, id, key, account):
        super().__init__(app, key)
        self.stripe, self.id, self.account = stripe, id, account

    def add(self, **fields):
        return ok(self.post("/api/products", {"name": "Poster", "price": "15.00", **fields}), 201)

    def edit(self, product, **fields):
        return ok(self.patch(f"/api/products/{product['id']}", fields))

    def act(self, product, action, status=200, **fields):
        return ok(self.post(f"/api/products/{product['id']}/{action}", fields), status)

    def remove(self, product):
        return ok(self.delete(f"/api/products/{product['id']}"))

    def read(self, product):
        return ok(self.get(f"/api/products/{product['id']}"))

    def sync_state(self, product):
        return self.read(product)["sync"]["state"]

    def history(self, product):
        return ok(self.get(f"/api/products/{product['id']}/history"))["data"]

    def active_prices(self, product):
        return [price for price in self.read(product)["prices"] if price["is_active"]]

    # Stripe's side

    @property
    def dashboard(self):
        """The SDK's `v1` on this account, for edits that we did not make."""
        hosts = dict.fromkeys(("api", "connect", "files", "meter_events"), self.stripe.url)
        return StripeClient(
            secrets.STRIPE_KEY, stripe_account=self.account, base_addresses=hosts
        ).v1

    def in_stripe(self, kind):
        return self.stripe.objects(self.account, kind)

    def stripe_product(self, product):
        stripe_id = self.read(product)["stripe_product_id"]
        [found] = [item for item in self.in_stripe("product") if item["id"] == stripe_id]
        return found

    def stripe_prices(self, product):
        """Oldest first, archived ones included."""
        stripe_id = self.read(product)["stripe_product_id"]
        return [price for price in self.in_stripe("price") if price["product"] == stripe_id]

    def subscribe(self, product, **options):
        [price] = [price for price in self.read(product)["prices"] if price["is_default"]]
        return self.stripe.subscribe(self.account, [price["stripe_price_id"]], **options)

    def calls(self):
        """The operations that reached this account since the last time it was asked."""
        ops = [call.op for call in self.stripe.calls(self.account)]
        self.stripe.clear_calls()
        return ops


class Webhooks:
    def __init__(self, app, stripe):
        self.client, self.stripe = Client(app, None), stripe

    def post(self, event, secret=secrets.WEBHOOK_SECRET, timestamp=None):
        body = event if isinstance(event, bytes) else json.dumps(event).encode()
        headers = {"Stripe-Signature": sign(body, secret, timestamp)}
        return self.client.post("/webhooks/stripe", data=body, headers=headers)

    def deliver(self, events=None):
        """These events, or else all that the sandbox has queued. Returns them."""
        events = self.stripe.take_events() if events is None else list(events)
        for event in events:
            ok(self.post(event))
        return events
