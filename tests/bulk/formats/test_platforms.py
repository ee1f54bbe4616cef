"""Other platforms' exports."""

import re
from decimal import Decimal

import pytest

from app.bulk.files import imports
from app.bulk.formats.markup import as_text
from tests.bulk.formats.exports import EXPORTS
from tests.bulk.support import (
    counts,
    dry_run,
    export,
    imported,
    job,
    records,
    send,
    table,
    text,
    workbook,
)
from tests.support.clients import ok

each = pytest.mark.parametrize("sample", EXPORTS.values(), ids=EXPORTS)
SHOPIFY = "Handle,Title,Option1 Value,Variant SKU,Variant Price,Image Src\n"


def resaved(content):
    """As it is, and as spreadsheets in several countries would save it again."""
    rows = table(content.encode())
    flags = {"true": True, "false": False}

    def typed(cell):
        is_number = re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", cell)
        return float(cell) if is_number else flags.get(cell.lower(), cell or None)

    def german(cell):
        if isinstance(cell, bool):
            return "WAHR" if cell else "FALSCH"
        return f"{cell:g}".replace(".", ",") if isinstance(cell, float) else cell

    values = [[typed(cell) for cell in row] for row in rows]
    yield content
    yield text([map(german, row) for row in values], ";").encode("cp1252")
    yield text(rows, "\t").encode("utf-16")
    yield workbook(values)


@each
def test_an_export_makes_the_products_that_its_platform_means(shop, sample):
    for content in resaved(sample.text):
        result = dry_run(shop, content)

        assert {error["row"]: error["column"] for error in result["errors"]} == sample.refused
        assert (result["format"], result["skipped"]) == (sample.format, sample.skipped)
        data_rows = len(sample.text.splitlines()) - 1
        assert (
            result["succeeded"] + result["failed"] + sample.skipped == result["total"] == data_rows
        )
        for row, (name, price, status, sku, *more) in zip(
            result["rows"], sample.products, strict=True
        ):
            meant = {"name": name, "status": status, "sku": sku, **(more[0] if more else {})}
            assert {field: row[field] for field in meant} == meant
            assert Decimal(str(row["price"])) == Decimal(price)
        reduced = [line.split(":")[0] for line in result["warnings"] if "sale price" in line]
        assert "".join(reduced) == sample.on_sale


def test_stripes_prices_warn_that_the_archived_ones_cannot_be_told_apart(shop):
    warning = dry_run(shop, EXPORTS["stripe"].text)["warnings"][0]

    assert "does not say which prices are archived, so all of them go on sale" in warning
    assert "import from Stripe instead" in warning


@each
def test_importing_again_duplicates_nothing(shop, new_shop, sample):
    made, failed = len(sample.products), len(sample.refused)
    assert counts(imported(shop, sample.text)) == (made, 0, 0, failed)

    assert counts(imported(shop, list(resaved(sample.text))[1])) == (0, 0, made, failed)
    assert counts(dry_run(new_shop(), sample.text)) == (made, 0, 0, failed)


def test_a_later_export_updates_what_is_there_and_makes_again_what_was_deleted(shop):
    known = shop.add(sku="K")
    imported(shop, SHOPIFY + "a,Ant,S,,1,\na,,M,,2,\nk,Kite,,K,3,")
    shop.remove(records(export(shop))[0])

    result = imported(shop, SHOPIFY + "k,Kite,,K2,3,\na,Ants,M,,2,\na,,S,,5,")

    assert counts(result) == (1, 2, 0, 0)
    assert shop.read(known)["sku"] == "K2"
    shown = [(row["name"], row["price"]) for row in records(export(shop))]
    assert shown == [("Ants - M", "2.00"), ("Ants - S", "5.00"), ("Kite", "3.00")]


def test_what_is_left_out_is_said_and_a_repeated_variant_is_refused(shop):
    images = "".join(f"b,,,,,https://img.test/{n}.jpg\n" for n in range(51))
    result = dry_run(shop, SHOPIFY + "a,Ant,S,X,$1,a.jpg\na,,S,,2,\nb,Bee,,X,3,\n" + images)

    assert [len(row["images"]) for row in result["rows"]] == [0, 50]
    assert [error["message"][:19] for error in result["errors"]] == ["Row 3 repeats row 2"]
    assert [line.split(":")[0] for line in result["warnings"]] == ["Rows 2, 55", "Row 4"]


def test_a_line_of_totals_or_a_variant_of_a_nameless_product_is_not_sold(shop):
    square = "Token,Item Name,Variation Name,Price\nT1,Tea,Regular,3\nTotal,,,3\n,Total,,3"
    wix = "handle,fieldType,name,price,productOptionChoices1\nh,PRODUCT,,,\nh,VARIANT,,4,Bar"

    assert [row["name"] for row in dry_run(shop, square)["rows"]] == ["Tea"]
    assert [error["column"] for error in dry_run(shop, wix)["errors"]] == ["name"]


def test_a_mapping_changes_one_column_of_a_recognised_file(shop):
    result = dry_run(shop, EXPORTS["square"].text, columns='{"Price Market stall": "price"}')

    assert [(row["name"], row["price"]) for row in result["rows"]] == [("Tea - Regular", 9)]


def test_a_dry_runs_pages_cover_each_product_once(shop, monkeypatch):
    monkeypatch.setattr(imports, "MAX_AT_ONCE", 3)
    sample, offset, numbers = EXPORTS["woocommerce"], 0, []
    while offset is not None:
        page = dry_run(shop, sample.text, offset=offset)
        numbers += [entry["row"] for entry in page["rows"] + page["errors"]]
        offset = page["next_offset"]

    assert (sorted(numbers), page["skipped"]) == ([2, 3, 6, 7, 8, 9, 10, 11], 2)


def test_a_job_accounts_for_every_row(shop, worker, monkeypatch):
    monkeypatch.setattr(imports, "MAX_AT_ONCE", 2)
    started = ok(send(shop, EXPORTS["woocommerce"].text), 202)
    worker.run()

    done = job(shop, started["job_id"])
    assert (started["format"], started["total"], started["skipped"]) == ("woocommerce", 10, 2)
    assert [done[n] for n in ("succeeded", "failed", "skipped", "total")] == [5, 3, 2, 10]


@pytest.mark.parametrize(
    ("source", "meant"),
    [
        ("<h2>Care</h2>\n<p>Wash<br>Dry<br/><br/>Fold</p>", "Care\n\nWash\nDry\n\nFold"),
        ("<style>p{}</style><script>x()</script><!-- c --><div>A</div><div>B</div>", "A\nB"),
        ("<ul><li><p>A</p></li><li>B</li><li></li></ul>C", "- A\n- B\n\nC"),
        ("<table><tr><td>S</td><td>36</td></tr><tr><td>M<td>38</table>", "S 36\nM 38"),
        ("2 < 3 &amp; &lt;p&gt; is a tag\n\nBye", "2 < 3 & <p> is a tag\n\nBye"),
        ('<p title="a>b" lang="en">Un<i>closed', "Unclosed"),
    ],
)
def test_html_becomes_text(source, meant):
    assert as_text(source) == meant
