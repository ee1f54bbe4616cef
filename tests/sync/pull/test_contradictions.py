"""Stripe is believed over the mirror, even when its events were lost."""

import pytest

from devstack.sandbox.old_events import in_old_version
from tests.support.clients import ok
from tests.sync.support import amounts, imported, selling, writes


@pytest.fixture
def product(shop, worker):
    made = shop.add()
    worker.settle()
    return shop.read(made)


def test_asking_for_a_sync_reads_and_mends(shop, stripe, worker, product):
    stripe.edit_price(shop.account, selling(shop, product)["id"], 1700)
    changes = {"name": "Theirs", "metadata": {"creator_id": ""}}
    shop.dashboard.products.update(product["stripe_product_id"], changes)

    shop.act(product, "sync")
    worker.settle(deliver=False)

    assert (shop.read(product)["name"], amounts(shop, product)) == ("Theirs", [1700])
    assert shop.stripe_product(product)["metadata"]["creator_id"] == shop.id


def test_a_reply_that_shows_other_values_causes_a_read(shop, worker, product):
    shop.dashboard.products.update(product["stripe_product_id"], {"description": "Theirs"})
    shop.edit(product, name="Ours")
    worker.settle(deliver=False)

    assert [shop.read(product)[name] for name in ("name", "description")] == ["Ours", "Theirs"]


def test_a_replay_of_old_news_is_not_adopted(shop, stripe, worker, product):
    shop.dashboard.products.update(product["stripe_product_id"], {"description": "Old"})
    shop.edit(product, name="Ours")
    stripe.fail("product.update", "lose_reply")
    worker.run()
    shop.dashboard.products.update(product["stripe_product_id"], {"description": "New"})
    worker.settle(deliver=False)

    assert shop.read(product)["description"] == "New"
    assert "Old" not in str(shop.history(product))


def test_a_404_causes_a_read(shop, stripe, worker, product):
    stripe.delete_price(shop.account, selling(shop, product)["id"])
    shop.dashboard.products.delete(product["stripe_product_id"])
    shop.edit(product, name="Ours")
    worker.settle(deliver=False)

    assert (shop.read(product)["status"], shop.sync_state(product)) == ("archived", "synced")


def test_what_was_set_unheard_on_a_replaced_price_reaches_its_replacement(shop, worker, product):
    unheard = {"lookup_key": "poster", "nickname": "A2", "metadata": {"erp": "7"}}
    unheard["currency_options"] = {"eur": {"unit_amount": 1400}}
    shop.dashboard.prices.update(selling(shop, product)["id"], unheard)
    shop.edit(product, price="20")
    worker.settle(deliver=False)

    price = selling(shop, product)
    assert (price["unit_amount"], price["lookup_key"], price["nickname"]) == (2000, "poster", "A2")
    assert (price["metadata"]["erp"], price["currency_options"]["eur"]["unit_amount"]) == (
        "7",
        1400,
    )
    assert [p["id"] for p in shop.stripe_prices(product) if p["active"]] == [price["id"]]


@pytest.mark.parametrize(
    ("given_here", "kept"), [({}, "renamed"), ({"lookup_key": "ours"}, "ours")]
)
def test_a_key_renamed_unheard_reaches_the_replacement(shop, worker, product, given_here, kept):
    shop.edit(product, lookup_key="first")
    worker.settle()
    shop.dashboard.prices.update(selling(shop, product)["id"], {"lookup_key": "renamed"})
    shop.edit(product, price="20", **given_here)
    worker.settle(deliver=False)

    price = selling(shop, product)
    assert (price["unit_amount"], price["lookup_key"]) == (2000, kept)
    assert shop.read(product)["lookup_key"] == kept


def test_an_event_of_an_old_api_version_causes_a_read(shop, stripe, webhooks, worker, product):
    shop.dashboard.products.update(product["stripe_product_id"], {"name": "Theirs"})
    shop.calls()
    webhooks.deliver(map(in_old_version, stripe.take_events()))
    worker.settle()

    assert (shop.read(product)["name"], writes(shop.calls())) == ("Theirs", [])


@pytest.mark.parametrize("heard", [True, False], ids=["read first", "found on archiving"])
@pytest.mark.parametrize(
    "changes",
    [[(1000, 11), (2000, 22)], [(2000, 22), (1000, 11)], [(2000, 21), (1000, 11), (2100, 22)]],
)
def test_each_replacement_gets_what_was_set_on_its_own_price(shop, worker, changes, heard):
    product = imported(shop, worker, *({"unit_amount": n} for n in (1000, 2000, 3000)))
    for price, key in zip(shop.stripe_prices(product), ("basic", "pro"), strict=False):
        euros = {"eur": {"unit_amount": price["unit_amount"] - 100}}
        shop.dashboard.prices.update(price["id"], {"lookup_key": key, "currency_options": euros})
    for old, new in changes:
        [price] = [p for p in shop.active_prices(product) if p["amount_minor"] == old]
        ok(shop.patch(f"/api/products/{product['id']}/prices/{price['id']}", {"price": new}))
    if heard:
        shop.act(product, "sync")
    worker.settle(deliver=False)

    assert {
        price["unit_amount"]: (price["lookup_key"], price["currency_options"]["eur"]["unit_amount"])
        for price in shop.stripe_prices(product)
        if price["active"] and price["unit_amount"] != 3000
    } == {1100: ("basic", 900), 2200: ("pro", 1900)}


def test_many_prices_archived_in_stripe_cost_no_read_each(shop, worker):
    product = imported(shop, worker, *({"unit_amount": 100 + n} for n in range(9)))
    for price in shop.stripe_prices(product)[:-1]:
        shop.dashboard.prices.update(price["id"], {"active": False})
    shop.calls()
    worker.settle()

    assert amounts(shop, product) == [108]
    assert shop.calls() == ["product.retrieve", "price.list", "price.list"]
