"""What the tests of pulling share."""

from tests.support.clients import ok, sql
from tests.support.worker import do_chores

READS = (".list", ".retrieve", ".retrieve_current")


def writes(ops):
    return [op for op in ops if not op.endswith(READS)]


def amounts(shop, product):
    """The active prices, the default first."""
    prices = sorted(shop.active_prices(product), key=lambda price: not price["is_default"])
    return [price["amount_minor"] for price in prices]


def age(hours=25):
    """Move every account's last comparison into the past."""
    sql(
        """UPDATE stripe_accounts
           SET swept_at = coalesce(swept_at, connected_at) - make_interval(hours => :hours)""",
        hours=hours,
    )


def run_sweep(worker, deliver=False):
    age()
    do_chores()
    worker.settle(deliver=deliver)


def start_job(shop, name):
    return f"/api/jobs/{ok(shop.post(f'/api/stripe/{name}'), 202)['job_id']}"


def run_job(shop, worker, name):
    path = start_job(shop, name)
    worker.settle(deliver=False)
    job = ok(shop.get(path))
    assert job["state"] == "done"
    return job


def make(shop, name, *prices, **fields):
    """A product in Stripe, with its last price as the default. Returns all their ids."""
    api = shop.dashboard
    product = api.products.create({"name": name, **fields}).id
    ids = [api.prices.create({"product": product, "currency": "usd"} | p).id for p in prices]
    if ids:
        api.products.update(product, {"default_price": ids[-1]})
    return product, *ids


def catalog(shop):
    """By name, oldest first."""
    return {p["name"]: p for p in reversed(ok(shop.get("/api/products"))["data"])}


def imported(shop, worker, *prices, **fields):
    make(shop, "Imported", *prices, **fields)
    shop.stripe.take_events()
    run_job(shop, worker, "import")
    assert writes(shop.calls()).count("product.update") == bool(prices)  # The one in `make`.
    return catalog(shop)["Imported"]


def counted(shop):
    """The terms of a price that we cannot represent: its meter counts events."""
    meter = {"display_name": "Hits", "event_name": "hits"}
    meter = shop.dashboard.billing.meters.create(
        meter | {"default_aggregation": {"formula": "count"}}
    )
    return {"recurring": {"interval": "year", "usage_type": "metered", "meter": meter.id}}


def selling(shop, product):
    """The default price in Stripe."""
    default = shop.stripe_product(product)["default_price"]
    return next(price for price in shop.stripe_prices(product) if price["id"] == default)
