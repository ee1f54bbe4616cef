"""A file whose headers we do not know."""

import json

from tests.bulk.support import counts, dry_run, export, imported, records, send
from tests.support.clients import refused

FILE = "Nimi;Hinta (€);Kuvaus;SKU\nMuki;12,50;Sininen;\nMuki;14;Iso;\nKulho;30;;K-1"
COLUMNS = json.dumps({"nimi": "name", "Hinta (€)": "price", "Kuvaus": None})


def test_missing_columns_are_one_refusal_that_lists_the_headers(shop):
    for content, missing, cause in [
        (FILE, ["name", "price"], "no name column and no prices"),
        ("id,Name,Url\nprod_1,A,\nprod_2,B,", ["price"], "has no prices"),
        ("Nimi;Hinta\nMuki;12,50", ["name", "price"], "no header row"),
    ]:
        for query in ({}, {"dry_run": "true"}):
            body = refused(send(shop, content, **query), 400, "file", "FILE_UNREADABLE")
            details = body["error"]["details"]
            assert (details["missing"], cause in body["message"]) == (missing, True)
            assert details["headers"] == content.split("\n")[0].replace(";", ",").split(",")


def test_a_file_that_updates_any_product_needs_no_name(shop):
    shop.add(sku="LAST")
    content = "sku,price\n" + "".join(f"{n},1\n" for n in range(1000)) + "LAST,2"

    assert dry_run(shop, content)["failed"] == 1000


def test_a_mapped_file_imports_and_imports_again_without_duplicates(shop):
    first = imported(shop, FILE, columns=COLUMNS)
    again = imported(shop, FILE.replace("14", "15"), columns=COLUMNS)

    assert (counts(first), first["warnings"], counts(again)) == ((3, 0, 0, 0), [], (0, 1, 2, 0))
    assert [(row["name"], row["price"], row["currency"]) for row in records(export(shop))] == [
        ("Kulho", "30.00", "eur"),
        ("Muki", "15.00", "eur"),
        ("Muki", "12.50", "eur"),
    ]


def test_a_mapping_wins_over_a_known_name(shop):
    result = dry_run(shop, "name,price,Retail\nA,4,9", columns='{"Retail": "price"}')

    assert result["rows"][0]["amount_minor"] == 900
    assert result["warnings"][-1] == 'The column "price" was ignored.'


def test_a_bad_mapping_is_refused(shop):
    for columns in ("[]", "{", '{"SKU": "cost"}', '{"SKU": ["name"]}', '{"Absent": "name"}'):
        refused(send(shop, FILE, columns=columns), 400, "columns")
    both = '{"Nimi": "name", "Kuvaus": "name"}'
    assert "two columns for name" in refused(send(shop, FILE, columns=both), 400)["message"]
