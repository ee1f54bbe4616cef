"""Only the real server shows what a read that never ends does to a process."""

import socket

import pytest

from devstack.ports import HOST

pytestmark = pytest.mark.xdist_group("stack")


def test_a_stalled_upload_gets_a_408_and_the_server_goes_on_serving(stack):
    head = (
        "POST /api/products/import HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000\r\n"
        f"X-API-Key: {stack.settings['SHELFSYNC_API_KEY']}\r\n\r\n"
    )
    with socket.create_connection((HOST, stack.port), 60) as peer:
        peer.sendall(f"{head}name,price\n".encode())

        assert peer.recv(100).startswith(b"HTTP/1.1 408")
        assert stack.is_serving()
