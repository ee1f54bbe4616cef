"""This process's engine and its pool of connections.

No connection keeps state that a later transaction relies on, so a pooler in transaction mode may
sit between us and Postgres.
"""

import os
import sys
from functools import cache
from typing import Any

import psycopg
from sqlalchemy import Connection, Engine, create_engine, event, exc
from sqlalchemy.engine import ExceptionContext

from app import jsonio
from app.db import limits, watchdog
from app.settings import database_settings

# Postgres is down, read-only or too slow, or picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, exc.PendingRollbackError)

_ONLY_WHEN_ASKED = sys.maxsize


@cache
def engine() -> Engine:
    made = create_engine(
        database_settings().database_url.get_secret_value(),
        poolclass=watchdog.WatchedPool,
        pool_size=database_settings().shelfsync_db_pool_size,
        max_overflow=0,  # One past the pool's size would be closed after each use.
        pool_timeout=10,
        pool_use_lifo=True,
        pool_pre_ping=True,
        isolation_level="AUTOCOMMIT",  # Until a transaction asks for another level.
        skip_autocommit_rollback=True,
        hide_parameters=True,
        json_serializer=jsonio.dumps,
        json_deserializer=jsonio.loads,
        connect_args={
            "client_encoding": "utf8",
            "connect_timeout": 3,
            "tcp_user_timeout": 10_000,
            "keepalives_idle": 30,
        },
    )
    event.listen(made, "connect", _set_up)
    event.listen(made, "do_execute", _execute)
    event.listen(made, "handle_error", _on_error)
    return made


def timed_out(error: Exception) -> bool:
    """Whether a statement, or its wait for a lock, passed its deadline."""
    cause = getattr(error, "orig", None)
    return isinstance(cause, psycopg.errors.LockNotAvailable | psycopg.errors.QueryCanceled)


def deadlocked(error: Exception) -> bool:
    return isinstance(getattr(error, "orig", None), psycopg.errors.DeadlockDetected)


def is_pooled(connection: Connection) -> bool:
    """Whether a pooler, such as PgBouncer, is in the way."""
    return getattr(connection.connection.driver_connection, "prepare_threshold", None) is None


def _set_up(connection: psycopg.Connection[Any], _record: object) -> None:
    # Unlike most settings, the time zone is one that poolers carry from connection to connection.
    connection.execute("SET TIME ZONE 'UTC'")
    # A prepared statement lives in one server process, so only a direct connection can use one.
    # A pooler gives itself away by making up the process id that it announces.
    is_direct = connection.execute("SELECT pg_backend_pid()").fetchone() == (
        connection.info.backend_pid,
    )
    connection.prepare_threshold = _ONLY_WHEN_ASKED if is_direct else None


def _execute(cursor: psycopg.Cursor[Any], sql: Any, params: Any, context: Any) -> bool:
    """Pass a statement's `prepare` option on to psycopg, which ignores it behind a pooler.

    Postgres may keep a prepared statement's plan for all values, until it next analyzes the table.
    That would ruin a search, a list of ids, and the outbox, which often grows from empty.
    """
    if isinstance(cursor, psycopg.ServerCursor):  # It has no such option.
        return False
    connection = cursor.connection
    # A transaction sets its own timeout. For a lone statement, that would cost a round trip.
    if alone := connection.autocommit:
        watchdog.cancel_after(connection, limits.current.get().statement_seconds)
    try:
        cursor.execute(sql, params, prepare=context.execution_options.get("prepare", False))
    finally:
        if alone:
            watchdog.finished(connection)
    return True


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
