"""Which products still have to reach Stripe."""

from collections.abc import Sequence
from typing import Literal
from uuid import UUID

from app.db import Tx
from app.outbox import store as queue
from app.outbox.store import Priority

KIND = "product"


def mark(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID], priority: Priority) -> None:
    """For products whose row already says `pending`."""
    queue.mark(tx, KIND, product_ids, creator_id, priority)


def set_state(
    tx: Tx,
    product_id: UUID,
    state: Literal["pending", "synced", "failed"],
    error: str | None = None,
) -> None:
    tx.run(
        """UPDATE products SET sync_state = :state, sync_error = :error
           WHERE id = :id AND (sync_state <> :state OR sync_error IS DISTINCT FROM :error)""",
        id=product_id,
        state=state,
        error=error,
    )


def again(tx: Tx, creator_id: UUID, product_id: UUID, priority: Priority = Priority.EDIT) -> None:
    set_state(tx, product_id, "pending")
    mark(tx, creator_id, [product_id], priority)


def whole_catalog(tx: Tx, creator_id: UUID) -> None:
    product_ids = tx.column(
        """UPDATE products SET sync_state = 'pending', sync_error = NULL WHERE id IN (
               SELECT id FROM products WHERE creator_id = :id ORDER BY id FOR NO KEY UPDATE
           ) RETURNING id""",
        id=creator_id,
    )
    mark(tx, creator_id, product_ids, Priority.BULK)
