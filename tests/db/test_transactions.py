"""A transaction commits whole or not at all, and a spoilt connection is never lent again."""

import os
from contextlib import suppress

import psycopg
import pytest
from sqlalchemy.exc import IntegrityError, ResourceClosedError

from app import db
from app.db.sql import as_json

pytestmark = pytest.mark.usefixtures("app")


def write(tx, name):
    tx.run("INSERT INTO notes VALUES (:name, 'at 100%, 12:30')", name=name)


def names():
    with db.autocommit() as tx:
        return tx.column("SELECT name FROM notes WHERE value = 'at 100%, 12:30'")


def test_an_error_undoes_the_transaction_even_on_a_connection_last_used_for_autocommit():
    with db.autocommit() as tx:
        write(tx, "kept")

    with pytest.raises(IntegrityError), db.transaction() as tx:  # noqa: PT012
        write(tx, "undone")
        write(tx, "kept")

    assert names() == ["kept"]


def test_a_savepoint_undoes_only_its_block():
    with db.transaction() as tx:
        write(tx, "kept")
        with pytest.raises(IntegrityError), tx.savepoint():  # noqa: PT012
            write(tx, "undone")
            write(tx, "kept")

    assert names() == ["kept"]


def test_a_connection_lost_before_the_commit_is_an_error_and_is_replaced():
    committed = []
    with pytest.raises(db.UNAVAILABLE), db.transaction() as tx:  # noqa: PT012
        write(tx, "lost")
        tx.after_commit.add(lambda: committed.append(True))
        with pytest.raises(db.UNAVAILABLE):
            tx.run("SELECT pg_terminate_backend(pg_backend_pid())")

    assert (committed, names(), db.engine().pool.checkedout()) == ([], [], 0)


def test_a_swallowed_error_does_not_pass_for_a_commit():
    with pytest.raises(RuntimeError, match="rolled back"), db.transaction() as tx:  # noqa: PT012
        write(tx, "undone")
        with suppress(IntegrityError):
            write(tx, "undone")

    assert names() == []


@pytest.mark.skipif("TEST_PGBOUNCER" in os.environ, reason="The outsider would end its own")
def test_connections_that_the_server_has_closed_are_replaced_unnoticed():
    with db.Tx(db.engine()) as first, db.Tx(db.engine()) as second, db.Tx(db.engine()) as third:
        pids = [tx.value("SELECT pg_backend_pid()") for tx in (first, second, third)]
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as outsider:
        for pid in pids:
            outsider.execute("SELECT pg_terminate_backend(%s, 5000)", [pid])

    with db.transaction() as tx:
        write(tx, "kept")
    assert names() == ["kept"]


def test_a_last_write_is_still_part_of_what_came_before_it():
    with pytest.raises(KeyError), db.transaction() as tx:  # noqa: PT012
        write(tx, "undone")
        tx.end_with_next_write()
        with tx.as_one_statement():
            tx.write("INSERT INTO notes VALUES (:name, 'at 100%, 12:30')", name="also undone")
        raise KeyError

    assert names() == []
    with pytest.raises(ResourceClosedError):
        write(tx, "too late")


@pytest.mark.parametrize(
    ("statement", "change"),
    [
        ("SELECT * FROM changing WHERE a = :a", "ADD b integer"),
        ("UPDATE changing SET a = :a", "ALTER a TYPE jsonb USING CAST(a AS jsonb)"),
        ("SELECT FROM changing WHERE a = :a", "ALTER a TYPE jsonb USING CAST(a AS jsonb)"),
    ],
)
def test_a_statement_goes_on_working_after_a_migration_has_changed_its_table(statement, change):
    def run(sql):
        with db.autocommit() as tx:
            return tx.run(sql, a="1")

    run("CREATE TABLE changing AS SELECT CAST('1' AS text) AS a")
    try:
        assert [run(statement) for _ in range(10)] == [1] * 10
        run(f"ALTER TABLE changing {change}")
        assert run(statement) == 1
    finally:
        run("DROP TABLE changing")


def test_prepared_statements_do_not_pile_up_on_a_connection():
    db.engine().dispose()
    for n in [*range(310), *[0] * 10]:
        with db.autocommit() as tx:
            assert tx.value(f"SELECT :a + {n}", a=1) == n + 1

    with db.autocommit() as tx:
        assert tx.column("SELECT statement FROM pg_prepared_statements") == []


@pytest.mark.skipif("TEST_PGBOUNCER" not in os.environ, reason="It needs a pooler")
def test_no_setting_is_left_for_a_poolers_other_clients(shop):
    shop.edit(shop.add(), name="Print")

    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as other:
        settings = "SELECT current_setting('lock_timeout'), current_setting('statement_timeout')"
        assert other.execute(settings).fetchone() == ("0", "0")


def test_a_transaction_that_is_left_idle_will_be_ended():
    with db.transaction() as tx:
        assert tx.value("SHOW idle_in_transaction_session_timeout") == "1min"


def test_a_connection_that_has_carried_a_large_statement_is_not_kept():
    def connection(size):
        with db.autocommit() as tx:
            tx.run("SELECT CAST(:text AS text)", text=as_json(tx, "x" * size))
            return tx.connection.driver_connection

    assert connection(10) is connection(2**20) is not connection(10)
