"""Connections and transactions. Queries are SQL, kept beside the code that needs them."""

import os
import re
import select
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from datetime import datetime
from functools import cache, lru_cache
from typing import Any, NamedTuple, cast

import psycopg
from psycopg.pq import TransactionStatus
from psycopg.rows import RowFactory, dict_row, scalar_row, tuple_row
from sqlalchemy import Engine, create_engine, event, exc

from app import jsonio
from app.settings import database_settings

# Postgres is down, overloaded or has picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)

Row = dict[str, Any]

_PARAMETER = re.compile(r"(?<![:\w]):(\w+)")
# No one plan suits a rare word and a common one. And a plan made for a list of unknown length may
# read all of a creator's rows instead, which suits the average creator and ruins the largest.
_PLANNED_EACH_TIME = re.compile(r"ILIKE :|= ANY \(:")


class _Statement(NamedTuple):
    sql: bytes
    names: tuple[str, ...]
    # None prepares it once it has been repeated, so that Postgres can keep one plan for it.
    prepare: bool | None


@lru_cache(maxsize=1024)
def _statement(sql: str) -> _Statement:
    """Turn each `:name` into Postgres's `$n`."""
    names = tuple(dict.fromkeys(_PARAMETER.findall(sql)))
    numbered = _PARAMETER.sub(lambda match: f"${names.index(match[1]) + 1}", sql)
    return _Statement(numbered.encode(), names, False if _PLANNED_EACH_TIME.search(sql) else None)


@lru_cache(maxsize=64)
def _joined(writes: tuple[str, ...]) -> str:
    """One statement, in which the parameters of write number N end in `_N`."""
    *first, last = (_PARAMETER.sub(rf":\1_{n}", sql) for n, sql in enumerate(writes))
    parts = ", ".join(f"write_{n} AS ({sql})" for n, sql in enumerate(first))
    return f"WITH {parts} {last}" if first else last


def _wrapped(error: psycopg.Error, sql: str | None = None) -> Exception:
    """As SQLAlchemy would raise it, so that callers meet one family of errors."""
    return exc.DBAPIError.instance(sql, None, error, psycopg.Error)


class Tx:
    """A connection, and what should happen once its work is committed.

    Statements go straight to the driver: SQLAlchemy's own execution would double their cost.
    """

    def __init__(self, connection: psycopg.Connection[Any]) -> None:
        self._connection = connection
        self._gathered: list[tuple[str, Mapping[str, Any]]] | None = None
        self.after_commit: set[Callable[[], None]] = set()

    def _execute(
        self, sql: str, params: Mapping[str, Any], rows: RowFactory[Any] = tuple_row
    ) -> psycopg.RawCursor[Any]:
        assert self._gathered is None, "only `write` works inside `as_one_statement`"
        statement = _statement(sql)
        values = [params[name] for name in statement.names]
        try:
            cursor = psycopg.RawCursor(self._connection, row_factory=rows)
            return cursor.execute(statement.sql, values, prepare=statement.prepare)
        except psycopg.Error as error:
            raise _wrapped(error, sql) from error

    def run(self, sql: str, /, **params: Any) -> int:
        """Return the number of rows changed."""
        return self._execute(sql, params).rowcount

    def write(self, sql: str, /, **params: Any) -> None:
        """Like `run`, but may be part of `as_one_statement`."""
        if self._gathered is None:
            self._execute(sql, params)
        else:
            self._gathered.append((sql, params))

    @contextmanager
    def as_one_statement(self) -> Iterator[None]:
        """Send the block's writes at its end, in one round trip.

        They run in no fixed order and do not see each other, though foreign keys do.
        """
        writes = self._gathered = []
        try:
            yield
        finally:
            self._gathered = None
        params = {f"{name}_{n}": v for n, (_, own) in enumerate(writes) for name, v in own.items()}
        self._execute(_joined(tuple(sql for sql, _ in writes)), params)

    def all(self, sql: str, /, **params: Any) -> list[Row]:
        return self._execute(sql, params, dict_row).fetchall()

    def first(self, sql: str, /, **params: Any) -> Row | None:
        return self._execute(sql, params, dict_row).fetchone()

    def column(self, sql: str, /, **params: Any) -> list[Any]:
        return self._execute(sql, params, scalar_row).fetchall()

    def value(self, sql: str, /, **params: Any) -> Any:
        return self._execute(sql, params, scalar_row).fetchone()

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        """An error in the block undoes the block alone."""
        self.run("SAVEPOINT block")
        try:
            yield
        except Exception:
            self.run("ROLLBACK TO block; RELEASE block")
            raise
        self.run("RELEASE block")

    def now(self) -> datetime:
        """The database's clock: the only one that all our processes share."""
        moment: datetime = self.value("SELECT clock_timestamp()")
        return moment


_open: ContextVar[Tx | None] = ContextVar("open_transaction", default=None)


@cache
def engine() -> Engine:
    made = create_engine(
        database_settings().database_url.get_secret_value(),
        pool_size=10,
        max_overflow=10,
        pool_timeout=10,
        pool_use_lifo=True,
        pool_reset_on_return=None,  # `_borrow` returns only idle connections.
        hide_parameters=True,
        json_deserializer=jsonio.loads,
        connect_args={"connect_timeout": 3, "tcp_user_timeout": 10_000, "keepalives_idle": 30},
    )
    event.listen(made, "connect", _prepare)
    event.listen(made, "checkout", _refuse_if_closed)
    return made


def _prepare(connection: Any, _record: object) -> None:
    # A frozen process must not hold row locks for ever, and JIT only slows queries this short.
    connection.execute(
        "SET timezone = 'UTC'; SET jit = off; SET idle_in_transaction_session_timeout = '60s'"
    )
    connection.commit()


def _refuse_if_closed(connection: Any, _record: object, _proxy: object) -> None:
    # An idle socket is readable only when the server has hung up. Unlike a ping, this is free.
    poll = select.poll()
    poll.register(connection.fileno(), select.POLLIN)
    if poll.poll(0):
        raise exc.DisconnectionError("the server closed this connection")


def _forget_parents_connections() -> None:
    if engine.cache_info().currsize:
        engine().dispose(close=False)


os.register_at_fork(after_in_child=_forget_parents_connections)


@contextmanager
def _borrow(*, autocommit: bool) -> Iterator[Tx]:
    """Commit on success, roll back on an error, and never pool a connection left in doubt."""
    try:
        pooled = engine().raw_connection()
    except psycopg.Error as error:
        raise _wrapped(error) from error
    connection = cast("psycopg.Connection[Any]", pooled.driver_connection)
    tx = Tx(connection)
    try:
        if connection.autocommit != autocommit:
            connection.autocommit = autocommit
        yield tx
        if not autocommit:
            connection.commit()
    except psycopg.Error as error:
        raise _wrapped(error) from error
    finally:
        if connection.pgconn.transaction_status != TransactionStatus.IDLE:
            with suppress(psycopg.Error):
                connection.rollback()
        if connection.pgconn.transaction_status == TransactionStatus.IDLE:
            pooled.close()
        else:
            pooled.invalidate()
    for callback in tx.after_commit:
        callback()


@contextmanager
def transaction() -> Iterator[Tx]:
    """Commit on success. Inside another transaction, join that one."""
    if outer := _open.get():
        yield outer
        return
    with _borrow(autocommit=False) as tx:
        token = _open.set(tx)
        try:
            yield tx
        finally:
            _open.reset(token)


def autocommit() -> AbstractContextManager[Tx]:
    """For reads and one-statement writes, which need no BEGIN and COMMIT round trips."""
    outer = _open.get()
    return nullcontext(outer) if outer else _borrow(autocommit=True)


def in_transaction() -> bool:
    return _open.get() is not None
