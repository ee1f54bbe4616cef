"""Archiving and deleting many products in a fixed number of statements, and undoing a lost race."""

from collections.abc import Sequence
from typing import Literal, NamedTuple
from uuid import UUID

from app import logs
from app.catalog import edits, fees, products, rules, store, subscribers
from app.catalog import pending as owed
from app.catalog.model import Product
from app.creators.model import Actor
from app.db import Tx
from app.errors import AppError, Conflict
from app.outbox.store import Priority

Action = Literal["archive", "delete"]

_ASSIGNMENTS = {
    "archive": "status = 'archived', archived_at = now(), archived_reason = :reason",
    "delete": "deleted_at = now(), deletion_reason = :reason",
}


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
    wanted = distinct(ids)
    own = store.lock_ids(tx, actor.creator.id, [key for key in wanted.values() if key])
    gone = set(
        tx.column("SELECT id FROM products WHERE id = ANY (:ids) AND deleted_at NOTNULL", ids=own)
    )
    refused: dict[UUID, AppError]
    if action == "archive":
        refused = dict.fromkeys(gone, rules.deleted())
    else:
        live = subscribers.counts(tx, [key for key in own if key not in gone])
        refused = {key: has_subscribers(count) for key, count in live.items()}
    allowed = set(own) - refused.keys()
    changed = tx.column(
        f"""WITH changed AS (
                UPDATE products p SET {_ASSIGNMENTS[action]}, version = p.version + 1,
                    updated_at = now(), sync_state = 'pending', sync_error = NULL
                FROM products was
                WHERE p.id = ANY (:ids) AND was.id = ANY (:ids) AND was.id = p.id
                  AND p.shown_status <> :done
                RETURNING p.id, p.version, was.status
            )
            INSERT INTO history (product_id, version, author, action, changes, reason, request_id)
            SELECT id, version, :author, :done, jsonb_build_object(
                'status', jsonb_build_object('old', status, 'new', CAST(:done AS text))
            ), :reason, :request_id FROM changed RETURNING product_id""",
        ids=list(allowed),
        done=f"{action}d",
        reason=reason,
        author=actor.name,
        request_id=logs.request_id.get(),
    )
    owed.mark(tx, actor.creator.id, changed, priority)
    errors = {
        text: (key and refused.get(key)) or store.not_found(text)
        for text, key in wanted.items()
        if key not in allowed
    }
    return Outcome(len(allowed), errors)


def delete(
    tx: Tx,
    actor: Actor,
    product_id: UUID,
    reason: str | None = None,
    if_version: int | None = None,
) -> Product:
    products.check_version(store.lock(tx, actor.creator.id, product_id), if_version)
    actor.creator.require_account()
    for error in apply(
        tx, actor, "delete", [str(product_id)], reason, Priority.EDIT
    ).errors.values():
        raise error
    return store.get(tx, actor.creator.id, product_id)


def undelete_if_subscribed(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID]) -> None:
    """A subscription that we learn of after a delete wins: its product returns, off sale."""
    reason = "A live subscription turned up after this product was deleted"
    own = store.lock_ids(tx, creator_id, product_ids)
    query = """SELECT * FROM products WHERE id = ANY (:ids) AND deleted_at IS NOT NULL
               AND EXISTS (SELECT FROM live_items WHERE product_id = products.id)"""
    for product in store.select(tx, query, ids=own):
        taken = {
            field: None
            for field in ("sku", "slug")
            if tx.value(
                f"""SELECT EXISTS (SELECT FROM products WHERE creator_id = :creator_id
                    AND {field} = :value AND deleted_at IS NULL)""",
                creator_id=creator_id,
                value=getattr(product, field),
            )
        }
        back = edits.with_status(product, "archived", reason)
        remaining = tuple(fee.id for fee in fees.of_product(tx, product))
        back = back.but(deleted_at=None, deletion_reason=None, fee_type_ids=remaining, **taken)
        store.save(tx, [(product, back)], "stripe", "undeleted", reason)
