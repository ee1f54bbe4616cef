from uuid import UUID

import pytest

from app import db
from app.bulk.files import exports
from app.catalog import edits, store
from tests.bulk.files.kinds import KINDS, add
from tests.bulk.support import counts, export, imported, records, table, text, workbook
from tests.support.clients import sql


@pytest.fixture
def catalog(shop):
    return [add(shop, fields) for fields in KINDS]


def stored():
    return [sql(f"SELECT * FROM {name} ORDER BY seq") for name in ("products", "prices", "history")]


def test_importing_an_export_changes_nothing(shop, catalog):
    shop.act(shop.add(), "archive")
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
