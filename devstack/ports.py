"""Loopback ports for the local servers."""

import secrets
import socket

from devstack.errors import StackError

HOST = "127.0.0.1"

# Below the range that kernels give to outgoing connections. Inside it, any client could
# take a server's port while that server restarts.
_FIRST, _COUNT = 20_000, 12_000


def is_free(port: int) -> bool:
    with socket.socket() as probe:
        # As the servers do, so that connections left by an earlier run do not count.
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, port))
        except OSError:
            return False
    return True


def free_port() -> int:
    for _ in range(200):
        port = _FIRST + secrets.randbelow(_COUNT)
        if is_free(port):
            return port
    raise StackError(f"Found no free port on {HOST} between {_FIRST} and {_FIRST + _COUNT}.")
