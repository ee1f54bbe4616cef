"""A file's rows against the catalog, a batch at a time: what each would do, and doing it."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from operator import attrgetter
from uuid import UUID

from app.bulk import store as changed
from app.bulk.files import matching, meanwhile, merging
from app.bulk.files.columns import VERSION
from app.bulk.files.matching import Found, Match
from app.bulk.files.namesakes import Namesakes
from app.bulk.files.options import EXPORT, Layout
from app.bulk.files.planning import Outcome, Planner
from app.bulk.files.records import Row
from app.bulk.files.store import REASON
from app.bulk.files.tallies import Tally
from app.catalog import batching, kept_status, store
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import lock_name
from app.errors import Conflict
from app.jobs.model import Job
from app.outbox.model import Priority

# A dry run writes nothing, so it can take more than a batch. It does hold its rows for the answer.
DRY_RUN_BYTES = 2**22
_SIZE = attrgetter("size")


class Batches:
    """Give it one file's batches in their order."""

    def __init__(self, tx: Tx, actor: Actor, layout: Layout, job_id: UUID | None = None) -> None:
        self._tx, self._actor, self._layout = tx, actor, layout
        self._namesakes = Namesakes(tx, actor.creator.id, layout, job_id)

    @property
    def products(self) -> set[UUID]:
        """Those that have had a row so far."""
        return self._namesakes.taken

    def find(self, batch: Sequence[Row]) -> Found:
        matches, taken = matching.find(self._tx, self._actor.creator.id, batch)
        return Found(self._namesakes.matched(matches), taken)

    def preview(self, batch: Sequence[Row]) -> tuple[list[Outcome], Tally]:
        """What the first rows would do, as many as fit in memory. Writes nothing."""
        matches, taken = self.find(batch)
        planner = Planner(self._tx, self._actor, self._layout, taken, write=False)
        parts = batching.batches(merging.weighed(self._tx, matches, None), _SIZE, DRY_RUN_BYTES)
        return [outcome for _, outcome in planner.plan(next(parts, []))], planner.tally

    def apply(self, job_id: UUID, batch: Sequence[Row], queued: Job | None = None) -> Tally:
        """The caller has called `lock`."""
        before = replace(self._namesakes, taken=set(self.products))
        # Another request may take a SKU between our look and our write. A second look sees it.
        with suppress(Conflict), self._tx.begin_nested():
            return self._write(job_id, batch, queued)
        self._namesakes = before
        return self._write(job_id, batch, queued)

    def _write(self, job_id: UUID, batch: Sequence[Row], queued: Job | None) -> Tally:
        tx, actor = self._tx, self._actor
        matches, taken = self.find(batch)
        _lock_products(tx, actor.creator.id, matches)
        if queued:
            # With the locks held, nothing more can be deleted unseen.
            live, matches = matches, meanwhile.matched(tx, queued, self._layout, matches)
            more = [new for old, new in zip(live, matches, strict=True) if new is not old]
            _lock_products(tx, actor.creator.id, more)
            self.products.update(match.product_id for match in more if match.product_id)
        planner = Planner(tx, actor, self._layout, taken, write=True, queued=queued)
        weighed = merging.weighed(tx, matches, queued)
        for part in batching.batches(weighed, _SIZE, batching.BATCH_BYTES):
            planned = list(planner.plan(part))
            _save(tx, actor, job_id, planned)
            self.products.update(outcome.product.id for _, outcome in planned)
            # An export's unedited cells ask for nothing.
            if self._layout.format != EXPORT and not queued:
                insisting = [o.product.id for m, o in planned if _insists(m.row, o)]
                kept_status.keep_status(tx, actor, insisting)
        return planner.tally


def lock(tx: Tx, actor: Actor, layout: Layout, chunks: Iterable[Sequence[Row]] = ()) -> None:
    """Take the import's lock, and then that of each product that these rows name, in one order."""
    creators.share(tx, actor.creator.id)
    # Two imports that create the same SKUs in different orders would deadlock.
    lock_name(tx, "import", str(actor.creator.id))
    finder = Batches(tx, actor, layout)
    _lock_products(tx, actor.creator.id, (m for rows in chunks for m in finder.find(rows).matches))


def _lock_products(tx: Tx, creator_id: UUID, matches: Iterable[Match]) -> None:
    if ids := [match.product_id for match in matches if match.product_id]:
        store.lock_ids(tx, creator_id, ids)


def _insists(row: Row, outcome: Outcome) -> bool:
    if outcome.before is None or "status" in outcome.changes or row.cells.get(VERSION):
        return False
    given = [name for name, text in row.cells.items() if text and name not in ("id", "sku")]
    return kept_status.insists(given, outcome.product.status)


def _save(tx: Tx, actor: Actor, job_id: UUID, planned: Sequence[tuple[Match, Outcome]]) -> None:
    pairs = [(o.before, o.product) for _, o in planned if o.before and o.changes]
    store.save(tx, pairs, actor.name, reason=REASON, priority=Priority.BULK)
    new = [outcome.product for _, outcome in planned if outcome.action == "create"]
    store.insert(tx, new, actor.name, reason=REASON, priority=Priority.BULK)
    befores = [before for before, _ in pairs]
    changed.record(tx, job_id, [product.id for product in (*befores, *new)], befores)
    matching.remember(tx, actor.creator.id, ((match, o.product.id) for match, o in planned))
