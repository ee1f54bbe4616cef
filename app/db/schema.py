"""Running the migrations, and telling whether they have been run."""

import time
from collections.abc import Callable
from functools import cache
from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from psycopg.errors import DeadlockDetected, InsufficientPrivilege, LockNotAvailable
from sqlalchemy.exc import DBAPIError

from app.db import Tx, blockers, pool
from app.errors import Forbidden, Unavailable

TRIGRAMS_FIX = (
    "Have an administrator run `CREATE EXTENSION pg_trgm` in this database,"
    " or `GRANT CREATE ON DATABASE` to this role."
)

# How long a migration waits for a lock, then lets others through, and goes on trying in all.
LOCK_SECONDS, PAUSE_SECONDS, PATIENCE_SECONDS = 2.0, 3.0, 300.0


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(files("migrations")).replace("%", "%%"))
    return config


@cache
def _revisions() -> list[str]:
    """Newest first."""
    scripts = ScriptDirectory.from_config(alembic_config())
    return [script.revision for script in scripts.walk_revisions()]


def migrate(say: Callable[[str], object] = lambda _: None) -> None:
    """Apply each migration in its own transaction. `say` is told who is in the way."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    with blockers.watching(pool.MIGRATING, say) as seen:
        while not _upgrade():
            if time.monotonic() > deadline:
                last = " ".join(seen[-1:])
                raise Unavailable(f"A migration could not get its locks. {last} Migrate again.")
            say(f"A migration gave way to other work. Trying again in {PAUSE_SECONDS:g} s.")
            time.sleep(PAUSE_SECONDS)


def _upgrade() -> bool:
    """False if a migration could not get a lock. Those before it stay applied."""
    try:
        command.upgrade(alembic_config(), "head")
    except DBAPIError as error:
        if isinstance(error.orig, LockNotAvailable | DeadlockDetected):
            return False
        said = str(error.orig).partition("\n")[0]
        if "pg_trgm" in said:
            raise Forbidden(f"Postgres says: {said}. {TRIGRAMS_FIX}") from None
        if isinstance(error.orig, InsufficientPrivilege):
            fix = "Migrate as the role that owns the tables, with `GRANT CREATE ON SCHEMA public`."
            raise Forbidden(f"Postgres says: {said}. {fix}") from None
        raise
    return True


def is_current(tx: Tx) -> bool:
    """A revision we do not know is a newer one: old code keeps serving during a deploy."""
    applied = MigrationContext.configure(tx).get_current_revision()
    return applied is not None and applied not in _revisions()[1:]
