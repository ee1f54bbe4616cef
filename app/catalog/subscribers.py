"""Who subscribes to a product. A subscription is live unless canceled or expired unpaid."""

from collections.abc import Sequence
from uuid import UUID

from app.db import Tx


def counts(tx: Tx, product_ids: Sequence[UUID]) -> dict[UUID, int]:
    """Live subscriptions, on every account still in reach. Products with none are left out."""
    rows = tx.all(
        """SELECT product_id, count(DISTINCT subscription_id) AS live FROM live_items
           WHERE product_id = ANY (:ids) GROUP BY product_id""",
        ids=list(product_ids),
    )
    return {row["product_id"]: row["live"] for row in rows}


def count(tx: Tx, product_id: UUID) -> int:
    return counts(tx, [product_id]).get(product_id, 0)
