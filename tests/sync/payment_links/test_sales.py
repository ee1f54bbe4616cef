"""A sale with an end leaves the usual price in place."""

import pytest

from app.sync import past_links
from tests.bulk.support import bulk, in_hours, pass_time
from tests.support.clients import ok, refused
from tests.sync.payment_links.support import (
    active_in_stripe,
    checkout,
    ids,
    is_on,
    link_to,
    says,
)
from tests.sync.support import amounts, run_sweep, selling, writes


def sale(shop, worker, product):
    started = bulk(shop, "reprice", [product], 202, percent=-20, until=in_hours(48))
    worker.settle()
    return started


def end_sale(worker):
    pass_time(hours=49), worker.settle()


@pytest.mark.parametrize("has_link", [True, False])
def test_a_sale_leaves_the_usual_price_active_and_takes_four_writes(shop, worker, poster, has_link):
    link = link_to(shop, poster) if has_link else None
    worker.settle(), shop.calls()
    before = ids(shop, poster)
    preview = bulk(shop, "reprice", [poster], percent=-20, until=in_hours(48), dry_run=True)

    sale(shop, worker, poster)
    assert shop.calls() == ["price.create", "product.update"]
    assert preview["stripe_writes"] == 2
    assert amounts(shop, poster) == [1200]
    assert active_in_stripe(shop, poster) == [1500, 1200]
    assert not link or (is_on(shop, link) and says(preview, link, "usual price"))
    refused(checkout(shop, poster, price_id=before[0][0]), 409, code="PRICE_RETIRED")

    end_sale(worker)
    assert writes(shop.calls()) == ["product.update", "price.update"]
    assert ids(shop, poster) == before
    assert selling(shop, poster)["id"] == before[0][1]
    assert active_in_stripe(shop, poster) == [1500]
    assert not link or is_on(shop, link)


def test_sale_after_sale_returns_to_the_same_prices_and_lookup_key(shop, worker, monkeypatch):
    monkeypatch.setattr(past_links, "MOST_CARRIED", 1)
    product = shop.add(prices=[{"price": 10, "lookup_key": "small"}, {"price": 20}], price=10)
    worker.settle()
    before = ids(shop, product)
    for _ in range(3):
        sale(shop, worker, product), end_sale(worker)
        assert ids(shop, product) == before
        assert active_in_stripe(shop, product) == [1000, 2000]
        assert selling(shop, product)["lookup_key"] == "small"


@pytest.mark.parametrize("how", ["cancel the end", "set another price"])
def test_a_usual_price_that_will_not_return_is_archived(shop, worker, poster, how):
    started = sale(shop, worker, poster)
    if how == "cancel the end":
        end = ok(shop.get(f"/api/jobs/{started['job_id']}"))["undo_id"]
        ok(shop.post(f"/api/jobs/{end}/cancel")), worker.settle()
    else:
        shop.edit(poster, price="30"), worker.settle(), end_sale(worker)
    assert active_in_stripe(shop, poster) == amounts(shop, poster) != [1500]


@pytest.mark.parametrize("heard", [True, False])
def test_what_is_set_in_stripe_on_the_usual_price_during_a_sale_is_there_after_it(
    shop, stripe, worker, poster, heard
):
    usual = poster["prices"][0]["stripe_price_id"]
    sale(shop, worker, poster)
    shop.dashboard.prices.update(usual, {"nickname": "Usual"})
    stripe.edit_price(shop.account, usual, 1600)
    worker.settle() if heard else (stripe.take_events(), run_sweep(worker))
    assert amounts(shop, poster) == [1200]

    end_sale(worker)

    [price] = shop.active_prices(poster)
    assert (price["stripe_price_id"], price["price"], price["nickname"]) == (usual, 16, "Usual")
    assert active_in_stripe(shop, poster) == [1600]
