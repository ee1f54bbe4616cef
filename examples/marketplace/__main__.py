"""`./dev example`: run the platform beside a local Shelfsync."""

import os
from pathlib import Path

import click
import requests
from dotenv import dotenv_values
from werkzeug.serving import make_server

from examples.marketplace import webhooks
from examples.marketplace.application import create_app
from examples.marketplace.shelfsync import Refused, Shelfsync
from examples.marketplace.store import Store

HOST = "127.0.0.1"


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), default=8001, show_default=True)
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    default=".shelfsync",
    show_default=True,
    help="That of the running ./dev. The platform keeps its own database there too.",
)
def main(port: int, data_dir: Path) -> None:
    """Run the example platform. Start ./dev first, in another terminal."""
    settings = dotenv_values(data_dir / "env")
    url, admin_key = settings.get("SHELFSYNC_URL"), settings.get("SHELFSYNC_ADMIN_KEY")
    if not (url and admin_key):
        raise click.ClickException(f"{data_dir / 'env'} has no settings. Start ./dev first.")
    os.environ["no_proxy"] = HOST  # A proxy cannot reach this machine's Shelfsync.
    shelfsync, store = Shelfsync(url, admin_key), Store(data_dir / "marketplace.sqlite")
    address = f"http://{HOST}:{port}"
    try:
        secret = webhooks.register(shelfsync, store, address + webhooks.PATH)
    except requests.RequestException:
        raise click.ClickException(f"Nothing answers at {url}. Start ./dev first.") from None
    except Refused as error:
        raise click.ClickException(f"Shelfsync refused our webhook endpoint: {error}") from None
    server = make_server(HOST, port, create_app(shelfsync, store, secret), threaded=True)
    click.echo(f"The example platform is ready at {address}\nPress Ctrl-C to stop.")
    server.serve_forever()


main(prog_name="./dev example")
