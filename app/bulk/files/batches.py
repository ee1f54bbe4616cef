"""A batch of rows against the catalog: what each would do, and doing it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Literal, NamedTuple
from uuid import UUID

from app.bulk import reversal
from app.bulk import store as changed
from app.bulk.files import fee_cells, matching, records, rows
from app.bulk.files.matching import Match
from app.bulk.files.options import EXPORT, Layout
from app.bulk.files.records import Row
from app.catalog import batching, history, kept_status, rules, store
from app.catalog.model import Product
from app.catalog.prices import change_warnings, lookup_keys
from app.creators import store as creators
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import lock_name
from app.errors import AppError, Conflict, invalid, invalid_fields
from app.outbox.model import Priority

REASON = "File import"
# A dry run writes nothing, so it can take more than a batch. It does hold its rows for the answer.
DRY_RUN_BYTES = 2**22
_SIZE = attrgetter("size")

Action = Literal["create", "update", "unchanged"]


class Outcome(NamedTuple):
    row: int
    action: Action
    product: Product
    changes: list[str]
    before: Product | None


@dataclass
class Tally:
    """What became of some rows. It holds no product, so it stays small."""

    actions: Counter[Action] = field(default_factory=Counter)
    errors: list[dict[str, Any]] = field(default_factory=list)
    # The rows that changed a price, and left it as it was in its other currencies.
    half_repriced: list[int] = field(default_factory=list)
    # The rows whose product an undone import had made, and which leave it archived.
    still_archived: list[int] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.actions += other.actions
        self.errors = sorted(self.errors + other.errors, key=lambda error: error["row"])
        self.half_repriced += other.half_repriced
        self.still_archived += other.still_archived

    @property
    def warnings(self) -> list[str]:
        notes = {
            "the price changed, but not in its other currencies": self.half_repriced,
            "the product was archived when its import was undone, and stays so until you"
            " restore it": self.still_archived,
        }
        return [f"{records.named(rows)}: {note}." for note, rows in notes.items() if rows]


@dataclass
class _Planner:
    """Plans a batch part by part. One bad row never stops the rest."""

    tx: Tx
    actor: Actor
    layout: Layout
    taken: set[tuple[str, str]]
    write: bool
    tally: Tally = field(default_factory=Tally)
    _row_of: dict[UUID, int] = field(default_factory=dict)

    def plan(self, part: Sequence[Match]) -> Iterator[tuple[Match, Outcome]]:
        ids = [match.product_id for match in part if match.product_id]
        loaded = store.get_many(self.tx, self.actor.creator.id, ids) if ids else []
        products = {product.id: product for product in loaded}
        for match in part:
            row, before = match.row, _still_named(match, products)
            try:
                if row.faults:
                    raise invalid_fields(row.faults)
                if before and self._row_of.setdefault(before.id, row.number) != row.number:
                    first = self._row_of[before.id]
                    raise invalid("sku", f"names the same product as row {first}")
                outcome = self._checked(row, before)
            except AppError as error:
                self.tally.errors.append(_error(self.layout, row, before, error))
                continue
            self.tally.actions[outcome.action] += 1
            if before and change_warnings.currencies_left(before, outcome.product):
                self.tally.half_repriced.append(row.number)
            if outcome.product.archived_reason == reversal.MADE_BY_IMPORT:
                self.tally.still_archived.append(row.number)
            yield match, outcome

    def _checked(self, row: Row, before: Product | None) -> Outcome:
        has_fees = row.cells.get("fees") and row.cells.get("fee_type_ids")
        # A row that is refused must leave no new fee behind.
        with self.tx.begin_nested() if has_fees and self.write else nullcontext():
            if has_fees:
                row = fee_cells.with_own_fees(self.tx, self.actor, row, write=self.write)
            outcome = _outcome(self.tx, self.actor.creator.id, self.layout, row, before)
            self._take_unique_values(outcome)
        return outcome

    def _take_unique_values(self, outcome: Outcome) -> None:
        """The database would refuse a repeat too, but with it the whole batch."""
        new = _unique_values(outcome.product) - _unique_values(outcome.before)
        keys = [value for name, value in new if name == "lookup_key"]
        held = lookup_keys.holders(self.tx, self.actor.creator.id, keys)
        for name, value in sorted(new, reverse=True):
            if name == "lookup_key" and (value in held or (name, value) in self.taken):
                raise lookup_keys.taken()
            if (name, value) in self.taken:
                raise store.duplicate_of(name)
        self.taken.update(new)


def preview(
    tx: Tx, actor: Actor, layout: Layout, batch: Sequence[Row]
) -> tuple[list[Outcome], Tally]:
    """What the first rows would do, as many as fit in memory. Writes nothing."""
    matches, taken = matching.find(tx, actor.creator.id, batch)
    planner = _Planner(tx, actor, layout, taken, write=False)
    part = next(batching.batches(matches, _SIZE, DRY_RUN_BYTES), [])
    return [outcome for _, outcome in planner.plan(part)], planner.tally


def lock(tx: Tx, creator_id: UUID, chunks: Iterable[Sequence[Row]] = ()) -> None:
    """Take the import's lock, and then that of each product that these rows name, in one order."""
    creators.share(tx, creator_id)
    # Two imports that create the same SKUs in different orders would deadlock.
    lock_name(tx, "import", str(creator_id))
    found = (match for chunk in chunks for match in matching.find(tx, creator_id, chunk).matches)
    _lock_products(tx, creator_id, found)


def _lock_products(tx: Tx, creator_id: UUID, matches: Iterable[Match]) -> None:
    if ids := [match.product_id for match in matches if match.product_id]:
        store.lock_ids(tx, creator_id, ids)


def apply(tx: Tx, actor: Actor, job_id: UUID, layout: Layout, batch: Sequence[Row]) -> Tally:
    """The caller has called `lock`."""
    # Another request may take a SKU between our look and our write. A second look sees it.
    with suppress(Conflict), tx.begin_nested():
        return _write(tx, actor, job_id, layout, batch)
    return _write(tx, actor, job_id, layout, batch)


def _write(tx: Tx, actor: Actor, job_id: UUID, layout: Layout, batch: Sequence[Row]) -> Tally:
    matches, taken = matching.find(tx, actor.creator.id, batch)
    _lock_products(tx, actor.creator.id, matches)
    planner = _Planner(tx, actor, layout, taken, write=True)
    for part in batching.batches(matches, _SIZE, batching.BATCH_BYTES):
        planned = list(planner.plan(part))
        _save(tx, actor, job_id, planned)
        if layout.format != EXPORT:  # Whose unedited cells ask for nothing.
            kept_status.keep_status(
                tx, actor, [o.product.id for m, o in planned if _insists(m.row, o)]
            )
    return planner.tally


def _insists(row: Row, outcome: Outcome) -> bool:
    if outcome.before is None or "status" in outcome.changes:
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


def _still_named(match: Match, products: dict[UUID, Product]) -> Product | None:
    """It may have been deleted, or given another SKU, before we had its lock."""
    product = products.get(match.product_id) if match.product_id else None
    if product is None or match.by == "id":
        return product
    renamed = match.by == "sku" and product.sku != matching.text_of(match.row, "sku")
    return None if product.deleted_at or renamed else product


def _outcome(tx: Tx, creator_id: UUID, layout: Layout, row: Row, before: Product | None) -> Outcome:
    product = rows.applied(creator_id, row, layout, before)
    if before is None:
        rules.check(tx, None, product)
        return Outcome(row.number, "create", product, [], None)
    changes = [] if product is before else list(history.changes(before, product))
    if not changes:
        return Outcome(row.number, "unchanged", before, [], before)
    if before.deleted_at:
        raise rules.deleted()
    rules.check(tx, before, product)
    return Outcome(row.number, "update", product, changes, before)


def _unique_values(product: Product | None) -> set[tuple[str, str]]:
    if product is None:
        return set()
    values = [(name, getattr(product, name)) for name in matching.UNIQUE]
    values += [("lookup_key", price.lookup_key) for price in product.active_prices]
    return {(name, value) for name, value in values if value}


def _error(layout: Layout, row: Row, before: Product | None, error: AppError) -> dict[str, Any]:
    """One entry a row, naming each column as the file does."""
    about = {"PRODUCT_DELETED": "id", "PRODUCT_DEACTIVATE_WITH_CONTRACTS": "status"}
    problems = error.fields or {about.get(error.code, ""): error.message}
    titles, parts = [], []
    for path, problem in list(problems.items())[:5]:
        name, _, inner = path.partition(".")
        titles.append(title := layout.titles.get(name, name))
        problem = problem[:300]
        inner = f" ({inner[:100]})" if inner else ""
        parts.append(f'column "{title}"{inner}: {problem}' if title else problem)
    return {
        "row": row.number,
        "column": titles[0] or None,
        "id": str(before.id) if before else None,
        "code": error.code,
        "message": f"Row {row.number}{',' if titles[0] else ''} {'; '.join(parts)}",
    }
