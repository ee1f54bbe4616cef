"""A list that is uploaded again doubles nothing, with or without SKUs."""

import pytest

from app import db
from app.bulk.files import imports, sheets
from tests.bulk.support import (
    actor_of,
    counts,
    dry_run,
    export,
    imported,
    job,
    records,
    send,
    undo,
)
from tests.support.clients import ok, sql

BY_NAME = {"match": "name"}
either_way = pytest.mark.parametrize("options", [{}, BY_NAME], ids=["as_it_is", "by_name"])


def catalog(shop, *fields):
    """Oldest first."""
    return [tuple(row[f] for f in fields or ("name", "price")) for row in records(export(shop))][
        ::-1
    ]


@either_way
def test_a_mended_list_adds_only_its_mended_row_here_and_in_stripe(shop, worker, options):
    assert counts(imported(shop, "Name,Price\nMug,9\nCap,oops\nPin,2", **options)) == (2, 0, 0, 1)

    again = imported(shop, "Name,Price\nMug,9.00\nCap,12\nPin,2", **options)

    assert (counts(again), again["warnings"][1:]) == ((1, 0, 2, 0), [])
    worker.settle()
    assert sorted(product["name"] for product in shop.in_stripe("product")) == ["Cap", "Mug", "Pin"]


@either_way
def test_rows_of_one_name_never_match_each_other_even_beside_a_bad_one(shop, options):
    broken = "name,price\nPrint,oops\nPrint,7\nPrint,7"
    assert counts(imported(shop, broken, **options)) == (2, 0, 0, 1)
    assert counts(imported(shop, broken, **options)) == (0, 0, 2, 1)

    mended = broken.replace("oops", "5")
    assert counts(imported(shop, mended, **options)) == (1, 0, 2, 0)
    assert catalog(shop) == [("Print", "7.00"), ("Print", "7.00"), ("Print", "5.00")]


def test_without_being_asked_a_row_with_other_values_is_a_new_product_and_says_so(shop):
    imported(shop, "name,price,tags\nMug,9,a", currency="eur")

    for content, currency in (("Mug,10,a", "eur"), ("Mug,9,b", "eur"), ("Mug,9,a", "gbp")):
        for expected, warned in (((1, 0, 0, 0), True), ((0, 0, 1, 0), False)):
            result = imported(shop, f"name,price,tags\n{content}", currency=currency)
            assert counts(result) == expected
            assert any("already have one of that name" in w for w in result["warnings"]) == warned


@either_way
def test_only_a_live_product_that_an_import_made_for_this_creator_is_matched(
    shop, new_shop, options
):
    imported(new_shop(), "name,price\nMug,15\nCap,15")
    shop.add(name="Mug")
    imported(shop, "name,price\nCap,15")
    shop.remove(records(export(shop))[0])

    result = imported(shop, "name,price\nMug,15\nCap,15", **options)

    assert counts(result) == (2, 0, 0, 0)
    assert result["warnings"][0].startswith("Row 2: this makes a new product")


def test_by_name_the_second_row_of_a_name_updates_the_second_product(shop):
    imported(shop, "name,price\nPrint,5\nPrint,7")

    assert counts(imported(shop, "name,price\nPrint,7\nPrint,9", **BY_NAME)) == (0, 2, 0, 0)
    assert catalog(shop) == [("Print", "7.00"), ("Print", "9.00")]


def test_a_mapped_sheet_may_gain_a_column_numbers_and_skus(shop):
    def upload(content):
        return counts(imported(shop, content, columns='{"Tuote": "name", "Hinta": "price"}'))

    assert upload("Tuote,Hinta\nMug,9\nMug,10") == (2, 0, 0, 0)
    assert upload("Tuote,Hinta,Tags\nMug,9,a\nMug,10,") == (0, 1, 1, 0)
    assert upload("ID,Tuote,Hinta\n1,Mug,9\n2,Mug,11") == (0, 1, 1, 0)
    assert upload("Tuote,Hinta,SKU\nMug,9,A\nMug,11,") == (0, 1, 1, 0)
    assert upload("SKU,Tuote,Hinta\n,Mug,11\nA,Mug,9\nC,Mug,1") == (1, 0, 2, 0)
    assert catalog(shop, "price", "sku") == [("9.00", "A"), ("11.00", ""), ("1.00", "C")]


def test_a_sku_that_was_given_here_survives_a_row_without_one(shop):
    content = "name,price,sku\nMug,9,"
    imported(shop, content)
    shop.edit(records(export(shop))[0], sku="M")

    assert counts(imported(shop, content, **BY_NAME)) == (0, 0, 1, 0)


def test_a_list_without_prices_updates_by_name(shop):
    imported(shop, "name,price\nMug,9")

    assert counts(imported(shop, "name,description\nMug,Blue", **BY_NAME)) == (0, 1, 0, 0)


@pytest.mark.parametrize("sku", ["", "M"])
def test_an_undone_list_returns_in_the_currency_that_now_comes_with_it(shop, worker, sku):
    content = f"name,price,sku\nMug,9,{sku}"
    undo(shop, worker, imported(shop, content, **BY_NAME))

    assert counts(imported(shop, content, currency="gbp", **BY_NAME)) == (0, 1, 0, 0)
    assert catalog(shop, "price", "currency", "status") == [("9.00", "gbp", "active")]


def test_a_script_that_undoes_a_list_and_sends_it_again_has_it_on_sale(shop, worker):
    undo(shop, worker, imported(shop, "name,price\nMug,9"))

    assert counts(imported(shop, "name,price\nMug,9")) == (1, 0, 0, 0)


@either_way
def test_a_job_and_a_dry_run_match_across_their_chunks(shop, worker, monkeypatch, options):
    monkeypatch.setattr(imports, "MAX_AT_ONCE", 2)
    monkeypatch.setattr(sheets, "CHUNK_ROWS", 2)

    def upload(count):
        started = ok(send(shop, "name,price\n" + "Print,5\n" * count, **options), 202)
        worker.run()
        done = job(shop, started["job_id"])
        return counts(done), done["warnings"]

    assert upload(3) == ((3, 0, 0, 0), [])
    page = dry_run(shop, "name,price\n" + "Print,5\n" * 5, offset=2, **options)
    assert [row["action"] for row in page["rows"]] == ["unchanged", "create"]
    numbers, [warning] = upload(5)
    assert (numbers, warning[:10]) == ((2, 0, 3, 0), "Rows 5, 6:")
    assert sql("SELECT * FROM import_matches") == []


@either_way
def test_finding_names_does_not_read_the_whole_catalog(shop, options):
    lines = ["name,price", *(f"Print {n},1" for n in range(300))]
    sheet, actor = (
        sheets.read("\n".join(lines).encode(), imports.Options(**options)),
        actor_of(shop),
    )
    read = """SELECT sum(seq_tup_read + idx_tup_fetch) FROM pg_stat_xact_user_tables
              WHERE relname = 'products'"""
    with db.transaction() as tx:
        tx.run("TRUNCATE products CASCADE")  # As in a new database: no statistics, no old plans.
        imports.submit(tx, actor, sheet)
        before = tx.value(read)
        assert imports.submit(tx, actor, sheet).tally.actions == {"unchanged": 300}
        assert tx.value(read) - before < 300 * 20


@either_way
def test_a_product_that_was_renamed_here_is_not_doubled_and_keeps_its_name(shop, new_shop, options):
    content = "name,price\nPrint,5\nPrint,7\nMug,9"
    imported(shop, content)
    mug, _, first = records(export(shop))
    for product, name in ((first, "Heron"), (mug, "Cup"), (mug, "Beaker")):
        shop.edit(product, name=name)

    assert counts(imported(shop, content, **options)) == (0, 0, 3, 0)

    assert catalog(shop) == [("Heron", "5.00"), ("Print", "7.00"), ("Beaker", "9.00")]
    assert counts(imported(new_shop(), content, **options)) == (3, 0, 0, 0)


def test_a_former_name_updates_only_when_asked_and_yields_to_the_present_one(shop):
    imported(shop, "name,price\nMug,9")
    shop.edit(records(export(shop))[0], name="Cup")
    shop.edit(shop.add(name="Pin"), name="Made by hand")

    assert counts(dry_run(shop, "name,price\nMug,10")) == (1, 0, 0, 0)
    result = imported(shop, "name,price\nMug,10\nPin,15", **BY_NAME)
    assert counts(result) == (1, 1, 0, 0)
    assert "Row 2: the product has been renamed here, and keeps its new name." in result["warnings"]
    assert catalog(shop)[0] == ("Cup", "10.00")

    assert counts(imported(shop, "name,price\nMug,4\nCup,10", **BY_NAME)) == (1, 0, 1, 0)


def test_a_mapped_list_puts_a_name_back_only_for_a_script_that_does_not_match_by_name(shop):
    mapped = {"columns": '{"N": "name", "P": "price"}'}
    imported(shop, "N,P\nMug,9", **mapped)
    shop.edit(records(export(shop))[0], name="Cup")

    imported(shop, "N,P\nMug,10", **mapped, **BY_NAME)
    assert catalog(shop) == [("Cup", "10.00")]
    imported(shop, "N,P\nMug,11", **mapped)
    assert catalog(shop) == [("Mug", "11.00")]
