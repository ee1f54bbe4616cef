"""The HTTP server, and `serve`, which runs it in threads of this process."""

import socket
import socketserver
import threading
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path

from devstack.sandbox import pages
from devstack.sandbox.api import Api
from devstack.sandbox.control import Control
from devstack.sandbox.control_routes import ControlRoutes
from devstack.sandbox.delivery import Delivery
from devstack.sandbox.errors import ApiError
from devstack.sandbox.messages import Reply, Request, error_reply
from devstack.sandbox.store import Store

MAX_BODY_BYTES = 4 * 1024 * 1024


class Server(socketserver.ThreadingTCPServer):
    """A thread for each connection, so that injected latency holds up nobody else."""

    allow_reuse_address = True
    daemon_threads = True
    request_queue_size = 1024

    def __init__(self, port: int, store: Store, delivery: Delivery, secret_key: str) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.api = Api(store, secret_key, self.url)
        self.controls = ControlRoutes(self.api, delivery)
        self.connections: set[socket.socket] = set()

    def answer(self, request: Request) -> Reply | None:
        try:
            if request.path.startswith("/_sandbox/"):
                return self.controls.handle(request)
            return pages.handle(self.api.scope(), request) or self.api.handle(request)
        except ApiError as error:
            return error_reply(error)
        except Exception as error:
            if self.api.stopping.is_set():
                return None
            traceback.print_exc()
            return error_reply(ApiError(500, f"Sandbox bug: {error!r}", type="api_error"))

    def stop(self) -> None:
        self.api.stopping.set()
        self.shutdown()
        for connection in self.connections.copy():
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Server

    def handle(self) -> None:
        self.server.connections.add(self.connection)
        try:
            with suppress(ConnectionError):  # Clients time out and get killed here on purpose.
                super().handle()
        finally:
            self.server.connections.discard(self.connection)

    def respond(self) -> None:
        headers = {name.lower(): value for name, value in self.headers.items()}
        length = headers.get("content-length", "0")
        if not length.isdecimal() or int(length) > MAX_BODY_BYTES or "transfer-encoding" in headers:
            self.close_connection = True
            self.send(error_reply(ApiError(400, "Send a Content-Length of at most 4 MB.")))
            return
        body = self.rfile.read(int(length))
        path, _, query = self.path.partition("?")
        request = Request(self.command, path, query.encode("latin-1"), body, headers)
        # Half a body, from a client that died while sending, must not be applied.
        reply = self.server.answer(request) if len(body) == int(length) else None
        if reply is None:
            self.close_connection = True
        else:
            self.send(reply)

    do_GET = do_POST = do_DELETE = respond

    def send(self, reply: Reply) -> None:
        """Head and body go in one write, so that a reply is one packet."""
        headers = {"Content-Type": "application/json", "Content-Length": len(reply.body)}
        lines = [f"HTTP/1.1 {reply.status} {HTTPStatus(reply.status).phrase}"]
        lines += [f"{name}: {value}" for name, value in (headers | reply.headers).items()]
        self.wfile.write("\r\n".join([*lines, "", ""]).encode() + reply.body)


@contextmanager
def serve(
    secret_key: str = "sk_test_x",
    webhook_secret: str = "whsec_x",
    webhook_url: str | None = None,
    data: str | Path | None = None,
    port: int = 0,
) -> Iterator[Control]:
    """Run a sandbox on loopback. Without `data` it lives in memory; without a URL, events queue."""
    with ExitStack() as stack:
        store = Store(data, livemode="_live_" in secret_key[:8])
        stack.callback(store.close)
        delivery = Delivery(store)
        server = stack.enter_context(Server(port, store, delivery, secret_key))
        server.controls.set_webhook(webhook_url, webhook_secret)
        delivery.start()
        stack.callback(delivery.stop)
        # The poll interval is how long stopping takes, and every test stops one.
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        stack.callback(server.stop)
        yield Control(server.url)
