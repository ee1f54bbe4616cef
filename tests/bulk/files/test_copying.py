"""An export is a whole copy, and an import loses nothing that it does not mention."""

import json
from uuid import UUID

import pytest

from app import db, work
from app.bulk.files import imports, sheets
from app.catalog import edits, fees, listing, store
from app.catalog.model import Details
from tests.bulk.files.kinds import KINDS, MIXED, add
from tests.bulk.support import actor_of, counts, dry_run, export, imported, records, send, text
from tests.support.clients import ok, sql


def catalog_of(shop):
    """As stored, not as exported, less what is the catalog's own: ids and times."""
    with db.autocommit() as tx:
        products = listing.page(tx, actor_of(shop).creator, listing.Filters(), 100).products
        attached = fees.of_products(tx, products)
    return [
        product.model_dump(include={*Details.model_fields, "status", "archived_reason"})
        | {
            "prices": [(price.labelled, price.is_default) for price in product.active_prices],
            "fee_type_ids": [
                fee.model_dump(exclude={"id", "creator_id", "created_at"})
                for fee in attached[product.id]
            ],
        }
        for product in products
    ]


def fee(shop, **terms):
    return ok(shop.post("/api/fee-types", {"name": "Handling", **terms}), 201)["fee_type_id"]


def saved(rows):
    return text([rows[0], *(row.values() for row in rows)])


@pytest.mark.parametrize("as_job", [False, True])
def test_an_export_makes_the_same_catalog_elsewhere_once(
    shop, new_shop, worker, monkeypatch, as_job
):
    for fields in KINDS:
        add(shop, fields)
    add(shop, {"prices": [{"price": n + 1, "nickname": f"No. {n}"} for n in range(200)]})
    twins = [fee(shop, percentage="2.5"), fee(shop, percentage="2.5")]
    fixed = fee(shop, fixed_amount="0.30", currency="usd", is_enabled=False)
    shop.add(fee_type_ids=[fixed, *twins])
    shop.act(shop.add(fee_type_ids=[fixed]), "archive", reason="Sold out")
    # As the compatible APIs and Stripe may leave one.
    odd = {"name": "Odd", "images": ["a.jpg"], "metadata": {"n": [1]}, "subtype": "feature"}
    with db.transaction() as tx:
        store.insert(tx, [edits.new_product(UUID(shop.id), odd)], "admin")
    original, other, content = catalog_of(shop), new_shop(), export(shop)

    assert counts(dry_run(other, content)) == (len(original), 0, 0, 0)
    assert len(sql("SELECT id FROM fee_types")) == 3
    with monkeypatch.context() as patch:
        patch.setattr(sheets, "CHUNK_ROWS", 5)
        patch.setattr(imports, "MAX_AT_ONCE", 5 if as_job else 1000)
        assert ok(send(other, content), 202 if as_job else 200)["format"] == "shelfsync"
    while sql("SELECT id FROM jobs WHERE state <> 'done'"):
        sql("DELETE FROM due WHERE kind <> 'file_import'")  # Pushing them all would take long.
        work.handle(*worker.claim())

    assert catalog_of(other) == original
    assert counts(imported(other, content)) == (0, 0, len(original), 0)
    assert len(sql("SELECT id FROM fee_types")) == 6


def test_a_later_export_brings_the_copy_up_to_date(shop, new_shop):
    product, other = add(shop, {"prices": MIXED}), new_shop()
    imported(other, export(shop))
    prices = [price["id"] for price in product["prices"]]
    path = f"/api/products/{product['id']}/prices"
    ok(shop.patch(f"{path}/{prices[2]}", {"nickname": "Starter"}))
    ok(shop.patch(f"{path}/{prices[1]}", {"is_default": True}))

    assert counts(imported(other, export(shop))) == (0, 1, 0, 0)

    [copy], [original] = catalog_of(other), catalog_of(shop)
    assert sorted(copy.pop("prices"), key=str) == sorted(original.pop("prices"), key=str)
    assert copy == original


def test_an_export_of_the_last_release_loses_nothing_new(shop):
    new = """nickname lookup_key tax_behavior currency_options transform_quantity free url shippable
        package_dimensions price_metadata other_prices default_price_position fees""".split()
    for fields in KINDS:
        add(shop, fields)
    before = catalog_of(shop)
    rows = [{f: v for f, v in row.items() if f not in new} for row in records(export(shop))]

    result = imported(shop, saved([row | {"category": "Sale"} for row in rows]))

    assert counts(result) == (0, len(KINDS), 0, 0)
    assert catalog_of(shop) == [product | {"category": "Sale"} for product in before]


def test_a_new_amount_keeps_the_other_terms_and_says_which_currencies_stayed(shop):
    shop.add(sku="A", lookup_key="a", nickname="Ace", currency_options={"eur": {"price": 9}})
    [before] = records(export(shop))

    [warning] = imported(shop, "sku,price\nA,20")["warnings"]

    assert records(export(shop)) == [before | {"price": "20.00"}]
    assert warning == "Row 2: the price changed, but not in its other currencies."


def test_editing_one_of_the_other_prices_replaces_only_that_one(shop):
    product = add(shop, {"prices": MIXED})
    [row] = records(export(shop))
    listed = json.loads(row["other_prices"])
    listed[0]["price"] = 12

    assert counts(imported(shop, saved([row | {"other_prices": json.dumps(listed)}])))[1] == 1

    old = [price["id"] for price in product["prices"]]
    *kept, new = shop.active_prices(product)
    assert [price["id"] for price in kept] == [old[0], *old[2:]]
    assert (new["amount_minor"], new["lookup_key"], new["trial_period_days"]) == (1200, "month", 7)


def test_a_bad_price_or_fee_refuses_its_row_and_leaves_nothing(shop):
    shop.add(lookup_key="taken")
    key = str(UUID(int=1))
    euros = json.dumps([{"id": key, "name": "Tip", "fixed_amount": 1, "currency": "eur"}])
    rows = [
        ["name", "price", "lookup_key", "other_prices", "tiers", "fee_type_ids", "fees"],
        ["Good", 1, "mine"],
        ["A", 1, "taken"],
        ["A", 1, "", '[{"price": 2, "lookup_key": "mine"}]'],
        ["A", 1, "", '[{"price": 0}]'],
        ["A", 1, "", '{"price": 2}'],
        ["A", 1, "", '[{"price": 2}]', '[{"price": 3}]'],
        ["A", 1, "", "", "", key, euros],
        ["A", 1, "", "", "", key, "[1]"],
    ]

    result = imported(shop, text(rows))

    assert [error["column"] for error in result["errors"]] == (
        "lookup_key lookup_key other_prices other_prices tiers fee_type_ids fees".split()
    )
    assert (result["created"], sql("SELECT id FROM fee_types")) == (1, [])
