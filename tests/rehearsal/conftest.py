import re
from typing import NamedTuple

import pytest

from devstack.rehearsal import command
from devstack.sandbox.server import serve
from tests.sandbox.support import KEY


class Result(NamedTuple):
    exit_code: int
    output: str

    def steps(self, status):
        return re.findall(rf"^{status} +(\S+):", self.output, re.MULTILINE | re.IGNORECASE)


@pytest.fixture
def sandbox():
    with serve(secret_key=KEY) as control:
        yield control


@pytest.fixture
def rehearse(sandbox, monkeypatch, tmp_path, capsys):
    """Runs the command as with a real key, but against the test's own sandbox."""
    monkeypatch.chdir(tmp_path)  # Away from the checkout's .env.
    monkeypatch.setenv("STRIPE_API_BASE", sandbox.url)

    def run(*args, key=KEY):
        monkeypatch.setenv("STRIPE_SECRET_KEY", key)
        exit_code = command.main(["--patience=60", *map(str, args)])
        return Result(exit_code, "".join(capsys.readouterr()))

    return run
