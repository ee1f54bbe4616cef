"""What an import would do, an import of some products, and what a comparison found."""

import pytest

from tests.support.clients import ok, refused, sql
from tests.sync.support import catalog, counted, make, run_job, writes


def imported(shop, worker, **options):
    job_id = ok(shop.post("/api/stripe/import", options), 202)["job_id"]
    worker.settle(deliver=False)
    job = ok(shop.get(f"/api/jobs/{job_id}"))
    assert job["state"] == "done"
    return job


def test_a_dry_run_lists_what_the_import_then_does(shop, worker):
    zine, _ = make(shop, "Zine", {"unit_amount": 900})
    hits, _ = make(shop, "Hits", counted(shop) | {"unit_amount": 1}, active=False)
    shop.calls()

    dry = imported(shop, worker, dry_run=True)

    assert [(f["stripe_id"], f["name"], f["notes"]) for f in dry["findings"]] == [
        (hits, "Hits", ["archived", "no price"]),
        (zine, "Zine", ["active", "9.00 USD (default)"]),
    ]
    assert (catalog(shop), writes(shop.calls()), sql("SELECT * FROM scans")) == ({}, [], [])
    real = imported(shop, worker)
    for job in (dry, real):
        assert (job["succeeded"], [e["code"] for e in job["errors"]]) == (2, ["PRICE_NOT_HELD"])


def test_an_import_is_not_taken_for_the_dry_run_that_is_under_way(shop, worker):
    make(shop, "Zine")
    ok(shop.post("/api/stripe/import?dry_run=true"), 202)

    assert (imported(shop, worker)["succeeded"], list(catalog(shop))) == (1, ["Zine"])


def test_only_the_chosen_products_are_imported_and_an_unknown_id_is_named(shop, worker):
    [zine], [print_], _ = make(shop, "Zine"), make(shop, "Print"), make(shop, "Left")
    imported(shop, worker, stripe_product_ids=[zine])

    job = imported(shop, worker, stripe_product_ids=[zine, print_, "prod_typo"])

    assert (job["succeeded"], list(catalog(shop))) == (1, ["Zine", "Print"])
    assert [(e["id"], e["code"]) for e in job["errors"]] == [("prod_typo", "PRODUCT_NOT_FOUND")]


@pytest.mark.parametrize("body", [{"stripe_product_ids": []}, {"product_ids": ["prod_1"]}])
def test_a_choice_that_names_nothing_does_not_import_everything(shop, body):
    refused(shop.post("/api/stripe/import", body), 400, *body)


def test_a_comparison_names_what_it_changed(shop, stripe, worker):
    for name in ("Poster", "Zine", "Same"):
        shop.add(name=name, product_type="subscription")
    worker.settle()
    poster, zine, same = catalog(shop).values()
    assert run_job(shop, worker, "reconcile")["differences"] == 0
    shop.dashboard.products.update(poster["stripe_product_id"], {"name": "Print"})
    shop.dashboard.products.update(zine["stripe_product_id"], {"active": False})
    stripe.edit_price(shop.account, shop.read(poster)["prices"][0]["stripe_price_id"], 900)
    subscription = shop.subscribe(same)

    job = run_job(shop, worker, "reconcile")

    assert job["differences"] == 3
    renamed, archived, joined = job["findings"]
    assert (renamed["product_id"], renamed["name"]) == (poster["id"], "Print")
    assert renamed["notes"] == [
        'name changed from "Poster" to "Print"',
        "prices changed from [15.00 USD every 1 month (default)]"
        " to [9.00 USD every 1 month (default)]",
    ]
    assert archived["name"] == "Zine"
    assert 'status changed from "active" to "archived"' in archived["notes"]
    assert joined["stripe_id"] == subscription["id"]
