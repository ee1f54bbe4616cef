"""Opening transactions, and what happens when they commit."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime

from psycopg.pq import TransactionStatus
from sqlalchemy import DateTime, Engine, func, select

from app.db.plain_sql import PlainSql
from app.db.pool import engine

_NOW = select(func.clock_timestamp(type_=DateTime(timezone=True)))

# A frozen process must not hold row locks for ever, and JIT only slows queries as short as ours.
_LOCAL_SETTINGS = select(
    func.set_config("idle_in_transaction_session_timeout", "60s", True),
    func.set_config("jit", "off", True),
)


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

    def retire(self) -> None:
        """Have the pool replace this connection after use. Call it for a large statement.

        The driver keeps a buffer as large as the largest statement until the connection closes.
        """
        self.connection.invalidate(soft=True)


_open: ContextVar[Tx | None] = ContextVar("open_transaction", default=None)


@contextmanager
def transaction() -> Iterator[Tx]:
    """Commit on success. Inside another transaction, join that one."""
    if outer := _open.get():
        yield outer
        return
    tx = Tx(engine())
    with tx:
        tx.execution_options(isolation_level="READ COMMITTED")
        tx.execute(_LOCAL_SETTINGS)
        token = _open.set(tx)
        try:
            yield tx
        finally:
            _open.reset(token)
        _commit(tx)
    _after_commit(tx)


@contextmanager
def autocommit() -> Iterator[Tx]:
    """For reads and one-statement writes, which need no BEGIN and COMMIT round trips."""
    if outer := _open.get():
        yield outer
        return
    tx = Tx(engine())
    with tx:
        yield tx
    _after_commit(tx)


def in_transaction() -> bool:
    return _open.get() is not None


def _commit(tx: Tx) -> None:
    # After an error that the caller has swallowed, Postgres would roll back and report no error.
    driver = tx.connection.driver_connection
    if driver and driver.info.transaction_status == TransactionStatus.INERROR:
        raise RuntimeError("the transaction had failed, and was rolled back")
    tx.commit()


def _after_commit(tx: Tx) -> None:
    for callback in tx.after_commit:
        callback()
