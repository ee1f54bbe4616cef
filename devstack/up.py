"""`shelfsync up`: the whole system on one machine, from one command."""

import json
import os
import shlex
import signal
import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import NoReturn

import requests

from devstack import demo, environment, wheels
from devstack.errors import StackError
from devstack.files import make_private_dir, try_lock
from devstack.ports import HOST
from devstack.postgres import Postgres
from devstack.process import Command, Process
from devstack.supervisor import Service, Supervisor
from devstack.valkey import Valkey

_PYTHON = (sys.executable, "-m")
_APP_COMMANDS = {"web": ("web", "--host", HOST), "worker": ("worker",), "beat": ("beat",)}
_EXAMPLE = {"name": "Field Guide", "price": "29.00", "product_type": "one_time"}


def run(port: int | None, data_dir: Path) -> int:
    """Run the stack until it is told to stop, and return the exit status."""
    try:
        with _sole_use_of(data_dir) as folder, ExitStack() as cleanup:
            cleanup.enter_context(interrupt_on_signals())
            _serve(port, folder, cleanup)
    except KeyboardInterrupt:
        print("Stopped.", flush=True)
        return 0
    except (StackError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr, flush=True)
        return 1


def _serve(port_option: int | None, folder: Path, cleanup: ExitStack) -> NoReturn:
    given = environment.given_settings(folder)
    _check_requirements(given)
    (folder / "env").unlink(missing_ok=True)
    processes = {name: _process(name, folder) for name in (*_APP_COMMANDS, "migrate", "sandbox")}
    for process in processes.values():
        process.end_survivors()  # Before choosing a port, which one of them may still hold.
    port = environment.choose_port(port_option, given)
    url = f"http://{HOST}:{port}"
    print(f"Starting Shelfsync, with its data in {folder}", flush=True)

    supervisor = Supervisor()
    settings = environment.local_defaults(folder, url) | given | {"PORT": str(port)}
    postgres = None if "DATABASE_URL" in given else Postgres(folder / "postgres")
    if postgres:
        cleanup.callback(postgres.stop)  # Also removes any copy of its binaries.
    cleanup.callback(supervisor.stop)

    on_sandbox = "STRIPE_SECRET_KEY" not in given
    if on_sandbox:
        settings |= environment.sandbox_settings(folder)
        start = partial(processes["sandbox"].start, _sandbox_command(folder, settings, url))
        supervisor.start(Service(processes["sandbox"], start))
    if postgres:
        supervisor.start(Service(postgres.process, postgres.start))
        settings["DATABASE_URL"] = postgres.url
    if "REDIS_URL" not in given:
        valkey = Valkey(folder / "valkey")
        supervisor.start(Service(valkey.process, valkey.start))
        settings["REDIS_URL"] = valkey.url

    _migrate(processes["migrate"], settings)
    shop = None
    if on_sandbox:
        health = f"{settings['STRIPE_API_BASE']}/_sandbox/health"
        processes["sandbox"].wait_until(partial(_answers, health))
        shop = demo.ensure_creator(settings, folder / "secrets" / "demo")
        settings |= {"SHELFSYNC_CREATOR_ID": shop.creator_id, "SHELFSYNC_API_KEY": shop.api_key}
    environment.write_env_file(folder / "env", settings)
    for name, args in _APP_COMMANDS.items():
        start = partial(_start_app, processes[name], args, dict(settings))
        supervisor.start(Service(processes[name], start, is_app=True))
    processes["web"].wait_until(partial(_answers, f"{url}/readyz"))

    login_link = shop and demo.open_shop(url, settings["SHELFSYNC_ADMIN_KEY"], shop)
    if shop and shop.is_new:
        demo.make_sales(url, settings["STRIPE_API_BASE"], shop)
    print(_banner(url, folder, settings, given, login_link), flush=True)
    supervisor.watch()


def _banner(
    url: str,
    folder: Path,
    settings: Mapping[str, str],
    given: Mapping[str, str],
    login_link: str | None,
) -> str:
    if "STRIPE_SECRET_KEY" not in given:
        stripe = "the local SANDBOX, not real Stripe. Set STRIPE_SECRET_KEY to use Stripe."
    elif "STRIPE_API_BASE" in given:
        stripe = "the server at STRIPE_API_BASE"
    else:
        stripe = "real Stripe, " + ("LIVE" if "_live_" in given["STRIPE_SECRET_KEY"] else "test")
        stripe += " mode"
    lines = [
        f"\nShelfsync is ready at {url}\n",
        f"  API docs   {url}/docs",
        f"  Stripe     {stripe}",
        f"  Postgres   {'yours, from DATABASE_URL' if 'DATABASE_URL' in given else 'embedded'}",
        f"  Redis      {'yours, from REDIS_URL' if 'REDIS_URL' in given else 'embedded'}",
        f"  Settings   {folder / 'env'} (holds the admin key)",
    ]
    if login_link:
        lines += [
            "\nOpen the demo creator's dashboard (each start prints a link that works once):\n",
            f"  {login_link}",
        ]
    if api_key := settings.get("SHELFSYNC_API_KEY"):
        curl = ["curl", f"{url}/api/products", "-H", f"X-API-Key: {api_key}"]
        curl += ["-H", "Content-Type: application/json", "-d", json.dumps(_EXAMPLE)]
        lines += ["\nOr create a product through the API:\n", f"  {shlex.join(curl)}"]
    return "\n".join([*lines, "\nPress Ctrl-C to stop."])


def _check_requirements(given: Mapping[str, str]) -> None:
    """Refuse what cannot work before starting anything."""
    if "DATABASE_URL" not in given:
        wheels.postgres_home()
    if "REDIS_URL" not in given:
        wheels.valkey_server()
    if "STRIPE_SECRET_KEY" in given and "STRIPE_WEBHOOK_SECRET" not in given:
        raise StackError(
            "STRIPE_SECRET_KEY is set, so STRIPE_WEBHOOK_SECRET is needed too: the signing secret "
            "of the Connect endpoint that points at /webhooks/stripe. "
            "Unset STRIPE_SECRET_KEY to use the sandbox."
        )


def _process(name: str, folder: Path) -> Process:
    return Process(name, make_private_dir(folder / name))


def _start_app(process: Process, args: tuple[str, ...], settings: Mapping[str, str]) -> None:
    # Python, granian and Celery all import from the working directory, and the user's may hold
    # an `app` of their own.
    folder = process.pid_file.parent
    env = environment.child_environment(settings)
    process.start(Command([*_PYTHON, "app.cli", *args], env, folder))


def _sandbox_command(folder: Path, settings: Mapping[str, str], url: str) -> Command:
    options = {
        "port": settings["STRIPE_API_BASE"].rpartition(":")[2],
        "data": str(folder / "sandbox" / "data"),
        "secret-key": settings["STRIPE_SECRET_KEY"],
        "webhook-url": f"{url}/webhooks/stripe",
        "webhook-secret": settings["STRIPE_WEBHOOK_SECRET"],
    }
    argv = [*_PYTHON, "devstack.sandbox", *(f"--{name}={value}" for name, value in options.items())]
    return Command(argv, environment.child_environment({}), folder / "sandbox")


def _migrate(process: Process, settings: Mapping[str, str]) -> None:
    try:
        _start_app(process, ("migrate",), settings)
        process.wait_until(lambda: process.exit_code == 0)
    finally:
        process.kill()


def _answers(url: str) -> bool:
    try:
        with demo.local_session() as http:
            return http.get(url, timeout=5).ok
    except requests.RequestException:
        return False


@contextmanager
def _sole_use_of(data_dir: Path) -> Iterator[Path]:
    is_new = not data_dir.exists()
    folder = make_private_dir(data_dir)
    if is_new:
        (folder / ".gitignore").write_text("*\n")  # It holds secrets, wherever it is put.
    with (folder / "up.pid").open("a+") as pid_file:
        if not try_lock(pid_file.fileno()):
            pid_file.seek(0)
            raise StackError(
                f"Shelfsync is already running on {folder} (pid {pid_file.read()}). "
                "Stop it first, or choose another --data-dir."
            )
        pid_file.truncate(0)
        pid_file.write(str(os.getpid()))
        pid_file.flush()
        yield folder


@contextmanager
def interrupt_on_signals() -> Iterator[None]:
    """Treat a request to stop like Ctrl-C, once: a repeat must not cut the clean-up short."""
    numbers = [signal.SIGINT, signal.SIGTERM]
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # Under nohup, stay up.
        numbers.append(signal.SIGHUP)

    def interrupt(*_: object) -> None:
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    before = {number: signal.signal(number, interrupt) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
