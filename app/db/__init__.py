"""Connections and transactions. Queries are SQL, kept beside the code that needs them."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from datetime import datetime
from functools import cache
from operator import itemgetter
from typing import Any, Literal

import psycopg
from psycopg.pq.abc import PGresult
from sqlalchemy import Engine, create_engine, event, exc
from sqlalchemy.pool import ConnectionPoolEntry, PoolProxiedConnection

from app import jsonio, statements
from app.settings import database_settings
from app.statements import Session

# Postgres is down, overloaded or has picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)

Row = dict[str, Any]

_CONNECTIONS = 20


def _wrapped(error: psycopg.Error, sql: str | None = None) -> Exception:
    """As SQLAlchemy would raise it, so that callers meet one family of errors."""
    return exc.DBAPIError.instance(sql, None, error, psycopg.Error)


class Tx:
    """A connection, and what should happen once its work is committed."""

    def __init__(self, session: Session, *, autocommit: bool) -> None:
        self._session = session
        self._state: Literal["autocommit", "unbegun", "open", "committed"] = (
            "autocommit" if autocommit else "unbegun"
        )
        self._ends_with_next_write = False
        self._gathered: list[tuple[str, Mapping[str, Any]]] | None = None
        self.after_commit: set[Callable[[], None]] = set()

    def _execute(self, sql: str, params: Mapping[str, Any]) -> PGresult:
        assert self._gathered is None, "only `write` works inside `as_one_statement`"
        assert self._state != "committed", "this transaction has ended"
        try:
            if self._state == "unbegun":
                self._session.execute("BEGIN", {})
                self._state = "open"
            return self._session.execute(sql, params)
        except psycopg.Error as error:
            raise _wrapped(error, sql) from error

    def run(self, sql: str, /, **params: Any) -> int:
        """Return the number of rows changed."""
        return self._execute(sql, params).command_tuples or 0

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
        alone = self._ends_with_next_write and self._state == "unbegun"
        if alone:
            self._state = "autocommit"
        try:
            self._execute(*statements.joined(writes))
        finally:
            if alone:
                self._state = "committed"

    def end_with_next_write(self) -> None:
        """Promise that nothing follows the next `as_one_statement`.

        If nothing came before it either, it needs no round trips for BEGIN and COMMIT.
        """
        self._ends_with_next_write = True

    def _commit(self) -> None:
        # After an error that the caller has swallowed, Postgres answers COMMIT with a rollback.
        if self._state == "open" and self._execute("COMMIT", {}).command_status != b"COMMIT":
            raise RuntimeError("the transaction had failed, and was rolled back")

    def all(self, sql: str, /, **params: Any) -> list[Row]:
        result = self._execute(sql, params)
        names = statements.column_names(result)
        return self._session.rows(result, lambda values: dict(zip(names, values, strict=True)))

    def first(self, sql: str, /, **params: Any) -> Row | None:
        return next(iter(self.all(sql, **params)), None)

    def column(self, sql: str, /, **params: Any) -> list[Any]:
        return self._session.rows(self._execute(sql, params), itemgetter(0))

    def value(self, sql: str, /, **params: Any) -> Any:
        return next(iter(self.column(sql, **params)), None)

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
        pool_size=_CONNECTIONS,
        max_overflow=0,  # One past the pool's size would be closed after each use.
        pool_timeout=10,
        pool_use_lifo=True,
        pool_reset_on_return=None,  # `_borrow` returns only idle connections.
        hide_parameters=True,
        json_deserializer=jsonio.loads,
        connect_args={
            "client_encoding": "utf8",
            "connect_timeout": 3,
            "tcp_user_timeout": 10_000,
            "keepalives_idle": 30,
        },
    )
    event.listen(made, "connect", _prepare)
    return made


def _prepare(connection: Any, record: ConnectionPoolEntry) -> None:
    # A frozen process must not hold row locks for ever, and JIT only slows queries this short.
    connection.execute(
        "SET timezone = 'UTC'; SET jit = off; SET idle_in_transaction_session_timeout = '60s'"
    )
    connection.commit()
    record.info["session"] = Session(connection)


def _forget_parents_connections() -> None:
    if engine.cache_info().currsize:
        engine().dispose(close=False)


os.register_at_fork(after_in_child=_forget_parents_connections)


def _check_out() -> tuple[PoolProxiedConnection, Session]:
    # After a restart of Postgres, every connection in the pool is closed.
    for _ in range(_CONNECTIONS + 1):
        try:
            pooled = engine().raw_connection()
        except psycopg.Error as error:
            raise _wrapped(error) from error
        session: Session = pooled.info["session"]
        if not session.hung_up():
            return pooled, session
        pooled.invalidate()
    raise _wrapped(psycopg.OperationalError("the server closes each new connection"))


@contextmanager
def _borrow(*, autocommit: bool) -> Iterator[Tx]:
    """Commit on success, roll back on an error, and never pool a connection left in doubt."""
    pooled, session = _check_out()
    tx = Tx(session, autocommit=autocommit)
    try:
        yield tx
        tx._commit()
    finally:
        if not session.idle:
            with suppress(psycopg.Error):
                session.execute("ROLLBACK", {})
        if session.reusable:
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
