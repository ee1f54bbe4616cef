"""`follow_stripe`: products that are made in Stripe are adopted as they appear."""

import pytest

from app.events import following
from tests.support.clients import ok, sql
from tests.sync.support import amounts, catalog, make, run_job, writes

MONTHLY = {"unit_amount": 900, "recurring": {"interval": "month"}}


@pytest.fixture
def shop(new_shop):
    return new_shop(follow_stripe=True, watch_only=True)


def test_a_new_product_is_adopted_with_its_prices_and_nothing_is_written(shop, new_shop, worker):
    other = new_shop()
    make(other, "Not followed", MONTHLY), make(shop, "Club", {"unit_amount": 9000}, MONTHLY)
    shop.calls(), worker.settle()

    club = catalog(shop)["Club"]
    assert (amounts(shop, club), shop.sync_state(club)) == ([900, 9000], "synced")
    assert (catalog(other), writes(shop.calls())) == ({}, [])


def test_a_product_that_is_off_sale_waits_until_it_goes_on_sale(shop, worker):
    [product] = make(shop, "Draft", active=False)
    worker.settle()
    assert catalog(shop) == {}

    shop.dashboard.products.update(product, {"active": True}), worker.settle()
    assert list(catalog(shop)) == ["Draft"]


def test_an_older_product_is_left_for_an_import(shop, worker):
    [product] = make(shop, "Old")
    created = shop.dashboard.products.retrieve(product).created
    sql("UPDATE creators SET followed_since = to_timestamp(:moment)", moment=created + 1)
    shop.dashboard.products.update(product, {"name": "Still old"}), worker.settle()

    run_job(shop, worker, "reconcile")
    assert catalog(shop) == {}


def test_a_price_that_is_made_while_we_read_the_product_is_not_missed(shop, worker, monkeypatch):
    [product], read = make(shop, "Club"), following._read

    def read_and_be_overtaken(*arguments):
        found = read(*arguments)
        shop.dashboard.prices.create({"product": product, "currency": "usd", **MONTHLY})
        worker.webhooks.deliver(), worker.run()
        return found

    monkeypatch.setattr(following, "_read", read_and_be_overtaken)
    worker.settle()

    assert amounts(shop, catalog(shop)["Club"]) == [900]


@pytest.mark.parametrize("found_by", [None, "catch-up", "reconcile"])
def test_a_sale_from_before_the_adoption_becomes_an_order(shop, stripe, worker, found_by):
    _, price = make(shop, "Club", MONTHLY)
    stripe.renew(shop.account, stripe.subscribe(shop.account, [price])["id"])

    run_job(shop, worker, found_by) if found_by else worker.settle()

    [order] = ok(shop.get("/api/orders"))["data"]
    assert (order["product_id"], order["amount_minor"]) == (catalog(shop)["Club"]["id"], 900)
