"""Shelfsync as production runs it, on throwaway servers: durable Postgres, JSON logs at `info`.

Unlike `shelfsync up`, nothing here relays logs, and the benchmark delivers Stripe's events itself
unless it asks the sandbox to.
"""

import os
import secrets
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode
from uuid import uuid4

import psycopg
import requests

from app.ops.state import WORKER_NOTE
from benchmarks import load, usage
from benchmarks.findings import Finding, NotDone, verify, wait_for
from devstack.demo import local_session
from devstack.files import make_private_dir
from devstack.ports import HOST, free_port
from devstack.postgres import Postgres
from devstack.process import Command, Process
from devstack.sandbox.control import Control
from devstack.valkey import Valkey

ROOT = Path(__file__).resolve().parent.parent
STRIPE_KEY = "sk_test_onlyForTheBenchmarksSandbox"
WEBHOOK_SECRET = "whsec_only_for_the_benchmarks"
WEBHOOK_PATH = "/webhooks/stripe"
_SHELFSYNC = (sys.executable, "-m", "app.cli")


def headers(key: str, method: str) -> dict[str, str]:
    """As a platform sends them, so that it can safely retry."""
    return {"X-API-Key": key} | ({"Idempotency-Key": str(uuid4())} if method == "POST" else {})


@dataclass(frozen=True)
class Shop:
    id: str
    key: str
    account: str

    def request(self, method: str, path: str, body: bytes = b"") -> bytes:
        return load.request(method, path, headers(self.key, method), body)

    def stripe_request(self, path: str, **fields: object) -> bytes:
        """A write that the creator makes in Stripe, without us."""
        sent = {
            "Authorization": f"Bearer {STRIPE_KEY}",
            "Stripe-Account": self.account,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        return load.request("POST", path, sent, urlencode(fields).encode())


@contextmanager
def running(**settings: str) -> Iterator["Rig"]:
    with ExitStack() as cleanup:
        rig = Rig(cleanup, settings)
        try:
            yield rig
        except NotDone as error:
            raise NotDone("\n".join([str(error), *rig.last_tracebacks()])) from None


class Rig:
    def __init__(self, cleanup: ExitStack, settings: Mapping[str, str]) -> None:
        self._cleanup = cleanup
        self._processes: dict[str, Process] = {}
        self._folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="shelfsync-")))
        self._http = cleanup.enter_context(local_session())
        postgres = cleanup.enter_context(Postgres(self._folder / "postgres"))
        valkey = cleanup.enter_context(Valkey(self._folder / "valkey"))
        self._processes |= {"postgres": postgres.process, "valkey": valkey.process}
        self._database = cleanup.enter_context(psycopg.connect(postgres.url, autocommit=True))
        for name in ("fsync", "synchronous_commit", "full_page_writes"):
            verify(name, self.value(f"SHOW {name}"), "on")

        self.port, self.stripe_port = free_port(), free_port()
        self.url = f"http://{HOST}:{self.port}"
        self.stripe = Control(f"http://{HOST}:{self.stripe_port}")
        # Nothing is inherited: above all, not the developer's database or Stripe key.
        self._environment = {
            "PATH": os.defpath,
            "PORT": str(self.port),
            "DATABASE_URL": postgres.url,
            "REDIS_URL": valkey.url,
            "SECRET_KEY": secrets.token_hex(32),
            "SHELFSYNC_ADMIN_KEY": secrets.token_hex(32),
            "SHELFSYNC_RATE_LIMIT": "10000000 per 15 minutes",
            "STRIPE_API_BASE": self.stripe.url,
            "STRIPE_SECRET_KEY": STRIPE_KEY,
            "STRIPE_WEBHOOK_SECRET": WEBHOOK_SECRET,
            **settings,
        }
        sandbox = [sys.executable, "-m", "devstack.sandbox", f"--secret-key={STRIPE_KEY}"]
        self.start("sandbox", [*sandbox, f"--port={self.stripe_port}"])
        self.run("migrate", [*_SHELFSYNC, "migrate"])
        self.start("web", [*_SHELFSYNC, "web", "--host", HOST])
        self.start_worker()
        self.wait_until_serving("sandbox", self.stripe_port)
        self.wait_until_serving("web", self.port)

    def start(self, name: str, argv: Sequence[object], **settings: str) -> Process:
        folder = make_private_dir(self._folder / name)
        process = self._processes[name] = Process(name, folder)
        self._cleanup.callback(process.kill)
        environment = self._environment | {"PGAPPNAME": name} | settings
        process.start(Command([str(word) for word in argv], environment, folder))
        return process

    def run(self, name: str, argv: Sequence[object], **settings: str) -> None:
        process = self.start(name, argv, **settings)
        process.wait_until(lambda: process.exit_code == 0)

    def wait_until_serving(self, name: str, port: int) -> None:
        def answers() -> bool:
            with suppress(requests.RequestException):
                self._http.get(f"http://{HOST}:{port}/", timeout=5)
                return True
            return False

        self._processes[name].wait_until(answers)

    def log(self, name: str) -> str:
        return self._processes[name].log_file.read_text(errors="replace")

    def last_tracebacks(self) -> Iterator[str]:
        """For an error message: the logs go when the rig does."""
        for name in self._processes:
            _, found, rest = self.log(name).rpartition("Traceback")
            if found:
                yield f"{name}: {found}{rest[:8000]}"

    def _pid(self, name: str) -> int:
        return int(self._processes[name].pid_file.read_text())

    def start_worker(self, **settings: str) -> None:
        since = self.value("SELECT now()")
        heard = "SELECT EXISTS (SELECT FROM notes WHERE name ^@ %s AND written_at > %s)"
        self.start("beat", [*_SHELFSYNC, "beat"])
        worker = self.start("worker", [*_SHELFSYNC, "worker"], **settings)
        worker.wait_until(lambda: self.value(heard, WORKER_NOTE, since))

    def stop_worker(self) -> None:
        self._processes["beat"].stop()
        self._processes["worker"].stop()

    def restart_web(self) -> None:
        self._processes["web"].stop()
        self.start("web", [*_SHELFSYNC, "web", "--host", HOST])
        self.wait_until_serving("web", self.port)

    def kill(self, name: str) -> None:
        """With SIGKILL. Return once its children have followed, as Postgres's backends do."""
        family = usage.children(self._pid(name))
        self._processes[name].kill()
        wait_for(f"{name}'s children to end", lambda: not any(map(usage.is_running, family)))

    def peak_mb(self, name: str) -> float:
        return usage.peak_mb(self._pid(name))

    def cpu_cost(self, what: str, work: Callable[[], object], count: int) -> Finding:
        """Do the work, and say what each of its `count` items cost each process."""
        before = self._cpu_seconds()
        work()
        after = self._cpu_seconds()
        spent = {name: (now - before[name]) * 1000 / count for name, now in after.items()}
        detail = ", ".join(f"{name} {ms:.2f}" for name, ms in spent.items() if ms >= 0.02)
        return Finding(what, sum(spent.values()), " ms", detail)

    def _cpu_seconds(self) -> dict[str, float]:
        """So far, for each running process and its children."""
        names = [name for name, process in self._processes.items() if process.running]
        return {name: usage.cpu_seconds(self._pid(name)) for name in names}

    def value(self, sql: str, *params: object) -> Any:
        return self._database.execute(sql, params).fetchall()[0][0]

    def run_sql(self, sql: str) -> None:
        self._database.execute(sql, ())

    def call(self, key: str, method: str, path: str, **options: Any) -> Any:
        options |= {"headers": headers(key, method), "timeout": 300}
        reply = self._http.request(method, self.url + path, **options)
        if not reply.ok:
            raise NotDone(f"{method} {path} gave {reply.status_code}: {reply.text[:300]}")
        return reply.json()

    @property
    def admin_key(self) -> str:
        return self._environment["SHELFSYNC_ADMIN_KEY"]

    def new_shop(self) -> Shop:
        account = self.stripe.create_account()
        fields = {"name": "Benchmark", "stripe_account_id": account}
        creator = self.call(self.admin_key, "POST", "/admin/creators", json=fields)
        return Shop(creator["id"], creator["api_key"], account)

    def new_shops(self, count: int) -> list[Shop]:
        return [self.new_shop() for _ in range(count)]

    def stats(self, shop: Shop) -> Any:
        return self.call(shop.key, "GET", "/api/stats")

    def send_webhooks(self) -> None:
        self.stripe.set_webhook(self.url + WEBHOOK_PATH, WEBHOOK_SECRET)

    def pending(self) -> int:
        return int(self.value("SELECT count(*) FROM due WHERE priority < 3"))  # Bar sweeps.

    def wait_for_job(self, job_id: str) -> None:
        """Give up only if it stalls: on a slow host, a large job outlasts any one wait."""
        # Null once it is done.
        progress = "SELECT max(succeeded + failed) FROM jobs WHERE id = %s AND state <> 'done'"
        while (counted := self.value(progress, job_id)) is not None:
            wait_for("the job to move", lambda: self.value(progress, job_id) != counted)

    def wait_until_idle(self) -> None:
        wait_for("the worker to finish", lambda: not self.pending(), 0.1)
