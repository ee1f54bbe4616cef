"""One step of an undo."""

from collections.abc import Sequence
from uuid import UUID

from app.bulk import editing, reversal
from app.bulk import store as changed
from app.bulk.editing import Errors, Tally, Wanted
from app.bulk.model import UNDONE
from app.bulk.reversal import Reversal
from app.bulk.store import Settled
from app.catalog import batching, edits, kept_status, rules, store, subscriber_counts
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx
from app.errors import AppError, Conflict
from app.jobs.model import Job
from app.sync import store as mirrors


def weigh(tx: Tx, job: Job, wanted: Wanted) -> dict[UUID, int]:
    assert job.undo_of
    ids = editing.uuids(wanted)
    old = changed.history_bytes(tx, job.undo_of, ids)
    stored = batching.of_products(tx, job.creator_id, ids)
    return {key: size + old.get(key, 0) * batching.JSON_FACTOR for key, size in stored.items()}


def apply(tx: Tx, actor: Actor, job: Job, wanted: Wanted, weights: dict[UUID, int]) -> Tally:
    """A product of which anything is left as it is counts as failed, and its error says what."""
    store.lock_ids(tx, actor.creator.id, editing.uuids(wanted))
    errors: Errors = {}
    for products in editing.load(tx, actor.creator.id, wanted, weights):
        _undo(tx, actor, job, products, errors)
    failures = editing.listed(wanted, weights, errors)
    return Tally(len(wanted) - len(failures), failures)


def plan(tx: Tx, job: Job, products: Sequence[Product], errors: Errors) -> dict[UUID, Reversal]:
    """What the undo makes of each product that it does not refuse. Writes nothing."""
    assert job.undo_of
    trails = changed.trails(tx, job.undo_of, [product.id for product in products])
    gone, repriced = _deleted_in_stripe(tx, products), job.params["undoes"] == "reprice"
    planned: dict[UUID, Reversal] = {}
    for product in products:
        try:
            back = reversal.of(
                product, trails[product.id], repriced=repriced, gone=product.id in gone
            )
            back = back._replace(product=_allowed(tx, product, back.product, errors))
        except AppError as error:
            errors[product.id] = error.with_traceback(None)
            continue
        planned[product.id] = back
        if back.left:
            errors[product.id] = _changed_since(back.left)
    return planned


def _undo(tx: Tx, actor: Actor, job: Job, products: Sequence[Product], errors: Errors) -> None:
    assert job.undo_of
    planned = plan(tx, job, products, errors)
    pairs = [
        (product, planned[product.id].product) for product in products if product.id in planned
    ]
    settled = {product.id: Settled(product.id) for product in products}
    for old in editing.save(tx, actor, pairs, UNDONE, None, errors):
        settled[old.id] = Settled(old.id, old.version + 1, planned[old.id].returned_prices)
    changed.settle(tx, job.undo_of, list(settled.values()))
    kept_status.keep_status(
        tx, actor, [key for key, back in planned.items() if back.stays_archived]
    )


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


def _changed_since(fields: Sequence[str]) -> Conflict:
    return Conflict(
        f"Changed since, and so not put back: {', '.join(fields)}",
        code="CHANGED_SINCE",
        fields=dict.fromkeys(fields, "has been changed since"),
    )
