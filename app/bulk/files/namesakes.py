"""Rows that have no id or SKU to go by, matched by name to the products that imports have made.

Each product goes to one row at most, so the rows of one file never match each other.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from uuid import UUID

from app.bulk import undoing
from app.bulk.files import cells, matching, rows, store
from app.bulk.files.columns import EXPORTED
from app.bulk.files.matching import FORMER_NAME, Match
from app.bulk.files.options import PLAIN, Layout
from app.bulk.files.records import SOURCE, Row
from app.bulk.files.store import Namesake
from app.catalog import batching
from app.db import Tx
from app.errors import AppError

# Beyond one for each row, how many products of one name are looked at.
_SPARE = 100
_SHOWN_AS = {"active": "status", "image_url": "images"}
_COMPARED = frozenset(EXPORTED) - {"id", "fees"}

# The places in a batch of the rows that have each name.
_Wanted = dict[str, list[int]]


class _Values(NamedTuple):
    """What a row says of its product, as an export would write it."""

    fields: tuple[str, ...]
    texts: tuple[str, ...]


def name_of(row: Row) -> str:
    return str(cells.read("name", matching.text_of(row, "name")))


def goes_by_name(row: Row, layout: Layout) -> bool:
    """Not a row that its platform has given an id: two of those may share a name."""
    source = row.cells.get(SOURCE)
    if source and layout.format != PLAIN and source.split(" ")[1] != "name":
        return False
    return layout.by_name or not row.cells.get("sku")


@dataclass
class Namesakes:
    """Give it a file's batches in their order."""

    tx: Tx
    creator_id: UUID
    layout: Layout
    # A job has stored what its earlier steps matched and made.
    job_id: UUID | None = None
    taken: set[UUID] = field(default_factory=set)

    def matched(self, given: Sequence[Match]) -> list[Match]:
        matches = list(given)
        self.taken.update(match.product_id for match in matches if match.product_id)
        names = {n: name_of(match.row) for n, match in enumerate(matches) if not match.product_id}
        used = store.names_in_use(self.tx, self.creator_id, self.job_id, set(names.values()))
        wanted: _Wanted = defaultdict(list)
        for place, name in names.items():
            if name in used:
                matches[place] = matches[place]._replace(name_in_use=True)
            if goes_by_name(matches[place].row, self.layout):
                wanted[name].append(place)
        limits = {name: len(places) + _SPARE for name, places in wanted.items() if name in used}
        found = store.namesakes(self.tx, self.creator_id, self.job_id, limits, self.taken)
        self._take(matches, self._paired(matches, wanted, found), "name")
        self._take(matches, self._renamed(matches, wanted), FORMER_NAME)
        return matches

    def _take(self, matches: list[Match], pairs: dict[int, UUID], how: str) -> None:
        sizes = batching.of_products(self.tx, self.creator_id, list(pairs.values()))
        for place, key in pairs.items():
            match, by = matches[place], how if self.layout.by_name else "values"
            matches[place] = Match(match.row, key, by, match.size + sizes[key])
        self.taken.update(pairs.values())

    def _renamed(self, matches: Sequence[Match], wanted: _Wanted) -> dict[int, UUID]:
        """For the rows that are left, the products that have been renamed since their import."""
        left = {name: [n for n in its if not matches[n].product_id] for name, its in wanted.items()}
        names = [name for name, places in left.items() if places]
        found: defaultdict[str, list[Namesake]] = defaultdict(list)
        for one, name in store.formerly_named(self.tx, self.creator_id, self.job_id, names).items():
            if one.id not in self.taken:
                found[name].append(one)
        return self._paired(matches, left, found)

    def _paired(
        self, matches: Sequence[Match], wanted: _Wanted, found: dict[str, list[Namesake]]
    ) -> dict[int, UUID]:
        """By each row's place, its product."""
        if self.layout.by_name:
            # With a row more or less than before, their order alone would shift them all.
            unsure = [name for name in found if len(found[name]) != len(wanted[name])]
        else:
            found = {name: [one for one in its if not _undone(one)] for name, its in found.items()}
            unsure = list(found)
        values = {n: self._values(matches[n].row) for name in unsure for n in wanted[name]}
        pairs = self._by_values(values, {one.id: name for name in unsure for one in found[name]})
        paired = set(pairs.values())
        for name, its in found.items() if self.layout.by_name else ():
            # A row that will be refused must not take the product of a good one.
            places = sorted(wanted[name], key=lambda n: n in values and values[n] is None)
            free = (one for one in its if one.id not in paired)
            pairs |= self._in_order([(n, matches[n].row) for n in places if n not in pairs], free)
        return pairs

    def _in_order(
        self, given: Sequence[tuple[int, Row]], free: Iterable[Namesake]
    ) -> dict[int, UUID]:
        # In a file with SKUs, a product that has one probably has a row of its own further down.
        has_skus = "sku" in self.layout.titles
        left = sorted(free, key=lambda one: (_undone(one), has_skus and one.sku is not None))
        pairs = {}
        for place, row in given:
            fitting = (one for one in left if not (one.sku and row.cells.get("sku")))
            if one := next(fitting, None):
                pairs[place] = one.id
                left.remove(one)
        return pairs

    def _values(self, row: Row) -> _Values | None:
        """None for a row that could make no product."""
        try:
            shown = cells.cells_of(rows.applied(self.creator_id, row, self.layout, None))
        except AppError:
            return None
        stated = {_SHOWN_AS.get(name, name) for name, text in row.cells.items() if text}
        if "billing_interval" in stated:
            stated.add("billing_interval_count")
        if self.layout.currency or shown["currency"] != "usd" or "$" in row.cells.get("price", ""):
            stated.add("currency")
        fields = tuple(sorted(stated & _COMPARED))
        return _Values(fields, tuple(shown[name] for name in fields))

    def _by_values(
        self, values: dict[int, _Values | None], names: dict[UUID, str]
    ) -> dict[int, UUID]:
        """Each product, under the name that found it, goes to the first row with its values."""
        waiting: defaultdict[_Values, deque[int]] = defaultdict(deque)
        for place, said in values.items():
            if said:
                waiting[said].append(place)
        # Those that say more come first, as they fit fewer products.
        field_sets = sorted({said.fields for said in waiting}, key=lambda fields: -len(fields))
        pairs = {}
        for products in batching.load_in_batches(self.tx, self.creator_id, list(names)):
            for product in reversed(products):
                shown = cells.cells_of(product) | {"name": names[product.id]}
                has = (_Values(some, tuple(map(shown.__getitem__, some))) for some in field_sets)
                if places := next(filter(None, map(waiting.get, has)), None):
                    pairs[places.popleft()] = product.id
        return pairs


def _undone(namesake: Namesake) -> bool:
    return namesake.archived_reason == undoing.MADE_BY_IMPORT
