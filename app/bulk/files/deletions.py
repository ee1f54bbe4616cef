"""A product that is deleted while its row waits in a job stays deleted.

It has given up its SKU and its name, so the row would find nothing, and make it again.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import timedelta
from uuid import UUID

from app.bulk import lateness
from app.bulk.files import matching, namesakes, store
from app.bulk.files.columns import VERSION
from app.bulk.files.matching import Match
from app.bulk.files.options import Layout
from app.bulk.files.store import Deleted
from app.catalog import batching
from app.db import Tx
from app.jobs.model import Job

# `deleted_at` only narrows the search, since another machine's clock may have set it.
_CLOCKS_DIFFER = timedelta(minutes=5)


def matched(tx: Tx, job: Job, layout: Layout, given: Sequence[Match]) -> list[Match]:
    """Each such row gets its product as if by id, which refuses it."""
    matches = list(given)
    sources = matching.made_before(tx, job.creator_id, [match.row for match in matches])
    ids = [match.product_id or source for match, source in zip(matches, sources, strict=True)]
    unmatched = [match.row for match in matches if not match.product_id]
    wanted: dict[str, Collection[object]] = {
        "id": set(filter(None, ids)),
        "sku": {matching.text_of(row, "sku") for row in unmatched},
        "name": set(map(namesakes.name_of, unmatched)),
    }
    found = store.deleted_since(tx, job, job.due_at - _CLOCKS_DIFFER, wanted)
    if not (gone := _asked_for_later(tx, job, found)):
        return matches
    sizes = batching.of_products(tx, job.creator_id, list(gone))
    by_sku = {one.sku: one.id for one in gone.values() if one.sku}
    by_name = defaultdict(list)
    for one in gone.values():
        if one.made_by_import:
            by_name[one.name].append(one)
    for place, (match, key) in enumerate(zip(matches, ids, strict=True)):
        row, sku = match.row, matching.text_of(match.row, "sku")
        if not match.product_id and key not in gone:
            key = by_sku.get(sku)
            if not key and namesakes.goes_by_name(row, layout):
                named = by_name[namesakes.name_of(row)]
                key = next((n.id for n in named if n.id in gone and not (sku and n.sku)), None)
        if key and gone.pop(key, None) and match.by != "id":
            row = row._replace(cells=row.cells | {VERSION: ""})
            matches[place] = Match(row, key, "id", match.size + sizes[key])
    return matches


def _asked_for_later(tx: Tx, job: Job, found: Sequence[Deleted]) -> dict[UUID, Deleted]:
    """Not those that a job ahead of this one deleted, however late it ran."""
    later: set[UUID] = set()
    for products in batching.load_in_batches(tx, job.creator_id, [one.id for one in found]):
        starts = lateness.starts(tx, job, products)
        later.update(key for key, start in starts.items() if not start.product.deleted_at)
    return {one.id: one for one in found if one.id in later}
