"""The app, its database and the sandbox, with time and chance in the seed's hands.

A `World` takes over its process: it sets the environment and never undoes its patches.
"""

import inspect
import json
import os
import random
import sys
import threading
import time
from contextlib import contextmanager
from datetime import UTC, datetime
from types import SimpleNamespace
from urllib.parse import urlsplit
from uuid import UUID, uuid4

import psycopg
from psycopg.rows import dict_row

from app import logs, settings, work
from app.bulk import actions as bulk
from app.bulk.files import imports, sheets
from app.db import schema
from app.gateway import breaker, platform
from app.outbox import runner, wakeups
from app.sync import past_links
from app.web.application import create_app
from devstack.sandbox import control_routes, store
from devstack.sandbox.api import Api
from devstack.sandbox.control import Control, ControlError
from devstack.sandbox.delivery import Delivery
from devstack.sandbox.messages import Request
from devstack.sandbox.server import Server
from tests.support import secrets

LEASE_SECONDS = 60
BEGINNING = datetime(2030, 1, 10, 9, tzinfo=UTC).timestamp()

# `public` comes first in the search path, so these stand in for Postgres's own in every query and
# column default. A sequence holds the time, because it ignores transactions as a clock does.
_CLOCK = """
    CREATE SEQUENCE clock; SELECT setval('clock', 1);
    CREATE FUNCTION public.now() RETURNS timestamptz STABLE LANGUAGE plpgsql AS $$ BEGIN
        RETURN timestamptz 'epoch' + pg_sequence_last_value('clock') * interval '1 us'; END $$;
    CREATE FUNCTION public.clock_timestamp() RETURNS timestamptz LANGUAGE plpgsql AS $$ BEGIN
        RETURN timestamptz 'epoch' + nextval('clock') * interval '1 us'; END $$"""


class _Like:
    """A module or class, with some of its attributes replaced."""

    def __init__(self, real, **replaced):
        self.__dict__.update(replaced, _real=real)

    def __getattr__(self, name):
        return getattr(self._real, name)


class Sandbox(Control):
    """The app reaches the sandbox over HTTP. Its controls skip that, being used at every step."""

    def __init__(self):
        empty = store.Store(None, livemode=False)
        self.server = Server(0, empty, Delivery(empty), secrets.STRIPE_KEY)
        threading.Thread(target=self.server.serve_forever, daemon=True).start()
        super().__init__(self.server.url)

    def empty(self):
        self.server.api.store.close()
        fresh = store.Store(None, livemode=False)
        self.server.api = Api(fresh, secrets.STRIPE_KEY, self.url)
        self.server.controls = control_routes.ControlRoutes(self.server.api, Delivery(fresh))

    def _send(self, method, route, body=None):
        reply = self.server.answer(Request(method, f"/_sandbox/{route}", b"", body or b"", {}))
        answer = json.loads(reply.body)
        if reply.status != 200:
            raise ControlError(answer["error"]["message"])
        return answer


@contextmanager
def database_prefix(server_url):
    """For the names of one run's databases, which are dropped afterwards."""
    prefix = f"shelfsync_simulation_{uuid4().hex[:12]}_"
    try:
        yield prefix
    finally:
        with psycopg.connect(server_url, autocommit=True) as server:
            query = "SELECT datname FROM pg_database WHERE starts_with(datname, %s)"
            for [name] in server.execute(query, [prefix]).fetchall():
                server.execute(f"DROP DATABASE {name} WITH (FORCE)")


class World:
    def __init__(self, server_url, redis_url, prefix):
        self._server = psycopg.connect(server_url, autocommit=True)
        self._name = f"{prefix}{os.getpid()}"
        self._url = urlsplit(server_url)._replace(path=f"/{self._name}").geturl()
        self._chance, self._micros = random.Random(), 0
        self.stripe = Sandbox()
        self._configure(redis_url)
        with self._database("template0 ENCODING UTF8", keep_as=f"{self._name}_empty"):
            self.db.execute(_CLOCK)
            schema.migrate()
            # Rows that tie come back in their physical order, which a vacuum would change.
            for row in self.rows("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"):
                self.db.execute(f"ALTER TABLE {row['tablename']} SET (autovacuum_enabled = off)")
        self.app = create_app()
        self._take_over_time_and_chance()
        wakeups.LONGEST_TIMER_SECONDS = 0  # Timers run on the real clock.
        past_links.MOST_CARRIED = 1  # So that products have past prices.
        # So that a handful of products makes a job of several chunks.
        bulk.MAX_AT_ONCE = imports.MAX_AT_ONCE = sheets.CHUNK_ROWS = 2

    def _configure(self, redis_url):
        for kind in (settings.DatabaseSettings, settings.Settings):
            kind.model_config["env_file"] = None
        for name in settings.Settings.model_fields:
            os.environ.pop(name.upper(), None)
        os.environ.update(
            DATABASE_URL=self._url,
            REDIS_URL=redis_url,
            SECRET_KEY=secrets.SECRET_KEY,
            STRIPE_SECRET_KEY=secrets.STRIPE_KEY,
            STRIPE_WEBHOOK_SECRET=secrets.WEBHOOK_SECRET,
            STRIPE_API_BASE=self.stripe.url,
            SHELFSYNC_ADMIN_KEY=secrets.ADMIN_KEY,
            SHELFSYNC_LEASE_SECONDS=str(LEASE_SECONDS),
            SHELFSYNC_LOG_LEVEL="error",
            # These run on the real clock, so they must never bite.
            SHELFSYNC_STRIPE_RPS="100000",
            SHELFSYNC_RATE_LIMIT="1000000 per minute",
            SHELFSYNC_DRIFT_READS_PER_DAY="1000000",
        )
        logs.configure()
        # Processes share a Redis, and each has a clock of its own.
        breaker.KEY += f":{self._name}"

    def _take_over_time_and_chance(self):
        chance = self._chance
        clock = _Like(time, time=self.time, monotonic=self.time, sleep=self.advance)
        for module in (store, control_routes):
            module.time = clock
        runner.random = chance
        store.secrets = SimpleNamespace(token_hex=lambda size: chance.randbytes(size).hex())
        dates = _Like(datetime, now=lambda zone: datetime.fromtimestamp(self.time(), zone))
        for name, module in list(sys.modules.items()):
            if name.startswith("app.") and hasattr(module, "uuid4"):
                module.uuid4 = lambda: UUID(bytes=chance.randbytes(16), version=4)
            if name.startswith("app.") and "datetime.now(" in inspect.getsource(module):
                module.datetime = dates

    @contextmanager
    def _database(self, template, keep_as=None):
        """Always under one name. The app finds its connections closed, as after a restart."""
        run = self._server.execute
        run(f"CREATE DATABASE {self._name} TEMPLATE {template}")
        run(f"ALTER DATABASE {self._name} SET search_path = public, pg_catalog")
        try:
            with psycopg.connect(self._url, autocommit=True, row_factory=dict_row) as self.db:
                yield
            if keep_as:
                close = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s"
                run(close, [self._name])
                run(f"ALTER DATABASE {self._name} RENAME TO {keep_as}")
        finally:
            run(f"DROP DATABASE IF EXISTS {self._name} WITH (FORCE)")

    @contextmanager
    def afresh(self, seed):
        with self._database(f"{self._name}_empty"):
            self._chance.seed(f"ids {seed}")
            self._micros = 0
            self.advance(BEGINNING)
            self.stripe.empty()
            platform.own_account_id.cache_clear()
            breaker.reset()
            work._rotations.clear()
            yield

    def time(self):
        return self._micros / 1e6

    def advance(self, seconds):
        """One clock for the app, Postgres and Stripe. Postgres adds a microsecond at each look."""
        self._micros += round(seconds * 1e6)
        self.db.execute("SELECT setval('clock', %s)", [self._micros])

    def rows(self, query, *params):
        return self.db.execute(query, params or None).fetchall()
