"""An undo: the merge of a product as a job left it, as the job found it, and as it is today."""

from collections.abc import Collection, Iterator, Sequence
from uuid import UUID

from app.bulk import editing, schedule
from app.bulk import store as changed
from app.bulk.editing import Errors, Pair, Tally, Wanted
from app.bulk.store import Trail
from app.catalog import (
    batching,
    edits,
    kept_status,
    merge,
    rules,
    store,
    subscriber_counts,
    versions,
)
from app.catalog.history import STATUS_KEPT, UNDONE
from app.catalog.merge import Merged
from app.catalog.model import Product
from app.catalog.prices import past as past_prices
from app.catalog.prices import paused
from app.catalog.three_way import Path
from app.catalog.versions import Past
from app.creators.model import Actor
from app.db import Tx
from app.errors import AppError, Conflict
from app.jobs.model import Job
from app.sync import past_links
from app.sync import store as mirrors

MADE_BY_IMPORT = "The import that made it was undone"


def weigh(tx: Tx, job: Job, wanted: Wanted) -> dict[UUID, int]:
    assert job.undo_of
    ids = editing.uuids(wanted)
    old = versions.weigh(tx, _earliest(changed.trails(tx, job.undo_of, ids)))
    stored = batching.of_products(tx, job.creator_id, ids)
    return {key: size + old.get(key, 0) for key, size in stored.items()}


def _earliest(trails: dict[UUID, Trail]) -> dict[UUID, int]:
    """How far back each product's history is needed."""
    return {key: max(min([*t.versions, *t.ended]) - 1, 1) for key, t in trails.items()}


def apply(tx: Tx, actor: Actor, job: Job, wanted: Wanted, weights: dict[UUID, int]) -> Tally:
    """A product of which anything is left as it is counts as failed, and its error says what."""
    store.lock_ids(tx, actor.creator.id, editing.uuids(wanted))
    errors: Errors = {}
    for products in editing.load(tx, actor.creator.id, wanted, weights):
        _undo(tx, actor, job, products, errors)
    failures = editing.listed(wanted, weights, errors)
    return Tally(len(wanted) - len(failures), failures)


def _undo(tx: Tx, actor: Actor, job: Job, products: Sequence[Product], errors: Errors) -> None:
    assert job.undo_of
    trails = changed.trails(tx, job.undo_of, [product.id for product in products])
    pairs = _plan(tx, trails, products, errors)
    past_links.bring_back_returning(tx, pairs)
    settled: dict[UUID, int | None] = {product.id: None for product in products}
    for old in editing.save(tx, actor, pairs, UNDONE, None, errors):
        settled[old.id] = old.version + 1
    changed.settle(tx, job.undo_of, settled)
    if ends_a_sale(job):
        paused.give_up(tx, job.creator_id, list(settled))
    # One that the job made, and that is only paused, must not return when the pause ends.
    off_sale = [p.id for p in products if trails[p.id].versions[0] == 1 and p.status == "archived"]
    kept_status.keep_status(tx, actor, off_sale)


def ends_a_sale(undo: Job) -> bool:
    return undo.starts_at is not None and undo.params.get("undoes") == "reprice"


def once_ended(tx: Tx, job: Job, products: Sequence[Product]) -> dict[UUID, Product]:
    """What this undo would make of each product that it does not refuse. Writes nothing."""
    assert job.undo_of
    trails = changed.trails(tx, job.undo_of, [product.id for product in products])
    return {after.id: after for _, after in _plan(tx, trails, products, {})}


def as_usual(tx: Tx, product: Product) -> Product:
    """Without the temporary changes that are in force, such as a sale's prices."""
    for end in schedule.ends_for(tx, product.creator_id, product.id):
        product = once_ended(tx, end, [product]).get(product.id, product)
    return product


def _plan(
    tx: Tx, trails: dict[UUID, Trail], products: Sequence[Product], errors: Errors
) -> list[Pair]:
    around = {key: (trail.versions[0] - 1, trail.versions[-1]) for key, trail in trails.items()}
    pasts = versions.at_versions(tx, products, _earliest(trails), around)
    gone = _deleted_in_stripe(tx, products)
    planned = []
    for loaded in products:
        then = pasts[loaded.id].also.get(around[loaded.id][0], loaded)
        product = past_prices.with_some(tx, loaded, [price.id for price in then.active_prices])
        # Putting on sale what is deleted in Stripe would make it anew.
        fixed = [merge.STATUS] if product.id in gone else []
        try:
            back = _put_back(product, trails[product.id], pasts[product.id], fixed)
            planned.append((product, _allowed(tx, product, back.product, errors)))
        except AppError as error:
            errors[product.id] = error.with_traceback(None)
            continue
        if back.clashes:
            errors[product.id] = merge.changed_since(back.fields, "not put back")
    return planned


def _put_back(product: Product, trail: Trail, past: Past, fixed: Collection[Path]) -> Merged:
    first = trail.versions[0]
    others = (
        step
        for step in past.steps
        if step.version >= first
        and (step.version not in trail.versions or step.action == STATUS_KEPT)
    )
    touched = {*fixed, *versions.touched(others)}
    left_as = past.also[trail.versions[-1]]
    if first == 1:
        if product.deleted_at:
            return Merged(product, [])
        found_as = edits.with_status(left_as, "archived", MADE_BY_IMPORT)
    elif product.deleted_at:
        raise rules.deleted()
    else:
        found_as = past.also[first - 1]
        if found_as.status == "archived":
            found_as = found_as.but(
                archived_at=trail.archived_at, archived_reason=trail.archived_reason
            )
        touched.update(_lapsed(trail, past, on_sale=found_as.status == "active"))
    return merge.merge(left_as, found_as, product, heirs=past.heirs, touched=touched)


def _lapsed(trail: Trail, past: Past, *, on_sale: bool) -> Iterator[Path]:
    """Where the job found a temporary value, which would now come back with no end."""
    made = {step.version: step for step in past.steps if step.action != STATUS_KEPT}
    first = trail.versions[0]
    for version, ended_at in trail.ended.items():
        if ended_at is None or ended_at > made[first].created_at:
            between = versions.touched(made[each] for each in range(version + 1, first))
            paths = made[version].paths - between
            # Going off sale is never held back.
            yield from paths if on_sale else paths - {merge.STATUS}


def _allowed(tx: Tx, before: Product, after: Product, errors: Errors) -> Product:
    """A product with subscribers cannot be a draft again. It must still go off sale."""
    if before.status != "inactive" == after.status and subscriber_counts.count(tx, after.id):
        message = "It has subscribers by now, so it is archived instead of being a draft again"
        errors[after.id] = Conflict(message, code="PRODUCT_DEACTIVATE_WITH_CONTRACTS")
        since = before.archived_at or edits.now()
        after = after.but(**edits.archiving(since, before.archived_reason))
    rules.check(tx, before, after)
    return after


def _deleted_in_stripe(tx: Tx, products: Sequence[Product]) -> set[UUID]:
    """For a product that was archived already, this left no trace in history."""
    account_id = products[0].stripe.account_id
    ids = [p.id for p in products if p.status == "archived" and not p.stripe.product_id]
    found = mirrors.load(tx, account_id, ids) if account_id and ids else []
    return {mirror.product_id for mirror in found if mirror.gone}
