"""The words that people and platforms put in a catalog file, by language. Only data lives here.

Commas separate them. Case, accents, spaces and punctuation do not count.
"""

from collections.abc import Mapping
from typing import NamedTuple

# As sure as our own names for the columns: two of these for one field are a question.
ALIASES = {
    "id": "product id",
    "name": "product name, title, product title, product, item, item name",
    "description": "product description, desc",
    "price": "prices, amount, unit price, product price",
    "currency": "currency code, price currency, curr, ccy",
    "product_type": "type, billing type",
    "billing_interval": "interval, billing period, billing cycle, billing frequency, frequency,"
    " period, billing",
    "billing_interval_count": "interval count, bill every",
    "trial_period_days": "trial days, trial, trial period, free trial days",
    "minimum_amount": "minimum, minimum price, min price, min amount",
    "maximum_amount": "maximum, maximum price, max price, max amount",
    "pricing_tiers": "tiers",
    "sku": "product sku, sku code, product code, item code, item number, stock keeping unit",
    "tags": "tag, keywords",
    "active": "is active, enabled, published",
    "images": "image urls",
    "image_url": "image",
    "features": "feature",
    "category": "product category",
    "unit_label": "unit",
    "tax_category": "tax code",
}
# These may be what the buyer pays, or what the seller did. We ask, and never guess.
PERHAPS_PRICE = (
    "cost, costs, unit cost, fee, rate, kosten, cout, costo, coste, custo, koszt, retail, gross,"
    " brutto, ttc"
)
# What may follow the word for price, as in "Preis pro Glas". "Price wholesale" is another price.
PER = "per, each, pro, je, par, por, al, za, /"
MINOR_UNITS = "cent, cents, centimes, centavos, centesimi, pence, minor, öre, øre, grosze"
# Said of a price, as in "Prix TTC", without making it another column.
TAX_NOTES = (
    "ttc, ht, netto, brutto, net, gross, con iva, sin iva, com iva, iva inclusa, iva incluido"
)
TAXES = "vat, tax, gst, mwst, ust, btw, moms, mva, iva, tva"
# A billing period, or none.
PERIODS = {
    "day": "days, daily, täglich, quotidien, diario, giornaliero, dagelijks",
    "week": "weeks, weekly, woche, wöchentlich, semaine, hebdomadaire, semana, semanal, settimana,"
    " settimanale, wekelijks",
    "month": "months, monthly, mo, monat, monate, monatlich, mtl, mois, mensuel, mensuelle, mes,"
    " meses, mensual, mensal, mese, mesi, mensile, maand, maandelijks, månad, måned, miesiąc,"
    " miesięcznie, měsíc, měsíčně, месяц",
    "quarter": "quarterly, quartal, vierteljährlich, trimestre, trimestriel, trimestral,"
    " trimestrale, kwartaal",
    "year": "years, yearly, yr, annual, annually, jahr, jährlich, année, annuel, annuelle, anual,"
    " anno, annuale, jaar, jaarlijks, rok, rocznie, ročně, год",
    "none": "one time, one off, once, einmalig, une fois, paiement unique, pago único,"
    " una tantum, eenmalig, jednorazowo",
}
# Titles of columns whose yes, or whose no, may mean that a product is for sale. We ask.
SHOWN = (
    "visible, is visible, visibility, for sale, live, public, is published, is enabled,"
    " active (0/1), product online, sichtbar, en vente, en venta, à venda, visibile, in vendita,"
    " visível, zichtbaar, te koop, synlig, widoczny"
)
WITHHELD = (
    "draft, is draft, hidden, is hidden, private, archived, inactive, disabled, discontinued,"
    " entwurf, versteckt, archiviert, brouillon, masqué, borrador, oculto, bozza, nascosto,"
    " rascunho, verborgen"
)


class Language(NamedTuple):
    # By field, the likeliest first. A column is taken only if its values suit the field.
    columns: Mapping[str, str]
    yes: str = ""
    no: str = ""
    # Unlike yes and no, these say by themselves that a column is a status.
    on_sale: str = ""
    draft: str = ""
    total: str = ""
    code_page: str = "cp1252"  # What Excel on Windows saves it in.


LANGUAGES = {
    "en": Language(
        {
            "name": "article, article name, service, service name, course, course name",
            "price": "retail price, selling price, sales price, regular price, list price,"
            " price each, price per unit",
            "sku": "article number, part number",
            "category": "categories",
            "images": "image link, photo, photos, picture, pictures",
            "status": "product status",
        },
        yes="yes, y, true, t, 1, x, on, enabled, live",
        no="no, n, false, f, 0, off, disabled",
        on_sale="active, published, publish, on sale",
        draft="inactive, draft, unpublished",
        total="total, totals, grand total, subtotal, subtotals, sum",
    ),
    "de": Language(
        {
            "name": "produktname, artikelname, artikelbezeichnung, produktbezeichnung,"
            " bezeichnung, titel, produkt, produkte, artikel, ware, leistung",
            "price": "preis, preise, verkaufspreis, einzelpreis, stückpreis, endpreis,"
            " bruttopreis, nettopreis, vk, vk preis, regulärer preis",
            "description": "beschreibung, produktbeschreibung, artikelbeschreibung",
            "currency": "währung, währungscode",
            "sku": "artikelnummer, artikel nr, art nr, bestellnummer",
            "category": "kategorie, kategorien, warengruppe",
            "images": "bilder, bild, foto",
            "status": "veröffentlicht, aktiv",
        },
        yes="ja, wahr",
        no="nein, falsch",
        on_sale="aktiv, veröffentlicht",
        draft="entwurf, inaktiv",
        total="summe, gesamt, gesamtsumme, zwischensumme",
    ),
    "fr": Language(
        {
            "name": "nom, nom du produit, nom de l'article, désignation, libellé, intitulé,"
            " titre, produit, produits, prestation",
            "price": "prix, tarif, tarifs, prix unitaire, prix de vente, prix public,"
            " tarif régulier",
            "description": "descriptif",
            "currency": "devise, code devise, monnaie",
            "sku": "ugs, référence, réf, code article",
            "category": "catégorie, catégories",
            "status": "statut, publié, actif, état",
        },
        yes="oui, vrai",
        no="non, faux",
        on_sale="actif, publié, en vente",
        draft="brouillon, inactif",
        total="sous total, total général",
    ),
    "es": Language(
        {
            "name": "nombre, nombre del producto, título, producto, productos, artículo,"
            " denominación, servicio",
            "price": "precio, precios, pvp, precio unitario, precio de venta, precio venta,"
            " precio normal",
            "description": "descripción",
            "currency": "moneda, divisa",
            "sku": "referencia, código",
            "category": "categoría, categorías, rubro",
            "images": "imágenes, imagen",
            "status": "publicado, activo, estado",
        },
        yes="sí, verdadero",
        no="falso",
        on_sale="activo, publicado",
        draft="borrador, inactivo",
    ),
    "it": Language(
        {
            "name": "nome, nome prodotto, nome del prodotto, titolo, prodotto, prodotti, articolo",
            "price": "prezzo, prezzi, prezzo unitario, prezzo di vendita, prezzo di listino",
            "description": "descrizione",
            "currency": "valuta",
            "sku": "codice articolo, codice, cod",
            "images": "immagini, immagine",
            "status": "pubblicato, attivo, stato",
        },
        yes="vero",
        on_sale="attivo, pubblicato",
        draft="bozza, inattivo",
        total="totale",
    ),
    "pt": Language(
        {
            "name": "nome do produto, designação, produto, produtos, artigo",
            "price": "preço, preços, preço unitário, preço de venda",
            "description": "descrição",
            "currency": "moeda",
            "images": "imagens, imagem",
            "status": "ativo, situação",
        },
        yes="sim, verdadeiro",
        no="não",
        on_sale="ativo",
        draft="rascunho, inativo",
    ),
    "nl": Language(
        {
            "name": "naam, productnaam, artikelnaam",
            "price": "prijs, prijzen, verkoopprijs, stukprijs, reguliere prijs",
            "description": "beschrijving, omschrijving",
            "currency": "munteenheid",
            "sku": "artikelcode",
            "category": "categorieën",
            "images": "afbeeldingen, afbeelding",
            "status": "gepubliceerd, actief",
        },
        yes="waar",
        no="nee, onwaar",
        on_sale="actief, gepubliceerd",
        draft="concept, inactief",
        total="totaal",
    ),
    "sv, da, no": Language(
        {
            "name": "namn, navn, produktnamn, produktnavn, varenavn, benämning, tittel, vara, vare",
            "price": "pris, priser, styckpris, salgspris",
            "description": "beskrivning, beskrivelse",
            "sku": "varenummer, varenr",
            "category": "kategori, kategorier",
            "status": "publicerad, udgivet, publisert",
        },
        yes="sant, sand, sann",
        no="nej, nei, falskt, falsk, usann",
        on_sale="publicerad, udgivet, publisert",
        draft="utkast, kladde",
        total="summa, totalt, i alt",
    ),
    "pl": Language(
        {
            "name": "nazwa, nazwa produktu, nazwa towaru, tytuł, towar",
            "price": "cena, ceny, cena sprzedaży, cena jednostkowa",
            "description": "opis",
            "currency": "waluta",
            "sku": "kod produktu",
            "category": "kategoria",
            "images": "obrazki, zdjęcie",
            "status": "opublikowano, aktywny",
        },
        yes="tak, prawda",
        no="nie, fałsz",
        on_sale="aktywny, opublikowany",
        draft="szkic, nieaktywny",
        total="razem, suma",
        code_page="cp1250",
    ),
    "cs, sk": Language(
        {
            "name": "název, názov, název produktu, zboží, tovar, položka",
            "price": "cena, cena s dph",
            "description": "popis",
            "currency": "měna",
            "status": "publikováno, stav",
        },
        yes="ano, pravda",
        no="ne, nepravda",
        on_sale="aktivní, publikováno",
        draft="koncept, neaktivní",
        total="celkem, spolu",
        code_page="cp1250",
    ),
    "hr, sl, sr": Language(
        {"name": "naziv, naziv proizvoda, proizvod, artikl, izdelek", "price": "cijena"},
        total="ukupno, skupaj",
        code_page="cp1250",
    ),
    "hu": Language(
        {
            "name": "név, terméknév, megnevezés, termék",
            "price": "ár, egységár, bruttó ár",
            "description": "leírás",
            "currency": "pénznem",
            "sku": "cikkszám",
            "status": "közzétéve, állapot",
        },
        yes="igen, igaz",
        no="nem, hamis",
        draft="piszkozat, vázlat",
        total="összesen",
        code_page="cp1250",
    ),
    "ro": Language(
        {
            "name": "nume, denumire, denumire produs, produs",
            "price": "preț, preț unitar",
            "description": "descriere",
            "status": "publicat, stare",
        },
        yes="da",
        no="nu",
        on_sale="activ, publicat",
        draft="ciornă, inactiv",
        code_page="cp1250",
    ),
    "tr": Language(
        {
            "name": "ürün adı, isim, ürün",
            "price": "fiyat, fiyatı, birim fiyat, satış fiyatı",
            "description": "açıklama",
            "currency": "para birimi",
            "sku": "stok kodu",
            "status": "yayımlanmış, durum",
        },
        yes="evet",
        no="hayır",
        on_sale="aktif",
        draft="taslak, pasif",
        total="toplam",
        code_page="cp1254",
    ),
    "el": Language(
        {
            "name": "όνομα, ονομασία, τίτλος, προϊόν",
            "price": "τιμή",
            "description": "περιγραφή",
            "currency": "νόμισμα",
            "sku": "κωδικός",
            "category": "κατηγορία",
            "status": "κατάσταση",
        },
        yes="ναι",
        no="όχι",
        draft="πρόχειρο",
        total="σύνολο",
        code_page="cp1253",
    ),
    "ru, uk, bg": Language(
        {
            "name": "наименование, название, назва, найменування, имя, ім'я, име, товар, продукт",
            "price": "цена, ціна, базовая цена",
            "description": "описание, опис",
            "currency": "валюта",
            "sku": "артикул",
            "category": "категория, категории, категорія",
            "images": "изображения, фото",
            "status": "опубликован, статус",
        },
        yes="да, так, истина",
        no="нет, ні, не, ложь",
        on_sale="активен, опубликован",
        draft="черновик, чернетка",
        total="итого, всего, разом",
        code_page="cp1251",
    ),
    "he": Language(
        {
            "name": "שם, שם המוצר, מוצר",
            "price": "מחיר, מחיר רגיל",
            "description": "תיאור",
            "sku": "מקט",
            "category": "קטגוריות",
            "images": "תמונות",
            "status": "פורסם",
        },
        yes="כן",
        no="לא",
        draft="טיוטה",
        code_page="cp1255",
    ),
}

# WooCommerce's own titles, beyond the everyday words above. `#` is a number.
WOOCOMMERCE = {
    "ID": "מזהה, identyfikator",
    "Type": "typ, tipo, rodzaj, тип, סוג",
    "Published": "veröffentlicht, publié, publicado, pubblicato, gepubliceerd, opublikowano,"
    " опубликован, פורסם",
    "Visibility in catalog": "sichtbarkeit im katalog, visibilité dans le catalogue,"
    " visibilidad en el catálogo, visibilità nel catalogo, visibilidade no catálogo,"
    " zichtbaarheid in catalogus, widoczność w katalogu, видимость в каталоге, נראות בקטלוג",
    "Short description": "kurzbeschreibung, description courte, descripción corta,"
    " breve descrizione, descrição curta, korte beschrijving, korte omschrijving, krótki opis,"
    " краткое описание, короткое описание, תיאור קצר",
    "Sale price": "angebotspreis, tarif promo, prix promo, precio rebajado, prezzo in offerta,"
    " preço promocional, actieprijs, cena promocyjna, цена распродажи, акционная цена, מחיר מבצע",
    "Regular price": "regulärer preis, normaler preis, tarif régulier, prix régulier, prix de base,"
    " precio normal, precio regular, prezzo di listino, preço normal, reguliere prijs,"
    " базовая цена, מחיר רגיל",
    "Tags": "schlagwörter, étiquettes, etiquetas, etichette, tagi, метки, תגיות",
    "Parent": "übergeordnetes produkt, superior, genitore, ascendente, hoofd, nadrzędny,"
    " родительский, אב",
    "Attribute # value(s)": "attribut # wert(e), valeur(s) de l'attribut #,"
    " valor(es) del atributo #, attributo # valuta(e), valore dell'attributo #,"
    " valores do atributo #, waarde eigenschap #, wartości atrybutu #,"
    " значение(-я) аттрибута(-ов) #, значения атрибутов #",
}
# Etsy's own titles, beyond the everyday words above.
ETSY = {
    "CURRENCY_CODE": "währungscode, code devise, código de divisa, código de moneda, codice valuta,"
    " valutacode, código da moeda, kod waluty",
    "IMAGE#": "bild #, imagen #, immagine #, afbeelding #, imagem #, zdjęcie #",
    "TAGS": "tag, etiquetas, tagi",
    "SKU": "bestandseinheit, número de referencia",
}
# Google Merchant Center takes its titles in the feed's language, or as they are in its XML.
FEED = {
    "id": "g:id, identifiant",
    "title": "g:title, titel, titre, título, titolo",
    "description": "g:description, beschreibung, descripción, descrizione, descrição",
    "price": "g:price, preis, prix, precio, prezzo, preço",
    "sale_price": "g:sale_price, sonderangebotspreis, prix soldé, precio de oferta,"
    " prezzo scontato",
    "link": "g:link, lien, enlace",
    "image_link": "g:image_link, bildlink, lien image, enlace imagen, link immagine",
    "availability": "g:availability, verfügbarkeit, disponibilité, disponibilidad, disponibilità,"
    " disponibilidade",
    "product_type": "g:product_type, produkttyp",
    "item_group_id": "g:item_group_id",
    "color": "g:color",
    "size": "g:size",
}
IN_STOCK = (
    "in stock, limited availability, preorder, backorder, available for order, auf lager,"
    " en stock, disponible, disponibile, em estoque"
)
OUT_OF_STOCK = (
    "out of stock, discontinued, pending, mark as sold, nicht auf lager, non disponible, agotado,"
    " non disponibile, esgotado"
)


def split(words: str) -> list[str]:
    return [word.strip() for word in words.split(",") if word.strip()]


def in_any_language(kind: str) -> list[str]:
    """`kind` is a field of `Language`, such as `draft`."""
    return [word for language in LANGUAGES.values() for word in split(getattr(language, kind))]
