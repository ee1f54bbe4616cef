"""The commands that run Shelfsync: up, web, worker, beat and migrate."""

import os
import sys
from pathlib import Path
from typing import NoReturn

import click

from app.settings import settings

# Imports are made inside each command, so that the others start quickly.

_check = click.option("--check", is_flag=True, help="Only say whether it is running.")


def _become(module: str, *arguments: object) -> NoReturn:
    """Replace this process, so that signals reach the server itself."""
    # glibc gives each thread an arena of its own, and each keeps the most that it ever held.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")
    os.execv(sys.executable, [sys.executable, "-P", "-m", module, *map(str, arguments)])


def _exit_with_heartbeat(name: str, note_name: str) -> NoReturn:
    from app import db
    from app.db import notes
    from app.ops.state import is_alive

    with db.autocommit() as tx:
        note = notes.read(tx, note_name)
    if note is None or not is_alive(note.age_seconds):
        raise click.ClickException(f"No recent heartbeat from {name}")
    click.echo(f"Heard from {name} {note.age_seconds:.0f} s ago")
    sys.exit(0)


@click.command()
@click.option("--port", type=click.IntRange(1, 65535), help="Default: PORT, 8000 or a free one.")
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    default=".shelfsync",
    show_default=True,
)
def up(port: int | None, data_dir: Path) -> None:
    """Run everything on this machine, with embedded servers for whatever is not configured."""
    from devstack.up import run

    sys.exit(run(port, data_dir))


@click.command()
@click.option("--host", default="0.0.0.0", show_default=True)
@click.option("--workers", type=click.IntRange(1), help="Default: WEB_CONCURRENCY, or 2.")
def web(host: str, workers: int | None) -> None:
    """Serve HTTP on PORT."""
    config = settings()
    workers = workers or config.web_concurrency
    options = server_options(host, config.port, workers, config.shelfsync_web_connections)
    _become("granian", *options, "--factory", "app.web.application:create_app")


def server_options(host: str, port: int, workers: int, connections: int = 512) -> list[object]:
    from app.web.shares import THREADS

    return [
        *("--interface", "wsgi", "--host", host, "--port", port),
        *("--workers", workers, "--blocking-threads", THREADS),
        *("--backpressure", connections, "--respawn-failed-workers", "--workers-kill-timeout", 20),
        # Its one warning is that the threads are many. They start on demand, and mostly wait.
        *("--log-level", "error", "--no-ws"),
    ]


def _known_queues(
    _context: click.Context, _option: click.Parameter, given: str | None
) -> list[str]:
    from app.outbox.routing import QUEUES

    names = list(QUEUES) if given is None else [name.strip() for name in given.split(",")]
    if unknown := [name for name in names if name not in QUEUES]:
        raise click.BadParameter(
            f"there is no queue {unknown[0]!r}. Choose from {', '.join(QUEUES)}."
        )
    return names


@click.command()
@_check
@click.option(
    "--queues",
    metavar="A,B",
    callback=_known_queues,
    help="Serve only these Celery queues, such as bulk. Default: all.",
)
def worker(check: bool, queues: list[str]) -> None:
    """Do the work in the outbox. Run as many as you like."""
    settings()
    if check:
        from app.ops.chores import this_workers_note

        _exit_with_heartbeat("a worker on this host", this_workers_note())
    # Unless this is set, glibc moves long texts to its heap, where they leave holes when freed.
    os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**16))
    _become(
        "celery",
        *("--quiet", "-A", "workers.celery_app", "worker", "--pool", "threads"),
        *("--queues", ",".join(queues)),
        # Celery's tools tell workers apart by name, and a host may have several.
        *("--hostname", f"shelfsync-{os.getpid()}@%h"),
        *("--without-gossip", "--without-mingle"),
    )


@click.command()
@_check
def beat(check: bool) -> None:
    """Send the poll that catches missed work. One is enough; more do no harm."""
    settings()
    if check:
        from app.ops.state import BEAT_NOTE

        _exit_with_heartbeat("beat", BEAT_NOTE)
    _become("celery", "--quiet", "-A", "workers.celery_app", "beat")


@click.command()
def migrate() -> None:
    """Bring the database's schema up to date."""
    from app.db import schema

    schema.migrate(lambda message: click.echo(message, err=True))
    click.echo("The schema is up to date.")
