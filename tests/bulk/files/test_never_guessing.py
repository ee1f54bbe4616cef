"""Where a file shows a currency, a period or a decimal mark, no default overrules it."""

from tests.bulk.support import dry_run, imported, send, workbook
from tests.support.clients import refused


def read(shop, content, **options):
    """Each row's amount and currency, then each refusal."""
    result = dry_run(shop, content, **options)
    errors = [error["message"] for error in result["errors"]]
    return [(row["amount_minor"], row["currency"]) for row in result["rows"]], errors


def test_a_currency_in_the_header_counts_however_it_is_written(shop):
    titles = """Price€|€ Price|Price/€|Price (€)*|Price ( € ):|Price (€) (required)|Price (Euro)
        |Price in euros|EUR price|price_eur|Prix TTC (€)|Price (incl. VAT) EUR""".split("|")

    for title in titles:
        assert read(shop, f"Name;{title.strip()}\nA;19,99") == ([(1999, "eur")], []), title


def test_another_rows_decimal_mark_never_makes_thousands_into_a_third_decimal(shop):
    prices, [error] = read(shop, "name;price;currency\nA;19,99;EUR\nB;$1,250;USD\nC;1,250;KWD")

    assert prices == [(1999, "eur"), (1250, "kwd")]
    assert "1.25 or 1250 USD" in error


def test_dollars_are_not_assumed_against_the_evidence(shop):
    def canadian(sheet):
        sheet["B2"].number_format = "[$$-1009]#,##0.00"

    assert read(shop, "name,price,currency\nA,5,$", currency="cad")[0] == [(500, "cad")]
    assert read(shop, workbook([["name", "price"], ["A", 5]], canadian))[0] == [(500, "cad")]
    prices, [error] = read(shop, "name;price\nA;19,99 €\nB;25")
    assert (prices, "currency" in error) == ([(1999, "eur")], True)


def test_a_row_with_only_tiers_finds_its_currency_as_any_other_does(shop):
    def currencies(titles, row, tiers='[{"up_to":5,"unit_amount":2},{"unit_amount":1}]'):
        result = dry_run(shop, f"name;interval;tiers;{titles}\nA;month;{tiers};\n{row}")
        return [row["currency"] for row in result["rows"]], [e["column"] for e in result["errors"]]

    assert currencies("price", "") == (["usd"], [])
    assert currencies("Price (€)", "") == (["eur"], [])
    assert currencies("Price (¥)", "") == currencies("currency", "") == ([], ["currency"])
    assert currencies("price", "B;;;5 €") == (["eur"], ["currency"])
    assert currencies("currency", "", '[{"price":5}]') == ([], ["currency"])
    assert currencies("currency", "", '[{"price":5,"currency":"gbp"}]') == (["gbp"], [])


def test_a_column_of_currencies_or_periods_is_never_ignored(shop):
    for values, field in [("JPY", "currency"), ("Yearly", "billing_interval")]:
        body = refused(send(shop, f"name,price,Notes\nA,2500,{values}"), 400)
        assert f"name it {field}" in body["message"]
    assert read(shop, "name,price,Notes\nA,5,Yearly\nB,5,soon")[1] == []


def test_a_bare_month_does_not_keep_a_hidden_count(shop):
    shop.add(sku="Q", product_type="subscription", billing_interval_count=3)

    [error] = imported(shop, "sku,price,billing_interval\nQ,10,month")["errors"]
    assert "every 3 months" in error["message"]


def test_the_dashboards_own_words_are_understood(shop):
    file = "Name,Price,Status,Pricing model,Period\nA,5,On sale,Fixed price,one-off"

    assert read(shop, file) == ([(500, "usd")], [])


def test_a_dollar_sign_is_the_dollar_that_the_header_names(shop):
    assert read(shop, "Item Name,Price (CAD)\nA,$45.00\nB,12") == (
        [(4500, "cad"), (1200, "cad")],
        [],
    )


def test_a_file_that_names_no_currency_says_so(shop):
    shop.add(sku="A")
    [warning] = dry_run(shop, "name,price\nA,5")["warnings"]
    assert "names no currency" in warning

    assert dry_run(shop, "name,price\nA,5", currency="eur")["warnings"] == []
    for content in ("name,price\nA,£5", "name,price,currency\nA,5,usd", "sku,price\nA,5"):
        assert dry_run(shop, content)["warnings"] == []


def test_a_dry_run_hears_of_marks_and_currencies_past_its_last_row(shop):
    first, filler = "name;price\nA;1,250 KWD\nB;7\n", ";1\n" * 1100

    result = dry_run(shop, first + filler + "Y;2,50\n;\nZ;")

    assert [row["amount_minor"] for row in result["rows"]] == [1250]
    assert (result["total"], result["next_offset"]) == (1104, 1000)
    assert read(shop, "name;price\nB;7\n" + filler + "Y;2 €")[0] == []
