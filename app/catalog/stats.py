"""Counts of a creator's products, from rows that a trigger keeps."""

from typing import get_args

from pydantic import BaseModel, Field

from app.catalog.model import ShownStatus, SyncState
from app.creators.model import Creator
from app.db import Tx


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
    rows = tx.all(
        """SELECT status, sync_state, sum(delta) AS n FROM product_counts
           WHERE creator_id = :id GROUP BY status, sync_state""",
        id=creator.id,
    )
    for row in rows:
        paused = row["sync_state"] == "pending" and not creator.connected
        by_status[row["status"]] += int(row["n"])
        sync["paused" if paused else row["sync_state"]] += int(row["n"])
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
    if tx.value("SELECT pg_try_advisory_xact_lock(hashtext('shelfsync.fold'))"):
        tx.run(
            """WITH taken AS (
                   DELETE FROM product_counts WHERE creator_id = ANY (ARRAY (
                       SELECT DISTINCT creator_id FROM product_counts WHERE NOT folded
                   )) RETURNING *
               )
               INSERT INTO product_counts
               SELECT creator_id, status, sync_state, sum(delta), true FROM taken
               GROUP BY 1, 2, 3 HAVING sum(delta) <> 0"""
        )
