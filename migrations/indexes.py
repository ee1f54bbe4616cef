"""Changing the indexes of a large table without blocking it.

These commit as they go, so the migration that calls them must be safe to run again.
"""

from alembic import op


def create(name: str, definition: str, *, unique: bool = False) -> None:
    """`definition` is what follows ON, such as `orders (creator_id)`."""
    drop(name)  # A build that was interrupted leaves an index that cannot be used.
    with op.get_context().autocommit_block():
        op.execute(f"CREATE {'UNIQUE' * unique} INDEX CONCURRENTLY {name} ON {definition}")


def drop(name: str) -> None:
    with op.get_context().autocommit_block():
        op.execute(f"DROP INDEX CONCURRENTLY IF EXISTS {name}")
