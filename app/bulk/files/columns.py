"""The columns of a catalog file, and the names that people give them."""

import difflib
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from app.bulk.files import amounts
from app.bulk.files.grids import Cell
from app.bulk.files.limits import unreadable
from app.catalog.inputs import ProductInput
from app.catalog.prices.parsing import AMOUNTS
from app.errors import Invalid, invalid

UNIT = {"unit_singular": "singular", "unit_plural": "plural"}
_FIRST = "id name description price currency product_type billing_interval sku tags status".split()
_READ_ONLY_BY_IMPORT = ("active", "image_url")
# With these, a row holds all of a product, where the API would take several requests.
BESIDE_THE_API = ("price_metadata", "other_prices", "default_price_position", "fees")
# Taken from the API's fields, so that a new field is in the file from its first day.
EXPORTED = [
    *_FIRST,
    *(f for f in ProductInput.model_fields if f not in (*_FIRST, *_READ_ONLY_BY_IMPORT, "unit")),
    *UNIT,
    *BESIDE_THE_API,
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


IMPORTED = (*EXPORTED, *_READ_ONLY_BY_IMPORT)
_OWN = {plain(field): field for field in IMPORTED}
_FIELDS = _OWN | {plain(name): f for f, names in _ALIASES.items() for name in names.split(",")}


class Column(NamedTuple):
    place: int
    title: str
    sign: str = ""  # The € of "Price (€)".


class Header(NamedTuple):
    columns: dict[str, Column]
    ignored: list[Column]


_ASIDE = re.compile(
    r"\((required|optional)\)|\b(incl?|excl?|inkl|including|excluding)\b\.? ?(vat|tax|gst|mwst)"
    r"|\b(ttc|ht|netto|brutto)\b",
    re.IGNORECASE,
)
# A word, or a symbol with the letters that qualify it, as in US$.
_PART = re.compile(r"\b[^\W\d_]{1,2}\$|[^\W_]+|\S")


def _signs(parts: Sequence[str]) -> Iterator[str]:
    for place, part in enumerate(parts):
        # Some codes are also words: "Top price" is not in TOP.
        named = amounts.currency_named(part) and (place or part.isupper())
        if named or unicodedata.category(part[-1]) == "Sc":
            yield part


def _sign(title: str) -> str:
    return next(_signs(_PART.findall(_ASIDE.sub("", title))), "").casefold()


def _field(title: str) -> tuple[str | None, str]:
    """The field that a title names, and the currency sign that it adds."""
    parts = _PART.findall(_ASIDE.sub("", title))
    for sign in _signs(parts):
        rest = (word for word in parts if word != sign and word.lower() not in ("in", "en"))
        if (field := _FIELDS.get(plain("".join(rest)))) in AMOUNTS:
            return field, sign.casefold()
    return _FIELDS.get(plain("".join(parts))), ""


def titles_of(cells: Sequence[Cell]) -> list[str]:
    return [cell.strip()[:100].replace("\0", "") if isinstance(cell, str) else "" for cell in cells]


def mapped(titles: Sequence[str], mapping: Mapping[str, str | None]) -> dict[int, str | None]:
    """The field that the caller gives to each place. None is a column to ignore."""
    fields = {_key(title): field for title, field in mapping.items()}
    return {place: fields[_key(t)] for place, t in enumerate(titles) if t and _key(t) in fields}


def _key(title: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", title[:100]).casefold().split())


def likeness(titles: Sequence[str], mapping: Mapping[str, str | None]) -> int:
    """How many columns this row would name if it were the header."""
    given = mapped(titles, mapping)
    fields = {given.get(n) or _field(title)[0] for n, title in enumerate(titles) if title} - {None}
    return len(fields) if fields & _IDENTIFYING else 0


def chosen(titles: Sequence[str], mapping: Mapping[str, str | None]) -> dict[str, Column]:
    """The columns that the caller has mapped, by field."""
    present = set(map(_key, titles))
    for title in mapping:
        if _key(title) not in present:
            raise invalid("columns", f'names "{title}", which is not in the file\'s header')
    columns: dict[str, Column] = {}
    for place, field in mapped(titles, mapping).items():
        title = titles[place]
        if field in columns:
            raise _two_columns(field, columns[field].title, title)
        if field:
            columns[field] = Column(place, title, _sign(title) if field in AMOUNTS else "")
    return columns


def header(titles: Sequence[str], mapping: Mapping[str, str | None]) -> Header:
    """For a file in no platform's format."""
    given, settled = chosen(titles, mapping), mapped(titles, mapping)
    columns, ignored = dict(given), []
    titled = [(n, title) for n, title in enumerate(titles) if title and n not in settled]
    # Beside a "Name" column, a "Title" column is something else.
    for place, title in sorted(titled, key=lambda entry: plain(entry[1]) not in _OWN):
        field, sign = _field(title)
        rival = columns.get(field or "")
        if field and not rival:
            columns[field] = Column(place, title, sign)
        elif not (field and rival) or field in given:
            ignored.append(Column(place, title))
        elif field in AMOUNTS or (plain(rival.title) in _OWN) == (plain(title) in _OWN):
            raise _two_columns(field, rival.title, title)
        else:
            ignored.append(Column(place, title))
    return Header(columns, sorted(ignored))


def _two_columns(field: str, first: str, second: str) -> Invalid:
    return unreadable(f'has two columns for {field}, "{first}" and "{second}"')


def misspellings(found: Header) -> str:
    """A question about each ignored column whose name is nearly one of ours."""
    absent = [name for name, field in _OWN.items() if field not in found.columns]
    questions = ""
    for _, title, _ in found.ignored:
        near = difflib.get_close_matches(plain(title), absent, 1, 0.8)
        meant = _OWN[near[0]] if near else None
        if meant in (*AMOUNTS, "currency", "billing_interval"):
            # Going on would leave old prices on sale, or make new ones from defaults.
            raise unreadable(f'has a column "{title}": name it {meant} if it is that, or remove it')
        questions += f' For "{title}", did you mean {meant}?' if meant else ""
    return questions
