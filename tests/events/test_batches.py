"""Product events that are handled together end as they would one by one."""

import pytest

from app.events import inbox
from tests.support.clients import sql


@pytest.fixture
def products(shop, worker, webhooks):
    """Three products whose echoes are pending, and news of an edit in Stripe to the last."""
    made = [shop.add() for _ in range(3)]
    worker.run()
    shop.dashboard.products.update(shop.read(made[-1])["stripe_product_id"], {"name": "Print"})
    webhooks.deliver()
    return made


def unhandled():
    return [row["id"] for row in sql("SELECT id FROM events WHERE handled_at IS NULL")]


def test_a_batch_confirms_its_echoes_and_refreshes_only_its_news(shop, worker, products):
    assert inbox.run_together(worker.claim(32)) == []

    assert unhandled() == []
    assert sql("SELECT kind FROM due") == [{"kind": "pull"}]
    stale = sql("SELECT product_id FROM mirrors WHERE cued_at IS NOT NULL")
    assert [str(row["product_id"]) for row in stale] == [products[-1]["id"]]
    assert all(shop.read(product)["sync"]["confirmed_at"] for product in products)


def test_the_echoes_of_many_creators_wait_a_moment_and_make_one_batch(
    new_shop, worker, webhooks, monkeypatch
):
    monkeypatch.setattr(inbox, "_until_next_gathering", lambda: 60)
    made = [(shop, shop.add()) for shop in (new_shop(), new_shop(), new_shop())]
    worker.run()
    webhooks.deliver()
    assert worker.claim(32) == []
    worker.skip_waits()

    assert inbox.run_together(worker.claim(32)) == []

    assert unhandled() == []
    assert all(shop.read(product)["sync"]["confirmed_at"] for shop, product in made)


def test_a_batch_that_has_lost_one_claim_writes_nothing(worker, products):
    claims = worker.claim(32)
    sql("UPDATE due SET token = gen_random_uuid() WHERE key = :key", key=claims[-1].key)

    assert inbox.run_together(claims) == claims
    assert len(unhandled()) == len(sql("SELECT key FROM due")) == len(claims)


def test_one_broken_event_is_parked_and_the_rest_of_its_batch_is_handled(shop, worker, products):
    [broken] = sql("SELECT id FROM events ORDER BY received_at OFFSET 4 LIMIT 1")
    sql("UPDATE events SET payload = '{}' WHERE id = :id", **broken)

    worker.settle()

    assert sql("SELECT id FROM events WHERE parked_at IS NOT NULL") == [broken]
    assert unhandled() == [broken["id"]]
    assert shop.read(products[-1])["name"] == "Print"
