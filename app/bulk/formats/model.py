"""What it takes to describe one platform's export."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from app.bulk.files.columns import plain

# A `product` row stands alone or heads its variants. An `extra` only adds images to it.
Kind = Literal["product", "variant", "extra"]
# `hidden` is on sale but off the storefront, and `None` says nothing.
State = Literal["active", "hidden", "inactive", "archived"] | None


@dataclass(frozen=True)
class Format:
    """A column is named by a pattern: `|` parts alternatives, `#` is a number and `*` any text."""

    name: str
    # The header has all of these.
    marks: Sequence[str]
    # By our field, or by a role that only the reader knows:
    #   own_id         what the platform calls this row's product or variant
    #   handle         what a product's rows share
    #   parent         a variant's product, if that is not in `handle`
    #   kind           a word of `kinds`
    #   options        what sets a variant apart
    #   variant_image  an image of this variant alone
    #   item_group     what a feed's variants share
    #   surcharge      added to the product's price
    #   sale, on_sale  a reduction, and whether it applies
    columns: Mapping[str, str]
    # A header with one of these is a list in our own columns, however alike otherwise.
    unless: str = ""
    # Each word of each column that says whether a row is for sale. Any other refuses the row.
    # "yes" and "no" stand for all their spellings, since a spreadsheet translates TRUE.
    states: Mapping[str, Mapping[str, State]] = field(default_factory=dict)
    # Without these, a product's first row is also its first variant.
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    # For a cell that the platform writes in its own way, by field or role.
    tidy: Mapping[str, Callable[[str], str]] = field(default_factory=dict)
    # What the platform calls the only variant of a product that has no options.
    no_variant: str = ""
    html: bool = False
    # Whether a product's rows are its prices, and not variants.
    rows_are_prices: bool = False
    note: str = ""  # A warning for every such file.
    advice: str = ""  # For a file that can only add to products, if it finds none.
    # Changes a row's cells, where one depends on another.
    finish: Callable[[dict[str, str]], None] | None = None

    def fits(self, plain_titles: Sequence[str]) -> bool:
        is_other = self.unless and places(self.unless, plain_titles)
        return not is_other and all(places(mark, plain_titles) for mark in self.marks)


@cache
def _alternatives(pattern: str) -> list[re.Pattern[str]]:
    wild = {"#": r"(\d+)", "*": ".+"}
    return [
        re.compile("".join(wild.get(part) or plain(part) for part in re.split("([#*])", title)))
        for title in pattern.split("|")
    ]


def places(pattern: str, plain_titles: Sequence[str]) -> list[int]:
    """Where the header has these columns: by the pattern's alternatives, and then by number."""
    found: list[tuple[list[int], int]] = []
    for alternative in _alternatives(pattern):
        matches = [(alternative.fullmatch(title), n) for n, title in enumerate(plain_titles)]
        found += sorted((list(map(int, match.groups())), n) for match, n in matches if match)
    return [place for _, place in found]
