"""A transaction commits whole or not at all, and a spoilt connection is never lent again."""

import pytest
from sqlalchemy.exc import IntegrityError

from app import db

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
