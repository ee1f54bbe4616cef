"""What managed Postgres asks of us."""

import os
from contextlib import ExitStack
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
from sqlalchemy.exc import OperationalError

from app import db
from app.db import blockers, limits, schema, timeouts
from app.settings import database_settings
from tests.e2e.stack import wait_for
from tests.support.clients import Client, at_once, ok, refused, sql


@pytest.fixture
def reconnect(app, configure):
    """Like `configure`, for the settings that the engine reads only once."""

    def forget():
        db.engine().dispose()
        db.engine.cache_clear()

    def apply(**values):
        forget()
        configure(**values)

    yield apply
    forget()


@pytest.fixture
def outsider(database_url):
    with psycopg.connect(database_url, autocommit=True) as connection:
        yield connection


@pytest.fixture
def as_new_role(reconnect, outsider, database_url):
    """Connects as a plain role of its own."""
    if os.environ.get("TEST_PGBOUNCER"):
        pytest.skip("The pooler knows only one role")
    role, parts = f"role_{uuid4().hex}", urlsplit(database_url)
    netloc = f"{role}:{role}@{parts.hostname}:{parts.port}"
    outsider.execute(f"CREATE ROLE {role} LOGIN PASSWORD '{role}' IN ROLE pg_read_all_data")

    def switch(*changes, database=parts.path[1:], **values):
        for change in changes:
            outsider.execute(f"ALTER ROLE {role} {change}")
        reconnect(DATABASE_URL=parts._replace(netloc=netloc, path=database).geturl(), **values)

    yield switch
    db.engine().dispose()
    outsider.execute(f"DROP ROLE {role}")


@pytest.mark.parametrize(
    ("query", "kept"),
    [
        ("pgbouncer=true&connection_limit=1&schema=public", ""),
        ("sslmode=require&supa=base-pooler.x", "?sslmode=require"),
        (
            "channel_binding=require&options=endpoint%3Dep-cool-1&pgbouncer=true",
            "?channel_binding=require&options=endpoint%3Dep-cool-1",
        ),
    ],
)
def test_options_meant_for_other_clients_are_left_out_of_the_url(configure, query, kept):
    address = "postgres.ref:p%40ss%2F@pooler.example.com:6543/postgres"
    configure(DATABASE_URL=f"postgres://{address}?{query}")

    used = database_settings().database_url.get_secret_value()
    assert used == f"postgresql+psycopg://{address}{kept}"


def test_an_unknown_option_is_named_without_a_traceback(cli, reconnect, database_url):
    reconnect(DATABASE_URL=f"{database_url}?colour=blue")

    for command in ("doctor", "migrate"):
        result = cli(command)
        assert (result.exit_code, "colour" in result.output) == (1, True)


def test_a_pooler_is_noticed(app):
    with db.autocommit() as tx:
        assert timeouts.is_pooled(tx) == bool(os.environ.get("TEST_PGBOUNCER"))


def test_one_connection_is_enough(reconnect, new_shop, worker):
    reconnect(SHELFSYNC_DB_POOL_SIZE=1)
    shop = new_shop()
    products = at_once(6, lambda _: shop.add())
    worker.settle()
    body = {"success_url": "https://example.com/"}

    at_once(6, lambda n: shop.act(products[n], "checkout", 201, **body))
    assert {shop.sync_state(product) for product in products} == {"synced"}
    assert db.engine().pool.checkedin() == 1


def test_a_transaction_inside_a_read_shares_its_connection_and_is_still_atomic(app):
    insert, called = "INSERT INTO notes VALUES (:name, 'nested')", []
    with db.autocommit() as outer:
        outer.run(insert, name="before")
        with pytest.raises(KeyError), db.transaction() as inner:  # noqa: PT012
            inner.run(insert, name="undone")
            inner.after_commit.add(lambda: called.append("undone"))
            raise KeyError
        with db.transaction() as inner:
            inner.run(insert, name="inside")
            inner.after_commit.add(lambda: called.append("inside"))
            assert db.engine().pool.checkedout() == 1
        outer.run(insert, name="after")

    kept = {row["name"] for row in sql("SELECT name FROM notes WHERE value = 'nested'")}
    assert (kept, called) == ({"before", "inside", "after"}, ["inside"])


@pytest.mark.skipif("TEST_PGBOUNCER" in os.environ, reason="A pooler closes its own")
def test_an_idle_connection_is_closed_and_replaced_unnoticed(app, outsider, monkeypatch):
    monkeypatch.setattr(timeouts, "IDLE_SECONDS", 0.2)
    [idle] = sql("SELECT pg_backend_pid() AS pid")
    monkeypatch.setattr(timeouts, "IDLE_SECONDS", 60)
    still_open = "SELECT FROM pg_stat_activity WHERE pid = %(pid)s"

    wait_for("the connection to close", lambda: not outsider.execute(still_open, idle).rowcount)

    assert sql("SELECT pg_backend_pid() AS pid") != [idle]


@pytest.fixture
def reader(database_url):
    """Someone's transaction, left open."""
    with psycopg.connect(database_url, application_name="nightly-report") as connection:
        yield connection


@pytest.mark.parametrize("opened", [db.autocommit, db.transaction])
def test_a_statement_gives_up_on_a_lock_long_before_its_own_deadline(app, reader, opened):
    reader.execute("LOCK notes")

    with pytest.raises(OperationalError, match="lock timeout"):  # noqa: SIM117
        with limits.within(limits.Limits(0.05, 30)), opened() as tx:
            tx.run("SELECT FROM notes")


@pytest.fixture
def further_migrations(app, tmp_path, monkeypatch):
    """Two more: one that nothing is in the way of, and then one that alters `products`."""
    [head], config = sql("SELECT version_num FROM alembic_version"), schema.alembic_config()
    steps = [("a", head["version_num"], "notes"), ("b", "a", "products")]
    for revision, before, table in steps:
        (tmp_path / f"{revision}.py").write_text(
            f"from alembic import op\nrevision, down_revision = {revision!r}, {before!r}\n"
            f"def upgrade(): op.execute('ALTER TABLE {table} ADD further text')"
        )
    folders = [f"{config.get_main_option('script_location')}/versions", str(tmp_path)]
    config.set_main_option("path_separator", "os")
    config.set_main_option("version_locations", os.pathsep.join(folders))
    monkeypatch.setattr(schema, "alembic_config", lambda: config)
    monkeypatch.setattr(schema, "LOCK_SECONDS", 0.5)
    monkeypatch.setattr(blockers, "LOOK_SECONDS", 0.02)
    monkeypatch.setattr(schema, "PAUSE_SECONDS", 0)
    yield
    for *_, table in steps:
        sql(f"ALTER TABLE {table} DROP IF EXISTS further")
    sql("UPDATE alembic_version SET version_num = :version_num", **head)


def test_a_blocked_migration_gives_way_names_the_blocker_and_tries_again(
    further_migrations, shop, reader
):
    [pid], said = (
        reader.execute("SELECT pg_backend_pid(), count(*) FROM products").fetchone()[:1],
        [],
    )

    def meanwhile(message):
        said.append(message)
        if "gave way" not in message:
            return
        assert sql("SELECT version_num FROM alembic_version") == [{"version_num": "a"}]
        shop.add()
        reader.rollback()

    schema.migrate(meanwhile)

    assert f"process {pid} (" in said[0]
    assert "nightly-report)" in said[0]
    assert sql("SELECT further FROM products") == [{"further": None}]


def test_a_migration_that_stays_blocked_fails_with_the_reason(
    further_migrations, cli, reader, monkeypatch
):
    monkeypatch.setattr(schema, "PATIENCE_SECONDS", 0)
    reader.execute("SELECT FROM products")

    result = cli("migrate")

    assert (result.exit_code, "nightly-report)" in result.output) == (1, True)


@pytest.mark.parametrize("opened", [db.autocommit, db.transaction])
def test_a_statement_that_runs_too_long_is_cancelled(app, opened):
    with pytest.raises(OperationalError, match="canceling statement"):  # noqa: SIM117
        with limits.within(limits.Limits(5, 0.2)), opened() as tx:
            tx.run("SELECT pg_sleep(30)")

    assert sql("SELECT 1 AS one") == [{"one": 1}]


def test_a_read_only_database_is_unavailable_until_it_takes_writes(app, shop, cli, as_new_role):
    product, anyone = shop.add(), Client(app, None)
    as_new_role("SET default_transaction_read_only = on", "SUPERUSER")

    refused(shop.post("/api/products", {"name": "Print", "price": "1.00"}), 503)
    refused(shop.patch(f"/api/products/{product['id']}", {"name": "Print"}), 503)
    assert shop.read(product) == product
    assert "it is read-only" in cli("doctor").stdout
    refused(anyone.get("/readyz"), 503, code="NOT_READY")

    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as primary:
        primary.execute("SET default_transaction_read_only = off")
        primary.execute("ALTER ROLE current_user RESET default_transaction_read_only")
    ok(anyone.get("/readyz"))
    shop.add()


def test_the_doctor_suggests_a_pool_that_fits_the_roles_limit(cli, as_new_role):
    as_new_role("CONNECTION LIMIT 20")
    assert "Set SHELFSYNC_DB_POOL_SIZE=6" in cli("doctor").stdout

    as_new_role(SHELFSYNC_DB_POOL_SIZE=6)
    assert "ok       Connections: 3 processes may open 18 of 20" in cli("doctor").stdout

    as_new_role("CONNECTION LIMIT 0")
    assert "Lower SHELFSYNC_DB_POOL_SIZE" in cli("doctor").stdout


def test_a_role_that_cannot_create_pg_trgm_is_told_what_to_ask_for(cli, as_new_role, outsider):
    name = f"empty_{uuid4().hex}"
    with ExitStack() as cleanup:
        outsider.execute(f"CREATE DATABASE {name}")
        cleanup.callback(outsider.execute, f"DROP DATABASE {name} WITH (FORCE)")
        url = urlsplit(os.environ["DATABASE_URL"])._replace(path=name).geturl()
        owner = cleanup.enter_context(psycopg.connect(url, autocommit=True))
        as_new_role(database=name)
        assert "GRANT CREATE ON SCHEMA" in cli("migrate").output
        owner.execute("GRANT CREATE ON SCHEMA public TO PUBLIC")

        for command in ("migrate", "doctor"):
            result = cli(command)
            assert (result.exit_code, "CREATE EXTENSION pg_trgm" in result.output) == (1, True)
        owner.execute("CREATE EXTENSION pg_trgm")
        assert cli("migrate").exit_code == 0
