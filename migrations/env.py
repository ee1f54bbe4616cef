"""Alembic's entry point, for `shelfsync migrate` and for the `alembic` command."""

from importlib import import_module

from alembic import context
from sqlalchemy import func, select

from app.db import engine
from app.db.tables import Base

# Importing a package's tables adds them to the metadata that `alembic check` compares.
for package in "bulk catalog changes creators events gateway outbox sales sync".split():
    import_module(f"app.{package}.tables")
import_module("app.access.tables")
import_module("app.sales.orders.tables")
import_module("app.sales.stats.tables")

with engine().execution_options(isolation_level="READ COMMITTED").begin() as connection:
    # Two release steps may start at once; the second then finds nothing to do.
    connection.execute(select(func.pg_advisory_xact_lock(func.hashtext("shelfsync.migrate"))))
    context.configure(
        connection=connection, target_metadata=Base.metadata, compare_server_default=True
    )
    context.run_migrations()
