"""An undo or a restore brings back the same prices, and the links that we switched off."""

import pytest

from app import work
from app.sync import past_links
from tests.bulk.support import bulk, undo
from tests.support.clients import ok, sql
from tests.sync.payment_links.support import (
    active_in_stripe,
    ids,
    is_on,
    link_to,
    says,
)
from tests.sync.support import writes


@pytest.mark.parametrize("carried", [0, 20])
def test_an_undo_brings_back_the_same_price_and_the_link_that_we_switched_off(
    shop, worker, poster, link, monkeypatch, carried
):
    monkeypatch.setattr(past_links, "MOST_CARRIED", carried)
    before = ids(shop, poster)
    done = bulk(shop, "reprice", [poster], percent=20)
    shop.act(poster, f"prices/{before[0][0]}/archive"), worker.settle()
    assert shop.read(poster)["payment_links"][0]["price_id"] == before[0][0]
    assert not is_on(shop, link)

    assert undo(shop, worker, done)["errors"] == []

    assert ids(shop, poster) == before
    assert len(shop.stripe_prices(poster)) == 2
    assert is_on(shop, link)
    assert active_in_stripe(shop, poster) == [1500]


def test_an_undo_makes_a_new_price_if_the_old_one_was_deleted_in_stripe(shop, worker, poster):
    done = bulk(shop, "reprice", [poster], percent=20)
    worker.settle()
    shop.stripe.delete_price(shop.account, poster["prices"][0]["stripe_price_id"]), worker.settle()
    undo(shop, worker, done)
    assert shop.sync_state(poster) == "synced"
    assert active_in_stripe(shop, poster) == [1500]


def test_an_undo_fits_a_product_with_all_the_prices_that_it_can_have(shop, worker):
    product = shop.add(price=1, prices=[{"price": n} for n in range(1, 201)])
    done = bulk(shop, "reprice", [product], percent=1)
    sql("DELETE FROM due")  # Pushing them is not the point.
    ok(shop.post(f"/api/jobs/{done['job_id']}/undo"), 202)
    work.drain("bulk_action")
    assert [p["id"] for p in shop.active_prices(product)] == [p["id"] for p in product["prices"]]


@pytest.mark.parametrize("events", ["in time", "late", "lost"])
def test_a_restore_switches_on_only_the_links_that_we_switched_off(
    shop, stripe, worker, poster, link, events
):
    theirs = link_to(shop, poster)
    worker.settle()
    shop.dashboard.payment_links.update(theirs.id, {"active": False})
    deliver = events == "in time"
    worker.settle(deliver=deliver)

    assert says(shop.act(poster, "archive"), link, "switched off")
    worker.settle(deliver=deliver), shop.calls()
    assert not is_on(shop, link)
    assert says(shop.act(poster, "restore"), link, "switched on again")
    worker.settle(deliver=deliver)
    stripe.take_events() if events == "lost" else worker.settle()

    assert (is_on(shop, link), is_on(shop, theirs)) == (True, False)
    assert writes(shop.calls()) == ["product.update", "payment_link.update"]
    shown = {k["id"]: k["active"] for k in shop.read(poster)["payment_links"]}
    assert shown == {link.id: True, theirs.id: False}


def test_a_bulk_archive_names_the_link_and_its_undo_brings_it_back(shop, worker, poster, link):
    assert says(bulk(shop, "archive", [poster], dry_run=True), link, "switched off")
    done = bulk(shop, "archive", [poster])
    worker.settle()
    assert says(done, link, "switched off")
    assert not is_on(shop, link)
    undo(shop, worker, done)
    assert is_on(shop, link)


def test_a_link_to_two_products_returns_with_the_second(shop, worker, poster):
    frame = shop.add()
    worker.settle()
    link = link_to(shop, poster, frame)
    worker.settle(), bulk(shop, "archive", [poster, frame]), worker.settle(), shop.calls()

    shop.act(poster, "restore"), worker.settle()
    assert shop.calls() == ["product.update"]
    shop.act(frame, "restore"), worker.settle()
    assert is_on(shop, link)


@pytest.mark.parametrize("fault", ["lose_reply", "error_after", "error_before"])
def test_a_link_returns_whatever_becomes_of_the_calls(shop, stripe, worker, poster, link, fault):
    stripe.fail("product.update", fault), stripe.fail("payment_link.update", fault)
    shop.act(poster, "archive"), worker.settle(deliver=False)
    shop.act(poster, "restore"), worker.settle(deliver=False)
    assert is_on(shop, link)


def test_a_link_that_stripe_will_not_switch_on_is_a_warning(shop, stripe, worker, poster, link):
    shop.act(poster, "archive"), worker.settle()
    stripe.fail("payment_link.update", "reject")
    shop.act(poster, "restore"), worker.settle()
    assert says(shop.read(poster), link, "refused")
    assert shop.sync_state(poster) == "synced"

    shop.dashboard.payment_links.update(link.id, {"active": True}), worker.settle()
    assert shop.read(poster)["warnings"] == []
