"""Outbox work is never dropped, never done twice at once, and shared out fairly."""

import os
from collections import Counter
from datetime import timedelta
from uuid import UUID

import pytest

from app import db, work
from app.events import inbox
from app.gateway.failures import Rejected
from app.outbox import runner
from app.outbox import store as outbox
from app.outbox.model import LeaseLost, Priority, Rotation
from tests.support.clients import at_once, sql

A, B, C = (UUID(int=n) for n in (1, 2, 3))

pytestmark = pytest.mark.usefixtures("app")


def mark(keys, creator=A, priority=Priority.EDIT, delay=0, kind="test"):
    with db.transaction() as tx:
        outbox.mark(tx, kind, keys, creator, priority, delay)


def claim(size=1, rotation=None, kind="test"):
    with db.autocommit() as tx:
        return outbox.claim(tx, kind, rotation or Rotation(), size)


def finish(claimed):
    with db.autocommit() as tx:
        outbox.finish(tx, claimed)


def test_a_mark_rolls_back_with_its_transaction():
    def mark_then_fail():
        with db.transaction() as tx:
            outbox.mark(tx, "test", ["x"], A)
            raise KeyError

    with pytest.raises(KeyError):
        mark_then_fail()
    assert claim() == []


def test_a_mark_during_a_claim_keeps_the_lease_and_outlives_the_finish():
    mark(["x"])
    [first] = claim()
    mark(["x"])
    assert claim() == []

    finish(first)
    [second] = claim()
    finish(second)
    assert sql("SELECT * FROM due") == []


def test_an_expired_claim_goes_to_another_worker_and_the_first_is_locked_out(worker):
    mark(["x"])
    [stale] = claim()
    worker.skip_waits()
    [fresh] = claim()

    for action in (outbox.renew_lease, outbox.finish, outbox.drop):
        with pytest.raises(LeaseLost), db.autocommit() as tx:
            action(tx, stale)
    assert sql("SELECT token FROM due") == [{"token": fresh.token}]


def test_workers_claiming_at_once_never_share_an_item():
    mark(range(200))

    def take_all(_):
        return [c.key for batch in iter(lambda: claim(7), []) for c in batch]

    taken = Counter(key for keys in at_once(6, take_all) for key in keys)
    assert (len(taken), max(taken.values())) == (200, 1)


def test_claims_rotate_between_creators():
    mark(range(50), A)
    mark(["b1", "b2"], B)
    mark(["c1"], C)
    rotation = Rotation()

    assert [claim(1, rotation)[0].creator_id for _ in range(7)] == [A, B, C, A, B, A, A]


def test_urgent_work_goes_first_and_the_rest_is_not_starved():
    for priority in (Priority.SWEEP, Priority.BULK, Priority.EDIT):
        mark([f"{priority.name}{n}" for n in range(100)], priority=priority)
    rotation = Rotation()

    served = [claim(1, rotation)[0].priority for _ in range(62)]
    assert served[:6] == [Priority.EDIT] * 6
    assert Counter(served) == {Priority.EDIT: 52, Priority.BULK: 8, Priority.SWEEP: 2}


def test_a_single_edit_lifts_a_product_out_of_a_bulk_backlog():
    mark(range(20), priority=Priority.BULK)
    mark([13])

    assert [c.key for c in claim(5)] == ["13"]


def test_a_claim_takes_only_its_own_kind():
    mark(["other"], kind="other")
    mark(["x"])

    assert [(c.kind, c.key) for c in claim(5)] == [("test", "x")]


def test_the_poll_finds_the_kinds_that_have_work_now():
    for kind in ("ready", "claimed", "unasked"):
        mark(["x"], kind=kind)
    mark(["x"], kind="later", delay=60)
    claim(kind="claimed")

    with db.autocommit() as tx:
        assert outbox.ready_kinds(tx, ["empty", "ready", "claimed", "later"]) == ["ready"]


@pytest.fixture
def batches(monkeypatch):
    """The keys of each claim that `work.drain` takes. Their work is to do nothing."""
    taken, real = [], outbox.claim

    def noted(*arguments):
        claims = real(*arguments)
        taken.extend([sorted(c.key for c in claims)] if claims else [])
        return claims

    monkeypatch.setattr(outbox, "claim", noted)
    monkeypatch.setattr(work, "handle", finish)
    work._rotations.clear()
    return taken


def test_events_that_gather_behind_a_backlog_are_claimed_together(batches, monkeypatch):
    monkeypatch.setattr(inbox, "BATCH_SIZE", 32)
    mark(range(100), priority=Priority.BULK, kind="product")
    for n in range(40):
        mark([n], priority=Priority.EVENT, kind="event")

    assert work.drain("event").tried == 40
    assert [len(batch) for batch in batches] == [32, 8]


def test_a_backlog_does_not_hold_back_the_events_of_many_creators(batches):
    mark(range(100), priority=Priority.BULK, kind="product")
    for n in range(1, 51):
        mark([f"event {n}"], UUID(int=n), Priority.EVENT, kind="event")

    work.drain("event")
    assert batches == [[f"event {n}"] for n in range(1, 51)]


def test_work_that_calls_stripe_shares_a_claim_with_nothing(batches):
    for n in (1, 2):
        mark([f"read {n}"], priority=Priority.EVENT, kind="subscription")
        mark([f"event {n}"], priority=Priority.EVENT, kind="event")

    work.drain("subscription")
    work.drain("event")
    assert batches == [["read 1"], ["read 2"], ["event 1", "event 2"]]


def test_a_refusal_after_an_outage_starts_its_own_count(worker):
    def refuse(_):
        raise Rejected("no")

    mark(["x"])
    sql("UPDATE due SET attempts = 15, last_error = 'Unknown: no reply'")
    for _ in range(2):
        runner.run(*claim(), refuse)
        assert worker.skip_waits(2) == 1

    assert sql("SELECT attempts FROM due") == [{"attempts": 2}]


@pytest.mark.parametrize(("error", "cap"), [(ValueError, 300), (Rejected, 6 * 3600)])
def test_failing_work_backs_off_to_a_cap_and_stays_pending(worker, error, cap):
    def fail(_):
        raise error("it failed")

    mark(["x"])
    waits = []
    for _ in range(18):
        runner.run(*claim(), fail)
        [row] = sql("SELECT extract(epoch FROM ready_at - now()) AS wait, last_error FROM due")
        waits.append(row["wait"])
        worker.skip_waits(cap + 1)

    assert waits[0] <= 1 < cap / 3 < waits[-1] <= cap
    assert row["last_error"] == f"{error.__name__}: it failed"


@pytest.mark.parametrize("marked", ["during the attempt", "after it"])
def test_a_mark_shortens_a_failures_backoff_but_does_not_end_it(marked):
    def fail(_):
        if marked == "during the attempt":
            mark(["x"])
        raise runner.Retry("Stripe is down")

    mark(["x"])
    sql("UPDATE due SET attempts = 10")
    [began] = sql("SELECT now()")
    runner.run(*claim(), fail)
    if marked == "after it":
        mark(["x"])

    [row] = sql("SELECT ready_at, now() FROM due")
    assert began["now"] <= row["ready_at"] - timedelta(seconds=5) <= row["now"]


def test_a_reconnect_just_before_a_pause_is_not_missed():
    def reconnect_then_pause(_):
        with db.transaction() as tx:
            outbox.resume(tx, A)
        raise runner.Paused

    mark(["x"])
    runner.run(*claim(), reconnect_then_pause)

    assert len(claim()) == 1


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.skipif("TEST_PGBOUNCER" in os.environ, reason="A pooler shares its backends")
def test_children_of_a_fork_do_not_share_the_parents_connection():
    def backend():
        return sql("SELECT pg_backend_pid() AS pid")[0]["pid"]

    parent, children = backend(), []
    for _ in range(3):
        if (pid := os.fork()) == 0:
            try:
                os._exit(0 if backend() != parent else 1)
            finally:
                os._exit(2)
        children.append(pid)

    assert [os.waitpid(pid, 0)[1] for pid in children] == [0, 0, 0]
    assert backend() == parent
