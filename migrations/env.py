"""Alembic's entry point, for `shelfsync migrate` and for the `alembic` command."""

from importlib import import_module
from pkgutil import iter_modules

from alembic import context
from sqlalchemy import func, select

from app import tables
from app.db import engine
from app.tables.base import Base

# Importing tables adds them to the metadata that `alembic check` compares.
for module in iter_modules(tables.__path__):
    import_module(f"{tables.__name__}.{module.name}")

with engine().execution_options(isolation_level="READ COMMITTED").begin() as connection:
    # Two release steps may start at once; the second then finds nothing to do.
    connection.execute(select(func.pg_advisory_xact_lock(func.hashtext("shelfsync.migrate"))))
    context.configure(
        connection=connection, target_metadata=Base.metadata, compare_server_default=True
    )
    context.run_migrations()
