"""This process's engine and its pool of connections. A pooler may sit between it and Postgres."""

import os
import select
import time
from functools import cache
from typing import Any

import psycopg
from sqlalchemy import Engine, NullPool, create_engine, event, exc
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.pool import ConnectionPoolEntry

from app import jsonio
from app.db import limits, timeouts
from app.settings import database_settings

# Postgres is down, read-only or too slow, or picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, exc.PendingRollbackError)

_CONNECT_ARGS = {
    "client_encoding": "utf8",
    "connect_timeout": 3,
    "tcp_user_timeout": 10_000,
    "keepalives_idle": 30,
    "prepare_threshold": None,
}
MIGRATING = "shelfsync migrate"  # Its name in `pg_stat_activity`.
_PING_AFTER_SECONDS = 2.0


@cache
def engine() -> Engine:
    made = create_engine(
        database_settings().database_url.get_secret_value(),
        pool_size=database_settings().shelfsync_db_pool_size,
        max_overflow=0,  # One past the pool's size would be closed after each use.
        pool_timeout=10,
        pool_use_lifo=True,
        isolation_level="AUTOCOMMIT",  # Until a transaction asks for another level.
        skip_autocommit_rollback=True,
        hide_parameters=True,
        json_serializer=jsonio.dumps,
        json_deserializer=jsonio.loads,
        connect_args=_CONNECT_ARGS,
    )
    event.listen(made, "connect", _set_up)
    event.listen(made, "checkin", _note_return)
    event.listen(made, "checkout", _check_alive)
    event.listen(made, "checkout", _set_preparing)
    event.listen(made, "do_execute", timeouts.around_lone_statement)
    event.listen(made, "handle_error", _on_error)
    return made


def engine_for_migrations() -> Engine:
    """Its connections have none of the app's timeouts."""
    url = database_settings().database_url.get_secret_value()
    named = _CONNECT_ARGS | {"application_name": MIGRATING}
    return create_engine(url, poolclass=NullPool, connect_args=named)


def timed_out(error: Exception) -> bool:
    """Whether a statement, or its wait for a lock, passed its deadline."""
    cause = getattr(error, "orig", None)
    return isinstance(cause, psycopg.errors.LockNotAvailable | psycopg.errors.QueryCanceled)


def _set_up(connection: psycopg.Connection[Any], _entry: ConnectionPoolEntry) -> None:
    # Unlike most settings, the time zone is one that poolers carry from connection to connection.
    connection.execute("SET TIME ZONE 'UTC'")
    # A pooler gives itself away by making up the process id that it announces.
    real_pid = connection.execute("SELECT pg_backend_pid()").fetchone()
    if real_pid != (connection.info.backend_pid,):
        timeouts.pooled.add(connection)


def _note_return(connection: psycopg.Connection[Any] | None, entry: ConnectionPoolEntry) -> None:
    if connection:
        entry.info["returned_at"] = time.monotonic()


def _check_alive(
    connection: psycopg.Connection[Any], entry: ConnectionPoolEntry, _proxy: object
) -> None:
    """Like `pool_pre_ping`, without a round trip for a connection that has only just worked.

    A server that has closed a connection leaves something to read on it. One that has vanished
    does not, and only a ping can tell.
    """
    now = time.monotonic()
    unread = select.poll()
    unread.register(connection.fileno(), select.POLLIN)
    if unread.poll(0):
        raise exc.DisconnectionError("the server has closed this connection")
    if now - entry.info.get("returned_at", now) > _PING_AFTER_SECONDS:
        try:
            connection.execute("SELECT 1")
        except psycopg.Error as error:
            raise exc.InvalidatePoolError from error  # The others lead to the same server.


def _set_preparing(connection: psycopg.Connection[Any], *_: object) -> None:
    # A prepared statement lives in one server process, so only a direct connection can use one.
    allowed = limits.current.get().reuse_plans and connection not in timeouts.pooled
    connection.prepare_threshold = 1 if allowed else None


def _on_error(context: ExceptionContext) -> Exception | None:
    """After a failover, our connections may lead to a standby. New ones can find the primary."""
    error = context.original_exception
    if not isinstance(error, psycopg.errors.ReadOnlySqlTransaction):
        return None
    context.is_disconnect = True
    return exc.OperationalError(context.statement, None, error, connection_invalidated=True)


def _forget_parents_connections() -> None:
    if engine.cache_info().currsize:
        engine().dispose(close=False)


os.register_at_fork(after_in_child=_forget_parents_connections)
