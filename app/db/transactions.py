"""Opening transactions, and what happens when they commit."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime

from psycopg.pq import TransactionStatus
from sqlalchemy import DateTime, Engine, func, select

from app.db import limits, timeouts
from app.db.plain_sql import PlainSql
from app.db.pool import engine

_LARGE_CHARACTERS = 2**19
_NOW = select(func.clock_timestamp(type_=DateTime(timezone=True)))


class Tx(PlainSql):
    """A SQLAlchemy `Connection`, and what should happen once its work is committed."""

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self.after_commit: set[Callable[[], None]] = set()

    def now(self) -> datetime:
        """The database's clock: the only one that all our processes share."""
        return self.scalars(_NOW).one()

    def transaction_began(self) -> datetime:
        """What `now()` means in this transaction's statements."""
        return self.scalars(select(func.now())).one()

    def is_read_only(self) -> bool:
        return bool(self.scalar(select(func.current_setting("transaction_read_only") == "on")))

    def allow_long_statements(self) -> None:
        """Give the rest of this transaction a worker's deadline, even in a request."""
        timeout = f"{limits.BACKGROUND.statement_seconds}s"
        self.execute(select(func.set_config("statement_timeout", timeout, True)))

    def wait_briefly_for_locks(self) -> None:
        """For a batch, which keeps all else that it has locked while it waits for one row."""
        self.execute(select(func.set_config("lock_timeout", "1s", True)))

    def carrying(self, text: str) -> None:
        """If this parameter is large, have the pool replace the connection after use.

        The driver keeps a buffer as large as the largest statement until the connection closes.
        """
        if len(text) > _LARGE_CHARACTERS:
            self.connection.invalidate(soft=True)


_open: ContextVar[Tx | None] = ContextVar("open_transaction", default=None)
_held: ContextVar[Tx | None] = ContextVar("held_connection", default=None)


@contextmanager
def _connection() -> Iterator[Tx]:
    """One for each thread: threads that each held one and wanted another could wait for ever."""
    if held := _held.get():
        yield held
        return
    with limits.current.get().turn(), (tx := Tx(engine())):
        timeouts.set_for_connection(tx)
        token = _held.set(tx)
        try:
            yield tx
        finally:
            _held.reset(token)


@contextmanager
def transaction() -> Iterator[Tx]:
    """Commit on success. Inside another transaction, join that one."""
    if outer := _open.get():
        yield outer
        return
    borrowed = _held.get() is not None
    with _connection() as tx:
        tx.rollback()  # Undoes nothing, but lets the isolation level change.
        earlier, tx.after_commit = tx.after_commit, set()
        tx.execution_options(isolation_level="READ COMMITTED")
        token = _open.set(tx)
        try:
            timeouts.set_for_transaction(tx)
            yield tx
            _commit(tx)
        finally:
            _open.reset(token)
            callbacks, tx.after_commit = tx.after_commit, earlier
            if borrowed:
                tx.rollback()
                tx.execution_options(isolation_level="AUTOCOMMIT")
    _call(callbacks)


@contextmanager
def autocommit() -> Iterator[Tx]:
    """For reads and one-statement writes, which need no BEGIN and COMMIT round trips."""
    if outer := _open.get():
        yield outer
        return
    with _connection() as tx:
        yield tx
    callbacks, tx.after_commit = tx.after_commit, set()
    _call(callbacks)


def in_transaction() -> bool:
    return _open.get() is not None


def _commit(tx: Tx) -> None:
    # After an error that the caller has swallowed, Postgres would roll back and report no error.
    driver = tx.connection.driver_connection
    if driver and driver.info.transaction_status == TransactionStatus.INERROR:
        raise RuntimeError("the transaction had failed, and was rolled back")
    tx.commit()


def _call(callbacks: set[Callable[[], None]]) -> None:
    for callback in callbacks:
        callback()
