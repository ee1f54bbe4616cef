"""What we are measured against, on the same server, with the same options and the same Postgres."""

import subprocess
import sys
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from app.commands.processes import server_options
from app.settings import Settings
from benchmarks.rig import ROOT, Rig
from devstack.ports import HOST, free_port

_SITE = ROOT / "benchmarks" / "djstripe_site"
_ENVIRONMENT = ROOT / ".tools" / "dj-stripe"


class Endpoint(NamedTuple):
    """Where webhooks go, and the query that counts those that were kept."""

    port: int
    path: str
    stored: str


def dj_stripe(rig: Rig) -> Endpoint:
    python, endpoint, port = _install_dj_stripe(), str(uuid4()), free_port()
    rig.run("dj-stripe-setup", [python, _SITE / "site_app.py"], ENDPOINT_UUID=endpoint)
    options = server_options(HOST, port, Settings.model_fields["web_concurrency"].default)
    server = [python, "-m", "granian", *options, "site_app:application"]
    rig.start("dj-stripe", server, PYTHONPATH=str(_SITE))
    rig.wait_until_serving("dj-stripe", port)
    return Endpoint(port, f"/stripe/webhook/{endpoint}/", "SELECT count(*) FROM djstripe_event")


def _install_dj_stripe() -> Path:
    """It needs Django and an older Stripe SDK than ours, so it gets an environment of its own."""
    python = _ENVIRONMENT / "bin" / "python"
    uv: list[str | Path] = [sys.executable, ROOT / "dev", "uv", "--quiet"]
    if not python.exists():
        subprocess.run([*uv, "venv", "--python", sys.executable, _ENVIRONMENT], check=True)
    sync: list[str | Path] = ["pip", "sync", "--require-hashes", "--compile-bytecode"]
    subprocess.run([*uv, *sync, "--python", python, _SITE / "requirements.txt"], check=True)
    return python
