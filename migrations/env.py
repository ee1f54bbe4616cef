"""Alembic's entry point, for `shelfsync migrate` and for the `alembic` command."""

import time
from importlib import import_module
from pkgutil import iter_modules

from alembic import context
from sqlalchemy import Connection, event, func, select, text

from app import tables
from app.db import pool, schema
from app.tables.base import Base

# Importing tables adds them to the metadata that `alembic check` compares.
for module in iter_modules(tables.__path__):
    import_module(f"{tables.__name__}.{module.name}")

# It has no parameters. With any, it would keep its snapshot, which index builds wait for.
_TAKE_TURN = text("SELECT pg_try_advisory_xact_lock(hashtext('shelfsync.migrate'))")


def _set_lock_timeout(connection: Connection) -> None:
    """While a migration waits for a table, all who want that table wait behind it."""
    connection.execute(select(func.set_config("lock_timeout", f"{schema.LOCK_SECONDS}s", True)))


engine = pool.engine_for_migrations()
with engine.begin() as turn, engine.connect() as connection:
    # Two release steps may start at once; the second then finds nothing to do. It polls, because
    # a concurrent index build by the first would wait for any statement that was blocked.
    turn.execute(select(func.set_config("idle_in_transaction_session_timeout", "0", True)))
    while not turn.scalar(_TAKE_TURN):
        time.sleep(0.2)
    event.listen(connection, "begin", _set_lock_timeout)
    context.configure(
        connection=connection,
        target_metadata=Base.metadata,
        compare_server_default=True,
        transaction_per_migration=True,
    )
    context.run_migrations()
