"""The columns of a catalog file, and the names that people give them."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from app.bulk.files import amounts
from app.bulk.files.grids import Cell
from app.bulk.files.limits import unreadable
from app.catalog.inputs import ProductInput
from app.catalog.pricing import AMOUNTS

UNIT = {"unit_singular": "singular", "unit_plural": "plural"}
_FIRST = "id name description price currency product_type billing_interval sku tags status".split()
_READ_ONLY_BY_IMPORT = ("active", "image_url")
# Taken from the API's fields, so that a new field is in the file from its first day.
EXPORTED = [
    *_FIRST,
    *(f for f in ProductInput.model_fields if f not in (*_FIRST, *_READ_ONLY_BY_IMPORT, "unit")),
    *UNIT,
]
_IDENTIFYING = {"id", "sku", "name"}

_ALIASES = {
    "id": "product id",
    "name": "product name, title, product title, product, item, item name, nom, nombre, nome",
    "description": "product description, desc, beschreibung, descripcion, descricao",
    "price": "prices, amount, unit price, product price, preis, prix, precio, prezzo, preco",
    "currency": "currency code, price currency, curr, ccy, wahrung, devise, divisa, moneda, moeda,"
    " valuta, waluta",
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


def plain(text: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text[:100]).casefold())


_OWN = {plain(field): field for field in (*EXPORTED, *_READ_ONLY_BY_IMPORT)}
_FIELDS = _OWN | {plain(name): f for f, names in _ALIASES.items() for name in names.split(",")}


class Column(NamedTuple):
    place: int
    title: str
    sign: str = ""  # The € of "Price (€)".


class Header(NamedTuple):
    columns: dict[str, Column]
    warnings: list[str]


_ASIDE = re.compile(
    r"\((required|optional)\)|\b(incl?|excl?|inkl|including|excluding)\b\.? ?(vat|tax|gst|mwst)"
    r"|\b(ttc|ht|netto|brutto)\b",
    re.IGNORECASE,
)
# A word, or a symbol with the letters that qualify it, as in US$.
_PART = re.compile(r"\b[^\W\d_]{1,2}\$|[^\W_]+|\S")


def _field(title: str) -> tuple[str | None, str]:
    """The field that a title names, and the currency sign that it adds."""
    parts = _PART.findall(_ASIDE.sub("", title))
    for place, part in enumerate(parts):
        # Some codes are also words: "Top price" is not in TOP.
        named = amounts.currency_named(part) and (place or part.isupper())
        if named or unicodedata.category(part[-1]) == "Sc":
            rest = (word for word in parts if word != part and word.lower() not in ("in", "en"))
            if (field := _FIELDS.get(plain("".join(rest)))) in AMOUNTS:
                return field, part.casefold()
    return _FIELDS.get(plain("".join(parts))), ""


def _titles(cells: Sequence[Cell]) -> list[str]:
    return [cell.strip()[:100].replace("\0", "") if isinstance(cell, str) else "" for cell in cells]


def likeness(cells: Sequence[Cell]) -> int:
    """How many columns this row would name if it were the header."""
    fields = {_field(title)[0] for title in _titles(cells) if title} - {None}
    return len(fields) if fields & _IDENTIFYING else 0


def header(cells: Sequence[Cell]) -> Header:
    columns: dict[str, Column] = {}
    ignored = []
    titled = [(place, title) for place, title in enumerate(_titles(cells)) if title]
    # Beside a "Name" column, a "Title" column is something else.
    for place, title in sorted(titled, key=lambda entry: plain(entry[1]) not in _OWN):
        field, sign = _field(title)
        rival = columns.get(field or "")
        if field and not rival:
            columns[field] = Column(place, title, sign)
        elif rival and (field in AMOUNTS or (plain(rival.title) in _OWN) == (plain(title) in _OWN)):
            raise unreadable(f'has two columns for {field}, "{rival.title}" and "{title}"')
        else:
            ignored.append(title)
    return Header(columns, [_ignored(title, columns) for title in ignored])


def _ignored(title: str, columns: dict[str, Column]) -> str:
    absent = [name for name, field in _OWN.items() if field not in columns]
    near = difflib.get_close_matches(plain(title), absent, 1, 0.8)
    meant = _OWN[near[0]] if near else None
    if meant in (*AMOUNTS, "currency", "billing_interval"):
        # Going on would leave old prices on sale, or make new ones from defaults.
        raise unreadable(f'has a column "{title}": name it {meant} if it is that, or remove it')
    return f'The column "{title}" was ignored' + (f": did you mean {meant}?" if meant else ".")
