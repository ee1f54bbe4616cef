"""Product feeds, Stripe's second file, and exports whose header is in the seller's language."""

import pytest

from tests.bulk.formats.exports import EXPORTS
from tests.bulk.support import counts, dry_run, export, imported, records, send, text
from tests.support.clients import refused

PICTURE = "https://img.test/1.jpg"


def shown(result, *fields):
    assert result["errors"] == []
    return [tuple(row[field] for field in ("name", *fields)) for row in result["rows"]]


def test_a_feed_is_read_as_google_and_meta_mean_it(shop):
    header = "id title availability price sale_price link image_link additional_image_link"
    lamp = ["L1", "Lamp", "in_stock", "30.00 EUR", "25.00 EUR", "https://x.test/l", PICTURE]
    rows = [
        ["# Required | A code", "# Required | A title"],
        [*header.split(), "product_type", "item_group_id", "size", "status"],
        [*lamp, "https://img.test/2.jpg,https://img.test/3.jpg", "Home > Light", "", "", ""],
        ["S1", "Sock", "in stock", "5.00 EUR", "", "", "", "", "", "S", "M", "active"],
        ["S2", "Sock L", "out of stock", "5.00 EUR", "", "", "", "", "", "S", "L", "active"],
        ["H1", "Hat", "preorder", "9.00 GBP", "", "", "", "", "", "", "M", "staging"],
    ]
    result = dry_run(shop, text(rows, "\t"))

    assert shown(result, "sku", "amount_minor", "currency", "status") == [
        ("Lamp", "L1", 3000, "eur", "active"),
        ("Sock - M", "S1", 500, "eur", "active"),
        ("Sock L", "S2", 500, "eur", "inactive"),
        ("Hat", "H1", 900, "gbp", "inactive"),
    ]
    lamp = result["rows"][0]
    assert (lamp["category"], len(lamp["images"]), result["format"]) == ("Home > Light", 3, "feed")
    assert result["warnings"][0].startswith("Row 3: the sale price is left out")
    assert [counts(imported(shop, text(rows))) for _ in "12"] == [(4, 0, 0, 0), (0, 0, 4, 0)]


def test_a_feed_with_our_ids_updates_those_products(shop):
    product = shop.add(sku="P")

    imported(shop, f"id,title,price,availability,link\n{product['id']},Poster,9 USD,in stock,")

    assert [(row["sku"], row["price"]) for row in records(export(shop))] == [("P", "9.00")]


def test_stripes_products_add_to_its_prices_and_are_refused_alone(shop):
    prices = "Price ID,Product ID,Product Name,Amount,Currency\nprice_1,prod_1,Zine,4.00,eur"
    products = "id,Name,Date (UTC),Description,Url\nprod_1,Zine,2026-01-01 09:00,Stapled,"
    assert "import its prices.csv first" in refused(send(shop, products), 400)["message"]
    imported(shop, prices)

    assert counts(imported(shop, products)) == (0, 1, 0, 0)

    assert counts(imported(shop, prices)) == (0, 0, 1, 0)
    [row] = records(export(shop))
    assert (row["description"], row["price"]) == ("Stapled", "4.00")


WOOCOMMERCE_ROWS = [
    ["7", "variable", "CAP", "Cap", "1", "", ""],
    ["8", "variable", "", "Scarf", "'-1", "", ""],
    ["9", "simple, virtual", "", "Pattern", "0", "3", ""],
    ["10", "variation", "", "Cap - Red", "1", "12", "CAP"],
    ["11", "variation", "", "Scarf - Long", "1", "20", "id:8"],
]
MEANT = [("Cap - Red", 1200, "active"), ("Scarf - Long", 2000, "inactive")]
MEANT += [("Pattern", 300, "inactive")]


@pytest.mark.parametrize(
    "header",
    [
        "ID,Typ,Artikelnummer,Name,Veröffentlicht,Regulärer Preis,Übergeordnetes Produkt",
        "ID,Type,UGS,Nom,Publié,Tarif régulier,Parent",
        "ID,Tipo,SKU,Nombre,Publicado,Precio normal,Superior",
        "ID,Tipo,COD,Nome,Pubblicato,Prezzo di listino,Genitore",
        "ID,Tipo,SKU,Nome,Publicado,Preço,Ascendente",
        "ID,Type,Artikelnummer,Naam,Gepubliceerd,Reguliere prijs,Hoofd",
        "Identyfikator,Rodzaj,SKU,Nazwa,Opublikowano,Cena,Nadrzędny",
        "ID,Тип,Артикул,Имя,Опубликован,Базовая цена,Родительский",
    ],
)
def test_woocommerce_is_read_in_its_main_languages(shop, header):
    result = dry_run(shop, text([header.split(","), *WOOCOMMERCE_ROWS]))

    assert (result["format"], shown(result, "amount_minor", "status")) == ("woocommerce", MEANT)


def test_a_whole_woocommerce_export_is_read_by_its_shape_in_any_other(shop):
    header = [f"項目{chr(0x3042 + n)}" for n in range(39)]
    header[18:22] = ["重さ (kg)", "長さ (cm)", "幅 (cm)", "高さ (cm)"]
    rows = []
    for *first, price, parent in WOOCOMMERCE_ROWS:
        cells = dict(enumerate([*first, "0", "visible"])) | {25: price, 29: PICTURE, 32: parent}
        rows.append([cells.get(place, "") for place in range(39)])

    result = dry_run(shop, text([header, *rows]), currency="usd")

    assert shown(result, "amount_minor", "status") == MEANT
    assert result["rows"][0]["images"] == [PICTURE]
    assert f'"{header[25]}" as Regular price' in result["warnings"][0]


def test_a_part_of_one_asks_for_its_price_and_keeps_its_drafts_off_sale(shop):
    content = text(
        [["ID", "Tyyppi", "Koodi", "Nimi", "Julkaistu", "Hinta", "Ylä"], *WOOCOMMERCE_ROWS]
    )

    assert refused(send(shop, content), 400)["error"]["details"]["missing"] == ["price"]
    result = dry_run(shop, content, columns='{"Hinta": "price"}')
    assert shown(result, "amount_minor", "status") == MEANT


def test_without_a_type_column_a_variation_is_known_by_its_name(shop):
    header = ["ID", "UGS", "Nom", "Publié", "Tarif régulier"]

    result = dry_run(shop, text([header, *([row[0], *row[2:6]] for row in WOOCOMMERCE_ROWS)]))

    assert (shown(result, "amount_minor", "status"), result["skipped"]) == (MEANT, 2)


def test_a_list_with_some_of_woocommerces_words_is_still_a_list(shop):
    content = "ID,SKU,Name,Regular price,Interval\n1,C,Club,5,yearly"

    assert shown(dry_run(shop, content), "billing_interval") == [("Club", "year")]


@pytest.mark.parametrize(
    "header",
    [
        "TITRE,DESCRIPTION,PRIX,CODE_DEVISE,QUANTITÉ,TAGS,MATÉRIAUX,IMAGE 1,IMAGE 2,RÉFÉRENCE",
        "TITEL,BESCHREIBUNG,PREIS,WÄHRUNGSCODE,STÜCKZAHL,TAGS,MATERIAL,BILD1,BILD2,BESTANDSEINHEIT",
        "タイトル,説明,価格,通貨コード,数量,タグ,素材,画像1,画像2,在庫コード",
    ],
)
def test_etsy_is_read_by_its_words_or_by_its_shape(shop, header):
    row = ["Ring", "Silver", "19.9", "EUR", "3", "a,b", "Silver", PICTURE, "", "R1"]

    result = dry_run(shop, text([header.split(","), row]))

    assert result["format"] == "etsy"
    assert shown(result, "amount_minor", "currency", "images", "tags", "sku") == [
        ("Ring", 1990, "eur", [PICTURE], ["a", "b"], "R1")
    ]


def test_a_mapped_column_is_no_longer_the_field_that_we_took_it_for(shop):
    result = dry_run(shop, EXPORTS["etsy"].text, columns='{"DESCRIPTION": "category"}')

    assert {row["description"] for row in result["rows"]} == {None}
