"""Pacing, judged by the waits that it asks for rather than by a stopwatch."""

from contextlib import suppress

import pytest

from app import cache, work
from app.gateway import pacing
from app.outbox.runner import Wait


@pytest.fixture
def turn(app, configure, monkeypatch):
    """Takes a turn, and returns the first wait that it was told to make."""
    configure(SHELFSYNC_STRIPE_RPS=100_000, SHELFSYNC_STRIPE_ENDPOINT_RPS=0.001)
    monkeypatch.setattr(pacing.time, "sleep", lambda seconds: None)

    def take(account="acct_a", endpoint="product.create"):
        try:
            pacing.wait_for_turn(account, endpoint)
        except Wait as wait:
            return wait.seconds
        return 0

    return take


GAP = 1 / (0.001 * pacing.HEADROOM)


def test_calls_to_one_endpoint_are_spaced_and_hold_up_nobody_else(turn):
    assert turn() == 0
    assert turn() == pytest.approx(GAP, rel=0.05)
    assert (turn(endpoint="price.create"), turn(account="acct_b")) == (0, 0)


def test_the_accounts_limit_covers_all_its_endpoints(turn, configure):
    configure(SHELFSYNC_STRIPE_ACCOUNT_RPS=0.001)

    assert turn() == 0
    assert turn(endpoint="price.create") == pytest.approx(GAP, rel=0.05)
    assert turn(account="acct_b") == 0


def test_the_overall_limit_covers_all_accounts(turn, configure):
    configure(SHELFSYNC_STRIPE_RPS=0.001)

    assert turn() == 0
    assert turn(account="acct_b") == pytest.approx(GAP, rel=0.05)


def test_a_backlog_leaves_the_shared_limit_near_for_other_creators(app, configure, monkeypatch):
    configure(SHELFSYNC_STRIPE_RPS=25)
    redis, shared = cache.redis(), "shelfsync:pace:all"
    own = "shelfsync:pace:acct_busy:product.create"

    def takes_a_shared_slot(account):
        now = redis.time()[0] + 1
        redis.mset({own: (now + 20) * 10**6, shared: (now + 30) * 10**6})
        before, sleeps = redis.get(shared), []

        def sleep(seconds):
            sleeps.append(seconds)
            if len(sleeps) > 3:
                raise Wait(0)

        monkeypatch.setattr(pacing.time, "sleep", sleep)
        with suppress(Wait):
            pacing.wait_for_turn(account, "product.create")
        return redis.get(shared) != before

    monkeypatch.setattr(pacing, "PATIENCE_SECONDS", 100)
    configure(SHELFSYNC_LEASE_SECONDS=400)
    try:
        assert not takes_a_shared_slot("acct_busy")
        assert takes_a_shared_slot("acct_quiet")
    finally:
        redis.delete(own, shared)


def test_each_429_widens_the_gaps_more_than_the_last(turn, shop, stripe):
    own, gaps = f"shelfsync:pace:{shop.account}:product.create", []
    for _ in range(6):
        shop.add()
        stripe.fail("product.create", "rate_limit")
        cache.redis().delete(own)
        work.drain("product", keep_going=lambda: False)
        cache.redis().delete(own)
        assert turn(shop.account) == 0
        gaps.append(turn(shop.account) / GAP)

    assert gaps == pytest.approx([1.02, 1.04, 1.08, 1.17, 1.37, 1.72], abs=0.01)
