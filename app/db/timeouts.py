"""Having Postgres enforce the current `limits`.

A direct connection is told them once, and keeps them. A pooler lends another server connection to
each transaction, so behind one they are set anew for every transaction and every lone statement.
"""

from typing import Any
from weakref import WeakSet

import psycopg
from sqlalchemy import Connection

from app.db import limits

pooled: WeakSet[psycopg.Connection[Any]] = WeakSet()  # Those that lead to a pooler.
# Postgres closes a direct connection that is unused for this long, to make room for others.
IDLE_SECONDS = 60.0

# A frozen process must not hold row locks for ever, and JIT only slows queries as short as ours.
_SET = """SELECT
    set_config('lock_timeout', %(lock)s, %(local)s),
    set_config('statement_timeout', %(statement)s, %(local)s),
    set_config('idle_session_timeout', %(idle)s, %(local)s),
    set_config('idle_in_transaction_session_timeout', '60s', %(local)s),
    set_config('jit', 'off', %(local)s)"""


def is_pooled(connection: Connection) -> bool:
    """Whether a pooler, such as PgBouncer, is in the way."""
    return connection.connection.driver_connection in pooled


def _wanted(*, local: bool) -> dict[str, object]:
    allowed = limits.current.get()
    return {
        "lock": f"{allowed.lock_seconds}s",
        "statement": f"{allowed.statement_seconds}s",
        "idle": f"{IDLE_SECONDS}s",
        "local": local,
    }


def set_for_connection(connection: Connection) -> None:
    """Call it outside any transaction, whose rollback would undo it."""
    wanted = _wanted(local=False)
    if not is_pooled(connection) and connection.info.get("timeouts") != wanted:
        connection.exec_driver_sql(_SET, wanted)
        connection.info["timeouts"] = wanted


def set_for_transaction(connection: Connection) -> None:
    if is_pooled(connection):
        connection.exec_driver_sql(_SET, _wanted(local=True))


def around_lone_statement(
    cursor: psycopg.Cursor[Any], sql: Any, params: Any, _context: object
) -> bool:
    """SQLAlchemy's `do_execute` event. True if the statement has been run here."""
    if not (cursor.connection.autocommit and cursor.connection in pooled):
        return False
    with cursor.connection.transaction():
        cursor.connection.execute(_SET, _wanted(local=True))
        cursor.execute(sql, params)
    return True
