"""Archiving and deleting many products at once, and undoing a delete that lost a race."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple
from uuid import UUID

from sqlalchemy import exists, select

from app.catalog import edits, fees, revisions, rules, store, subscriber_counts
from app.catalog import service as products
from app.catalog.model import Product
from app.catalog.prices import lookup_keys, past
from app.catalog.revisions import Cause, Revision
from app.creators.model import Actor
from app.db import Tx
from app.db.sql import among
from app.errors import AppError, Conflict
from app.outbox.model import Priority
from app.tables.catalog import ProductRow
from app.tables.subscriptions import LiveItemRow

Action = Literal["archive", "delete"]


class Outcome(NamedTuple):
    succeeded: int
    errors: dict[str, AppError]


def has_subscribers(count: int) -> Conflict:
    return Conflict(
        "Cannot delete product with active subscriptions. Archive it instead.",
        code="PRODUCT_HAS_SUBSCRIPTIONS",
        subscriptions=count,
    )


def distinct(ids: Sequence[str]) -> dict[str, UUID | None]:
    """Each id once, however it is spelt, with its UUID if it is one."""
    found: dict[UUID | str, str] = {}
    for text in ids:
        try:
            found.setdefault(UUID(text), text)
        except ValueError:
            found.setdefault(text, text)
    return {text: key if isinstance(key, UUID) else None for key, text in found.items()}


def apply(
    tx: Tx,
    actor: Actor,
    action: Action,
    ids: Sequence[str],
    reason: str | None,
    priority: Priority = Priority.BULK,
) -> Outcome:
    """One bad id never stops the rest. A product already in that state counts as a success."""
    return revise(tx, actor, action, distinct(ids), reason, priority)[0]


def revise(
    tx: Tx,
    actor: Actor,
    action: Action,
    wanted: Mapping[str, UUID | None],
    reason: str | None,
    priority: Priority,
) -> tuple[Outcome, list[UUID]]:
    """`apply`, for what `distinct` gives. It also tells the products that it changed."""
    own = store.lock_ids(tx, actor.creator.id, [key for key in wanted.values() if key])
    # Only the statuses are read: whole products would take ten times as long.
    query = select(ProductRow.id, ProductRow.shown_status).where(among(ProductRow.id, own))
    statuses = dict(tx.execute(query).all())
    refused = refusals(tx, action, statuses)
    allowed = set(own) - refused.keys()
    done, moment = f"{action}d", edits.now()
    values = (
        edits.archiving(moment, reason) if action == "archive" else edits.deleting(moment, reason)
    )
    changed = [
        Revision(key, values, {"status": {"old": statuses[key], "new": done}})
        for key in own
        if key in allowed and statuses[key] != done
    ]
    revisions.revise(tx, changed, Cause(actor.name, done, reason, priority), moment)
    errors = {
        text: (key and refused.get(key)) or store.not_found(text)
        for text, key in wanted.items()
        if key not in allowed
    }
    return Outcome(len(allowed), errors), [revision.product_id for revision in changed]


def refusals(tx: Tx, action: Action, statuses: Mapping[UUID, str]) -> dict[UUID, AppError]:
    gone = {key for key, status in statuses.items() if status == "deleted"}
    if action == "archive":
        return dict.fromkeys(gone, rules.deleted())
    live = subscriber_counts.counts(tx, [key for key in statuses if key not in gone])
    return {key: has_subscribers(count) for key, count in live.items()}


def delete(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    reason: str | None = None,
    if_version: int | None = None,
    *,
    past_prices: bool = True,
) -> Product:
    products.check_version(store.lock(tx, actor.creator.id, product_id), if_version)
    actor.creator.require_account()
    for error in apply(
        tx, actor, "delete", [str(product_id)], reason, Priority.EDIT
    ).errors.values():
        raise error
    product = store.get(tx, actor.creator.id, product_id)
    return past.with_all(tx, product) if past_prices else product


def undelete_if_subscribed(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> None:
    """A subscription that we learn of after a delete wins: its product returns, off sale."""
    if not product_ids:
        return
    reason = "A live subscription turned up after this product was deleted"
    own = store.lock_ids(tx, creator_id, product_ids)
    subscribed = select(ProductRow.id).where(
        among(ProductRow.id, own),
        ProductRow.deleted_at.is_not(None),
        exists().where(LiveItemRow.product_id == ProductRow.id),
    )
    for product in store.find(tx, subscribed):
        taken = {field: None for field in ("sku", "slug") if _is_taken(tx, product, field)}
        back = edits.with_status(product, "archived", reason)
        remaining = tuple(fee.id for fee in fees.of_product(tx, product))
        back = back.but(deleted_at=None, deletion_reason=None, fee_type_ids=remaining, **taken)
        keys = [price.lookup_key for price in product.prices if price.lookup_key]
        for key in lookup_keys.holders(tx, creator_id, keys):
            back = edits.move_lookup_key(back, key, None)
        store.save(tx, [(product, back)], "stripe", "undeleted", reason)


def _is_taken(tx: Tx, product: Product, field: str) -> bool:
    """Whether another product has taken this one's SKU or slug since it was deleted."""
    other = exists().where(
        ProductRow.creator_id == product.creator_id,
        ProductRow.deleted_at.is_(None),
        getattr(ProductRow, field) == getattr(product, field),
    )
    return getattr(product, field) is not None and bool(tx.scalar(select(other)))
