import time
from functools import partial

import pytest

from devstack.errors import StackError
from devstack.process import Command, Process
from devstack.supervisor import MAX_RESTARTS, Service, Supervisor


@pytest.fixture
def supervisor():
    supervisor = Supervisor()
    yield supervisor
    supervisor.stop()


def script(name, folder, text, is_app=True):
    process = Process(name, folder)
    return Service(process, partial(process.start, Command(["sh", "-c", text], cwd=folder)), is_app)


def check_until(supervisor, done):
    deadline = time.monotonic() + 30
    while not done():
        assert time.monotonic() < deadline
        supervisor.check()
        time.sleep(0.01)


def test_a_process_that_keeps_dying_is_given_up_with_its_last_words(supervisor, tmp_path, capsys):
    supervisor.start(script("web", tmp_path, "echo out of cheese; exit 3"))
    with pytest.raises(StackError, match=r"(?s)web stopped again.*out of cheese"):
        check_until(supervisor, lambda: False)
    shown = capsys.readouterr().out
    assert shown.count("web exited with status 3; restarting it.") == MAX_RESTARTS
    assert shown.count("web | out of cheese") == MAX_RESTARTS + 1


def test_the_app_has_stopped_before_its_servers_are_asked_to(supervisor, tmp_path):
    text = "trap 'sleep {}; echo {name} >> order; exit' TERM; touch {name}; sleep 60 & wait"
    supervisor.start(script("server", tmp_path, text.format(0, name="server"), is_app=False))
    supervisor.start(script("app", tmp_path, text.format(0.2, name="app")))
    check_until(supervisor, lambda: (tmp_path / "server").exists() and (tmp_path / "app").exists())
    supervisor.stop()
    assert (tmp_path / "order").read_text().split() == ["app", "server"]
