"""Products as they were, for `merge.py`: today's, with the history since then played backwards.

The cost is that of the entries since, whatever came before. They are read a batch at a time, and
a product that has none costs nothing more than a look in the index. Give a batch of products that
you have loaded, and that you have locked if you mean to save them. Old values can be far larger
than today's, so add `weigh` to each product's size when you make the batches.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Integer,
    Select,
    Text,
    Uuid,
    and_,
    bindparam,
    cast,
    func,
    or_,
    select,
    true,
)
from sqlalchemy.orm import aliased

from app.catalog import batching, merge
from app.catalog.history import STATUS_KEPT, UNDONE, Changes
from app.catalog.model import Details, Price, Product
from app.catalog.prices import lineage
from app.catalog.three_way import Path
from app.db import Tx
from app.db.sql import as_json, json_rows
from app.tables.catalog import HistoryRow


class Step(NamedTuple):
    """One edit, or a request for the status that the product had already, which kept it."""

    version: int  # The one that it made, or kept.
    action: str
    created_at: datetime
    fields: frozenset[str]  # As history names them.
    paths: frozenset[Path]  # As the merge does.
    status: str | None  # The one that it asked for, if any.


@dataclass
class Past:
    """A product as it was, and the way from there to today."""

    # Its fields, status, version and active prices of that time. All else is today's. If nothing
    # has changed since, this is the very object that was given.
    product: Product
    heirs: dict[UUID, UUID] = field(default_factory=dict)  # For `merge.merge`.
    steps: list[Step] = field(default_factory=list)  # Oldest first.
    also: dict[int, Product] = field(default_factory=dict)  # By version, with those asked for.


def at_versions(
    tx: Tx,
    products: Sequence[Product],
    versions: Mapping[UUID, int],
    also: Mapping[UUID, Collection[int]] | None = None,
) -> dict[UUID, Past]:
    """By id, each product at its version. One is left out if it has no such version, or none given.

    `also` has later versions of each to keep on the way, in `Past.also`.
    """
    known = [p for p in products if 1 <= versions.get(p.id, 0) <= p.version]
    wanted = {p.id: versions[p.id] for p in known}
    return _played_back(tx, known, _entries(tx, _SINCE_VERSION, wanted), also or {})


def at_moment(tx: Tx, products: Sequence[Product], moment: datetime) -> dict[UUID, Past]:
    """By id, each product as it was then, by the database's clock. A younger one, as it began."""
    wanted = dict.fromkeys((product.id for product in products), 1)
    return _played_back(tx, products, _entries(tx, _SINCE_MOMENT, wanted, moment=moment), {})


def weigh(tx: Tx, since: Mapping[UUID, int] | tuple[Iterable[UUID], datetime]) -> dict[UUID, int]:
    """The bytes that going back may add to each product, on the scale of `batching.of_products`.

    Give versions by id, or ids and a moment. Products to which nothing has happened are left out.
    """
    if isinstance(since, tuple):
        entries = _entries(tx, _SINCE_MOMENT, dict.fromkeys(since[0], 1), moment=since[1])
    else:
        entries = _entries(tx, _SINCE_VERSION, {k: v for k, v in since.items() if 0 < v < 2**31})
    weights: Counter[UUID] = Counter()
    for entry in entries:
        weights[entry.product_id] += entry.size
    return dict(weights)


def touched(steps: Iterable[Step]) -> set[Path]:
    """What these steps have asked for, oldest first. A job that was undone counts for nothing."""
    standing: Counter[Path] = Counter()
    of_earlier_jobs: set[Path] = set()
    for step in steps:
        if step.action == UNDONE:
            # An undo changes only what nobody has touched since its job, so that job came last.
            of_earlier_jobs.update(path for path in step.paths if not standing[path])
            standing -= Counter(step.paths)
        else:
            standing.update(step.paths)
    return set(standing) | of_earlier_jobs


class _Entry(NamedTuple):
    product_id: UUID
    seq: int
    version: int
    action: str
    created_at: datetime
    size: int


_GIVEN = json_rows("rows", {"id": Uuid(), "version": Integer()})
_BEFORE = aliased(HistoryRow)


def _since(is_before: ColumnElement[bool]) -> Select[*tuple[Any, ...]]:
    """Each product's entries after the last for which this holds, and that one's version."""
    # Lateral, so that the index is read from the newest entry back, and only as far as needed.
    last = (
        select(_BEFORE.seq, _BEFORE.version)
        .where(_BEFORE.product_id == _GIVEN.c.id, is_before)
        .order_by(_BEFORE.seq.desc())
        .limit(1)
        .lateral()
    )
    size = func.octet_length(cast(HistoryRow.changes, Text)) * batching.JSON_FACTOR
    later = (
        select(*(getattr(HistoryRow, name) for name in _Entry._fields[:-1]), size.label("size"))
        .where(HistoryRow.product_id == _GIVEN.c.id, HistoryRow.seq > last.c.seq)
        .order_by(HistoryRow.seq)
        .lateral()
    )
    joined = _GIVEN.join(last, true()).join(later, true())
    return select(last.c.version.label("floor"), later).select_from(joined).order_by(later.c.seq)


_SINCE_VERSION = _since(and_(_BEFORE.version <= _GIVEN.c.version, _BEFORE.action != STATUS_KEPT))
_SINCE_MOMENT = _since(
    or_(
        _BEFORE.created_at <= bindparam("moment"),
        and_(_BEFORE.version == 1, _BEFORE.action != STATUS_KEPT),
    )
)
_KEYS = json_rows("rows", {"id": Uuid(), "seq": BigInteger()})
_ITS_CHANGES = select(HistoryRow.changes).filter_by(product_id=_KEYS.c.id, seq=_KEYS.c.seq)
_CHANGES = select(_KEYS.c.seq, _ITS_CHANGES.scalar_subquery())


def _entries(
    tx: Tx, query: Select[*tuple[Any, ...]], versions: Mapping[UUID, int], **params: object
) -> list[_Entry]:
    """Oldest first."""
    if not versions:
        return []
    rows = as_json(tx, [{"id": key, "version": version} for key, version in versions.items()])
    entries = []
    reached: dict[UUID, int] = {}
    for floor, *values in tx.execute(query, {"rows": rows, **params}):
        entry = _Entry._make(values)
        # A version's later entries are remarks, which changed nothing.
        if entry.version > reached.get(entry.product_id, floor) or entry.action == STATUS_KEPT:
            entries.append(entry)
        reached[entry.product_id] = entry.version
    return entries


def _with_changes(tx: Tx, entries: Iterable[_Entry]) -> Iterator[tuple[_Entry, Changes]]:
    for batch in batching.batches(entries, lambda entry: entry.size, 8 * batching.BATCH_BYTES):
        rows = as_json(tx, [{"id": entry.product_id, "seq": entry.seq} for entry in batch])
        changes = dict(tx.execute(_CHANGES, {"rows": rows}).all())
        yield from ((entry, changes[entry.seq]) for entry in batch)


def _played_back(
    tx: Tx,
    products: Collection[Product],
    entries: Sequence[_Entry],
    also: Mapping[UUID, Collection[int]],
) -> dict[UUID, Past]:
    found = {product.id: Past(product) for product in products}
    added_later: dict[UUID, list[Price]] = {}
    for entry, changes in _with_changes(tx, reversed(entries)):
        past = found[entry.product_id]
        after = past.product
        if entry.version > after.version:
            continue  # The caller has no lock, and this came after it read the product.
        if after.version in also.get(after.id, ()):
            past.also[after.version] = after
        paths = {merge.STATUS}
        if entry.action != STATUS_KEPT:
            past.product = before = _before(after, changes, entry.version - 1)
            if "prices" in changes:
                _follow(past.heirs, before, after, added_later.setdefault(after.id, []))
            paths = set(merge.changed_paths(before, after, past.heirs))
        status = changes.get("status", {}).get("new")
        about = entry.version, entry.action, entry.created_at
        past.steps.append(Step(*about, frozenset(changes), frozenset(paths), status))
    for past in found.values():
        past.also[past.product.version] = past.product
        past.steps.reverse()
    return found


def _before(after: Product, changes: Changes, version: int) -> Product:
    old = {name: change["old"] for name, change in changes.items()}
    values: dict[str, Any] = {"version": version}
    if details := {name: value for name, value in old.items() if name in Details.model_fields}:
        typed = Details.model_validate({"name": after.name} | details)
        values |= {name: getattr(typed, name) for name in details}
    if status := old.get("status"):
        # History does not say when or why. A product that returns from deletion is archived.
        values |= dict.fromkeys(("archived_at", "archived_reason", "deleted_at", "deletion_reason"))
        values["status"] = "archived" if status == "deleted" else status
    if "prices" in old:
        unsaid = {"is_active": True, "created_at": after.created_at, "updated_at": after.created_at}
        active = tuple(Price.model_validate(price | unsaid) for price in old["prices"])
        # With none active, an edit goes by the retired ones to tell how a new price should bill.
        values["prices"] = active or tuple(price for price in after.prices if not price.is_active)
    return after.but(**values)


def _follow(
    heirs: dict[UUID, UUID], before: Product, after: Product, added_later: list[Price]
) -> None:
    """Extend `heirs` one edit further back. A price that was removed may have returned since."""
    edit = lineage.between(before.active_prices, after.active_prices)
    for old in edit.removed:
        if returned := next((new for new in added_later if new.terms == old.terms), None):
            added_later.remove(returned)
            edit.replaced.append((old, returned))
    heirs.update({old.id: heirs.get(new.id, new.id) for old, new in edit.replaced})
    added_later += edit.added
