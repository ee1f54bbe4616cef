"""Counts of a creator's products, from rows that a trigger keeps."""

from typing import get_args

from pydantic import BaseModel, Field
from sqlalchemy import bindparam, func, select, text

from app.catalog.model import ShownStatus, SyncState, shown_sync_state
from app.creators.model import Creator
from app.db import Tx
from app.db.sql import try_lock
from app.tables.catalog import ProductCountRow

_COUNTS = (
    select(ProductCountRow.status, ProductCountRow.sync_state, func.sum(ProductCountRow.delta))
    .where(ProductCountRow.creator_id == bindparam("creator_id"))
    .group_by(ProductCountRow.status, ProductCountRow.sync_state)
)
_FOLD = text("""
    WITH taken AS (
        DELETE FROM product_counts WHERE creator_id = ANY (ARRAY (
            SELECT DISTINCT creator_id FROM product_counts WHERE NOT folded
        )) RETURNING *
    )
    INSERT INTO product_counts
    SELECT creator_id, status, sync_state, sum(delta), true FROM taken
    GROUP BY 1, 2, 3 HAVING sum(delta) <> 0""")


class Stats(BaseModel):
    total: int
    active: int
    archived: int = Field(description="All that is off sale: archived products and drafts.")
    deleted: int
    by_status: dict[ShownStatus, int]
    sync: dict[SyncState, int]


def of(tx: Tx, creator: Creator) -> Stats:
    by_status = dict.fromkeys(get_args(ShownStatus), 0)
    sync = dict.fromkeys(get_args(SyncState), 0)
    for status, state, count in tx.execute(_COUNTS, {"creator_id": creator.id}):
        by_status[status] += int(count)
        sync[shown_sync_state(state, connected=creator.connected)] += int(count)
    return Stats(
        total=sum(by_status.values()),
        active=by_status["active"],
        archived=by_status["archived"] + by_status["inactive"],
        deleted=by_status["deleted"],
        by_status=by_status,
        sync=sync,
    )


def fold(tx: Tx) -> None:
    """Sum up the rows appended since the last fold, so that reading stats stays cheap."""
    if try_lock(tx, "shelfsync.fold"):
        tx.execute(_FOLD)
