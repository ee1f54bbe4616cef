"""A bulk change against the catalog: what it makes of each product, and saving that."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple
from uuid import UUID

from app import jsonio
from app.bulk import lateness, schedule
from app.bulk import store as changed
from app.bulk.lateness import Start
from app.bulk.model import Change
from app.catalog import (
    batching,
    edits,
    history,
    kept_status,
    merge,
    payment_links,
    removal,
    rules,
    store,
)
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx
from app.errors import AppError, Conflict
from app.jobs.model import Job
from app.outbox.model import Priority
from app.sync.payment_links import store as links

Pair = tuple[Product, Product]
Errors = dict[UUID, AppError]
# Ids as they were given, each with its UUID if it is one.
Wanted = Mapping[str, UUID | None]

# What one transaction takes on, so that it holds its locks for seconds at most.
STEP_BYTES = 2**24


class Tally(NamedTuple):
    succeeded: int
    errors: list[dict[str, Any]]
    warnings: Sequence[str] = ()


def uuids(wanted: Wanted) -> list[UUID]:
    return [key for key in wanted.values() if key]


def weigh(tx: Tx, creator_id: UUID, change: Change, wanted: Wanted) -> dict[UUID, int]:
    """The bytes that each of the creator's own products will take, with what the change adds."""
    added = len(jsonio.encoded(change.as_params())) * batching.JSON_FACTOR
    stored = batching.of_products(tx, creator_id, uuids(wanted))
    return {key: size + added for key, size in stored.items()}


def first_part(wanted: Wanted, weights: Mapping[UUID, int], most_bytes: int) -> Wanted:
    parts = batching.batches(
        wanted.items(), lambda i: weights.get(i[1], 0) if i[1] else 0, most_bytes
    )
    return dict(next(parts, []))


def load(
    tx: Tx, creator_id: UUID, wanted: Wanted, weights: Mapping[UUID, int]
) -> Iterator[list[Product]]:
    """The creator's own, in the order given, a batch at a time."""
    own = (key for key in uuids(wanted) if key in weights)
    for ids in batching.batches(own, weights.__getitem__, batching.BATCH_BYTES):
        found = {product.id: product for product in store.get_many(tx, creator_id, ids)}
        yield [found[key] for key in ids]


def plan(
    tx: Tx,
    change: Change,
    products: Sequence[Product],
    held: Mapping[UUID, Conflict],
    errors: Errors,
    starts: Mapping[UUID, Start] | None = None,
) -> Iterator[Pair]:
    """Each product before and after. One that is refused goes into `errors` instead.

    One that a late job has to leave in part is in both.
    """
    if change.action == "delete":
        errors |= removal.refusals(tx, "delete", {p.id: p.shown_status for p in products})
    for before in products:
        start = starts[before.id] if starts and not before.deleted_at else Start(before)
        try:
            merged = start.merge(change.edit(start.product), before)
            if before.id in held and _clashes(change, before, merged.product):
                raise held[before.id]
            rules.check(tx, before, merged.product)
        except AppError as error:
            errors[before.id] = error.with_traceback(None)  # Which would keep the batch in memory.
        if before.id not in errors:
            if merged.clashes:
                errors[before.id] = merge.changed_since(merged.fields)
            after = edits.for_a_while(before, merged.product) if change.until else merged.product
            yield before, after


def warnings_of(change: Change, before: Product, after: Product) -> list[str]:
    return [*change.warnings(before, after), *payment_links.of_change(before, after)]


def _clashes(change: Change, before: Product, after: Product) -> bool:
    """Whether the change cannot be made while a temporary one has the same field.

    Its own end would bring the temporary value back, or a price would be worked out from a sale
    price. Any other new value simply takes over, as an edit by hand does. But one that is no
    change leaves no trace in history, and would be undone with the temporary one.
    """
    if change.action == "delete":
        return False
    return bool(change.until) or change.action == "reprice" or not history.changes(before, after)


def save(
    tx: Tx, actor: Actor, pairs: Sequence[Pair], action: str, reason: str | None, errors: Errors
) -> list[Product]:
    """Return, as they were before, those that have changed."""

    def attempt(some: Sequence[Pair]) -> list[Product]:
        with tx.begin_nested():
            stored = store.save(tx, some, actor.name, action, reason, Priority.BULK)
        return [old for (old, _), new in zip(some, stored, strict=True) if new is not old]

    with suppress(Conflict):
        return attempt(pairs)
    # Another product has a SKU, slug or lookup key that one of these needs.
    saved = []
    for pair in pairs:
        try:
            saved += attempt([pair])
        except Conflict as error:
            errors[pair[0].id] = Conflict(error.message, code=error.code, **error.details)
    return saved


def apply(
    tx: Tx,
    actor: Actor,
    job_id: UUID,
    change: Change,
    wanted: Wanted,
    weights: Mapping[UUID, int],
    queued: Job | None = None,
) -> Tally:
    """One bad product never stops the rest. One that is already as asked counts as a success.

    `queued` is the job, unless the change is being made as it is asked for.
    """
    own = store.lock_ids(tx, actor.creator.id, uuids(wanted))
    held = schedule.holds(tx, actor.creator.id, change, own, job_id)
    errors: Errors = {}
    warnings: dict[str, None] = {}
    for products in load(tx, actor.creator.id, wanted, weights):
        starts = lateness.starts(tx, queued, products) if queued else None
        pairs = list(plan(tx, change, products, held, errors, starts))
        warnings |= dict.fromkeys(text for pair in pairs for text in warnings_of(change, *pair))
        saved = save(tx, actor, pairs, change.in_history, change.reason, errors)
        changed.record(tx, job_id, [product.id for product in saved], saved)
        if "status" in change.fields:
            # Beside other fields, a status that is no change gets past `_clashes`.
            same = {old.id for old, new in pairs if old.status == new.status and old.id in held}
            kept_status.keep_status(tx, actor, list(same - errors.keys()))
    failures = listed(wanted, weights, errors)
    return Tally(len(wanted) - len(failures), failures, list(warnings))


def only_removes(tx: Tx, creator_id: UUID, change: Change, wanted: Wanted) -> bool:
    """Whether `remove` can do it, which loads no product and is many times faster than `apply`."""
    if change.action == "archive" and not change.until:
        return not schedule.holds(tx, creator_id, change, uuids(wanted))
    return change.action == "delete"


def remove(tx: Tx, actor: Actor, job_id: UUID, change: Change, wanted: Wanted) -> Tally:
    action: removal.Action = "delete" if change.action == "delete" else "archive"
    outcome, ids = removal.revise(tx, actor, action, wanted, change.reason, Priority.BULK)
    # A delete has no undo, but the jobs behind it must know that it was asked for before them.
    changed.record(tx, job_id, ids)
    account_id = actor.creator.stripe_account_id  # A queued job goes on if access is lost.
    selling = links.urls_by_product(tx, account_id, ids) if account_id else {}
    warnings = [payment_links.going_off(selling[key]) for key in ids if key in selling]
    errors = [_entry(*failure) for failure in outcome.errors.items()]
    return Tally(outcome.succeeded, errors, list(dict.fromkeys(warnings)))


def listed(wanted: Wanted, own: Mapping[UUID, int], errors: Errors) -> list[dict[str, Any]]:
    """In the order given, with the ids that name none of the creator's products."""
    return [
        _entry(text, (key and errors.get(key)) or store.not_found(text))
        for text, key in wanted.items()
        if key in errors or key not in own
    ]


def _entry(text: str, error: AppError) -> dict[str, Any]:
    details = {name: error.details[name] for name in ("fields", "job_id") if name in error.details}
    return {"id": text, "code": error.code, "message": error.message} | details
