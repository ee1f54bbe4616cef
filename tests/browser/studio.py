"""A creator on a real stack, and a loopback host for product images."""

from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from tests.e2e.stack import Client, Shop

_PICTURE = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40">
<rect width="40" height="40" fill="hsl({0} 70% 85%)"/>
<circle cx="{1}" cy="13" r="6" fill="#fffaf0"/>
<path d="M0 40V31L{2} 19l9 10 6-5L40 32v8z" fill="hsl({0} 45% 42%)"/></svg>"""


class Studio(Shop):
    def __init__(self, stack, name="Marigold Studio", connected=True):
        self.admin = Client(stack.url, stack.settings["SHELFSYNC_ADMIN_KEY"])
        account = stack.stripe.create_account() if connected else None
        made = self.admin.send("POST", "/admin/creators", name=name, stripe_account_id=account)
        super().__init__(stack.url, made["api_key"], stack.stripe, account)
        self.id = made["id"]

    def sign_in(self, page):
        page.goto(self.admin.send("POST", f"/admin/creators/{self.id}/login-link")["url"])
        page.get_by_role("button", name="Continue").press("Enter")
        page.wait_for_url("**/dashboard")


class _Pictures(BaseHTTPRequestHandler):
    def do_GET(self):
        hue = int(self.path[1:])
        self.send_response(200)
        self.send_header("Content-Type", "image/svg+xml")
        self.end_headers()
        with suppress(BrokenPipeError):  # The browser has gone on to the next page.
            self.wfile.write(_PICTURE.format(hue, 10 + hue % 21, 8 + hue % 11).encode())

    def log_message(self, *_):
        pass


@contextmanager
def pictures():
    """Yields a URL under which /0 to /359 are pictures in that hue."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Pictures) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
