"""Connections and transactions. Queries are SQL, kept beside the code that needs them."""

import os
import select
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime
from functools import cache, lru_cache
from typing import Any

from sqlalchemy import Connection, Engine, RowMapping, create_engine, event, exc, text

from app import jsonio
from app.settings import database_settings

# Postgres is down, overloaded or has picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)

_statement = lru_cache(maxsize=1024)(text)


class Tx:
    """A connection, and what should happen once its work is committed."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.after_commit: set[Callable[[], None]] = set()

    def run(self, sql: str, /, **params: Any) -> int:
        """Return the number of rows changed."""
        return self.connection.execute(_statement(sql), params).rowcount

    def all(self, sql: str, /, **params: Any) -> Sequence[RowMapping]:
        return self.connection.execute(_statement(sql), params).mappings().all()

    def first(self, sql: str, /, **params: Any) -> RowMapping | None:
        return self.connection.execute(_statement(sql), params).mappings().first()

    def column(self, sql: str, /, **params: Any) -> list[Any]:
        return list(self.connection.execute(_statement(sql), params).scalars())

    def value(self, sql: str, /, **params: Any) -> Any:
        return self.connection.execute(_statement(sql), params).scalar()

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


@cache
def _autocommit_engine() -> Engine:
    return engine().execution_options(isolation_level="AUTOCOMMIT")


def _forget_parents_connections() -> None:
    if engine.cache_info().currsize:
        engine().dispose(close=False)


os.register_at_fork(after_in_child=_forget_parents_connections)


@contextmanager
def transaction() -> Iterator[Tx]:
    """Commit on success. Inside another transaction, join that one."""
    if outer := _open.get():
        yield outer
        return
    with engine().begin() as connection:
        tx = Tx(connection)
        token = _open.set(tx)
        try:
            yield tx
        finally:
            _open.reset(token)
    for callback in tx.after_commit:
        callback()


@contextmanager
def autocommit() -> Iterator[Tx]:
    """For reads and one-statement writes, which need no BEGIN and COMMIT round trips."""
    if outer := _open.get():
        yield outer
        return
    with _autocommit_engine().connect() as connection:
        tx = Tx(connection)
        yield tx
    for callback in tx.after_commit:
        callback()


def in_transaction() -> bool:
    return _open.get() is not None
