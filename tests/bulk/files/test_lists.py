"""Price lists as people type them, in their own languages."""

import pytest

from tests.bulk.support import counts, dry_run, export, imported, records, send, workbook
from tests.support.clients import refused


def read(shop, content, **options):
    result = dry_run(shop, content, **options)
    assert result["errors"] == []
    return [(row["name"], row["amount_minor"], row["currency"]) for row in result["rows"]]


@pytest.mark.parametrize(
    ("header", "currency"),
    [
        ("Bezeichnung;Preis in €", "eur"),
        ("Artikel;Verkaufspreis inkl. MwSt (CHF)", "chf"),
        ("Désignation;Tarif TTC (€)", "eur"),
        ("Producto;PVP €", "eur"),
        ("Prodotto;Prezzo unitario EUR", "eur"),
        ("Produto;Preço (R$)", "brl"),
        ("Naam;Prijs incl. btw €", "eur"),
        ("Namn;Pris (SEK)", "sek"),
        ("Nazwa;Cena brutto w zł", "pln"),
        ("Název;Cena Kč", "czk"),
        ("Наименование;Цена, руб.", "rub"),
        ("Ware;Euro", "eur"),
        ("Naziv;Cijena (EUR)", "eur"),
        ("Ware;Preis pro Glas (€)", "eur"),
        ("Item;£", "gbp"),
        ("Produit;CHF", "chf"),
    ],
)
def test_the_usual_words_and_a_currency_head_a_list(shop, header, currency):
    assert read(shop, f"Produkte\n\n{header}\nJam;4,50") == [("Jam", 450, currency)]


def test_a_quoted_amount_before_a_trailing_comma_has_not_spilt(shop):
    assert read(shop, 'Ware,Euro,\nJam,"4,50",') == [("Jam", 450, "eur")]


def test_a_currency_heading_counts_when_it_is_mapped_and_two_are_a_question(shop):
    content = "Euro;Tuote;CHF\n4,50;Jam;5"
    unsure = send(shop, content, columns='{"Tuote": "name"}')

    assert '"Euro" and "CHF"' in refused(unsure, 400)["message"]
    assert read(shop, content, columns='{"Tuote": "name", "Euro": "price"}')[0][1:] == (450, "eur")


def test_a_sign_that_several_currencies_have_is_never_read_as_dollars(shop):
    content = "Navn;Pris (kr)\nJam;45"

    assert dry_run(shop, content)["failed"] == 1
    assert read(shop, content, currency="dkk") == [("Jam", 4500, "dkk")]


def test_an_everyday_word_gives_way_to_a_surer_one_and_to_its_values(shop):
    assert read(shop, "Artikel;Produkt;Name;Price;Kosten\nA;B;Jam;$4;2") == [("Jam", 400, "usd")]
    assert read(shop, "Artikel;Ware;Preis;Estado\n17;Jam;$4;Nuevo") == [("Jam", 400, "usd")]


def test_a_cost_is_asked_about_and_an_amount_beside_one_is_pointed_out(shop):
    assert 'Is "Cost" the price?' in refused(send(shop, "Item,Cost\nVase,10"), 400)["message"]

    warnings = dry_run(shop, "Item,Amount,Cost\nVase,3,10.00")["warnings"]
    assert 'The prices are taken from "Amount", and not "Cost".' in warnings


def test_a_title_that_only_begins_like_a_price_is_asked_about_if_it_is_not_alone(shop):
    for header in ("Ware;Preis klein;Preis groß", "Ware;SKU;Preis klein", "Ware;A;Amount in stock"):
        assert "no prices" in refused(send(shop, f"{header}\nJam;1;2"), 400)["message"]


def test_a_description_is_the_name_only_where_nothing_else_can_be(shop):
    result = dry_run(shop, "Descripción;Rubro;Precio\nMATE;BAZAR;30")
    assert (result["rows"][0]["name"], "no name column" in result["warnings"][1]) == ("MATE", True)

    for content in ("Código;Descripción;Precio\n1;MATE;30", "Tuote;Description;Price\nAb;Cd;3"):
        assert "the name?" in refused(send(shop, content), 400)["message"]


@pytest.mark.parametrize(
    "rows",
    [
        ["Artikel;Preis", "Süßes;", "Jam;4", "Kerzen;", "Taper;2"],
        ["Artikel;Preis", "Jam;4", "KERZEN", "Taper;2", "Zubehör:", "Wick;1"],
        ["Artikel;Preis", "-- Süßes --", "Jam;4", ";", "Kerzen;", "Taper;2"],
        ["Artikel;Menge;Preis", "Süßes;;", "Jam;Glas;4", "Taper;St;2", "Zubehör;;", "Wick;m;1"],
        ["Art.-Nr.;Artikel;Preis", "Süßes;;", "S1;Jam;4", "Kerzen;;", "K1;Taper;2"],
        ["Kategorie;Artikel;Preis", "Süßes;;", ";Jam;4", "Kerzen;;", ";Taper;2"],
    ],
)
def test_headings_between_the_rows_are_left_out_and_counted(shop, rows):
    for content in ("\n".join(rows), workbook([[c or None for c in r.split(";")] for r in rows])):
        result = dry_run(shop, content, currency="eur")

        assert [row["name"] for row in result["rows"]][:2] == ["Jam", "Taper"]
        assert (result["errors"], result["skipped"]) == ([], 2)
        assert result["total"] == result["succeeded"] + 2
        assert "taken for a heading" in result["warnings"][0]


def test_a_forgotten_price_is_an_error_and_no_heading(shop):
    assert counts(imported(shop, "Name,Price\nJam,\nTaper,2\nWick,1\nSnuffer,")) == (2, 0, 0, 2)


def test_a_draft_stays_off_sale_in_any_language_or_the_file_is_refused(shop):
    rows = dry_run(shop, "Nom;Prix;Statut\nA;1;Publié\nB;2;Brouillon")["rows"]
    assert [row["status"] for row in rows] == ["active", "inactive"]

    for values in (("", "Entwurf"), ("published", "draft"), ("1", "-1")):
        content = "name,price,Tila\nA,1,{}\nB,2,{}".format(*values)
        assert "name it status" in refused(send(shop, content), 400)["message"]
        assert dry_run(shop, content, columns='{"Tila": null}')["succeeded"] == 2


def test_a_column_that_means_something_else_is_refused_in_plain_words(shop):
    content = "Product,Type,Cost,Status\nBowl,Ceramics,12,In stock"

    [error] = dry_run(shop, content, columns='{"Cost": "price"}')["errors"]
    assert (
        "must be 'one time', 'subscription' or 'usage based', not \"Ceramics\"" in error["message"]
    )
    assert "map it or ignore it" in error["message"]
    mapping = '{"Cost": "price", "Type": "category", "Status": null}'
    assert dry_run(shop, content, columns=mapping)["rows"][0]["category"] == "Ceramics"


def test_a_column_with_no_title_or_with_anothers_can_be_mapped(shop):
    mapping = '{"Column 1": "name", "Price": null, "Price (2)": "price"}'

    assert read(shop, ",Price,Price\nJam,1,$2", columns=mapping) == [("Jam", 200, "usd")]


@pytest.mark.parametrize(
    ("header", "name", "encoding"),
    [
        ("name;price", "CASTAñAS EN ALMíBAR", "cp1252"),
        ("name;price", "CASTAÑAS", "cp1252"),
        ("name;price", "CASTAÑAS", "mac_roman"),
        ("Nombre;Precio", "Cena de año nuevo", "cp1252"),
        ("Název;Cena", "Svíčka včelí", "cp1250"),
        ("Ürün;Fiyat", "Kuşburnu", "cp1254"),
        ("Όνομα;Τιμή", "Μέλι", "cp1253"),
        ("Товар;Цена", "мёд", "cp1251"),
    ],
)
def test_a_code_page_follows_the_headers_language_and_windows_comes_first(
    shop, header, name, encoding
):
    assert read(shop, f"{header}\r\n{name};5".encode(encoding))[0][0] == name


def question(shop, content):
    response = send(shop, content)
    assert (response.status_code, response.json["error"]["code"]) == (400, "FILE_UNREADABLE")
    return response.json["error"]["message"]


@pytest.mark.parametrize(
    ("title", "advice"),
    [
        ("price_cents", "seems to hold 1999 for 19.99"),
        ("Price per item (pence)", "seems to hold 1999 for 19.99"),
        ("Preis pro Monat", "also add a billing_interval column"),
        ("Prix / mois", "also add a billing_interval column"),
        ("Price wholesale", 'Is "Price wholesale" the price?'),
        ("Preis alt", 'Is "Preis alt" the price?'),
        ("Brutto", 'Is "Brutto" the price?'),
    ],
)
def test_a_title_that_may_be_another_amount_than_the_price_is_asked_about(shop, title, advice):
    assert advice in question(shop, f"Name;{title}\nClub;900")


def test_a_period_in_another_language_is_never_sold_once(shop):
    content = "Name;Preis;Abrechnung\nClub;9 €;monatlich\nPass;90 €;jährlich\nTasse;5 €;einmalig"
    assert "name it billing_interval" in question(shop, content)

    imported(shop, content, columns='{"Abrechnung": "billing_interval"}')

    assert [row["billing_interval"] for row in records(export(shop))] == ["", "year", "month"]


@pytest.mark.parametrize(
    ("title", "selling", "withheld"),
    [
        ("Visible", "TRUE", "FALSE"),
        ("Sichtbar", "ja", "nein"),
        ("Draft", "no", "yes"),
        ("Hidden", "", "x"),
        ("Visibility", "public", "hidden"),
        ("product_online", "1", "2"),
        ("availability", "in stock", "out of stock"),
    ],
)
def test_a_column_that_withholds_a_row_is_asked_about(shop, title, selling, withheld):
    harmless = f"Name,Price,{title}\nMug,9,{selling}"
    assert read(shop, harmless) == [("Mug", 900, "usd")]

    content = f"{harmless}\nCap,5,{withheld}"
    assert f'"{title}" that may say what is for sale' in question(shop, content)
    assert len(read(shop, content, columns=f'{{"{title}": null}}')) == 2


def test_a_draft_far_down_such_a_column_is_not_missed(shop):
    content = "Name,Price,Visible\n" + "Mug,9,yes\n" * 60 + "Cap,5,no"
    assert "name it status" in question(shop, content)


@pytest.mark.parametrize(
    ("header", "there", "gone"),
    [
        ("ID,Titel,Preis,Link,Verfügbarkeit", "auf Lager", "nicht auf Lager"),
        ("g:id,g:title,g:price,g:link,g:availability", "limited_availability", "out_of_stock"),
    ],
)
def test_a_feed_is_known_under_googles_other_titles(shop, header, there, gone):
    rows = (f"{n},Kite {n},9 EUR,https://example.com,{a}" for n, a in enumerate((there, gone, "?")))

    [error] = imported(shop, "\n".join([header, *rows]))["errors"]

    assert error["message"].endswith('must be in stock or out of stock, not "?"')
    found = [(row["sku"], row["status"]) for row in records(export(shop))]
    assert found == [("1", "inactive"), ("0", "active")]


def test_amounts_are_read_as_they_are_written_on_a_french_or_swedish_stall(shop):
    french, swedish = "Produit;Prix\nSavon;5€50\nBol;12 € TTC", "Vara;Pris\nMugg;120 kr\nMössa;95:-"
    assert read(shop, french) == [("Savon", 550, "eur"), ("Bol", 1200, "eur")]
    assert read(shop, swedish, currency="sek") == [("Mugg", 12000, "sek"), ("Mössa", 9500, "sek")]
    errors = dry_run(shop, swedish)["errors"]
    assert ["state the file's currency" in error["message"] for error in errors] == [True, True]


def test_a_column_that_only_sounds_like_a_status_or_a_sku_is_ignored(shop):
    content = "name,price,state,ref\nMug,9,CA,spring\nCap,5,ON,spring"
    assert read(shop, content) == [("Mug", 900, "usd"), ("Cap", 500, "usd")]


@pytest.mark.parametrize(
    ("column", "value", "expected"),
    [
        ("billing_interval", "month", ("subscription", "active")),
        ("active", "no", ("one_time", "inactive")),
        ("status", "draft", ("one_time", "inactive")),
        ("availability", "yes", ("one_time", "active")),
    ],
)
def test_a_list_that_resembles_a_feed_keeps_its_period_and_status(shop, column, value, expected):
    link = "https://example.com/a"
    imported(shop, f"id,title,price,link,image_link,{column}\n1,Club,9,{link},{link},{value}")

    assert [(row["product_type"], row["status"]) for row in records(export(shop))] == [expected]
