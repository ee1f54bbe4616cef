"""Adopting the catalog that an account already has."""

import pytest

from app.gateway import connected
from app.reconcile import importing
from tests.support.clients import ok, refused
from tests.sync.support import (
    amounts,
    catalog,
    counted,
    make,
    run_job,
    run_sweep,
    start_job,
    writes,
)

MONTHLY = {"recurring": {"interval": "month"}}


@pytest.fixture(autouse=True)
def _small_pages(monkeypatch):
    for module in (connected, importing):
        monkeypatch.setattr(module, "PAGE_SIZE", 2)


def test_an_import_keeps_stripes_ids_writes_nothing_and_adds_nothing_twice(shop, stripe, worker):
    meter = shop.dashboard.billing.meters.create(
        {"display_name": "Calls", "event_name": "calls", "default_aggregation": {"formula": "sum"}}
    )
    metered = {"recurring": {"interval": "month", "usage_type": "metered", "meter": meter.id}}
    tiers = [{"up_to": 5, "unit_amount": 9}, {"up_to": "inf", "unit_amount": 7}]
    tiered = {"billing_scheme": "tiered", "tiers_mode": "volume", "tiers": tiers}
    plan, old, *current = make(
        shop, "Plan", *({"unit_amount": n} | MONTHLY for n in (5, 7, 9)), metadata={"tags": "a,b"}
    )
    stripe.subscribe(shop.account, [old])
    shop.dashboard.prices.update(old, {"active": False})
    make(shop, "Calls", {"unit_amount_decimal": "0.25"} | metered)
    make(shop, "Seats", tiered | MONTHLY)
    make(shop, "Tip", {"custom_unit_amount": {"enabled": True}})
    make(shop, "Free", {"unit_amount": 0, "currency": "jpy"}, active=False)
    make(shop, "Unpriced", metadata={f"key{n}": "x" for n in range(50)})
    make(shop, "Only carries a fee", metadata={"shelfsync_fee_type_id": "1"})
    stripe.take_events(), shop.calls()

    job = run_job(shop, worker, "import")

    assert (job["total"], job["succeeded"], job["errors"]) == (6, 6, [])
    ours = catalog(shop)
    assert [(name, p["product_type"], p["status"]) for name, p in ours.items()] == [
        ("Plan", "subscription", "active"),
        ("Calls", "usage_based", "active"),
        ("Seats", "subscription", "active"),
        ("Tip", "one_time", "active"),
        ("Free", "one_time", "archived"),
        ("Unpriced", "one_time", "active"),
    ]
    assert (ours["Plan"]["stripe_product_id"], ours["Plan"]["metadata"]) == (plan, {"tags": "a,b"})
    assert {price["stripe_price_id"] for price in ours["Plan"]["prices"]} == {old, *current}
    assert (amounts(shop, ours["Plan"]), amounts(shop, ours["Calls"])) == ([9, 7], [0.25])
    assert shop.history(ours["Plan"])[0]["author"] == "stripe"
    refused(shop.delete(f"/api/products/{ours['Plan']['id']}"), 409)

    assert run_job(shop, worker, "import")["succeeded"] == 0
    run_sweep(worker)
    for product in ours.values():
        shop.post(f"/api/products/{product['id']}/sync")
    worker.settle()
    assert (catalog(shop), writes(shop.calls())) == (ours, [])

    for product in ours.values():
        shop.edit(product, description="Ours now")
    worker.settle()
    assert [set(call.params) for call in stripe.calls()] == [{"description"}] * 6


def test_what_cannot_be_held_is_listed_with_the_reason(shop, worker):
    _, first, _ = make(shop, "Mixed", {"unit_amount": 1} | counted(shop), {"unit_amount": 3})

    job = run_job(shop, worker, "import")

    assert {e["id"]: e["message"].partition("because ")[2] for e in job["errors"]} == {
        first: "it has no meter that sums usage or takes the last value"
    }
    assert amounts(shop, catalog(shop)["Mixed"]) == [3]


def test_our_own_products_are_not_adopted_even_with_an_unconfirmed_create(shop, stripe, worker):
    product = shop.add()
    stripe.fail("product.create", "lose_reply")
    worker.run()
    path = start_job(shop, "import")
    worker.run()
    assert (ok(shop.get(path))["state"], ok(shop.get(path))["total"]) == ("done", 0)

    worker.settle()
    assert (ok(shop.get("/api/stats"))["total"], shop.sync_state(product)) == (1, "synced")


def test_an_interrupted_import_resumes_and_catches_what_changed_meanwhile(shop, stripe, worker):
    made = [make(shop, f"Poster {n}", {"unit_amount": 100}) for n in range(5)]
    stripe.fail("price.list", "error_before", skip=1)
    path = start_job(shop, "import")
    worker.run()
    assert [ok(shop.get(path))[k] for k in ("state", "succeeded", "total")] == ["running", 0, 5]

    stripe.edit_price(shop.account, made[4][1], 900)
    worker.settle()

    assert [amounts(shop, p) for p in catalog(shop).values()] == [[100]] * 4 + [[900]]
    assert [ok(shop.get(path))[k] for k in ("state", "succeeded", "total")] == ["done", 5, 5]


def test_the_last_creators_products_on_an_account_stay_theirs(
    shop, new_shop, admin, stripe, worker
):
    account, product = shop.account, shop.add()
    worker.settle()
    admin.connect(shop, stripe.create_account())
    heir = new_shop(account)

    job = run_job(heir, worker, "import")

    assert [error["code"] for error in job["errors"]] == ["PRODUCT_NOT_HELD"]
    assert (catalog(heir), shop.read(product)["version"]) == ({}, 1)
