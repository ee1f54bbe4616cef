import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import stripe

from devstack.sandbox.server import serve
from tests.sandbox.support import KEY, SECRET, connect


@pytest.fixture
def sandbox():
    with serve(secret_key=KEY, webhook_secret=SECRET) as control:
        yield control


@pytest.fixture
def account(sandbox):
    return sandbox.create_account()


@pytest.fixture
def api(sandbox, account):
    return connect(sandbox, account)


class Receiver(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        event = stripe.Webhook.construct_event(body, self.headers["Stripe-Signature"], SECRET)
        status = self.server.status
        (self.server.accepted if status == 200 else self.server.refused).append(event)
        self.send_response_only(status)
        self.send_header("Content-Length", "0")
        self.end_headers()


@pytest.fixture
def endpoint():
    """A webhook endpoint that checks signatures and answers with its `status`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/hook"
        server.status, server.accepted, server.refused = 200, [], []
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()
