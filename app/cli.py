"""The `shelfsync` command."""

from pathlib import Path
from typing import Any

import click
from dotenv import load_dotenv
from pydantic import ValidationError
from sqlalchemy.exc import DBAPIError, OperationalError

from app import logs
from app.commands import creators, health, processes, reconcile, usage
from app.errors import AppError, from_validation
from app.settings import SettingsError


class _Commands(click.Group):
    """Turns what an operator can get wrong into a message, not a traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except SettingsError as error:
            hint = "Settings come from the environment, from .env or from --env-file."
            raise click.ClickException(f"{error}\n{hint}") from None
        except ValidationError as error:
            raise click.ClickException(from_validation(error).message) from None
        except AppError as error:
            raise click.ClickException(error.message) from None
        except DBAPIError as error:
            state = getattr(error.orig, "sqlstate", None)
            if state == "42P01":  # An undefined table.
                message = "The schema is missing: run `shelfsync migrate`"
            # A bad option in the URL fails before any statement. 42501 is a missing privilege.
            elif isinstance(error, OperationalError) or not error.statement or state == "42501":
                message = f"Cannot use DATABASE_URL: {logs.redact(str(error.orig))}"
            else:
                raise
            raise click.ClickException(message) from None


@click.group(cls=_Commands)
@click.version_option(package_name="shelfsync")
@click.option(
    "--env-file",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Read settings from this file, such as .shelfsync/env, which `up` writes.",
)
def main(env_file: Path | None) -> None:
    """A product catalog that mirrors itself to Stripe connected accounts."""
    if env_file:
        load_dotenv(env_file, override=True, interpolate=False)
    logs.to_stderr()


for command in (
    processes.up,
    processes.web,
    processes.worker,
    processes.beat,
    processes.migrate,
    creators.creators,
    creators.keys,
    health.status,
    health.doctor,
    usage.usage,
    *reconcile.COMMANDS,
):
    main.add_command(command)

if __name__ == "__main__":
    main(prog_name="shelfsync")
