"""The engine, transactions, and migrating."""

from app.db.pool import UNAVAILABLE, engine, timed_out
from app.db.transactions import Tx, autocommit, in_transaction, transaction

__all__ = [
    "UNAVAILABLE",
    "Tx",
    "autocommit",
    "engine",
    "in_transaction",
    "timed_out",
    "transaction",
]
