"""Products that were deleted, or given another SKU, while their rows waited in a job.

Such a row would find nothing, and make its product a second time.
"""

from collections import Counter, defaultdict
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

# A product's own times only narrow the search, since another machine's clock may have set them.
_CLOCKS_DIFFER = timedelta(minutes=5)
_SPARE = 100  # Beyond one for each row, how many products of one name are looked at.


def matched(tx: Tx, job: Job, layout: Layout, given: Sequence[Match]) -> list[Match]:
    """Each such row gets its product as if by id, and the merge lets the later request win."""
    return _with_former_skus(tx, job, _with_deleted(tx, job, layout, given))


def _as_if_by_id(match: Match, key: UUID, size: int) -> Match:
    row = match.row._replace(cells=match.row.cells | {VERSION: ""})
    return Match(row, key, "id", match.size + size)


def _with_former_skus(tx: Tx, job: Job, matches: list[Match]) -> list[Match]:
    """No index has a former SKU, so we look among the products that have the row's name."""
    places = [n for n, m in enumerate(matches) if m.name_in_use and m.row.cells.get("sku")]
    names = Counter(namesakes.name_of(matches[place].row) for place in places)
    most = {name: count + _SPARE for name, count in names.items()}
    ids = set(store.edited_since(tx, job, job.due_at - _CLOCKS_DIFFER, most))
    ids.difference_update(match.product_id for match in matches)
    had: dict[str | None, UUID] = {}
    for products in batching.load_in_batches(tx, job.creator_id, list(ids)):
        had |= {start.product.sku: key for key, start in lateness.starts(tx, job, products).items()}
    sizes = batching.of_products(tx, job.creator_id, list(had.values()))
    for place in places:
        if key := had.pop(matching.text_of(matches[place].row, "sku"), None):
            matches[place] = _as_if_by_id(matches[place], key, sizes[key])
    return matches


def _with_deleted(tx: Tx, job: Job, layout: Layout, given: Sequence[Match]) -> list[Match]:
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
            matches[place] = _as_if_by_id(match, key, sizes[key])
    return matches


def _asked_for_later(tx: Tx, job: Job, found: Sequence[Deleted]) -> dict[UUID, Deleted]:
    """Not those that a job ahead of this one deleted, however late it ran."""
    later: set[UUID] = set()
    for products in batching.load_in_batches(tx, job.creator_id, [one.id for one in found]):
        starts = lateness.starts(tx, job, products)
        later.update(key for key, start in starts.items() if not start.product.deleted_at)
    return {one.id: one for one in found if one.id in later}
