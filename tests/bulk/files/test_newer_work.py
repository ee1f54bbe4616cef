"""A file never overwrites what was done after it was exported, or after it was sent."""

import pytest

from app.bulk.files import imports, sheets
from tests.bulk.support import (
    bulk,
    counts,
    dry_run,
    export,
    imported,
    job,
    records,
    send,
    text,
    undo,
)
from tests.support.clients import ok


def saved(rows):
    return text([rows[0], *(row.values() for row in rows)])


def versioned(shop):
    """Oldest first."""
    return records(export(shop, with_version="true"))[::-1]


def shown(shop, product, *fields):
    return tuple(shop.read(product)[field] for field in fields)


def test_an_export_with_versions_applies_only_the_cells_that_were_edited(shop):
    archived, rewritten, repriced, deleted = (shop.add(description="Old") for _ in range(4))
    rows, plain = versioned(shop), export(shop)
    shop.act(archived, "archive")
    shop.edit(rewritten, description="New")
    shop.edit(repriced, name="Renamed")
    shop.remove(deleted)
    rows[2]["price"] = "20"

    assert counts(imported(shop, saved(rows))) == (0, 1, 3, 0)

    assert shown(shop, archived, "status") + shown(shop, rewritten, "description") == (
        "archived",
        "New",
    )
    assert shown(shop, repriced, "name", "price") == ("Renamed", 20)
    assert counts(imported(shop, saved(rows))) == (0, 0, 4, 0)
    # Without the column, an old export still rolls the catalog back.
    assert ("version" in records(plain)[0], counts(imported(shop, plain))) == (False, (0, 3, 1, 0))


def test_a_field_that_changed_on_both_sides_is_left_and_listed_unless_overwritten(shop, worker):
    product = shop.add(tags=["a"])
    [row] = versioned(shop)
    shop.edit(product, price="18", tags=["a", "here"])
    content = saved([row | {"price": "20", "tags": "a,there", "category": "Art"}])

    preview, result = dry_run(shop, content), imported(shop, content)

    [error] = result["errors"]
    assert (error["code"], error["row"], list(error["fields"])) == ("CHANGED_SINCE", 2, ["prices"])
    assert (preview["errors"], preview["next_offset"]) == ([error], None)
    assert shown(shop, product, "price", "tags", "category") == (18, ["a", "here", "there"], "Art")
    assert job(shop, result["job_id"])["can_undo"]
    undo(shop, worker, result)
    assert shown(shop, product, "price", "category") == (18, None)
    assert counts(imported(shop, content, overwrite="true")) == (0, 1, 0, 0)
    assert [price["amount_minor"] for price in shop.active_prices(product)] == [2000]


def test_a_version_counts_only_beside_the_products_own_id(shop, new_shop):
    product = shop.add(sku="A")
    for version in ("2", "0", "v1", "9" * 30):
        result = imported(shop, f"id,price,version\n{product['id']},20,{version}")
        assert [error["column"] for error in result["errors"]] == ["version"]

    assert counts(imported(shop, f"id,price,version\n{product['id']},20,1.00")) == (0, 1, 0, 0)
    assert counts(imported(shop, "sku,price,version\nA,21,2.1")) == (0, 1, 0, 0)
    assert counts(imported(new_shop(), saved(versioned(shop)))) == (1, 0, 0, 0)


@pytest.fixture
def small_jobs(monkeypatch):
    monkeypatch.setattr(imports, "MAX_AT_ONCE", 2)
    monkeypatch.setattr(sheets, "CHUNK_ROWS", 2)


def start(shop, rows, header="sku,name,price,status", **options):
    return ok(send(shop, "\n".join([header, *rows]), **options), 202)["job_id"]


def test_a_request_that_comes_after_a_long_import_wins_over_its_rows(shop, worker):
    repriced, archived, kept = (shop.add(sku=sku) for sku in "ABC")
    launched = shop.add(sku="D", active=False)
    last = [f"{sku},Named,5,active" for sku in "ABC"] + ["D,Named,5,draft", "E,Named,5,active"]
    job_id = start(shop, [f"N{n},New,1,draft" for n in range(1095)] + last)

    shop.edit(repriced, price="30")
    shop.act(archived, "archive")
    shop.act(launched, "restore")
    made = shop.add(sku="E", name="By hand")
    worker.run()

    assert [
        shown(shop, p, "name", "price", "status") for p in (repriced, archived, launched, kept)
    ] == [
        ("Named", 30, "active"),
        ("Named", 5, "archived"),
        ("Named", 5, "active"),
        ("Named", 5, "active"),
    ]
    assert shown(shop, made, "name", "price") == ("By hand", 15)
    errors = job(shop, job_id)["errors"]
    assert {error["code"] for error in errors} == {"CHANGED_SINCE"}
    assert {error["id"] for error in errors} >= {repriced["id"], made["id"]}


@pytest.mark.parametrize("header", ["sku,name,price", "notes,name,price"])
def test_of_two_imports_of_the_same_products_the_second_wins(shop, worker, small_jobs, header):
    rows = [f"S{n},Print {n},{{}}" for n in range(7)]
    first = start(shop, [row.format(5) for row in rows], header, match="name")
    second = start(shop, [row.format(6) for row in reversed(rows)], header, match="name")
    third = start(shop, [rows[0].format(7)], header, match="name")  # Small, but it waits too.

    worker.settle()

    assert [row["price"] for row in records(export(shop))] == ["6.00"] * 6 + ["7.00"]
    assert [counts(job(shop, key)) for key in (first, second, third)] == [
        (7, 0, 0, 0),
        (0, 7, 0, 0),
        (0, 1, 0, 0),
    ]


def test_a_bulk_change_takes_its_turn_after_an_import(shop, worker, small_jobs):
    product = shop.add(sku="C")
    start(shop, [f"{sku},Print,10,active" for sku in "ABC"])

    bulk(shop, "reprice", [product], 202, percent=-50)
    worker.settle()

    assert shown(shop, product, "price") == (5,)


def test_overwriting_does_not_reach_what_came_after_the_upload(shop, worker, small_jobs):
    products = [shop.add() for _ in range(3)]
    rows = [row | {"price": "20"} for row in versioned(shop)]
    shop.edit(products[0], price="18")
    job_id = ok(send(shop, saved(rows), overwrite="true"), 202)["job_id"]
    shop.edit(products[1], price="19")

    worker.run()

    assert [shop.read(product)["price"] for product in products] == [20, 19, 20]
    assert [error["id"] for error in job(shop, job_id)["errors"]] == [products[1]["id"]]


@pytest.mark.parametrize(
    "header", ["sku,name,price", "notes,name,price", "Handle,Title,Variant Price"]
)
@pytest.mark.parametrize("price", [5, 6])
def test_a_product_that_is_deleted_while_its_row_waits_stays_so_and_is_listed(
    shop, worker, small_jobs, header, price
):
    start(shop, [f"S{n},Print {n},5" for n in range(4)], header)
    worker.run()
    _, meanwhile, _, before = records(export(shop))
    shop.remove(before)
    job_id = start(shop, [f"S{n},Print {n},{price}" for n in range(4)], header, match="name")
    shop.remove(meanwhile)

    worker.run()

    assert [row["name"] for row in records(export(shop))] == ["Print 0", "Print 3", "Print 1"]
    [error] = job(shop, job_id)["errors"]
    assert (error["row"], error["code"], error["id"]) == (4, "PRODUCT_DELETED", meanwhile["id"])


def test_an_import_makes_again_what_a_job_ahead_of_it_deletes(shop, worker, monkeypatch):
    monkeypatch.setattr("app.bulk.actions.MAX_AT_ONCE", 1)
    bulk(shop, "delete", [shop.add(sku="A"), shop.add()], 202)
    job_id = start(shop, ["A,Anew,5,active"])

    worker.settle()

    assert counts(job(shop, job_id)) == (1, 0, 0, 0)


def test_a_product_that_is_given_another_sku_while_its_row_waits_is_not_doubled(
    shop, worker, small_jobs
):
    earlier, later = (shop.add(sku=sku, name="Print") for sku in "AB")
    shop.edit(earlier, sku="A2")
    job_id = start(shop, [f"{sku},Print,5,active" for sku in "ABC"])
    shop.edit(later, sku="B2")

    worker.run()

    assert counts(job(shop, job_id)) == (2, 1, 0, 0)
    assert [shown(shop, p, "sku", "price") for p in (earlier, later)] == [("A2", 15), ("B2", 5)]
