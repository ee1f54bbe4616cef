"""This process's engine and its pool of connections.

No connection keeps state that a later transaction relies on, so a pooler in transaction mode may
sit between us and Postgres.
"""

import os
from functools import cache
from typing import Any

import psycopg
from sqlalchemy import Engine, create_engine, event, exc

from app import jsonio
from app.settings import database_settings

# Postgres is down, overloaded or has picked us as a deadlock's victim: try again later.
UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, exc.PendingRollbackError)

_CONNECTIONS = 20


@cache
def engine() -> Engine:
    made = create_engine(
        database_settings().database_url.get_secret_value(),
        pool_size=_CONNECTIONS,
        max_overflow=0,  # One past the pool's size would be closed after each use.
        pool_timeout=10,
        pool_use_lifo=True,
        pool_pre_ping=True,
        hide_parameters=True,
        json_serializer=jsonio.dumps,
        json_deserializer=jsonio.loads,
        connect_args={
            "prepare_threshold": None,  # A prepared statement lives on one server connection.
            "client_encoding": "utf8",
            "connect_timeout": 3,
            "tcp_user_timeout": 10_000,
            "keepalives_idle": 30,
        },
    )
    event.listen(made, "connect", _use_utc)
    return made


def _use_utc(connection: psycopg.Connection[Any], _record: object) -> None:
    # Unlike most settings, the time zone is one that poolers carry from connection to connection.
    connection.execute("SET TIME ZONE 'UTC'")
    connection.commit()


def _forget_parents_connections() -> None:
    if engine.cache_info().currsize:
        engine().dispose(close=False)


os.register_at_fork(after_in_child=_forget_parents_connections)
