"""A file as people really save it gives the same result as a clean one."""

import csv
import datetime
import io
import zipfile

import pytest

from app.bulk.files import limits
from tests.bulk.support import dry_run, send, text, workbook
from tests.support.clients import refused

HEADER = ["name", "price", "currency", "product_type", "billing_interval", "sku", "tags", "active"]
CLEAN = [
    HEADER,
    ["Crème brûlée, à la maison", "7.50", "eur", "one_time", "", "0042", "food,video", "true"],
    ["Pottery club", "2400.00", "usd", "subscription", "year", "CLUB", "", "true"],
    ["Kyoto map", "12000", "jpy", "one_time", "", "MAP", "", "false"],
]
TYPED = [
    ["Title", " Unit Price ", "CURRENCY", "Type", "Billing-Period", "SKU*", "Tags", "Active?"],
    [CLEAN[1][0], "7,50 €", "EUR", "One time", "-", '="0042"', "food; video", "Yes"],
    ["Pottery\xa0club ", "$2.400,00", "US$", "Recurring", "Annually", "CLUB", "", "x"],
    ["Kyoto map", "¥12\xa0000", "Jpy", "ONE-TIME", "", "MAP", "", "No"],
]
NUMERIC = [
    HEADER,
    [CLEAN[1][0], 7.499999999999999 + 1e-15, "eur", "one_time", None, 42, "food,video", True],
    ["Pottery club", 2400, "usd", "subscription", "year", "CLUB", None, True],
    ["Kyoto map", 12000.0, "jpy", "one_time", None, "MAP", None, False],
]
MEANT = [
    ["Crème brûlée, à la maison", 750, "eur", None, "0042", ["food", "video"], "active"],
    ["Pottery club", 240000, "usd", "year", "CLUB", [], "active"],
    ["Kyoto map", 12000, "jpy", None, "MAP", [], "inactive"],
]


def formats(**by_cell):
    def arrange(sheet):
        for cell, code in by_cell.items():
            sheet[cell].number_format = code

    return arrange


def behind_a_cover_sheet(sheet):
    sheet.parent.create_sheet("Read me", 0).append(["Name", "Ana's shop"])
    sheet["XFD1048576"].number_format = "0.00"


def repacked(content, part, change):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if part in name else old.read(name))
    return file.getvalue()


def test_every_way_of_saving_a_catalog_gives_the_same_products(shop):
    encodings = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252 mac_roman cp850"
    blank = [""] * len(HEADER)
    files = {
        **{name: text(CLEAN).encode(name) for name in encodings.split()},
        **{f"separator {mark}": text(TYPED, mark) for mark in ",;\t|"},
        **{f"line end {end!r}": text(CLEAN, line_end=end) for end in ("\n", "\r", "\r\r\n")},
        "european": text(TYPED, ";").encode("cp1252"),
        "all quoted": text(CLEAN, quoting=csv.QUOTE_ALL),
        "spaced": "\n".join(", ".join(f'"{cell}" ' for cell in row) for row in CLEAN),
        "sep line": "sep=;\n" + text(CLEAN, ";"),
        "title": text([["Products, 2026"], ["Name"], blank, *CLEAN, blank, []], ";"),
        "margins": text([["", *row, "", ""] for row in CLEAN]),
        "header again": text([*CLEAN[:2], [], HEADER, *CLEAN[2:]]) + "\x1a",
        "reordered": text([row[::-1] for row in CLEAN]),
        "xlsx": workbook(CLEAN),
        "xlsx title": workbook([["Spring"], [], *CLEAN], behind_a_cover_sheet),
        "xlsx numbers": workbook(NUMERIC, formats(F2="0000", B2="#,##0.00\\ [$€-407]")),
    }
    shown = ("name", "amount_minor", "currency", "billing_interval", "sku", "tags", "status")
    for name, content in files.items():
        result = dry_run(shop, content)
        assert result["errors"] == [], name
        assert [[row[field] for field in shown] for row in result["rows"]] == MEANT, name


def test_a_code_page_is_named_when_guessed_and_can_be_stated(shop):
    russian = "Зимний курс фотографии"
    for name, encoding in (("Żółta łódź", "cp1250"), (russian, "cp1251")):
        content = f"name,price\n{name},5 USD".encode(encoding)
        guessed, stated = dry_run(shop, content), dry_run(shop, content, encoding=encoding)
        assert guessed["rows"][0]["name"] == stated["rows"][0]["name"] == name
        assert encoding in guessed["warnings"][0]
        assert stated["warnings"] == []


def test_an_amount_is_settled_by_the_file_or_by_the_caller_but_never_guessed(shop):
    def minor(content, **options):
        result = dry_run(shop, content, **options)
        return [(row["amount_minor"], row["currency"]) for row in result["rows"]]

    doubtful = "name;price;currency\nPrint;2,500;bhd\n"
    [error] = dry_run(shop, doubtful)["errors"]
    assert error["message"] == (
        'Row 2, column "price": "2,500" could be 2.5 or 2500 BHD: write the one you mean'
    )
    assert minor(doubtful + "Card;3,20;eur")[0] == (2500, "bhd")
    assert minor(doubtful + "Card;3.20;eur")[0] == (2_500_000, "bhd")
    assert minor(doubtful + "Card;3,20;eur\nPin;3.20;eur") == [(320, "eur")] * 2
    assert minor(doubtful, decimal_mark=",") == [(2500, "bhd")]
    assert minor("name;price\nCard;$3.20\nPin;4") == [(320, "usd"), (400, "usd")]
    assert minor("name;Price (£)\nPin;4") == minor("name,price\nPin,4", currency="GBP")
    assert minor("name;Price (£)\nPin;4") == [(400, "gbp")]
    assert minor(workbook([["name", "price"], ["Pin", 4]], formats(B2='"€"0'))) == [(400, "eur")]


def test_a_bad_row_is_named_with_its_column_and_cause_and_the_others_go_on(shop):
    header = "Name,Price,Currency,SKU,Active,Metadata,Interval"
    bad = {
        ",5,usd": ("Name", "is required"),
        "A,,usd": ("Price", "is required"),
        "A,5,": ("Currency", "is required"),
        "A,5,zzz": ("Currency", "currency code"),
        "A,5 €,usd": ("Price", "is in EUR, but the currency is USD"),
        "A,5.5,jpy": ("Price", "too many decimals"),
        "A,-5,usd": ("Price", "negative"),
        "A,19,99,usd,,,,": (None, "more cells than the header"),
        "A,5,usd,FIRST": ("SKU", "repeats row 2"),
        "A,5,usd,1.23457E+11": ("SKU", "rounded"),
        "A,5,usd,,-1": ("Active", "yes or no"),
        "A,5,usd,,maybe": ("Active", "yes or no"),
        "A,5,usd,,,{oops": ("Metadata", "not valid JSON"),
        'A,5,usd,,,{"a":NaN}': ("Metadata", "finite number"),
        'A,5,usd,,,{"a":"\\u0000"}': ("Metadata", "NUL"),
        "A,5,usd,,," + "[" * 5000: ("Metadata", "20 deep"),
        "A,5,usd,,,,biweekly": ("Interval", "'week'"),
        "A\0,5,usd": ("Name", "NUL"),
        "Total,99": ("Name", "looks like a total"),
    }
    result = dry_run(shop, "\n".join([header, "First,1,usd,FIRST", "", *bad, "Last,2,usd"]))
    assert [row["name"] for row in result["rows"]] == ["First", "Last"]
    for number, (error, (column, cause)) in enumerate(
        zip(result["errors"], bad.values(), strict=True), 4
    ):
        assert (error["row"], error["column"]) == (number, column), error
        assert error["message"].startswith(f"Row {number}")
        assert cause in error["message"]


def test_a_workbook_cell_that_holds_no_amount_is_not_taken_for_one(shop):
    prices = [datetime.date(2026, 5, 1), "#REF!", "=1+1", 0.5, 1.125, 1e300]
    content = workbook([["name", "price"], *(["A", p] for p in prices)], formats(B5="0%"))
    causes = ["date", "#REF!", "formula", "percentage", "too many decimals", "out of range"]
    for error, cause in zip(dry_run(shop, content)["errors"], causes, strict=True):
        assert cause in error["message"]


def test_unknown_columns_are_one_warning(shop):
    result = dry_run(shop, "name,title,price,descripton\nA,B,$5,C")
    assert result["rows"][0]["name"] == "A"
    assert result["warnings"] == [
        'The columns "title", "descripton" were ignored.'
        ' For "descripton", did you mean description?'
    ]


def test_a_file_that_cannot_be_trusted_is_refused_whole(shop):
    book = workbook(CLEAN)
    entity = b'<!DOCTYPE x [<!ENTITY a "a">]><worksheet'
    for content, cause in [
        (b"", "is empty"),
        (b"Poster,5\n", "no header row"),
        (b'{"name": "Poster", "price": 5}', "no header row"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff", "XLSX"),
        ("name\nCrème brûlée\nCaf".encode() + b"\xe9\n", "at line 3"),
        ("name\n的摈跺伙".encode("gbk"), "state its encoding"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "XLS"),
        (b"name,price,Amount\nA,1,2", "two columns for price"),
        (b"sku,prise\nA,1", "name it price"),
        (b'name,price\n"Poster,5\nCard,6\n"Pin, small",7', "never closed.* row 2"),
        (book[:-99], "damaged"),
        (repacked(book, "sheet1", lambda xml: xml[:-99]), "damaged"),
        (repacked(book, "sheet1", lambda xml: xml.replace(b"<worksheet", entity)), "damaged"),
    ]:
        message = refused(send(shop, content), 400, "file", "FILE_UNREADABLE")["message"]
        assert all(part in message for part in cause.split(".*")), message


def lengthened(xml):
    more = b"<row><c><v>1</v></c></row>" * (limits.MAX_ROWS - 2)
    return xml.replace(b"</sheetData>", more + b"</sheetData>")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: "name\n" + "Poster\n" * (limits.MAX_ROWS + 1), "100,000 rows"),
        (lambda: repacked(workbook(CLEAN), "sheet1", lengthened), "100,000 rows"),
        (lambda: b"x" * (limits.MAX_BYTES + 1), "50 MB"),
        (lambda: repacked(workbook(CLEAN), "sheet1", lambda _: b" " * 51 * 2**20), "unpacked"),
        (lambda: workbook(CLEAN, lambda sheet: sheet.cell(2**20, 16384, "x")), "1,000 columns"),
    ],
)
def test_a_file_past_the_limits_is_refused(shop, make, cause):
    assert cause in refused(send(shop, make()), 413, "file")["message"]
