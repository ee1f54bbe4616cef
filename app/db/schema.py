"""Running the migrations, and telling whether they have been run."""

from functools import cache
from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from psycopg.errors import InsufficientPrivilege
from sqlalchemy.exc import DBAPIError

from app.db import Tx
from app.errors import Forbidden

TRIGRAMS_FIX = (
    "Have an administrator run `CREATE EXTENSION pg_trgm` in this database,"
    " or `GRANT CREATE ON DATABASE` to this role."
)


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(files("migrations")).replace("%", "%%"))
    return config


@cache
def _revisions() -> list[str]:
    """Newest first."""
    scripts = ScriptDirectory.from_config(alembic_config())
    return [script.revision for script in scripts.walk_revisions()]


def migrate() -> None:
    try:
        command.upgrade(alembic_config(), "head")
    except DBAPIError as error:
        said = str(error.orig).partition("\n")[0]
        if "pg_trgm" in said:
            raise Forbidden(f"Postgres says: {said}. {TRIGRAMS_FIX}") from None
        if isinstance(error.orig, InsufficientPrivilege):
            fix = "Migrate as the role that owns the tables, with `GRANT CREATE ON SCHEMA public`."
            raise Forbidden(f"Postgres says: {said}. {fix}") from None
        raise


def is_current(tx: Tx) -> bool:
    """A revision we do not know is a newer one: old code keeps serving during a deploy."""
    applied = MigrationContext.configure(tx).get_current_revision()
    return applied is not None and applied not in _revisions()[1:]
