"""The production processes: the Procfile under honcho, compose's health checks, bad secrets."""

import os
import secrets
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from devstack.ports import free_port
from devstack.process import Command, Process
from devstack.sandbox.server import serve
from devstack.valkey import Valkey
from tests.e2e.stack import SHELFSYNC, clean_environment, is_serving, new_shop, wait_for

pytestmark = pytest.mark.xdist_group("stack")

ROOT = Path(__file__).parents[2]
SECRETS = {
    "SECRET_KEY": secrets.token_hex(32),
    "SHELFSYNC_ADMIN_KEY": secrets.token_hex(32),
    "STRIPE_SECRET_KEY": "sk_test_" + secrets.token_hex(16),
    "STRIPE_WEBHOOK_SECRET": "whsec_" + secrets.token_hex(16),
}


def environment(**settings):
    """As on a platform, where `python` and `shelfsync` are the project's."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return clean_environment(PATH=path, **settings)


def run(argv, folder, env):
    return subprocess.run(argv, cwd=folder, env=env, capture_output=True, text=True, timeout=240)


def health_check(service):
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    return services[service]["healthcheck"]["test"][1:]


def test_the_procfile_does_the_main_job_and_passes_composes_health_checks(tmp_path, empty_database):
    (tmp_path / "Procfile").write_text((ROOT / "Procfile").read_text())
    release = run(
        ["honcho", "start", "release"], tmp_path, environment(DATABASE_URL=empty_database)
    )
    assert release.returncode == 0, release.stdout

    port = free_port()
    url = f"http://127.0.0.1:{port}"
    with (
        Valkey(tmp_path / "redis") as redis,
        serve(
            port=0,
            secret_key=SECRETS["STRIPE_SECRET_KEY"],
            webhook_url=f"{url}/webhooks/stripe",
            webhook_secret=SECRETS["STRIPE_WEBHOOK_SECRET"],
        ) as sandbox,
    ):
        env = environment(
            DATABASE_URL=empty_database.replace("postgresql://", "postgres://"),
            REDIS_URL=redis.url,
            STRIPE_API_BASE=sandbox.url,
            PORT=str(port),
            **SECRETS,
        )
        assert run(health_check("worker"), tmp_path, env).returncode == 1

        honcho = Process("honcho", tmp_path)
        honcho.start(Command(["honcho", "start", "web", "worker", "beat"], env, tmp_path))
        try:
            honcho.wait_until(lambda: is_serving(url))
            shop = new_shop(url, SECRETS["SHELFSYNC_ADMIN_KEY"], sandbox)
            shop.settled(shop.create())
            assert shop.calls() == ["product.create"]
            for argv in map(health_check, ["web", "worker", "beat"]):
                wait_for(argv, lambda argv=argv: run(argv, tmp_path, env).returncode == 0)
        finally:
            honcho.stop()
    assert not is_serving(url)


@pytest.mark.parametrize("command", ["web", "worker", "beat"])
def test_a_missing_or_weak_secret_stops_the_process_by_name(command, stack, tmp_path):
    settings = stack.settings | {"SECRET_KEY": "hunter2", "STRIPE_WEBHOOK_SECRET": "whsec_short"}
    del settings["SHELFSYNC_ADMIN_KEY"]

    stopped = run([SHELFSYNC, command], tmp_path, environment(**settings))

    assert stopped.returncode != 0
    for problem in ("SECRET_KEY is too weak", "ADMIN_KEY is not set", "STRIPE_WEBHOOK_SECRET must"):
        assert problem in stopped.stderr
    assert "hunter2" not in stopped.stderr
    assert "Traceback" not in stopped.stderr
