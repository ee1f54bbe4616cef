"""Who subscribes to a product. A subscription is live unless canceled or expired unpaid."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import func, select

from app.db import Tx
from app.db.sql import among
from app.tables.subscriptions import LiveItemRow


def counts(tx: Tx, product_ids: Sequence[UUID]) -> dict[UUID, int]:
    """Live subscriptions, on every account still in reach. Products with none are left out."""
    query = (
        select(LiveItemRow.product_id, func.count(LiveItemRow.subscription_id.distinct()))
        .where(among(LiveItemRow.product_id, product_ids))
        .group_by(LiveItemRow.product_id)
    )
    return dict(tx.execute(query).all())


def count(tx: Tx, product_id: UUID) -> int:
    return counts(tx, [product_id]).get(product_id, 0)
