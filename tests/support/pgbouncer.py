"""A PgBouncer of our own in transaction mode, in front of the tests' Postgres."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote, urlsplit

from devstack.ports import HOST, free_port
from tests.e2e.stack import wait_for

_CONFIG = """\
[databases]
* = host={server.hostname} port={server_port}
[pgbouncer]
listen_addr = {host}
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
max_client_conn = 500
"""


@contextmanager
def in_front_of(url):
    """Yields the URL through the pooler."""
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
    assert program, "TEST_PGBOUNCER needs pgbouncer: apt-get install pgbouncer"
    server, port = urlsplit(url), free_port()
    password = server.password or "unused"
    with tempfile.TemporaryDirectory(prefix="shelfsync-") as name:
        folder = Path(name)
        config = _CONFIG.format(
            server=server, server_port=server.port or 5432, host=HOST, port=port
        )
        (folder / "pgbouncer.ini").write_text(config)
        (folder / "users.txt").write_text(f'"{server.username}" "{unquote(password)}"\n')
        user = "nobody" if os.getuid() == 0 else None  # It refuses to run as root.
        if user:
            shutil.chown(folder, user)

        def listens():
            assert pooler.poll() is None, "pgbouncer has exited"
            with socket.socket() as probe:
                return probe.connect_ex((HOST, port)) == 0

        with subprocess.Popen(
            [program, "--quiet", "pgbouncer.ini"], cwd=folder, user=user
        ) as pooler:
            try:
                wait_for("PgBouncer", listens)
                yield server._replace(netloc=f"{server.username}:{password}@{HOST}:{port}").geturl()
            finally:
                pooler.kill()
