"""A few seeds of `./dev simulate`. It takes over its process's clock, so it gets its own."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]


@pytest.fixture
def simulate(database_url, redis_url):
    def run(*arguments, hash_seed):
        servers = {"TEST_DATABASE_URL": database_url, "TEST_REDIS_URL": redis_url}
        return subprocess.run(
            [sys.executable, "-m", "tests.simulation", *arguments],
            cwd=ROOT,
            env=os.environ | servers | {"PYTHONHASHSEED": hash_seed},
            capture_output=True,
            text=True,
            timeout=900,
        )

    return run


def test_the_promises_hold_and_a_replay_takes_the_same_path(simulate):
    batch = simulate("--seeds", "2", hash_seed="1")
    assert batch.returncode == 0, batch.stdout + batch.stderr
    [outcome] = re.findall(r"seed 2, \d+ steps, path \w+: ok", batch.stdout)

    assert outcome in simulate("--replay", "2", hash_seed="2").stdout


def test_it_catches_an_old_copy_that_overwrites_newer_work(simulate):
    planted = simulate("--plant", "old-copies-overwrite", "--fail-fast", hash_seed="1")

    assert "FAILED, promise 11" in planted.stdout, planted.stdout + planted.stderr


def test_it_catches_a_price_change_that_switches_off_a_payment_link(simulate):
    planted = simulate("--plant", "links-not-kept", "--fail-fast", hash_seed="1")

    assert "FAILED, promise 12" in planted.stdout, planted.stdout + planted.stderr


def test_it_catches_a_worker_that_writes_without_its_claim(simulate):
    planted = simulate("--plant", "no-claim-token", "--fail-fast", hash_seed="1")

    assert planted.returncode == 1
    assert "FAILED, promise" in planted.stdout, planted.stdout + planted.stderr


def test_it_catches_a_write_to_a_watched_account(simulate):
    planted = simulate("--plant", "watching-only-at-the-door", "--fail-fast", hash_seed="1")

    assert "promise 12: a watched account" in planted.stdout, planted.stdout + planted.stderr
