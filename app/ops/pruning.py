"""Removing records that have served their purpose. Products, prices and history stay for ever."""

from app.db import notes, transaction
from app.ops.state import WORKER_NOTE
from app.sales import pruning as sales

_NOTE = "pruned"
_EVERY_SECONDS = 3600
BATCH = 5000

# A parked event has no handled_at, and an unfinished job no finished_at: both stay.
_EXPIRED = {
    "events": "received_at < now() - interval '30 days' AND handled_at IS NOT NULL",
    "jobs": "finished_at < now() - interval '30 days'",
    "idempotent_requests": "created_at < now() - interval '48 hours'",
    "tokens": "expires_at < now()",
    "scans": "began_at < now() - interval '30 days'",
    "uploads": "created_at < now() - interval '24 hours'",
    "stripe_reads": "day < current_date - 60",
    "notes": f"starts_with(name, '{WORKER_NOTE}') AND written_at < now() - interval '1 day'",
}


def prune() -> int:
    """Remove a batch from each table, hourly, and again at each beat while more remains."""
    with transaction() as tx:
        last = notes.read(tx, _NOTE)
        if last and last.age_seconds < _EVERY_SECONDS:
            return 0
        if not tx.value("SELECT pg_try_advisory_xact_lock(hashtext('shelfsync.prune'))"):
            return 0
        removed = [
            tx.run(
                f"""DELETE FROM {table} WHERE ctid = ANY (ARRAY (
                        SELECT ctid FROM {table} WHERE {expired} LIMIT :batch
                        FOR UPDATE SKIP LOCKED))""",
                batch=BATCH,
            )
            for table, expired in _EXPIRED.items()
        ]
        removed.append(sales.prune(tx, BATCH))
        if max(removed) < BATCH:
            notes.write(tx, _NOTE)
    return sum(removed)
