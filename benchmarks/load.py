"""A load generator that costs little, because it shares the machine with what it measures."""

import re
import selectors
import socket
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack

from benchmarks.findings import NotDone
from devstack.ports import HOST

CONNECTIONS = 16
_SILENCE_SECONDS = 60
_LENGTH = re.compile(rb"content-length: *(\d+)", re.IGNORECASE)


def request(method: str, path: str, headers: Mapping[str, str], body: bytes = b"") -> bytes:
    fields = {"Host": HOST, "Content-Type": "application/json", "Content-Length": len(body)}
    lines = [f"{name}: {value}" for name, value in {**fields, **headers}.items()]
    return "\r\n".join([f"{method} {path} HTTP/1.1", *lines, "", ""]).encode() + body


def seconds_for(port: int, requests: Sequence[bytes], connections: int = CONNECTIONS) -> float:
    """Send every request, one at a time on each connection. Any answer but a 2xx is an error."""
    with ExitStack() as stack:
        selector = stack.enter_context(selectors.DefaultSelector())
        peers = [
            stack.enter_context(socket.create_connection((HOST, port), _SILENCE_SECONDS))
            for _ in requests[:connections]
        ]
        unsent, unanswered = iter(requests), len(requests)
        began = time.perf_counter()
        for peer in peers:
            peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            selector.register(peer, selectors.EVENT_READ, (peer, bytearray()))
            peer.sendall(next(unsent))
        while unanswered:
            ready = selector.select(_SILENCE_SECONDS)
            if not ready:
                raise NotDone(f"No answer in {_SILENCE_SECONDS} s")
            for key, _ in ready:
                peer, received = key.data
                if _read_answer(peer, received):
                    unanswered -= 1
                    if following := next(unsent, None):
                        peer.sendall(following)
        return time.perf_counter() - began


def _read_answer(peer: socket.socket, received: bytearray) -> bool:
    """True once the answer is whole."""
    chunk = peer.recv(2**16)
    if not chunk:
        raise NotDone("The server closed a connection")
    received += chunk
    head_end = received.find(b"\r\n\r\n")
    if head_end < 0:
        return False
    length = _LENGTH.search(received, 0, head_end)
    if length is None or not received.startswith(b"HTTP/1.1 2"):
        raise NotDone(f"Unexpected answer: {bytes(received[:600])!r}")
    if len(received) < head_end + 4 + int(length[1]):
        return False
    received.clear()
    return True


def per_second(port: int, requests: Sequence[bytes]) -> float:
    return len(requests) / seconds_for(port, requests)
