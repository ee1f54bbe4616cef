"""Adopting a catalog that is already in Stripe."""

from collections.abc import Iterator

from benchmarks.findings import Finding, verify, wait_for
from benchmarks.rig import STRIPE_KEY, running
from devstack.demo import local_session
from devstack.ports import HOST

# An import lists everything twice: to copy it, and to find what changed while it was copying.
PASSES = 2


def reads(quick: bool) -> Iterator[Finding]:
    """Importing 1,000 products from Stripe, each with a labelled price in two currencies"""
    count = 200 if quick else 1000
    with running() as rig, local_session() as http:
        shop = rig.new_shop()
        http.headers.update(
            {"Authorization": f"Bearer {STRIPE_KEY}", "Stripe-Account": shop.account}
        )
        api = f"http://{HOST}:{rig.stripe_port}/v1"
        for n in range(count):
            product = {"id": f"prod_{n}", "name": f"Product {n}"}
            price = {"product": f"prod_{n}", "currency": "usd", "unit_amount": "1000"}
            price |= {"lookup_key": f"key_{n}", "currency_options[eur][unit_amount]": "900"}
            http.post(f"{api}/products", product, timeout=30).raise_for_status()
            http.post(f"{api}/prices", price, timeout=30).raise_for_status()
        rig.stripe.clear_calls()

        job = f"/api/jobs/{rig.call(shop.key, 'POST', '/api/stripe/import')['job_id']}"
        wait_for("the import", lambda: rig.call(shop.key, "GET", job)["state"] == "done", 0.2)
        rig.wait_until_idle()
        calls = rig.stripe.calls(shop.account)
        whole = "SELECT count(lookup_key) FROM prices WHERE currency_options <> '{}'"
        verify("Prices with their keys and currencies", rig.value(whole), count)
        verify("Writes to Stripe", [call.op for call in calls if call.method != "GET"], [])

    each = len(calls) / PASSES / (2 * count / 100)
    detail = f"{len(calls)} reads for {2 * count:,} objects, in {PASSES} passes"
    yield Finding("Reads for 100 objects, in each pass", each, "", detail, at_most=1.25)
