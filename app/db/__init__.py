"""The engine, transactions, the base of every table, and migrating."""

from app.db.pool import UNAVAILABLE, deadlocked, engine, timed_out
from app.db.transactions import Tx, autocommit, in_transaction, transaction

__all__ = [
    "UNAVAILABLE",
    "Tx",
    "autocommit",
    "deadlocked",
    "engine",
    "in_transaction",
    "timed_out",
    "transaction",
]
