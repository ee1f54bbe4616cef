from uuid import UUID

import pytest

from app import db
from app.bulk.files import cells, exports
from app.catalog import edits, store
from tests.bulk.support import counts, export, imported, records, table, text, workbook
from tests.support.clients import sql

TIERS = [{"up_to": 10, "unit_amount": "0.125"}, {"unit_amount": "0.05", "flat_amount": "2"}]
KINDS = [
    {"name": "=SUM(A1)", "description": 'One\r\n"two"\nthree', "sku": "00417", "slug": "1e5"},
    {"name": "'tis", "description": "'=1", "category": "-5", "sku": "+1", "tags": ["@a", "b"]},
    {"name": "Name", "tags": ["a,b", "c;d"], "features": ["[1]"], "active": False},
    {"name": "Total", "features": ["a, b", "c\nd"], "images": ["https://x.test/a,b.png"] * 2},
    {"price": "1.250", "currency": "kwd", "metadata": {"k": "1,5"}},
    {"price": "25000", "currency": "xof", "custom_attributes": {"n": [1.5, None, {"a": True}]}},
    {"pricing_model": "pay_what_you_want", "minimum_amount": "0", "maximum_amount": "1000"},
    {"product_type": "usage_based", "price": "1.125", "aggregate_usage": "max"},
    {"product_type": "usage_based", "price": "0.00000025", "unit": {"singular": "call"}},
    {"product_type": "usage_based", "price": None, "pricing_tiers": TIERS, "tiers_mode": "volume"},
    {
        "product_type": "subscription",
        "billing_interval_count": 3,
        "trial_period_days": 14,
        "charge_day": 1,
        "display_on_storefront": False,
        "pricing_tiers": [{"price": "99", "interval": "year"}, {"price": "9", "currency": "eur"}],
    },
]


@pytest.fixture
def catalog(shop):
    return [shop.add(**fields) for fields in KINDS]


def stored():
    return [sql(f"SELECT * FROM {name} ORDER BY seq") for name in ("products", "prices", "history")]


def test_importing_an_export_changes_nothing(shop, catalog):
    shop.act(shop.add(), "archive")
    shop.act(catalog[9], "prices", 201, price="3")
    with db.transaction() as tx:
        store.insert(tx, [edits.new_product(UUID(shop.id), {"name": "No price yet"})], "admin")
    for _ in range(2):
        shop.remove(shop.add(sku="GONE"))
    # As the other faces and Stripe may leave them: values that this API would refuse.
    sql("""UPDATE products SET metadata = '{"n": 1.50, "deep": {"a": [true]}}',
           description = E' \tpadded ', statement_descriptor = '<>' WHERE name = 'Poster'""")
    before = stored()

    exported = export(shop)
    rows = table(exported)
    for content in (exported, text(rows, ";").encode("utf-16"), workbook(rows)):
        result = imported(shop, content)
        assert counts(result) == (0, 0, len(KINDS) + 2, 0), result["errors"]
        assert result["warnings"] == []
    assert counts(imported(shop, export(shop, status="deleted"))) == (0, 0, 2, 0)
    assert stored() == before


def test_an_export_makes_the_same_products_in_another_catalog(shop, new_shop, catalog):
    def without_ids(client):
        rows = records(export(client))
        for row in rows:
            tiers = cells.read("pricing_tiers", row["pricing_tiers"] or "[]")
            row.update(id=None, pricing_tiers=[tier | {"id": None} for tier in tiers])
        return rows

    other = new_shop()
    result = imported(other, export(shop))
    assert counts(result) == (len(KINDS), 0, 0, 0), result["errors"]
    assert without_ids(other)[::-1] == without_ids(shop)


def test_editing_one_cell_of_an_export_changes_only_that(shop, catalog):
    before = records(export(shop))
    edited = [row | {"category": "Sale"} for row in before]
    saved = [row | {"sku": row["sku"].lstrip("0")} for row in edited]  # As a spreadsheet would.

    result = imported(shop, text([before[0], *(row.values() for row in saved)]))

    assert counts(result) == (0, len(KINDS), 0, 0)
    assert records(export(shop)) == edited


def test_no_exported_cell_would_run_as_a_formula(shop, catalog):
    rows = records(export(shop))
    assert not [c for row in rows for c in row.values() if c.startswith(tuple("=+-@\t\r"))]
    assert (rows[-1]["name"], rows[-2]["name"]) == ("'=SUM(A1)", "'tis")


def test_an_export_is_filtered_and_holds_no_connection_between_pages(shop, new_shop, monkeypatch):
    monkeypatch.setattr(exports, "PAGE_SIZE", 2)
    for n in range(6):
        shop.add(name=f"P{n}", tags=["sale"] if n else [])
    new_shop().add(tags=["sale"])

    chunks = []
    for chunk in shop.get("/api/products/export?tag=sale").response:
        assert db.engine().pool.checkedout() == 0
        chunks.append(chunk)

    assert len(chunks) == 3
    assert [row["name"] for row in records(b"".join(chunks))] == ["P5", "P4", "P3", "P2", "P1"]
