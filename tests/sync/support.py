"""What the tests of pulling share."""

from app.ops.chores import housekeeping
from tests.support.clients import ok, sql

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
    housekeeping()
    worker.settle(deliver=deliver)


def start_job(shop, name):
    return f"/api/jobs/{ok(shop.post(f'/api/stripe/{name}'), 202)['job_id']}"


def run_job(shop, worker, name):
    path = start_job(shop, name)
    worker.settle(deliver=False)
    job = ok(shop.get(path))
    assert job["state"] == "done"
    return job
