"""The platform's side: a reader of the feed, and a webhook endpoint on loopback."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from app.changes import publishing
from tests.support.clients import ok, sql

ENDPOINTS = "/admin/webhook-endpoints"


class Reader:
    def __init__(self, client, path="/api/changes", **query):
        self.client, self.path, self.query, self.cursor = client, path, query, None

    def page(self):
        return self.client.get(self.path, query_string=self.query | {"cursor": self.cursor})

    def news(self):
        """Everything since the last time."""
        found = []
        while True:
            page = ok(self.page())
            found += page["data"]
            self.cursor = page["next_cursor"]
            if not page["has_more"]:
                return found

    def types(self):
        return [change["type"] for change in self.news()]


class Post(NamedTuple):
    path: str
    headers: dict
    body: bytes

    @property
    def change(self):
        return json.loads(self.body)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        post = Post(self.path, {name.lower(): v for name, v in self.headers.items()}, body)
        self.server.posts.append(post)
        with suppress(OSError):
            if status := self.server.answer(post, self.wfile):
                self.send_response(status)
                self.send_header("Location", f"{self.server.url}/elsewhere")
                self.end_headers()
                self.wfile.write(b"No account for buyer@example.com")

    def log_message(self, *_):
        pass


class Receiver(ThreadingHTTPServer):
    """`answer` gives a status, or writes to the socket itself and gives None."""

    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.posts, self.closing = [], threading.Event()
        self.answer_with(200)

    def answer_with(self, status):
        self.answer = lambda *_: status

    def register(self, admin, **fields):
        made = ok(admin.post(ENDPOINTS, {"url": f"{self.url}/hook", **fields}), 201)
        self.id, self.secret, self.path = made["id"], made["secret"], f"{ENDPOINTS}/{made['id']}"
        self._admin = admin
        return self

    def deliveries(self, **query):
        return ok(self._admin.get(f"{self.path}/deliveries", query_string=query))["data"]


@contextmanager
def receiving():
    with Receiver() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()


def send(worker):
    """Do what is ready, webhooks included."""
    worker.run()
    publishing.publish(batches=100)
    worker.run()


def retry(worker):
    """End every backoff, once."""
    sql("UPDATE webhook_deliveries SET next_attempt_at = now() WHERE state = 'pending'")
    worker.skip_waits(2 * 3600)
    worker.run()


def pile_up(creator_id, count):
    """The changes of a bulk job, without its products."""
    sql(
        """INSERT INTO new_changes (creator_id, type, data, urgent)
           SELECT :creator, 'product.archived', jsonb_build_object('product_id', n), false
           FROM generate_series(1, :count) AS n""",
        creator=creator_id,
        count=count,
    )
