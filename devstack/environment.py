"""The settings of a local stack: those the user gave, and those we generate and keep."""

import os
import shlex
from collections.abc import Mapping
from pathlib import Path

from dotenv import dotenv_values

from devstack import ports
from devstack.errors import StackError
from devstack.files import make_private_dir, stored_secret, write_private

DEFAULT_PORT = 8000

_NAMES = ("DATABASE_URL", "REDIS_URL", "PORT", "SECRET_KEY", "WEB_CONCURRENCY")
_PREFIXES = ("SHELFSYNC_", "STRIPE_")

# Where each embedded server's secret is kept. A value that holds it is ours, not the user's.
_EMBEDDED_SECRETS = {
    "DATABASE_URL": "postgres/password",
    "REDIS_URL": "valkey/password",
    "STRIPE_SECRET_KEY": "secrets/sandbox-key",
    "STRIPE_WEBHOOK_SECRET": "secrets/sandbox-webhook",
}


def is_setting(name: str) -> bool:
    return name in _NAMES or name.startswith(_PREFIXES)


def given_settings(data_dir: Path) -> dict[str, str]:
    """Read the environment, then `.env`. An empty value counts as not given."""
    try:
        from_file = dotenv_values(".env")
    except (OSError, UnicodeDecodeError) as error:
        raise StackError(f"Could not read .env: {error}") from error
    given = {
        name: value
        for name, value in {**from_file, **os.environ}.items()
        if value and is_setting(name)
    }
    # A shell that has loaded DIR/env still holds the addresses of an earlier run's servers.
    for name, secret_file in _EMBEDDED_SECRETS.items():
        path = data_dir / secret_file
        if path.exists() and stored_secret(path) in given.get(name, ""):
            del given[name]
    if given.get("SHELFSYNC_URL", "").startswith(f"http://{ports.HOST}:"):
        del given["SHELFSYNC_URL"]
    for name in ("SHELFSYNC_CREATOR_ID", "SHELFSYNC_API_KEY"):
        given.pop(name, None)
    return given


def choose_port(option: int | None, given: Mapping[str, str]) -> int:
    asked = given.get("PORT") if option is None else str(option)
    if asked is None:
        return DEFAULT_PORT if ports.is_free(DEFAULT_PORT) else ports.free_port()
    if not (asked.isdecimal() and 1 <= int(asked) <= 65535):
        raise StackError(f"--port or PORT must be a number from 1 to 65535, not {asked!r}.")
    if not ports.is_free(int(asked)):
        raise StackError(
            f"Port {asked} is in use, or not open to this user. Choose another with --port."
        )
    return int(asked)


def local_defaults(data_dir: Path, url: str) -> dict[str, str]:
    return {
        "SECRET_KEY": _secret(data_dir, "secret-key"),
        "SHELFSYNC_ADMIN_KEY": _secret(data_dir, "admin-key"),
        "SHELFSYNC_URL": url,
        "SHELFSYNC_LOG_FORMAT": "console",
        "SHELFSYNC_LOG_LEVEL": "warning",
        "WEB_CONCURRENCY": "1",
    }


def sandbox_settings(data_dir: Path) -> dict[str, str]:
    """These replace any that were given: the sandbox never sees a real secret."""
    return {
        "STRIPE_SECRET_KEY": "sk_test_" + _secret(data_dir, "sandbox-key"),
        "STRIPE_WEBHOOK_SECRET": "whsec_" + _secret(data_dir, "sandbox-webhook"),
        "STRIPE_API_BASE": f"http://{ports.HOST}:{ports.free_port()}",
        "STRIPE_CLIENT_ID": "ca_sandbox",
    }


def child_environment(settings: Mapping[str, str]) -> dict[str, str]:
    # A proxy cannot reach this machine's loopback, where the sandbox and the webhook endpoint are.
    direct = os.environ.get("no_proxy") or os.environ.get("NO_PROXY")
    if direct != "*":
        direct = f"{direct},{ports.HOST}" if direct else ports.HOST
    return {
        # Celery's eight lines about running as root are meant for production.
        "PYTHONWARNINGS": "ignore:You're running the worker with superuser privileges",
        **os.environ,
        **settings,
        "no_proxy": direct,
        "PYTHONUNBUFFERED": "1",
    }


def write_env_file(path: Path, settings: Mapping[str, str]) -> None:
    """Write lines that both a shell and a `.env` reader understand."""
    lines = [f"{name}={shlex.quote(value)}\n" for name, value in sorted(settings.items())]
    write_private(path, "".join(lines))


def _secret(data_dir: Path, name: str) -> str:
    return stored_secret(make_private_dir(data_dir / "secrets") / name)
