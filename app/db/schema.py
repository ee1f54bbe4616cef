"""Running the migrations, and telling whether they have been run."""

from functools import cache
from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory

from app.db import Tx, engine


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(files("migrations")).replace("%", "%%"))
    return config


@cache
def _revisions() -> list[str]:
    """Newest first."""
    return [script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()]


def migrate() -> None:
    with engine().execution_options(isolation_level="READ COMMITTED").begin() as connection:
        # Two release steps may start at once; the second then finds nothing to do.
        connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext('shelfsync.migrate'))")
        config = _config()
        config.attributes["connection"] = connection
        command.upgrade(config, "head")


def is_current(tx: Tx) -> bool:
    """A revision we do not know is a newer one: old code keeps serving during a deploy."""
    if tx.value("SELECT to_regclass('alembic_version')") is None:
        return False
    applied = tx.value("SELECT version_num FROM alembic_version")
    return applied is not None and applied not in _revisions()[1:]
