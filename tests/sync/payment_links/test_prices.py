"""A Payment Link sells on when its price is replaced, and stops only when someone asks."""

import pytest

from tests.bulk.support import bulk, dry_run
from tests.support.clients import ok, refused
from tests.sync.payment_links.support import (
    active_in_stripe,
    checkout,
    ids,
    is_on,
    kept,
    says,
)
from tests.sync.support import amounts, run_job, writes


def test_a_replaced_price_stays_active_for_its_link_but_is_not_offered(shop, worker, poster, link):
    answer = shop.edit(poster, price="18")
    assert says(answer, link, "at the old price")
    assert kept(answer) == [1500]
    worker.settle()

    assert shop.calls() == ["price.create", "product.update"]
    assert is_on(shop, link)
    assert active_in_stripe(shop, poster) == [1500, 1800]
    view = shop.read(poster)
    assert (view["sync"]["state"], kept(view), view["warnings"]) == ("synced", [1500], [])
    refused(checkout(shop, poster, price_id=poster["prices"][0]["id"]), 409, code="PRICE_RETIRED")
    run_job(shop, worker, "reconcile")
    assert shop.read(poster) == view
    assert writes(shop.calls()) == []
    assert shop.edit(poster, **view)["version"] == view["version"]


def test_a_kept_price_sells_here_until_its_replacement_has_landed(shop, poster, link):
    shop.edit(poster, price="18")
    assert ok(checkout(shop, poster), 201)["price_id"] == poster["prices"][0]["id"]


def test_a_bulk_reprice_and_its_preview_name_the_link(shop, worker, poster, link):
    preview = bulk(shop, "reprice", [poster], percent=10, dry_run=True)
    assert says(preview, link, "old price")
    assert says(preview["rows"][0], link, "old price")
    assert says(bulk(shop, "reprice", [poster], percent=10), link, "old price")
    worker.settle()
    assert is_on(shop, link)
    assert len(writes(shop.calls())) == preview["stripe_writes"] == 2


def test_so_does_the_preview_of_a_file(shop, poster, link):
    assert says(dry_run(shop, f"id,price\n{poster['id']},18\n"), link, "old price")


@pytest.mark.parametrize("replaced", [True, False])
def test_a_price_that_is_archived_by_name_takes_its_link_with_it(
    shop, worker, poster, link, replaced
):
    shop.edit(poster, price="18") if replaced else shop.act(poster, "prices", 201, price="18")
    worker.settle()

    answer = shop.act(poster, f"prices/{poster['prices'][0]['id']}/archive")
    worker.settle()

    assert says(answer, link, "switched off")
    assert kept(answer) == []
    assert not is_on(shop, link)
    assert active_in_stripe(shop, poster) == [1800]
    assert shop.history(poster)[0]["action"] == "price_archived"
    shop.act(poster, "archive"), worker.settle(), shop.act(poster, "restore"), worker.settle()
    assert not is_on(shop, link)


def test_a_kept_price_is_archived_once_its_last_link_is_off(shop, worker, poster, link):
    shop.edit(poster, price="18"), worker.settle()
    shop.dashboard.payment_links.update(link.id, {"active": False}), worker.settle()
    assert active_in_stripe(shop, poster) == [1800]
    assert kept(shop.read(poster)) == []


def test_a_kept_price_that_is_archived_in_stripe_stays_so(shop, worker, poster, link):
    shop.edit(poster, price="18"), shop.act(poster, "archive"), worker.settle()
    shop.dashboard.prices.update(poster["prices"][0]["stripe_price_id"], {"active": False})
    worker.settle(), shop.act(poster, "restore"), worker.settle()
    assert not is_on(shop, link)
    assert active_in_stripe(shop, poster) == [1800]


def test_a_kept_price_that_is_made_the_default_in_stripe_is_offered_again(
    shop, worker, poster, link
):
    before = ids(shop, poster)
    shop.edit(poster, price="18"), worker.settle()
    shop.dashboard.products.update(poster["stripe_product_id"], {"default_price": before[0][1]})
    shop.calls(), worker.settle()
    assert ids(shop, poster)[:1] == before
    assert writes(shop.calls()) == []


def test_a_product_stays_on_sale_between_its_old_price_and_its_new_one(shop, worker, poster):
    api, product = shop.dashboard, poster["stripe_product_id"]
    api.products.update(product, {"default_price": ""})
    api.prices.update(poster["prices"][0]["stripe_price_id"], {"active": False})
    shop.calls(), worker.settle()
    assert writes(shop.calls()) == []
    assert "nobody can buy" in " ".join(shop.read(poster)["warnings"])
    refused(checkout(shop, poster), 409, code="PRODUCT_NOT_ON_SALE")

    api.prices.create({"product": product, "currency": "usd", "unit_amount": 1900})
    shop.calls(), worker.settle()

    assert writes(shop.calls()) == []
    assert shop.stripe_product(poster)["active"]
    assert (shop.read(poster)["status"], amounts(shop, poster)) == ("active", [1900])
    ok(checkout(shop, poster), 201)
