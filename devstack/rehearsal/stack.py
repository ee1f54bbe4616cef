"""A Shelfsync of the rehearsal's own: `shelfsync up`, in a folder that is then thrown away."""

import os
import secrets
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from devstack import environment
from devstack.ports import HOST, free_port
from devstack.process import STOP_SECONDS, Command, Process
from devstack.rehearsal.clients import Shelfsync


@dataclass(frozen=True)
class Stack:
    process: Process
    admin: Shelfsync
    webhook_secret: str

    def wait_until_ready(self) -> None:
        self.process.wait_until(lambda: b"Shelfsync is ready" in self.process.log_file.read_bytes())


@contextmanager
def started(stripe_key: str, stripe_url: str) -> Iterator[Stack]:
    """Returns at once, so that the first calls to Stripe need not wait for it."""
    port, admin_key = free_port(), secrets.token_hex(32)
    settings = {
        "STRIPE_SECRET_KEY": stripe_key,
        "STRIPE_API_BASE": stripe_url,
        "STRIPE_WEBHOOK_SECRET": f"whsec_{secrets.token_hex(32)}",
        "SHELFSYNC_ADMIN_KEY": admin_key,
        "SHELFSYNC_RATE_LIMIT": "1000 per second",  # The steps poll.
    }
    # None of the user's own settings, and above all not their database.
    theirs = {name: "" for name in os.environ if environment.is_setting(name)}
    env = {
        n: value for n, value in environment.child_environment(theirs | settings).items() if value
    }
    with tempfile.TemporaryDirectory(prefix="shelfsync-rehearsal-") as folder:
        process = Process("shelfsync", Path(folder))
        argv = [sys.executable, "-m", "app.cli", "up", f"--port={port}", "--data-dir=data"]
        try:
            process.start(Command(argv, env, Path(folder)))  # There, it finds no .env.
            admin = Shelfsync(f"http://{HOST}:{port}", admin_key)
            yield Stack(process, admin, settings["STRIPE_WEBHOOK_SECRET"])
        finally:
            process.ask_to_stop()
            process.finish(3 * STOP_SECONDS)  # It stops the app, and then the servers.
