import time
from urllib.parse import quote

from tests.support.clients import ok, sql

MONTHLY = {"product_type": "subscription", "billing_interval": "month"}
METERED = {"product_type": "usage_based", "billing_interval": "month", "price": "0.10"}
THANKS = "https://shop.example/thanks"


class Seller:
    """A creator whose products are in Stripe, and their buyers."""

    def __init__(self, shop, worker):
        self.shop, self.worker, self.stripe = shop, worker, shop.stripe

    def settle(self, deliver=True):
        """As the worker's own, but a usage report may have to wait for the next real second."""
        for _ in range(100):
            self.worker.run()
            delivered = deliver and self.worker.webhooks.deliver()
            self.worker.skip_waits(200)
            if not (delivered or sql("SELECT key FROM due WHERE ready_at <= now()")):
                return
            time.sleep(0 if delivered else 0.05)
        raise AssertionError(f"still pending: {sql('SELECT * FROM due')}")

    def add(self, **fields):
        product = self.shop.add(**fields)
        self.settle()
        self.stripe.clear_calls()
        return self.shop.read(product)

    def reprice(self, product, **fields):
        self.shop.edit(product, **fields)
        self.settle()

    def fee(self, name="Service", **fields):
        return ok(self.shop.post("/api/fee-types", {"name": name, **fields}), 201)["fee_type_id"]

    def post(self, product, action, headers=None, **body):
        return self.shop.post(f"/api/products/{product['id']}/{action}", body, headers)

    def checkout(self, product, **body):
        return self.post(product, "checkout", **{"success_url": THANKS} | body)

    def buy(self, product, **body):
        """Pay for a checkout. Returns the completed session."""
        session = ok(self.checkout(product, **body), 201)
        paid = self.stripe.complete_checkout(self.shop.account, session["id"])
        self.settle()
        return paid

    def subscribe(self, product, **options):
        subscription = self.shop.subscribe(product, **options)
        self.settle()
        return subscription

    def renew(self, subscription_id, pay=True, deliver=True):
        invoice = self.stripe.renew(self.shop.account, subscription_id, pay)
        self.settle(deliver)
        return invoice

    def orders(self, query=""):
        return ok(self.shop.get(f"/api/orders?{query}"))["data"]

    def access(self, reference="ada"):
        """The source of each product that the buyer may use."""
        found = ok(self.shop.get(f"/api/customers/{quote(reference)}/access"))["data"]
        return {each["product_id"]: each["source"] for each in found}

    def told(self):
        """The types of the changes that buyers have caused, oldest first."""
        changes = sql("SELECT type FROM changes ORDER BY position")
        changes += sql("SELECT type FROM new_changes ORDER BY seq")
        return [c["type"] for c in changes if c["type"].startswith(("order.", "access."))]

    def sent(self, op):
        """The parameters of each call of `op` that Stripe ran."""
        calls = self.stripe.calls(self.shop.account)
        return [c.params for c in calls if c.op == op and c.status == 200 and not c.replayed]

    def find(self, kind, id):
        [found] = [item for item in self.shop.in_stripe(kind) if item["id"] == id]
        return found

    def use(self, product, subscription, *quantities):
        customer = subscription["customer"]
        return [
            ok(self.post(product, "usage", customer_id=customer, quantity=quantity), 202)
            for quantity in quantities
        ]

    def usage(self, product, query=""):
        return ok(self.shop.get(f"/api/products/{product['id']}/usage?{query}"))["data"]


def billed(invoice):
    """Each line's quantity and amount."""
    return [(line["quantity"], line["amount"]) for line in invoice["lines"]["data"]]


def states(seller, product):
    """Of its usage records, newest first."""
    return [record["parked_code"] or record["state"] for record in seller.usage(product)]
