"""The columns of a catalog file, and the caller's own mapping of them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.bulk.files.grids import Cell
from app.catalog.inputs import ProductInput
from app.errors import invalid

UNIT = {"unit_singular": "singular", "unit_plural": "plural"}
# The product's version when it was exported, if that was asked for.
VERSION = "version"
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


def plain(text: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text[:100]).casefold())


IMPORTED = (*EXPORTED, VERSION, *_READ_ONLY_BY_IMPORT)
OWN = {plain(field): field for field in IMPORTED}


class Column(NamedTuple):
    place: int
    title: str
    sign: str = ""  # The € of "Price (€)".


class Header(NamedTuple):
    columns: dict[str, Column]
    ignored: list[Column]
    doubts: list[str]  # Each is a reason to ask before importing anything.
    notes: list[str]  # Warnings.


def titles_of(cells: Sequence[Cell]) -> list[str]:
    return [cell.strip()[:100].replace("\0", "") if isinstance(cell, str) else "" for cell in cells]


def labels(titles: Sequence[str]) -> list[str]:
    """A name of its own for each column, also for one with no title or with another's."""
    seen: Counter[str] = Counter()
    found = []
    for number, title in enumerate(titles, 1):
        label = title or f"Column {number}"
        seen[key := _key(label)] += 1
        found.append(label if seen[key] == 1 else f"{label[:90]} ({seen[key]})")
    return found


def mapped(titles: Sequence[str], mapping: Mapping[str, str | None]) -> dict[int, str | None]:
    """The field that the caller gives to each place. None is a column to ignore."""
    fields = {_key(title): field for title, field in mapping.items()}
    keys = enumerate(map(_key, labels(titles))) if fields else ()
    return {place: fields[key] for place, key in keys if key in fields}


def _key(title: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", title[:100]).casefold().split())


def require_present(titles: Sequence[str], mapping: Mapping[str, str | None]) -> None:
    present = set(map(_key, labels(titles)))
    for title in mapping:
        if _key(title) not in present:
            raise invalid("columns", f'names "{title}", which is not in the file\'s header')
