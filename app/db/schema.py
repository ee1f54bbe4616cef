"""Running the migrations, and telling whether they have been run."""

from functools import cache
from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from app.db import Tx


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
    command.upgrade(alembic_config(), "head")


def is_current(tx: Tx) -> bool:
    """A revision we do not know is a newer one: old code keeps serving during a deploy."""
    applied = MigrationContext.configure(tx).get_current_revision()
    return applied is not None and applied not in _revisions()[1:]
