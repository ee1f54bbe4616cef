"""A row is an edit of the product as it was, merged with what has been done to it since.

"As it was" is at the row's `version` if it has one, or else when its import was asked for.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from uuid import UUID

from app.bulk import lateness
from app.bulk.files import rows, store
from app.bulk.files.columns import VERSION
from app.bulk.files.matching import Match
from app.bulk.files.options import Layout
from app.bulk.lateness import Start
from app.catalog import history, merge, rules, versions
from app.catalog.model import Product
from app.catalog.three_way import Path
from app.catalog.versions import Past
from app.db import Tx
from app.errors import invalid
from app.jobs.model import Job


class Result(NamedTuple):
    product: Product  # To save.
    left: list[str]  # The fields that stay as they are, though the row would change them.
    wanted: Product | None  # With the row's values in those.


@dataclass(frozen=True)
class Origins:
    pasts: Mapping[UUID, Past]
    starts: Mapping[UUID, Start]
    newer: Collection[UUID]  # Made after the import was asked for, with a SKU that it has too.

    def merged(self, match: Match, layout: Layout, current: Product) -> Result:
        start, overwrite = self.starts.get(current.id, Start(current)), False
        if match.by == "id" and (text := match.row.cells.get(VERSION)):
            past = self.pasts.get(current.id)
            if past is None or past.product.version != _number(text):
                raise invalid(VERSION, "is none that this product has had: leave it as exported")
            start, overwrite = Start(past.product, past.heirs, start.touched), layout.overwrite
        elif current.deleted_at and not start.product.deleted_at:
            raise rules.deleted()  # Even if the row changes nothing: its sender expects a product.
        mine = rows.applied(current.creator_id, match.row, layout, start.product)
        if mine is start.product or not (edited := history.changes(start.product, mine)):
            return Result(current, [], None)
        if current.deleted_at:
            raise rules.deleted()
        if current.id in self.newer:
            return Result(current, list(edited), mine)
        result = merge.merge(
            start.product,
            mine,
            current,
            heirs=start.heirs,
            touched=start.touched,
            overwrite=overwrite,
        )
        left = (c for c in result.clashes if not overwrite or _is_among(c.path, start.touched))
        return Result(result.product, list(dict.fromkeys(clash.field for clash in left)), mine)


def _is_among(path: Path, others: Collection[Path]) -> bool:
    return any(path[: len(other)] == other[: len(path)] for other in others)


def origins(
    tx: Tx, matches: Sequence[Match], products: Sequence[Product], queued: Job | None
) -> Origins:
    pasts = versions.at_versions(tx, products, _versions(matches))
    if not (queued and products):
        return Origins(pasts, {}, ())
    newer = store.made_by_hand_since(tx, [product.id for product in products], queued.due_at)
    return Origins(pasts, lateness.starts(tx, queued, products), newer)


def weighed(tx: Tx, matches: Sequence[Match], queued: Job | None) -> list[Match]:
    """With the old values that going back will load counted in each one's size."""
    ids = [match.product_id for match in matches if match.product_id]
    weights = [versions.weigh(tx, _versions(matches))]
    weights += [lateness.weigh(tx, queued, ids)] if queued else []
    found = []
    for match in matches:
        old = sum(some.get(match.product_id, 0) for some in weights) if match.product_id else 0
        # A merge also holds the product as it was, and the row's edit of that.
        found.append(match._replace(size=2 * match.size + old) if old else match)
    return found


def _versions(matches: Sequence[Match]) -> dict[UUID, int]:
    """Of two rows for one product, the first stands."""
    by_id = (match for match in reversed(matches) if match.by == "id")
    found = {m.product_id: _number(m.row.cells.get(VERSION, "")) for m in by_id if m.product_id}
    return {key: version for key, version in found.items() if version}


def _number(text: str) -> int:
    """0 if it is none. A spreadsheet may have saved 3 as 3.00."""
    match = re.fullmatch(r"([0-9]{1,9})([.,]00?)?", text)
    return int(match[1]) if match else 0
