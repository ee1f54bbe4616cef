"""What `up` decides before it starts anything. tests/e2e runs it for real."""

import os
import socket
import stat
import subprocess

import pytest
from dotenv import dotenv_values

from devstack import environment, up, wheels
from devstack.ports import HOST
from devstack.valkey import Valkey


@pytest.fixture(autouse=True)
def no_settings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in [*environment.given_settings(tmp_path), "SHELFSYNC_URL"]:
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def busy_port():
    with socket.create_server((HOST, 0)) as listener:
        yield listener.getsockname()[1]


@pytest.fixture
def refusal(tmp_path, capsys):
    def run(port=None, data_dir=tmp_path / "data"):
        assert up.run(port, data_dir) == 1
        return capsys.readouterr().err

    return run


def test_the_environment_beats_dotenv_and_empty_means_not_given(tmp_path, monkeypatch):
    (tmp_path / ".env").write_text("PORT=1\nREDIS_URL=redis://cache\nDATABASE_URL=\nOTHER=x\n")
    monkeypatch.setenv("PORT", "2")
    assert environment.given_settings(tmp_path) == {"PORT": "2", "REDIS_URL": "redis://cache"}


def test_settings_loaded_from_an_earlier_run_are_not_taken_for_the_users(tmp_path, monkeypatch):
    earlier = environment.sandbox_settings(tmp_path)
    monkeypatch.setenv("STRIPE_SECRET_KEY", earlier["STRIPE_SECRET_KEY"])
    monkeypatch.setenv("REDIS_URL", Valkey(tmp_path / "valkey").url)
    monkeypatch.setenv("SHELFSYNC_URL", f"http://{HOST}:8123")
    assert environment.given_settings(tmp_path) == {}


def test_a_busy_default_port_gives_way_to_a_free_one(busy_port, monkeypatch):
    monkeypatch.setattr(environment, "DEFAULT_PORT", busy_port)
    assert environment.choose_port(None, {}) != busy_port


def test_a_busy_port_that_was_asked_for_is_an_error(refusal, busy_port, monkeypatch):
    assert f"Port {busy_port} is in use" in refusal(busy_port)
    monkeypatch.setenv("PORT", str(busy_port))
    assert f"Port {busy_port} is in use" in refusal()


@pytest.mark.parametrize("port", ["http", "0", "65536", "-1"])
def test_a_port_that_is_no_port_is_an_error(refusal, monkeypatch, port):
    monkeypatch.setenv("PORT", port)
    assert "must be a number from 1 to 65535" in refusal()


def test_a_missing_local_extra_is_named(refusal, monkeypatch):
    monkeypatch.setattr(wheels, "find_spec", lambda package: None)
    assert "`local` extra" in refusal()


def test_a_stripe_key_needs_its_webhook_secret(refusal, monkeypatch):
    monkeypatch.setenv("STRIPE_SECRET_KEY", "sk_test_" + "a" * 24)
    assert "STRIPE_WEBHOOK_SECRET is needed" in refusal()


def test_a_data_dir_that_is_a_file_is_an_error(refusal, tmp_path):
    (tmp_path / "taken").touch()
    assert "taken" in refusal(data_dir=tmp_path / "taken")


def test_the_env_file_is_private_and_reads_the_same_in_a_shell_and_as_dotenv(tmp_path):
    settings = {"LIMIT": "5000 per 15 minutes", "URL": "postgresql://u:p@db/x?a=1&b=2"}
    environment.write_env_file(tmp_path / "env", settings)
    assert stat.S_IMODE(os.stat("env").st_mode) == 0o600
    assert dotenv_values("env") == settings
    shown = subprocess.check_output(["sh", "-c", '. ./env; echo "$LIMIT"; echo "$URL"'], text=True)
    assert shown.splitlines() == list(settings.values())
