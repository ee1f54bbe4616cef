"""Notices a transaction that locks its creator late, or a product after a buyer's access.

`tests/concurrency` meets such a deadlock only now and then, as it takes three transactions.
"""

import re
from contextlib import contextmanager
from functools import lru_cache

from sqlalchemy import event

from app import db

_CREATOR = re.compile(
    r"FROM creators\s+WHERE [^()]*(\([^()]*\))?\S* FOR (KEY SHARE|UPDATE)"
    r"|ORDER BY creators.id FOR KEY SHARE"
)
_OTHER = re.compile(
    r"pg_advisory_xact_lock|FOR (NO KEY )?UPDATE|FOR SHARE|DO UPDATE|^(UPDATE|DELETE)"
)
_PRODUCT = re.compile(r"FROM products\s.*FOR NO KEY UPDATE", re.DOTALL)
_COMES_FIRST = re.compile(r"(INTO|FROM|UPDATE) idempotent_requests")


@lru_cache(2000)
def _lock_of(statement):
    if _CREATOR.search(statement):
        return "creator"
    return "other" if _OTHER.search(statement) and not _COMES_FIRST.search(statement) else None


@contextmanager
def watching():
    """Yields a list, which gets a complaint for each lock that was taken too late."""
    late = []

    def note(tx, _cursor, statement, params, *_):
        lock = _lock_of(statement)
        if not lock or not db.in_transaction():
            return
        if "advisory" in statement and "access/" in str(params):
            tx.info["access_locked"] = tx.get_transaction()
        elif _PRODUCT.search(statement) and tx.info.get("access_locked") is tx.get_transaction():
            late.append(f"This must come before a buyer's access: {statement}")
        began, first = tx.info.get("first_lock", (None, None))
        if began is not tx.get_transaction():
            tx.info["first_lock"] = (tx.get_transaction(), statement)
        elif lock == "creator" and _lock_of(first) != "creator":
            late.append(f"This must come after `creators.share`: {first}")

    engine = db.engine()
    event.listen(engine, "after_cursor_execute", note)
    try:
        yield late
    finally:
        event.remove(engine, "after_cursor_execute", note)
