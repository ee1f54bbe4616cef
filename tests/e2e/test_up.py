"""The life of `shelfsync up`: its files, its refusals, the user's own servers, and stopping."""

import signal
import stat
import subprocess

import psycopg
import pytest

from devstack.valkey import Valkey
from tests.e2e.stack import Stack, clean_environment, wait_for

pytestmark = pytest.mark.xdist_group("stack")


def test_the_settings_in_force_are_in_a_private_file(stack):
    assert stat.S_IMODE((stack.data_dir / "env").stat().st_mode) == 0o600
    assert stack.settings["SHELFSYNC_URL"] == stack.url
    assert stack.settings["SHELFSYNC_ADMIN_KEY"] not in stack.output


def test_a_second_up_on_the_same_data_is_refused_and_harms_nothing(stack):
    pids = stack.pids()
    second = subprocess.run(
        stack.argv, cwd=stack.folder, env=clean_environment(), capture_output=True, timeout=240
    )
    assert second.returncode == 1
    assert (
        f"already running on {stack.data_dir} (pid {stack.process.pid})" in second.stderr.decode()
    )
    assert stack.pids() == pids
    assert stack.is_serving()


def test_up_uses_the_servers_named_in_dotenv_and_leaves_nothing_running(tmp_path, empty_database):
    with Valkey(tmp_path / "own redis") as redis:
        (tmp_path / ".env").write_text(f"DATABASE_URL={empty_database}\nREDIS_URL={redis.url}\n")
        # A user's own `app` package, in the folder where they run the command, is not ours.
        (tmp_path / "app.py").write_text("raise SystemExit('the wrong app')\n")
        with Stack(tmp_path) as own:
            demo = own.demo_shop()
            demo.settled(demo.create())
            assert set(own.pids()) == {"web", "worker", "beat", "sandbox"}
            with psycopg.connect(empty_database) as connection:
                assert connection.execute("SELECT name FROM creators").fetchall() == [
                    ("Demo Studio",)
                ]

            assert own.stop(signal.SIGINT) == 0
            assert own.survivors() == []
            assert own.output.endswith("Press Ctrl-C to stop.\nStopped.\n")
        assert redis.process.running


@pytest.mark.slow
def test_the_children_of_a_killed_up_stop_by_themselves(tmp_path):
    with Stack(tmp_path) as doomed:
        assert len(doomed.survivors()) == 6
        doomed.stop(signal.SIGKILL)
        wait_for("every child to stop", lambda: not doomed.survivors())
        assert not doomed.is_serving()
