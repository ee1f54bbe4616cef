"""What we are measured against, on the same server, with the same options and the same Postgres."""

import subprocess
import sys
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from app.commands.processes import server_options
from app.settings import Settings
from benchmarks.rig import ROOT, WEBHOOK_PATH, Rig
from devstack.ports import HOST, free_port

_SITE = ROOT / "benchmarks" / "djstripe_site"
_ENVIRONMENT = ROOT / ".tools" / "dj-stripe"


class Endpoint(NamedTuple):
    """Where webhooks go, and the query that counts those that were kept."""

    port: int
    path: str
    stored: str


def bare(rig: Rig) -> Endpoint:
    rig.run_sql("CREATE TABLE bare (id text PRIMARY KEY, body text NOT NULL)")
    port = _serve(rig, "bare", Path(sys.executable), "benchmarks.bare:app", ROOT)
    return Endpoint(port, WEBHOOK_PATH, "SELECT count(*) FROM bare")


def dj_stripe(rig: Rig) -> Endpoint:
    python, endpoint = _install_dj_stripe(), str(uuid4())
    rig.run("dj-stripe-setup", [python, _SITE / "site_app.py"], ENDPOINT_UUID=endpoint)
    port = _serve(rig, "dj-stripe", python, "site_app:application", _SITE)
    return Endpoint(port, f"/stripe/webhook/{endpoint}/", "SELECT count(*) FROM djstripe_event")


def _serve(rig: Rig, name: str, python: Path, target: str, folder: Path) -> int:
    port = free_port()
    options = server_options(HOST, port, Settings.model_fields["web_concurrency"].default)
    rig.start(name, [python, "-m", "granian", *options, target], PYTHONPATH=str(folder))
    rig.wait_until_serving(name, port)
    return port


def _install_dj_stripe() -> Path:
    """It needs Django and an older Stripe SDK than ours, so it gets an environment of its own."""
    python = _ENVIRONMENT / "bin" / "python"
    uv: list[str | Path] = [sys.executable, ROOT / "dev", "uv", "--quiet"]
    if not python.exists():
        subprocess.run([*uv, "venv", "--python", sys.executable, _ENVIRONMENT], check=True)
    sync: list[str | Path] = ["pip", "sync", "--require-hashes", "--compile-bytecode"]
    subprocess.run([*uv, *sync, "--python", python, _SITE / "requirements.txt"], check=True)
    return python
