"""Rows that wait slow nobody down, and come back on time."""

import queue
import time
from types import SimpleNamespace
from uuid import UUID

import pytest

from app import db
from app.outbox import store as outbox
from app.outbox import wakeups
from app.outbox.kinds import Kind
from app.outbox.model import Priority, Rotation
from tests.outbox.test_store import A, B, claim, mark
from tests.support.clients import sql

pytestmark = pytest.mark.usefixtures("app")

PAGES_READ = """SELECT sum(pg_stat_get_xact_blocks_fetched(oid)) FROM pg_class
                WHERE relname ^@ 'due'"""


@pytest.mark.parametrize("analyzed", ["before", "after"])
@pytest.mark.parametrize("creators", [1, 20_000])
def test_claims_polls_and_resumes_do_not_read_the_rows_that_back_off(creators, analyzed):
    sql("TRUNCATE due"), sql("ANALYZE due")
    # As a process of the first release would write them, knowing nothing of `deferred`.
    sql(
        """INSERT INTO due (kind, key, creator_id, priority, ready_at)
           SELECT 'test', n, CAST(md5(CAST(n % :creators AS text)) AS uuid), 1,
                  now() + interval '1 hour'
           FROM generate_series(1, 20000) AS n""",
        creators=creators,
    )
    if analyzed == "after":
        sql("ANALYZE due")
    mark(["edit"], UUID(int=2**128 - 1))

    with db.transaction() as tx:
        before = tx.value(PAGES_READ)
        assert [c.key for c in outbox.claim(tx, "test", Rotation())] == ["edit"]
        assert outbox.claim(tx, "test", Rotation()) == []
        assert outbox.ready_kinds(tx, ["test"]) == []
        outbox.resume(tx, A)
        assert 0 < tx.value(PAGES_READ) - before < 100
    sql("TRUNCATE due")


def test_an_item_whose_time_has_come_is_polled_and_claimed():
    mark(["x"], delay=0.05)
    time.sleep(0.06)

    with db.autocommit() as tx:
        assert outbox.ready_kinds(tx, ["test"]) == ["test"]
    assert [c.key for c in claim()] == ["x"]


def test_an_edit_that_has_backed_off_does_not_wait_for_a_backlog_to_end():
    mark(range(20), A, Priority.BULK)
    mark(["edit"], B, delay=0.05)
    time.sleep(0.06)

    assert "edit" in [claim()[0].key, claim()[0].key]


def test_a_mark_brings_a_waiting_item_forward():
    mark(["x"], delay=3600)
    mark(["x"])

    assert [c.key for c in claim()] == ["x"]


def test_a_short_wait_ends_with_a_wake_up_and_not_with_the_poll(monkeypatch):
    sent = queue.SimpleQueue()
    monkeypatch.setattr(wakeups, "LONGEST_TIMER_SECONDS", 1)
    monkeypatch.setitem(wakeups.KINDS, "test", Kind.PUSH)
    monkeypatch.setattr(wakeups, "celery_app", lambda: SimpleNamespace(send_task=sent.put))
    sender = wakeups._Sender()
    sender.start()
    monkeypatch.setattr(wakeups, "_sender", lambda _: sender)

    mark(["x"], delay=0.1)
    assert sent.get(timeout=30) == Kind.PUSH.task
    [claimed] = claim()

    wakeups.received("test")
    with db.autocommit() as tx:
        outbox.release(tx, claimed, 0.1)
    assert sent.get(timeout=30) == Kind.PUSH.task
    assert len(claim()) == 1
