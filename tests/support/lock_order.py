"""Notices a transaction that locks its creator after something else, without waiting for a race.

`tests/concurrency` meets such a deadlock only now and then, as it takes three transactions.
"""

import re
from contextlib import contextmanager
from functools import lru_cache

from sqlalchemy import event

from app import db

_CREATOR = re.compile(r"FROM creators\s+WHERE [^()]*(\([^()]*\))?\S* FOR (KEY SHARE|UPDATE)")
_OTHER = re.compile(
    r"pg_advisory_xact_lock|FOR (NO KEY )?UPDATE|FOR SHARE|DO UPDATE|^(UPDATE|DELETE)"
)
_COMES_FIRST = re.compile(r"(INTO|FROM|UPDATE) idempotent_requests")


@lru_cache(2000)
def _lock_of(statement):
    if _CREATOR.search(statement):
        return "creator"
    return "other" if _OTHER.search(statement) and not _COMES_FIRST.search(statement) else None


@contextmanager
def watching():
    """Yields a list, which gets the first lock of each transaction that took the creator's late."""
    late = []

    def note(tx, _cursor, statement, *_):
        lock = _lock_of(statement)
        if not lock or not db.in_transaction():
            return
        began, first = tx.info.get("first_lock", (None, None))
        if began is not tx.get_transaction():
            tx.info["first_lock"] = (tx.get_transaction(), statement)
        elif lock == "creator" and _lock_of(first) != "creator":
            late.append(first)

    engine = db.engine()
    event.listen(engine, "after_cursor_execute", note)
    try:
        yield late
    finally:
        event.remove(engine, "after_cursor_execute", note)
