"""Which field each column of a plain list holds, by its title and its first values."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from app.bulk.files import amounts, cells, columns, words
from app.bulk.files.columns import OWN, Column, Header, plain
from app.catalog.prices.parsing import AMOUNTS

# Each column's first few values, without the empty ones.
Samples = Sequence[Sequence[str]]

# How sure a title is of its field, the surest first. Everyday words rank from `_EVERYDAY` up.
_OURS, _ALIAS, _EVERYDAY, _CURRENCY = 0, 1, 2, 100
_IDENTIFYING = {"id", "sku", "name"}
_LETTERS = re.compile(r"[^\W\d_]")


def _known_titles() -> Iterator[tuple[str, tuple[str, int]]]:
    """A later entry replaces an earlier one."""
    for language in reversed(words.LANGUAGES.values()):
        for field, names in language.columns.items():
            for rank, name in enumerate(words.split(names), _EVERYDAY):
                yield plain(name), (field, rank)
    for field, names in words.ALIASES.items():
        yield from ((plain(name), (field, _ALIAS)) for name in words.split(names))
    yield from ((name, (field, _OURS)) for name, field in OWN.items())


_TITLES = dict(_known_titles())
_SUITS: dict[str, Callable[[str], object]] = {
    "name": _LETTERS.search,  # "Artikel" may also head the article numbers.
    "price": re.compile(r"\d").search,
    "status": lambda text: cells.yes_or_no(text) is not None,  # "Estado" may be "Nuevo".
    "images": lambda text: text.startswith("http"),
}


def _either(listed: str) -> str:
    return "|".join(words.split(listed))


_ASIDE = re.compile(
    r"\((required|optional)\)|\b(incl?|excl?|inkl|exkl|zzgl|including|excluding)\b\.? ?"
    rf"({_either(words.TAXES)})|\b({_either(words.TAX_NOTES)})\b",
    re.IGNORECASE,
)
# A word, or a symbol with the letters that qualify it, as in US$.
_PART = re.compile(r"\b[^\W\d_]{1,2}\$|[^\W_]+|\S")


def _parts(title: str) -> list[str]:
    found = _PART.findall(_ASIDE.sub("", title))
    return [part for part in found if part.lower() not in ("in", "en", "em", "i", "w", "v", "в")]


def _signs(parts: Sequence[str]) -> Iterator[str]:
    for place, part in enumerate(parts):
        # Some codes are also words: "Top price" is not in TOP.
        is_no_word = place or part.isupper() or len(part) != 3 or part.lower() == "eur"
        is_sign = amounts.currency_named(part) or part.lower() in amounts.SHARED_SIGNS
        if (is_sign and is_no_word) or unicodedata.category(part[-1]) == "Sc":
            yield part


def _sign(title: str) -> str:
    """The € of "Price (€)"."""
    return next(_signs(_parts(title)), "").casefold()


def _meaning(title: str) -> tuple[str, int]:
    """The field that a title names, or "", and its rank."""
    if known := _TITLES.get(plain(title)):
        return known
    parts = _parts(title)
    for sign in _signs(parts):
        if not (rest := plain("".join(part for part in parts if part != sign))):
            return "price", _CURRENCY
        if (known := _TITLES.get(rest)) and known[0] in AMOUNTS:
            return known
    return _TITLES.get(plain("".join(parts)), ("", _OURS))


def field_of(title: str) -> str:
    return _meaning(title)[0]


def likeness(titles: Sequence[str], mapping: Mapping[str, str | None]) -> int:
    """How many columns this row would name if it were the header."""
    given = columns.mapped(titles, mapping)
    filled = [title for title in titles if title]
    # "Produkte" may be the list's title, and "Service" a product.
    is_like_one = len(filled) > 1 and not any(re.fullmatch(r"[\d.,]+", text) for text in filled)
    meanings = (_meaning(title) for n, title in enumerate(titles) if title and not given.get(n))
    fields = {field for field, rank in meanings if field and (rank < _EVERYDAY or is_like_one)}
    fields.update(field for place, field in given.items() if field and titles[place])
    return len(fields) if fields & _IDENTIFYING or fields >= {"description", "price"} else 0


def chosen(titles: Sequence[str], mapping: Mapping[str, str | None]) -> Header:
    """The columns that the caller has mapped."""
    found, labels = Header({}, [], [], []), columns.labels(titles)
    for place, field in columns.mapped(titles, mapping).items():
        if field in found.columns:
            found.doubts.append(_two_columns(field, found.columns[field].title, labels[place]))
        elif field:
            found.columns[field] = _column(field, place, labels[place])
    return found


def header(titles: Sequence[str], samples: Samples, mapping: Mapping[str, str | None]) -> Header:
    """For a file in no platform's format."""
    found, settled = chosen(titles, mapping), columns.mapped(titles, mapping)
    rivals: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    for place, title in enumerate(titles):
        field, rank = _meaning(title)
        is_free = field and place not in settled and field not in found.columns
        if is_free and (rank < _EVERYDAY or _suit(samples[place], field)):
            rivals[field].append((rank, place))
    if "id" not in {*rivals, *found.columns}:
        rivals.pop(columns.VERSION, None)  # Without our ids, it is not ours either.
    for field, ranked in rivals.items():
        (rank, place), *others = sorted(ranked)
        found.columns[field] = _column(field, place, titles[place])
        if others and _is_in_doubt(field, rank, others[0][0]):
            found.doubts.append(_two_columns(field, titles[place], titles[others[0][1]]))
    used = {*settled, *(column.place for column in found.columns.values())}
    found.ignored.extend(Column(n, t) for n, t in enumerate(titles) if t and n not in used)
    _price_by_first_word(found, samples)
    _name_by_description(found, samples, mapping)
    return found


def _suit(values: Sequence[str], field: str) -> bool:
    if values and field == "sku":  # "Ref" may be a supplier's or a campaign's, on every row.
        return 2 * len(set(values)) > len(values)
    return not values or field not in _SUITS or any(map(_SUITS[field], values))


def _column(field: str, place: int, title: str) -> Column:
    return Column(place, title, _sign(title) if field in AMOUNTS else "")


def _is_in_doubt(field: str, best: int, second: int) -> bool:
    """Beside a "Name" column, a "Title" column is something else. With money, we ask."""
    if field not in AMOUNTS:
        return best == second < _EVERYDAY
    if second == _CURRENCY:
        return best == _CURRENCY
    return best != _OURS or second < _EVERYDAY


def _two_columns(field: str, first: str, second: str) -> str:
    return f'has two columns for {field}, "{first}" and "{second}"'


def after_price(title: str) -> list[str] | None:
    """The other words of a title that begins with one for price, without any currency."""
    parts = _PART.findall(_ASIDE.sub("", title))
    if not parts or _TITLES.get(plain(parts[0]), "?")[0] != "price":
        return None
    signs = set(_signs(_parts(title)))
    rest = (part for part in _parts(title)[1:] if part not in signs)
    return [part.casefold() for part in rest if part.isalnum() or part in "/%"]


def is_in_minor_units(said: Sequence[str]) -> bool:
    return not set(said).isdisjoint(words.split(words.MINOR_UNITS))


def _price_by_first_word(found: Header, samples: Samples) -> None:
    """Such as "Preis pro Glas", if it is the only one, and could reprice nothing by id or SKU."""
    if {"price", "pricing_tiers", "id", "sku"} & found.columns.keys():
        return
    likely = [(c, said) for c in found.ignored if (said := after_price(c.title)) is not None]
    if len(likely) != 1:
        return
    [((place, title, _), said)] = likely
    # Not "Price wholesale", "Amount in stock" or "price_cents", and not a month's, sold once.
    is_usual = all(map(str.isdigit, said)) or said[0] in words.split(words.PER)
    recurs = any(map(cells.is_period, said)) and "billing_interval" not in found.columns
    if not is_usual or recurs or is_in_minor_units(said) or re.match("amount|.*%", title.lower()):
        return
    if any(map(_SUITS["price"], samples[place])):
        found.ignored.remove(likely[0][0])
        found.columns["price"] = _column("price", place, title)
        found.notes.append(f'The file has no plain price column, so "{title}" is taken for it.')


def _name_by_description(
    found: Header, samples: Samples, mapping: Mapping[str, str | None]
) -> None:
    """Many price lists head their names "Description". Beside a SKU, it may be just that."""
    column = found.columns.get("description")
    if not column or "description" in mapping.values():
        return
    if "price" not in found.columns or _IDENTIFYING & found.columns.keys():
        return
    earlier = (samples[other.place] for other in found.ignored if other.place < column.place)
    if not any(_LETTERS.search(text) for values in earlier for text in values):
        found.columns["name"] = found.columns.pop("description")
        found.notes.append(f'The file has no name column, so "{column.title}" is taken for it.')
