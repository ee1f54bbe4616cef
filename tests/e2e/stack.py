"""Runs `shelfsync up` as a user would, for end-to-end tests and benchmarks.

with Stack(folder, SHELFSYNC_LEASE_SECONDS="2") as stack:
    shop = stack.new_shop()
    product = shop.settled(shop.create(name="Guide", price="9.00"))
    assert shop.calls() == ["product.create"]
"""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
import requests
from dotenv import dotenv_values

from devstack.demo import local_session
from devstack.files import try_lock
from devstack.ports import free_port
from devstack.sandbox.control import Control

# TEST_SHELFSYNC names another installation's `shelfsync` script, such as one from a built wheel.
SHELFSYNC = os.environ.get("TEST_SHELFSYNC") or str(Path(sys.executable).with_name("shelfsync"))
DEADLINE_SECONDS = 240  # Only a hang should reach it, even on a badly overloaded machine.


def wait_for(what, probe):
    """Return the probe's first true result."""
    deadline = time.monotonic() + DEADLINE_SECONDS
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}")
        time.sleep(0.05)
    return result


def clean_environment(**settings):
    """None of the developer's own settings: above all, not their database or Stripe key."""
    names = ("DATABASE_URL", "REDIS_URL", "PORT", "SECRET_KEY", "WEB_CONCURRENCY", "PYTHONPATH")
    inherited = {
        name: value
        for name, value in os.environ.items()
        if name not in names and not name.startswith(("SHELFSYNC_", "STRIPE_"))
    }
    return inherited | {"no_proxy": "127.0.0.1"} | settings


def is_serving(url):
    with suppress(requests.ConnectionError), local_session() as http:
        return http.get(f"{url}/readyz", timeout=30).ok
    return False


def new_shop(url, admin_key, stripe):
    """A creator with a Stripe account of their own, so that tests can share a stack."""
    account = stripe.create_account()
    admin = Client(url, admin_key)
    creator = admin.send("POST", "/admin/creators", name="Test", stripe_account_id=account)
    return Shop(url, creator["api_key"], stripe, account)


class Stack:
    """One data directory, and the `shelfsync up` that may be running on it."""

    def __init__(self, folder, **settings):
        self.folder = Path(folder)
        self.data_dir = self.folder / "shop data"
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.argv = [SHELFSYNC, "up", "--port", str(self.port), "--data-dir", str(self.data_dir)]
        self._environment = clean_environment(**settings)
        self._log = self.folder / "up.log"
        self.stripe = Control("")

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        """Return once `up` has printed its banner."""
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                self.argv,
                cwd=self.folder,  # Away from the checkout's .env.
                env=self._environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        try:
            wait_for("the banner", self._is_ready)
        except BaseException:
            self.stop()
            raise
        self.settings = dotenv_values(self.data_dir / "env")
        # The sandbox's port changes with each start, and shops made earlier share this object.
        self.stripe.url = self.settings["STRIPE_API_BASE"]

    def stop(self, how=signal.SIGTERM):
        """Return the exit status of `up`."""
        self.process.send_signal(how)
        try:
            return self.process.wait(DEADLINE_SECONDS)
        finally:
            self.process.kill()

    @contextmanager
    def supervisor_paused(self):
        """Whatever dies in here stays dead until the block ends."""
        self.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def kill(self, name):
        """kill -9 every process of one child."""
        os.killpg(self.pids()[name], signal.SIGKILL)

    def has_exited(self, name):
        """While the supervisor is paused, which leaves the child unreaped."""
        argv = ["ps", "-o", "stat=", "-p", str(self.pids()[name])]
        return subprocess.check_output(argv).strip().startswith(b"Z")

    def database(self, **options):
        return psycopg.connect(self.settings["DATABASE_URL"], **options)

    def kill_everything(self):
        # `up` goes last, or its children's watchdogs would stop them cleanly.
        with self.supervisor_paused():
            for group in self.pids().values():
                os.killpg(group, signal.SIGKILL)
            self.stop(signal.SIGKILL)

    def pids(self):
        """Each running child's pid, which is also the id of its process group."""
        texts = {path.stem: path.read_text() for path in self._pid_files()}
        return {name: int(text) for name, text in texts.items() if text}

    def survivors(self):
        """The children of which some process is alive: it holds the lock on its pid file."""
        names = []
        for path in self._pid_files():
            with path.open() as file:
                if not try_lock(file.fileno()):
                    names.append(path.stem)
        return names

    @property
    def output(self):
        return self._log.read_text()

    def is_serving(self):
        return is_serving(self.url)

    def wait_until_idle(self):
        """Return once no webhook is on its way and no work is pending, bar sweeps not yet due."""
        pending = "SELECT count(*) FROM due WHERE priority < 3"

        def quiet():
            return not self.stripe.pending_events() and not database.execute(pending).fetchone()[0]

        with self.database(autocommit=True) as database:
            # Twice, because work can send an event between the two halves of one look.
            wait_for("the stack to be idle", lambda: quiet() and quiet())

    def demo_shop(self):
        return Shop(self.url, self.settings["SHELFSYNC_API_KEY"], self.stripe)

    def new_shop(self):
        return new_shop(self.url, self.settings["SHELFSYNC_ADMIN_KEY"], self.stripe)

    def _pid_files(self):
        return self.data_dir.glob("*/*.pid")

    def _is_ready(self):
        assert self.process.poll() is None, f"`up` has exited:\n{self.output}"
        return "Press Ctrl-C" in self.output


class Client:
    def __init__(self, url, key):
        self.url = url
        self._key = key

    def request(self, method, path, body=None, headers=None):
        with local_session() as http:
            headers = {"X-API-Key": self._key} | (headers or {})
            return http.request(method, self.url + path, json=body, headers=headers, timeout=30)

    def send(self, method, path, /, **body):
        """Return the JSON of a successful reply."""
        reply = self.request(method, path, body or None)
        assert reply.ok, f"{method} {path} gave {reply.status_code}: {reply.text}"
        return reply.json()


class Shop(Client):
    """One creator's view: the API on one side, their sandbox account on the other."""

    def __init__(self, url, key, stripe, account=None):
        super().__init__(url, key)
        self._stripe = stripe
        self.account = account

    def create(self, **fields):
        defaults = {"name": "Field Guide", "price": "29.00", "product_type": "one_time"}
        return self.send("POST", "/api/products", **defaults | fields)

    def products(self):
        return self.send("GET", "/api/products")["data"]

    def settled(self, product):
        """The product, once Stripe has its latest version and the webhook has confirmed that."""

        def probe():
            current = self.send("GET", f"/api/products/{product['id']}")
            sync = current["sync"]
            assert sync["state"] != "failed", sync
            return current if sync["state"] == "synced" and sync["confirmed_at"] else None

        return wait_for(f"{product['name']} to be synced and confirmed", probe)

    def calls(self):
        """Every call, read or write, that Stripe has carried out for this account."""
        # A replay does nothing, and a slow machine causes one whenever a call times out.
        return [call.op for call in self._stripe.calls(self.account) if not call.replayed]

    def in_stripe(self, kind):
        return self._stripe.objects(self.account, kind)
