"""Removing records that have served their purpose. Products, prices and history stay for ever."""

from datetime import timedelta

from sqlalchemy import ColumnElement, and_, func

from app.bulk import store as bulk
from app.changes import feed
from app.db import notes, transaction
from app.db.sql import delete_some, older_than, try_lock
from app.ops.state import WORKER_NOTE
from app.sales import pruning as sales
from app.tables.base import Base
from app.tables.bulk import UploadRow
from app.tables.creators import ReplayRow, TokenRow
from app.tables.events import EventRow
from app.tables.gateway import ReadCountRow
from app.tables.jobs import JobRow
from app.tables.notes import NoteRow
from app.tables.scans import ScanRow

_NOTE = "pruned"
_EVERY_SECONDS = 3600
BATCH = 5000

# A parked event has no handled_at, and an unfinished job no finished_at: both stay.
_EXPIRED: dict[type[Base], ColumnElement[bool]] = {
    EventRow: and_(older_than(EventRow.received_at, days=30), EventRow.handled_at.is_not(None)),
    JobRow: bulk.EXPIRED_JOBS,
    ReplayRow: older_than(ReplayRow.created_at, days=2),
    TokenRow: TokenRow.expires_at < func.now(),
    ScanRow: older_than(ScanRow.began_at, days=30),
    UploadRow: older_than(UploadRow.created_at, days=1),
    ReadCountRow: ReadCountRow.day < func.current_date() - timedelta(days=60),
    NoteRow: and_(
        func.starts_with(NoteRow.name, WORKER_NOTE), older_than(NoteRow.written_at, days=1)
    ),
}


def prune() -> int:
    """Remove a batch from each table, hourly, and again at each poll while more remains."""
    with transaction() as tx:
        last = notes.read(tx, _NOTE)
        if last and last.age_seconds < _EVERY_SECONDS:
            return 0
        if not try_lock(tx, "shelfsync.prune"):
            return 0
        removed = [
            tx.execute(delete_some(table, expired, BATCH)).rowcount
            for table, expired in _EXPIRED.items()
        ]
        removed.append(sales.prune(tx, BATCH))
        removed.append(feed.prune(tx, BATCH))  # Last, as publishing then waits for the commit.
        if max(removed) < BATCH:
            notes.write(tx, _NOTE)
    return sum(removed)
