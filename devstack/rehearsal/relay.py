"""A loopback relay to Stripe, through which both Shelfsync and the steps make their calls.

It keeps every exchange, for the report, the record and tidying up. It changes only one thing: a
customer that Shelfsync makes for a buyer in `clocks` is made on that test clock.
"""

import json
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import requests

from devstack.ports import HOST
from devstack.rehearsal.checks import Json

_SENT_ON = ("Authorization", "Content-Type", "Idempotency-Key", "User-Agent")
_SENT_BACK = ("Content-Type", "Idempotent-Replayed", "Request-Id")
_TIMEOUT_SECONDS = 25  # Shelfsync gives up after 30.


@dataclass(frozen=True)
class Exchange:
    at: float
    method: str
    path: str
    account: str | None
    idempotency_key: str | None
    sent: str  # The query or the body.
    status: int  # 0 if Stripe did not answer.
    reply: Json
    request_id: str | None

    @property
    def ok(self) -> bool:
        return self.status == 200

    def __str__(self) -> str:
        error = self.reply.get("error")
        message = error.get("message") if isinstance(error, dict) else error
        outcome = f"{self.status or 'no reply'}: {message}" if message else self.status
        return f"{self.method} {self.path} gave {outcome} ({self.request_id or 'no request id'})"


class Relay(ThreadingHTTPServer):
    def __init__(self, upstream: str) -> None:
        super().__init__((HOST, 0), _Handler)
        self.url = f"http://{HOST}:{self.server_port}"
        self.exchanges: list[Exchange] = []
        self.clocks: dict[str, str] = {}  # A test clock's id, by the buyer's email.
        self._upstream = upstream.rstrip("/")
        self._http = requests.Session()
        self._http.trust_env = urlsplit(upstream).hostname != HOST  # A proxy cannot reach that.
        # One call at a time keeps a record in the order that Stripe saw, and under its limits.
        self._turn = threading.Lock()

    def forward(
        self, method: str, target: str, headers: dict[str, str], body: bytes
    ) -> requests.Response | None:
        path, _, query = target.partition("?")
        if (method, path) == ("POST", "/v1/customers"):
            body = self._on_clock(body)
        with self._turn:
            at, response, reply = time.time(), None, {}
            try:
                response = self._http.request(
                    method,
                    self._upstream + target,
                    headers=headers,
                    data=body,
                    timeout=_TIMEOUT_SECONDS,
                    allow_redirects=False,
                    auth=lambda request: request,  # Or a .netrc would replace the key.
                )
                reply = json.loads(response.content)
            except (requests.RequestException, ValueError) as error:
                reply = {"error": {"message": f"{type(error).__name__} from {self._upstream}"}}
            exchange = Exchange(
                at=at,
                method=method,
                path=path,
                account=headers.get("Stripe-Account"),
                idempotency_key=headers.get("Idempotency-Key"),
                sent=query or body.decode(),
                status=0 if response is None else response.status_code,
                reply=reply,
                request_id=None if response is None else response.headers.get("Request-Id"),
            )
            self.exchanges.append(exchange)
        return response

    def _on_clock(self, form: bytes) -> bytes:
        clock = self.clocks.get(dict(parse_qsl(form.decode())).get("email", ""))
        return form + f"&test_clock={clock}".encode() if clock else form


def _only(headers: Json, names: tuple[str, ...]) -> dict[str, str]:
    titled = {name.title(): value for name, value in headers.items()}
    return {n: value for n, value in titled.items() if n in names or n.startswith("Stripe-")}


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Relay

    def handle(self) -> None:
        with suppress(ConnectionError):  # Shelfsync may be stopped in the middle of a call.
            super().handle()

    def relay(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = _only(dict(self.headers), _SENT_ON)
        is_api = self.path.startswith(("/v1/", "/v2/"))
        response = self.server.forward(self.command, self.path, headers, body) if is_api else None
        if response is None:
            self.close_connection = True
            return
        self.send_response_only(response.status_code)
        for name, value in _only(dict(response.headers), _SENT_BACK).items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(response.content)))
        self.end_headers()
        self.wfile.write(response.content)

    do_GET = do_POST = do_DELETE = relay


@contextmanager
def serve(upstream: str) -> Iterator[Relay]:
    with Relay(upstream) as relay:
        threading.Thread(target=relay.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield relay
        finally:
            relay.shutdown()
