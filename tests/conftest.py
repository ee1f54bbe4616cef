"""Real Postgres, real Redis, and the real Stripe SDK over HTTP against the sandbox.

Servers start on first use, once for each pytest process. They are embedded unless
TEST_DATABASE_URL or TEST_REDIS_URL names one; the tests then make and drop their own database.
With TEST_PGBOUNCER=1 they reach it through a pooler.
"""

import os
import tempfile
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
from click.testing import CliRunner

from app import cache, db, logs, settings
from app.cli import main
from app.db import schema
from app.events import inbox
from app.gateway import platform, transport
from app.outbox import wakeups
from app.sync import past_links
from app.web.application import create_app
from devstack.postgres import Postgres
from devstack.sandbox.server import serve
from devstack.valkey import Valkey
from tests.support import lock_order, pgbouncer, secrets

pytest.register_assert_rewrite(
    "tests.support.clients", "tests.support.worker", "tests.sales.support"
)

from tests.support.clients import Admin, Shop, Webhooks  # noqa: E402
from tests.support.worker import Worker  # noqa: E402


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run only the tests that are marked slow")


def pytest_collection_modifyitems(config, items):
    """Slow tests run apart from the rest, unless the user has chosen by path, -k or -m."""
    slow = config.option.slow
    named = config.args_source is pytest.Config.ArgsSource.ARGS
    if not slow and (named or config.option.keyword or config.option.markexpr):
        return
    wanted, others = [], []
    for item in items:
        (wanted if bool(item.get_closest_marker("slow")) == slow else others).append(item)
    items[:] = wanted
    config.hook.pytest_deselected(items=others)


@pytest.fixture(scope="session")
def database_url():
    with ExitStack() as stack:
        server_url = os.environ.get("TEST_DATABASE_URL")
        if not server_url:
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="shelfsync-"))
            server_url = stack.enter_context(Postgres(Path(folder), durable=False)).url
        name = f"shelfsync_test_{uuid4().hex}"
        server = stack.enter_context(psycopg.connect(server_url, autocommit=True))
        locale = server.execute(
            """SELECT collctype FROM pg_collation WHERE collctype ILIKE '%.utf%8'
               ORDER BY collctype NOT LIKE 'C.%', collctype NOT LIKE 'en_US%' LIMIT 1"""
        ).fetchone()[0]
        server.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING UTF8 LOCALE '{locale}'")
        stack.callback(server.execute, f"DROP DATABASE {name} WITH (FORCE)")
        url = urlsplit(server_url)._replace(path=f"/{name}").geturl()
        if os.environ.get("TEST_PGBOUNCER"):
            url = stack.enter_context(pgbouncer.in_front_of(url))
        yield url


@pytest.fixture(scope="session")
def redis_url(worker_id):
    if given := os.environ.get("TEST_REDIS_URL"):
        number = 15 - int(worker_id.removeprefix("gw").replace("master", "0")) % 15
        yield urlsplit(given)._replace(path=f"/{number}").geturl()
        return
    with tempfile.TemporaryDirectory(prefix="shelfsync-") as folder, Valkey(Path(folder)) as server:
        yield server.url


@pytest.fixture(scope="session")
def stripe_server():
    with serve(secret_key=secrets.STRIPE_KEY, webhook_secret=secrets.WEBHOOK_SECRET) as control:
        yield control


@pytest.fixture
def stripe(stripe_server):
    """The sandbox's controls. Events queue until a test delivers them."""
    stripe_server.clear_faults()
    stripe_server.clear_calls()
    stripe_server.take_events()
    stripe_server.set_latency(0)
    stripe_server.set_rate_limits()
    return stripe_server


@pytest.fixture
def configure(monkeypatch, database_url, redis_url, stripe):
    """Sets the app's settings for this test. Call it to change some: `configure(PORT=1)`."""

    def apply(**values):
        for name, value in values.items():
            monkeypatch.setenv(name, str(value))
        for cached in (
            settings.settings,
            settings.database_settings,
            transport.sdk,
            platform.own_account_id,
        ):
            cached.cache_clear()

    monkeypatch.setattr(wakeups, "LONGEST_TIMER_SECONDS", 0)  # A timer would outlive its test.
    monkeypatch.setattr(inbox, "GATHER_SECONDS", 0)
    monkeypatch.setattr(past_links, "MOST_CARRIED", 0)  # So that every test meets past prices.
    # Nothing of the developer's own, from the environment or `.env`, may reach a test.
    for kind in (settings.DatabaseSettings, settings.Settings):
        monkeypatch.setitem(kind.model_config, "env_file", None)
    for name in settings.Settings.model_fields:
        monkeypatch.delenv(name.upper(), raising=False)
    apply(
        DATABASE_URL=database_url,
        REDIS_URL=redis_url,
        SECRET_KEY=secrets.SECRET_KEY,
        STRIPE_SECRET_KEY=secrets.STRIPE_KEY,
        STRIPE_WEBHOOK_SECRET=secrets.WEBHOOK_SECRET,
        STRIPE_API_BASE=stripe.url,
        STRIPE_CLIENT_ID="ca_sandbox",
        SHELFSYNC_ADMIN_KEY=secrets.ADMIN_KEY,
        SHELFSYNC_STRIPE_RPS=100_000,
        SHELFSYNC_URL="http://localhost",
        SHELFSYNC_LOG_LEVEL="warning",
    )
    return apply


_once = {}


@pytest.fixture
def app(configure):
    """The Flask app, on an empty database."""
    if not _once:
        schema.migrate()
        _once["app"] = create_app()
    _empty_everything()
    with lock_order.watching() as late:
        yield _once["app"]
    assert not late, late[0]


def _empty_everything():
    with db.transaction() as tx:
        tables = tx.column(
            """SELECT tablename FROM pg_tables
               WHERE schemaname = 'public' AND tablename <> 'alembic_version'"""
        )
        # Far quicker than TRUNCATE. The role switches off foreign keys and the price guard.
        deletes = "".join(f"DELETE FROM {table};" for table in tables)
        tx.run(f"SET LOCAL session_replication_role = replica; {deletes}")
    for key in cache.redis().scan_iter("*shelfsync*"):
        cache.redis().delete(key)


@pytest.fixture
def admin(app):
    return Admin(app)


@pytest.fixture
def new_shop(app, admin, stripe):
    """Makes a creator with a connected account of their own."""

    def make(account=None, **fields):
        account = stripe.create_account() if account is None else account or None
        creator = admin.create_creator(stripe_account_id=account, **fields)
        stripe.take_events(account)
        return Shop(app, stripe, creator["id"], creator["api_key"], account)

    return make


@pytest.fixture
def shop(new_shop, stripe):
    made = new_shop()
    stripe.clear_calls()
    return made


@pytest.fixture
def webhooks(app, stripe):
    return Webhooks(app, stripe)


@pytest.fixture
def worker(app, webhooks):
    return Worker(webhooks)


@pytest.fixture
def cli(app):
    """Runs `shelfsync` in this process: `cli("status").stdout`."""
    yield lambda *arguments: CliRunner().invoke(main, arguments)
    logs.configure()


@pytest.fixture
def platform_in(stripe):
    """Puts the platform's own account in a country, for this test."""

    def move(country):
        stripe.edit_account(stripe.platform_account(), country=country)

    yield move
    move("US")
