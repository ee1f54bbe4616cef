"""WooCommerce, Etsy and Google translate their headers. This finds each column's English title.

It goes by the words of the languages that we know, and then by the columns' order and values,
which no platform translates.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from app.bulk.files import amounts, guessing, words
from app.bulk.files.columns import plain
from app.bulk.files.guessing import Samples
from app.bulk.formats import platforms
from app.bulk.formats.model import Format, places

# By place.
English = dict[int, str]

_PUBLISHED = re.compile(r"'?[-−]?[012]([.,]0+)?")
_VISIBILITIES = ("visible", "catalog", "search", "hidden")
_WOOCOMMERCE_FIELDS = {
    "sku": "SKU",
    "name": "Name",
    "description": "Description",
    "category": "Categories",
    "images": "Images",
    "status": "Published",
}
# In a whole export, counted from the last of the four measures, such as "Height (cm)".
_AFTER_THE_MEASURES = {
    3: "Sale price",
    4: "Regular price",
    5: "Categories",
    6: "Tags",
    8: "Images",
    11: "Parent",
}
_ETSY_FIELDS = {"name": "TITLE", "description": "DESCRIPTION", "price": "PRICE", "sku": "SKU"}
_ETSY_FIRST = ("TITLE", "DESCRIPTION", "PRICE", "CURRENCY_CODE", "QUANTITY", "TAGS")


class Recognised(NamedTuple):
    format: Format
    titles: Sequence[str]  # In English, as far as we know them.
    by_shape: Sequence[int] = ()  # The places of those that no word told us.


def recognised(titles: Sequence[str], samples: Samples) -> Recognised | None:
    if form := platforms.recognised(titles):
        return Recognised(form, titles)
    finders = (
        (platforms.WOOCOMMERCE, _woocommerce),
        (platforms.ETSY, _etsy),
        (platforms.FEED, _feed),
    )
    for form, find in finders:
        if found := find(titles, samples):
            worded, shaped = found
            english = [(worded | shaped).get(place, title) for place, title in enumerate(titles)]
            return Recognised(form, english, sorted(shaped))
    return None


def _by_words(titles: Sequence[str], own: Mapping[str, str], usual: Mapping[str, str]) -> English:
    named, found = [plain(title) for title in titles], {}
    for english, others in own.items():
        for number, place in enumerate(places("|".join([english, *words.split(others)]), named), 1):
            found[place] = english.replace("#", str(number))
    for place, title in enumerate(titles):
        if (name := usual.get(guessing.field_of(title))) and name not in found.values():
            found.setdefault(place, name)
    return found


def _mostly(test: Callable[[str], object], values: Sequence[str]) -> bool:
    return 2 * sum(bool(test(text)) for text in values) > len(values)


def _woocommerce(titles: Sequence[str], samples: Samples) -> tuple[English, English] | None:
    worded = _by_words(titles, words.WOOCOMMERCE, _WOOCOMMERCE_FIELDS)
    shaped: English = {}

    def place_of(english: str) -> int | None:
        return next((n for n, title in (worded | shaped).items() if title == english), None)

    def assume(english: str, place: int | None) -> None:
        is_free = place is not None and 0 <= place < len(titles) and place not in worded | shaped
        if place is not None and is_free and place_of(english) is None:
            shaped[place] = english

    def first(test: Callable[[str], object], start: int = 0) -> int | None:
        return next((n for n in range(start, len(titles)) if _mostly(test, samples[n])), None)

    kind = first(lambda text: platforms.woocommerce_type(text) in platforms.WOOCOMMERCE.kinds)
    has_price = place_of("Regular price") is not None
    if kind is None:
        # A few columns of an export, unless there are others that only a plain list has.
        is_ours = any(guessing.field_of(t) for n, t in enumerate(titles) if n not in worded)
        is_part = {"ID", "SKU", "Name", "Regular price"} <= set(worded.values())
        return (worded, {}) if is_part and not is_ours and place_of("Type") is None else None
    visibility = first(_VISIBILITIES.__contains__)
    has_id = kind == 1 and _mostly(str.isdigit, samples[0])
    if not (has_price or visibility or (has_id and first(_PUBLISHED.fullmatch, 2))):
        return None
    assume("Type", kind)
    assume("ID", 0 if has_id else None)
    assume("Visibility in catalog", visibility)
    name = place_of("Name")
    # The first column of ones and zeros. Taking another for it would only keep products off sale.
    published = first(_PUBLISHED.fullmatch, max(kind, name or 0) + 1)
    if published and name in (None, published - 1):
        assume("Published", published)
        assume("Name", published - 1)
    assume("SKU", kind + 1)
    measures = "".join("m" if re.search(r"[(（].{1,6}[)）]$", title) else " " for title in titles)
    if visibility and "mmmm" in measures:
        assume("Short description", visibility + 1)
        assume("Description", visibility + 2)
        for distance, english in _AFTER_THE_MEASURES.items():
            assume(english, measures.index("mmmm") + 3 + distance)
    prices = [
        n for n, t in enumerate(titles) if n not in worded and guessing.field_of(t) == "price"
    ]
    assume("Regular price", prices[0] if len(prices) == 1 else None)
    return worded, shaped


def _feed(titles: Sequence[str], samples: Samples) -> tuple[English, English] | None:
    worded = _by_words(titles, words.FEED, {})
    # With fewer of them, it may be a list that someone typed.
    is_feed = {"id", "title", "price", "link", "availability"} <= set(worded.values())
    english = [plain(worded.get(place, title)) for place, title in enumerate(titles)]
    return (worded, {}) if is_feed and platforms.FEED.fits(english) else None


def _etsy(titles: Sequence[str], samples: Samples) -> tuple[English, English] | None:
    worded = _by_words(titles, words.ETSY, _ETSY_FIELDS)
    shaped: English = {}
    stem = next((t[:-1] for t in map(plain, titles[6:8]) if re.fullmatch(r"\D+1", t)), None)
    if stem and _mostly(amounts.currency_named, samples[3]) and _mostly(str.isdigit, samples[4]):
        images = places(f"{stem}#", [plain(title) for title in titles])
        shaped = dict(enumerate(_ETSY_FIRST))
        shaped |= {place: f"IMAGE{number}" for number, place in enumerate(images, 1)}
        # The SKU is the last column, after the numbered ones of the variations.
        if re.search(r"\d", titles[-2]) and not re.search(r"\d", titles[-1]):
            shaped[len(titles) - 1] = "SKU"
        taken = {*worded.values(), "QUANTITY"}
        shaped = {n: title for n, title in shaped.items() if n not in worded and title not in taken}
    is_etsy = platforms.recognised(list((worded | shaped).values())) is platforms.ETSY
    return (worded, shaped) if is_etsy else None
