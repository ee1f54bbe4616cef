"""What a bulk change would do to the products, as far as can be told now. It writes nothing."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple
from uuid import UUID

from app.bulk import actions, editing, schedule, undoing
from app.bulk.editing import Errors, Pair, Wanted
from app.bulk.model import Change
from app.catalog import history, listing, removal
from app.catalog.history import Changes
from app.catalog.model import Price, Product
from app.catalog.prices import adjustments
from app.creators.model import Actor
from app.db import Tx
from app.jobs.model import Job
from app.sync import model as sync
from app.sync import store as mirrors
from app.sync.push import forecast

MAX_ROWS = 1000
# The rows are held for the answer, so very large products leave room for fewer.
MAX_BYTES = 2**22
_CONTESTED = (
    "Another scheduled job changes the same field before this one is over, so the values may"
    " differ by then. Of two temporary changes that overlap, the later one fails."
)


class Row(NamedTuple):
    id: UUID
    name: str
    changes: Changes  # Other than to prices.
    prices: list[tuple[Price, Price]]  # Each that would be replaced, and its replacement.
    stripe_writes: int
    warnings: list[str]


class Preview(NamedTuple):
    total: int
    rows: list[Row]
    errors: list[dict[str, Any]]
    next_offset: int | None

    @property
    def checked(self) -> int:
        return len(self.rows) + len(self.errors)

    @property
    def stripe_writes(self) -> int:
        return sum(row.stripe_writes for row in self.rows)

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(text for row in self.rows for text in row.warnings))


def of(tx: Tx, actor: Actor, change: Change, limit: int = MAX_ROWS, offset: int = 0) -> Preview:
    actor.require("can_read_product")
    actions.check(tx, actor, change)
    total, wanted = _selected(tx, actor, change, limit, offset)
    weights = editing.weigh(tx, actor.creator.id, change, wanted)
    wanted = editing.first_part(wanted, weights, MAX_BYTES)
    held, contested, ending = schedule.outlook(tx, actor.creator, change, editing.uuids(wanted))
    rows: list[Row] = []
    errors: Errors = {}
    for loaded in editing.load(tx, actor.creator.id, wanted, weights):
        products = _once_ended(tx, loaded, ending)
        rows += _rows(tx, actor, change, list(editing.plan(tx, change, products, held, errors)))
    for row in rows:
        if row.id in contested:
            row.warnings.append(_CONTESTED)
    reached = offset + len(wanted)
    failures = editing.listed(wanted, weights, errors)
    return Preview(total, rows, failures, reached if wanted and reached < total else None)


def _once_ended(
    tx: Tx, products: Sequence[Product], ending: Sequence[tuple[Job, list[UUID]]]
) -> list[Product]:
    """As the change will find them, so that one sale is not worked out from another's prices."""
    found = {product.id: product for product in products}
    for job, ids in ending:
        if its := [found[key] for key in ids if key in found]:
            found |= undoing.once_ended(tx, job, its)
    return list(found.values())


def _selected(tx: Tx, actor: Actor, change: Change, limit: int, offset: int) -> tuple[int, Wanted]:
    if change.filter is None:
        given = removal.distinct(change.product_ids or ())
        return len(given), dict(islice(given.items(), offset, offset + limit))
    filters = change.filter.filters()
    total = actions.count_matches(tx, actor, filters)
    ids = tx.scalars(listing.newest_ids(actor.creator, filters).limit(limit).offset(offset))
    return total, {str(key): key for key in ids}


def _rows(tx: Tx, actor: Actor, change: Change, pairs: Sequence[Pair]) -> Iterator[Row]:
    account_id = actor.creator.require_account(read_only=True)
    known = {m.product_id: m for m in mirrors.load(tx, account_id, [old.id for old, _ in pairs])}
    for before, after in pairs:
        changes, writes = history.changes(before, after), 0
        if changes:
            writes = forecast.writes(after, known.get(after.id) or sync.fresh(after.id, account_id))
        changes.pop("prices", None)
        prices = adjustments.replacements(before, after)
        warnings = editing.warnings_of(change, before, after)
        yield Row(after.id, before.name, changes, prices, writes, warnings)
