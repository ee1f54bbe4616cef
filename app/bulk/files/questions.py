"""What we ask about a file's columns, because a guess could sell the wrong thing."""

import difflib
from collections.abc import Collection, Iterator, Sequence

from app.bulk.files import amounts, cells, guessing, words
from app.bulk.files.columns import OWN, Column, Header, plain
from app.bulk.files.guessing import Samples
from app.bulk.files.headers import SAMPLE_ROWS
from app.catalog.prices.parsing import AMOUNTS

_IGNORED_NAMED = 20
_PERHAPS_PRICE = frozenset(map(plain, words.split(words.PERHAPS_PRICE)))
_DRAFT = frozenset(map(plain, words.in_any_language("draft")))
_ON_SALE = frozenset(map(plain, words.in_any_language("on_sale")))
_SHOWN = frozenset(map(plain, words.split(words.SHOWN)))
_WITHHELD = frozenset(map(plain, words.split(words.WITHHELD)))
_OUT_OF_STOCK = frozenset(map(plain, words.split(words.OUT_OF_STOCK)))
_IN_A_STATUS = "say active or draft in a status column instead"


def missing(fields: Collection[str]) -> list[str]:
    """What a new product needs, and a file with these columns cannot give."""
    needs = {"name": {"name"}, "price": {"price", "pricing_tiers"}}
    return [need for need, enough in needs.items() if enough.isdisjoint(fields)]


def suggestions(header: Header) -> str:
    """The columns that may be the missing ones."""
    lacking, asked = missing(header.columns), ""
    if "name" in lacking and (column := header.columns.get("description")):
        asked = f' Is "{column.title}" the name?'
    return asked + (next(_price_questions(header), "") if "price" in lacking else "")


def _price_questions(header: Header) -> Iterator[str]:
    for _, title, _ in header.ignored:
        if plain(title) in _PERHAPS_PRICE:
            yield f' Is "{title}" the price?'
    for _, title, _ in header.ignored:
        if (said := guessing.after_price(title)) is None:
            continue
        if guessing.is_in_minor_units(said):
            yield f' "{title}" seems to hold 1999 for 19.99: add a price column that says 19.99.'
        elif any(map(cells.is_period, said)):
            yield (
                f' Is "{title}" the price? If it is charged again and again, also add a'
                " billing_interval column that says how often, such as month."
            )
        else:
            yield f' Is "{title}" the price?'


def _near_misses(header: Header) -> Iterator[tuple[str, str]]:
    absent = [name for name, field in OWN.items() if field not in header.columns]
    for column in header.ignored:
        for near in difflib.get_close_matches(plain(column.title), absent, 1, 0.8):
            yield column.title, OWN[near]


def misspelt_terms(header: Header) -> Iterator[str]:
    """Going on would leave old prices on sale, or make new ones from defaults."""
    for title, meant in _near_misses(header):
        if meant in (*AMOUNTS, "currency", "billing_interval"):
            yield f'has a column "{title}": name it {meant} if it is that, or remove it'


def unread_terms(
    unread: Sequence[Column], samples: Samples, stated: Collection[str]
) -> Iterator[str]:
    """Ignoring JPY, Yearly or Draft would sell in dollars, or monthly, or what is not ready."""
    for column in unread:
        if not (held := samples[column.place]):
            continue
        fits = {
            "currency": all(map(amounts.currency_named, held)),
            "billing_interval": all(map(cells.is_period, held)),
            "status": "active" not in stated and _are_statuses(held),
        }
        for field in (field for field in fits if fits[field] and field not in stated):
            yield (
                f'has a column "{column.title}" that holds "{held[0]}": name it {field},'
                " or remove it"
            )


def unread_flags(unread: Sequence[Column], samples: Samples) -> Iterator[str]:
    """Ignoring a no under "Visible", or a yes under "Draft", would put that row on sale."""
    for place, title, _ in unread:
        held = samples[place]
        answers = {cells.yes_or_no(text) for text in held}
        if plain(title) in _WITHHELD:
            is_against, way_out = True in answers, _IN_A_STATUS
        elif plain(title) == "availability":  # As in a feed.
            is_against, way_out = not _OUT_OF_STOCK.isdisjoint(map(plain, held)), _IN_A_STATUS
        elif plain(title) in _SHOWN:
            is_hidden = not _WITHHELD.isdisjoint(map(plain, held))
            is_against = is_hidden or False in answers or answers == {True, None}
            way_out = "name it status"
        else:
            continue
        # In a longer file, the first draft may be further down than we have looked.
        if is_against or (len(held) >= SAMPLE_ROWS and None not in answers):
            yield f'has a column "{title}" that may say what is for sale: {way_out}, or remove it'


def _are_statuses(held: Sequence[str]) -> bool:
    said = set(map(plain, held))
    # WooCommerce's draft, in a file that we did not recognise as its own.
    numbers = {text.lstrip("'") for text in held}
    is_numbered = "-1" in numbers and numbers <= {"-1", "0", "1"}
    return is_numbered or said <= _ON_SALE or 2 * len(said & (_DRAFT | _ON_SALE)) >= len(said) > 0


def other_price(header: Header) -> list[str]:
    """ "Amount" may be a quantity, so a warning says which of two columns the prices come from."""
    price = header.columns.get("price")
    if not price or plain(price.title) != "amount":
        return []
    rivals = (
        column.title
        for column in header.ignored
        if plain(column.title) in _PERHAPS_PRICE or guessing.field_of(column.title) == "price"
    )
    return [f'The prices are taken from "{price.title}", and not "{title}".' for title in rivals][
        :1
    ]


def ignored(header: Header, *, hints: bool) -> list[str]:
    """One warning, if any column is ignored."""
    if not header.ignored:
        return []
    named = ", ".join(f'"{column.title}"' for column in header.ignored[:_IGNORED_NAMED])
    if more := len(header.ignored[_IGNORED_NAMED:]):
        named += f" and {more} more"
    said = f"The columns {named} were" if header.ignored[1:] else f"The column {named} was"
    near = _near_misses(header) if hints else ()
    return [f"{said} ignored." + "".join(f' For "{t}", did you mean {f}?' for t, f in near)]
