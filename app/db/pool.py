"""This process's engine and its pool of connections.

No connection keeps state that a later transaction relies on, so a pooler in transaction mode may
sit between us and Postgres.
"""

import os
import sys
from functools import cache
from typing import Any

import psycopg
from sqlalchemy import Engine, create_engine, event, exc

from app import jsonio
from app.settings import database_settings

# Postgres is down, overloaded or has picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, exc.PendingRollbackError)

_CONNECTIONS = 20
_ONLY_WHEN_ASKED = sys.maxsize


@cache
def engine() -> Engine:
    made = create_engine(
        database_settings().database_url.get_secret_value(),
        pool_size=_CONNECTIONS,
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
    return made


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

    Postgres may plan a prepared statement once for all values, which would ruin a search.
    """
    cursor.execute(sql, params, prepare=context.execution_options.get("prepare", False))
    return True


def _forget_parents_connections() -> None:
    if engine.cache_info().currsize:
        engine().dispose(close=False)


os.register_at_fork(after_in_child=_forget_parents_connections)
