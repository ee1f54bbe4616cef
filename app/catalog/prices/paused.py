"""The usual prices that a sale has paused. They stay active in Stripe, awaiting its end."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import Select, select, update

from app.catalog import store, sync_status
from app.db import Tx
from app.db.sql import among
from app.tables.catalog import PriceRow


def give_up(tx: Tx, creator_id: UUID, product_ids: Sequence[UUID] | Select[UUID]) -> None:
    """These products' sale will bring none back after all, so they are like any replaced price."""
    is_paused = PriceRow.retired_as == "paused"
    having = select(PriceRow.product_id).where(among(PriceRow.product_id, product_ids), is_paused)
    if ids := tx.scalars(having.distinct()).all():
        ids = store.lock_ids(tx, creator_id, ids)
        theirs = update(PriceRow).where(among(PriceRow.product_id, ids), is_paused)
        tx.execute(theirs.values(retired_as=None))
        sync_status.all_again(tx, creator_id, ids)
