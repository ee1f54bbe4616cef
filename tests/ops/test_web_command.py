"""What `shelfsync web` tells its server."""


def test_the_limit_on_connections_is_a_setting(cli, configure, monkeypatch):
    started = []
    monkeypatch.setattr("app.commands.processes._become", lambda *argv: started.extend(argv))
    configure(SHELFSYNC_WEB_CONNECTIONS=4000)
    cli("web")

    assert started[started.index("--backpressure") + 1] == 4000
