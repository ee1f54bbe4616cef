"""Our readers against python-calamine, cell by cell, on workbooks written in many ways."""

import io
import random
import re
import zipfile
from datetime import date
from decimal import Decimal
from xml.sax.saxutils import escape

import pytest
import xlsxwriter
import xlwt
from python_calamine import CalamineWorkbook

from app.bulk.files import archives, conversion, workbooks
from app.bulk.files.grids import Number
from tests.bulk.support import dry_run, send, workbook
from tests.support.clients import refused

VALUES = ["Plain", "版画 🍮", "a & <b>", "two\nlines", "a  b", "007", "1.50", "cr\rlf", "_x0041_"]
VALUES += [12, -3, 0, 7.5, 19.99, 1e-7, 123456789012, True, False, None, None]
SCHEMAS = "http://schemas.openxmlformats.org"
STRICT = "http://purl.oclc.org/ooxml"


def grid_of(chance):
    return [[chance.choice(VALUES) for _ in range(chance.choice([0, 3, 30]))] for _ in range(6)]


def by_place(rows):
    """Each value as the kind that we read it as: text or an exact number."""

    def plain(value):
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, Number):
            return value.value
        return value if isinstance(value, str) else Decimal(repr(value))

    return {
        (number, column): plain(value)
        for number, row in rows
        for column, value in enumerate(row)
        if value is not None and value != ""
    }


def ours(content, kind="xlsx"):
    file = io.BytesIO(content)
    if kind == "xlsx":
        return by_place(workbooks.sheets(archives.Archive(file))[0].rows())
    return by_place(conversion.sheets(file, kind, len(content))[0].rows())


def calamine(content):
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0)
    return by_place(enumerate(sheet.to_python(skip_empty_area=False), 1))


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def rich_text(chance, value):
    def run(part):
        part = part.replace("_x", "_x005F_x").replace("\r", "_x000D_")
        written = chance.choice([escape(part), "".join(f"&#{ord(c)};" for c in part)])
        return f'<t xml:space="preserve">{written}</t>'

    cut = chance.randrange(len(value))
    runs = f"<r><rPr><b/></rPr>{run(value[:cut])}</r><r>{run(value[cut:])}</r>"
    guide = chance.choice(["", "<t>ハ</t>", "<r><t>ハ</t></r>"])
    guide = guide and f'<rPh sb="0" eb="1">{guide}</rPh><phoneticPr fontId="0"/>'
    return chance.choice([run(value), runs]) + guide


def xlsx_cell(chance, value, strings):
    """Its attributes and its content."""
    formula = chance.choice(["", "<f>Z9</f>"])
    if value is None:
        return chance.choice([("", ""), (' s="1"', ""), (' t="inlineStr"', "<is><t/></is>")])
    if isinstance(value, bool):
        return ' t="b"', f"{formula}<v>{int(value)}</v>"
    if not isinstance(value, str):
        written = chance.choice([repr(value), f"{value:.17g}", f"{value:.16E}"])
        return chance.choice(["", ' t="n"', ' s="1"']), f"{formula}<v>{written}</v>"
    strings.append(f"<si>{rich_text(chance, value)}</si>")
    ways = [
        (' t="s"', f"<v>{len(strings) - 1}</v>"),
        (' t="inlineStr"', f"<is>{rich_text(chance, value)}</is>"),
        (' t="inlineStr"', f"<v>5.0</v><is>{rich_text(chance, value)}</is>"),
    ]
    if "\r" not in value and "_x" not in value:
        ways.append((' t="str"', f"<f>Z9</f><v>{escape(value)}</v>"))
    return chance.choice(ways)


def xlsx_by_hand(chance, grid):
    """Each choice that the format leaves to a writer is made at random."""
    placed, strict, gap = chance.random() < 0.7, chance.random() < 0.3, chance.choice(["", "\n  "])
    main = f"{STRICT}/spreadsheetml/main" if strict else f"{SCHEMAS}/spreadsheetml/2006/main"
    links = f"{STRICT}/officeDocument" if strict else f"{SCHEMAS}/officeDocument/2006"
    prefix, strings, rows = chance.choice(["", "x"]), [], ""

    def part(root, content):
        xml = f'<{root} xmlns{":x" * bool(prefix)}="{main}" xmlns:r="{links}/relationships">'
        xml += f"{content}</{root}>"
        xml = re.sub(r"<(/?)(?=\w)", r"<\1x:", xml) if prefix else xml
        return chance.choice(["", "\ufeff"]) + '<?xml version="1.0" encoding="UTF-8"?>' + xml

    def listing(**targets):
        entries = (
            f'<Relationship Id="{kind}" Type="{links}/relationships/{kind}" Target="{target}"/>'
            for kind, target in targets.items()
        )
        space = f"{SCHEMAS}/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{"".join(entries)}</Relationships>'

    for number, row in enumerate(grid, 1):
        cells = ""
        for column, value in enumerate(row):
            if value is not None or not placed or chance.random() < 0.5:
                letters = xlsxwriter.utility.xl_col_to_name(column)
                place = f' r="{chance.choice([letters, letters.lower()])}{number}"' * placed
                attributes, content = xlsx_cell(chance, value, strings)
                cells += f"{gap}<c{place}{attributes}>{gap}{content}{gap}</c>"
        if cells or not placed:
            rows += f'{gap}<row r="{number}">{cells}</row>' if placed else f"<row>{cells}</row>"
    size = chance.choice(["", '<dimension ref="A1"/>', '<dimension ref="A1:AZ99"/>'])
    sheet, root = (
        chance.choice(["worksheets/sheet1", "worksheets/data"]),
        chance.choice(["", "/xl/"]),
    )
    styles = '<cellXfs><xf numFmtId="0"/><xf numFmtId="4"/></cellXfs>'
    parts = {
        "_rels/.rels": listing(officeDocument="xl/workbook.xml"),
        "xl/workbook.xml": part(
            "workbook", '<sheets><sheet name="S" sheetId="4" r:id="worksheet"/></sheets>'
        ),
        "xl/_rels/workbook.xml.rels": listing(
            worksheet=f"{root}{sheet}.xml",
            sharedStrings=f"{root}sharedStrings.xml",
            styles=f"{root}styles.xml",
        ),
        f"xl/{sheet}.xml": part("worksheet", f"{size}<sheetData>{rows}</sheetData>"),
        "xl/sharedStrings.xml": part("sst", gap.join(strings)),
        "xl/styles.xml": part("styleSheet", styles),
    }
    names = chance.sample(list(parts), len(parts))
    cased = {chance.choice([name, name.replace("/s", "/S")]): parts[name] for name in names}
    return zipped(cased, chance.choice([zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED]))


def by_xlsxwriter(chance, grid):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": chance.random() < 0.5}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(grid):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def by_openpyxl(_chance, grid):
    return workbook(grid)


@pytest.mark.parametrize(
    ("write", "seeds"), [(xlsx_by_hand, 200), (by_xlsxwriter, 15), (by_openpyxl, 15)]
)
def test_every_xlsx_cell_is_what_calamine_reads(write, seeds):
    for seed in range(seeds):
        chance = random.Random(seed)
        grid = grid_of(chance)
        content = write(chance, grid)

        assert ours(content) == calamine(content), seed
        if write is xlsx_by_hand:
            assert ours(content) == by_place(enumerate(grid, 1)), seed


def test_parts_are_found_wherever_the_workbook_says_that_they_are():
    with zipfile.ZipFile(io.BytesIO(by_xlsxwriter(random.Random(0), [["A", 1]]))) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    moved = {
        name.replace("xl/workbook", "xl/main")
        .replace("rels/workbook", "rels/main")
        .replace("xl/worksheets/sheet1", "my sheets\\one"): xml.replace(
            "xl/workbook", "xl/main"
        ).replace("worksheets/sheet1", "../my%20sheets/one")
        for name, xml in parts.items()
    }
    utf16 = {n: xml.replace("UTF-8", "UTF-16").encode("utf-16") for n, xml in moved.items()}

    assert ours(zipped(moved)) == ours(zipped(utf16)) == {(1, 0): "A", (1, 1): 1}


def xls(rows):
    """A cell may be a value with its format."""
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for number, row in enumerate(rows):
        for column, cell in row.items() if isinstance(row, dict) else enumerate(row):
            if isinstance(cell, tuple):
                sheet.write(number, column, cell[0], xlwt.easyxf(num_format_str=cell[1]))
            else:
                sheet.write(number, column, cell)
    book.save(file)
    return file.getvalue()


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    sheet = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table>'
    body = f"<office:body>{sheet}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest {spaces}/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        },
        zipfile.ZIP_STORED,
    )


def ods_cell(value, attributes=""):
    if isinstance(value, bool):
        attributes += f' office:value-type="boolean" office:boolean-value="{str(value).lower()}"'
    elif isinstance(value, int | float):
        attributes += f' office:value-type="float" office:value="{value}"'
    elif value and "value-type" not in attributes:
        attributes += ' office:value-type="string"'
    shown = escape(str("" if value is None else value)).replace("  ", " <text:s/>")
    shown = shown.replace("ai", "<text:span>ai</text:span>")
    lines = "".join(f"<text:p>{line}</text:p>" for line in shown.split("\n") if shown)
    return f"<table:table-cell {attributes}>{lines}</table:table-cell>"


def ods_row(*cells, times=1):
    return (
        f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'
    )


def test_every_xls_and_ods_cell_is_what_calamine_reads():
    chance = random.Random(0)
    grid = [row for _ in range(5) for row in grid_of(chance)]
    rows = ""
    for row in grid:
        cells = [
            ods_cell(value, f'table:number-columns-repeated="{chance.choice([1, 3])}"')
            for value in row
            if value != "cr\rlf"
        ]
        wrapper = chance.choice([None, "table:table-row-group", "table:table-header-rows"])
        line = ods_row(*cells, ods_cell(None), times=chance.choice([1, 2]))
        rows += f"<{wrapper}>{line}</{wrapper}>" if wrapper else line
    rows += ods_row(ods_cell(None, 'table:number-columns-repeated="1024"'), times=1_000_000)

    assert ours(xls(grid), "xls") == calamine(xls(grid)) == by_place(enumerate(grid, 1))
    assert ours(ods(rows), "ods") == calamine(ods(rows)) != {}


def test_xls_and_ods_keep_what_money_depends_on(shop):
    in_xls = [(4.5, "0.00 [$€-407]"), (0.5, "0%"), (date(2026, 5, 1), "d-mmm-yy")]
    in_ods = [
        'office:value-type="currency" office:currency="EUR" office:value="4.5"',
        'office:value-type="percentage" office:value="0.5"',
        'office:value-type="date" office:date-value="2026-05-01"',
    ]
    rows = [ods_row(ods_cell("A"), ods_cell("shown", attributes)) for attributes in in_ods]
    for content in (
        xls([["name", "price"], *(["A", cell] for cell in in_xls)]),
        ods(ods_row(ods_cell("name"), ods_cell("price")) + "".join(rows)),
    ):
        result = dry_run(shop, content)
        assert [(row["amount_minor"], row["currency"]) for row in result["rows"]] == [(450, "eur")]
        for error, cause in zip(result["errors"], ["percentage", "date"], strict=True):
            assert cause in error["message"]


def test_a_small_file_that_describes_a_vast_sheet_is_refused(shop):
    repeated = ods_row(ods_cell("x" * 900, 'table:number-columns-repeated="900"'), times=10**9)
    for content in (ods(repeated), ods("<a/>" * 2_500_000), ods(" " * conversion.MAX_BYTES)):
        assert "save it as XLSX" in refused(send(shop, content), 413, "file")["message"]
