"""How we learn of Payment Links, and what becomes of one that we have not heard of."""

import pytest

from app.sync import past_links
from tests.bulk.support import bulk
from tests.support.clients import sql
from tests.sync.payment_links.support import (
    active_in_stripe,
    is_on,
    kept,
    link_to,
)
from tests.sync.support import amounts, catalog, make, run_job, run_sweep, writes

PRICE_CHANGE = ["price.create", "product.update", "price.update"]


def test_a_product_shows_its_links_and_many_cost_one_read(shop, worker, poster):
    made = [link_to(shop, poster) for _ in range(5)]
    shop.dashboard.payment_links.update(made[0].id, {"active": False}), shop.calls()
    worker.settle()

    assert shop.calls() == ["payment_link.list"]
    price_id = poster["prices"][0]["id"]
    assert shop.read(poster)["payment_links"] == [
        {"id": k.id, "url": k.url, "price_id": price_id, "active": k is not made[0]}
        for k in sorted(made, key=lambda k: k.id)
    ]


def test_an_import_brings_the_links(shop, worker):
    _, price = make(shop, "Old", {"unit_amount": 900})
    link = shop.dashboard.payment_links.create({"line_items": [{"price": price, "quantity": 1}]})
    shop.stripe.take_events(), shop.calls()
    run_job(shop, worker, "import")

    assert [k["url"] for k in catalog(shop)["Old"]["payment_links"]] == [link.url]
    assert writes(shop.calls()) == []


def test_a_sweep_finds_a_link_whose_event_was_lost(shop, worker, poster, link):
    link_to(shop, poster), shop.stripe.take_events()
    run_sweep(worker)
    assert len(shop.read(poster)["payment_links"]) == 2


def test_a_link_with_more_prices_than_a_list_shows_is_read_whole(shop, worker):
    products = [shop.add() for _ in range(11)]
    worker.settle()
    link = link_to(shop, *products)
    worker.settle()
    assert [k["id"] for k in shop.read(products[-1])["payment_links"]] == [link.id]


def test_a_look_stops_at_the_links_that_we_know(shop, worker, poster, link, monkeypatch):
    other = shop.add()
    worker.settle()
    [link_to(shop, other) for _ in range(5)]
    monkeypatch.setattr("app.gateway.connected.PAGE_SIZE", 2)
    worker.settle(), shop.calls()

    shop.dashboard.payment_links.update(link.id, {"active": False}), shop.calls()
    worker.settle()

    assert shop.calls() == ["payment_link.list", "payment_link.retrieve"]
    assert not shop.read(poster)["payment_links"][0]["active"]


def test_another_creators_link_is_not_shown(shop, new_shop, worker, link):
    other = new_shop()
    product = other.add()
    worker.settle()
    assert other.read(product)["payment_links"] == []


def test_an_account_with_links_is_read_before_a_price_is_archived(shop, worker, link):
    products = [shop.add() for _ in range(3)]
    worker.settle()
    unheard = link_to(shop, products[1])
    shop.stripe.take_events(), shop.calls()

    bulk(shop, "reprice", products, percent=10), worker.settle(deliver=False)

    calls = shop.calls()
    assert (calls.count("payment_link.list"), calls.count("price.update")) == (1, 2)
    assert is_on(shop, unheard)
    assert kept(shop.read(products[1])) == [1500]


def test_so_is_one_from_before_the_upgrade_but_only_once(shop, worker, poster):
    sql("INSERT INTO payment_link_lists (account_id) VALUES (:id)", id=shop.account)
    shop.edit(poster, price="18"), worker.settle()
    assert shop.calls() == [*PRICE_CHANGE[:2], "payment_link.list", "price.update"]
    shop.edit(poster, price="19"), worker.settle()
    assert shop.calls() == PRICE_CHANGE


def test_the_first_link_of_an_imported_product_is_found_in_time(shop, worker):
    make(shop, "Old", {"unit_amount": 900})
    run_job(shop, worker, "import")
    product = catalog(shop)["Old"]
    link = link_to(shop, product)
    shop.edit(product, price="18"), worker.settle(deliver=False)
    assert is_on(shop, link)


@pytest.mark.parametrize("order", [list, reversed])
@pytest.mark.parametrize("carried", [0, 20])
def test_an_accounts_first_link_is_put_right_if_its_event_comes_late(
    shop, worker, webhooks, poster, monkeypatch, order, carried
):
    monkeypatch.setattr(past_links, "MOST_CARRIED", carried)
    link = link_to(shop, poster)
    shop.edit(poster, price="18"), worker.settle(deliver=False)
    assert not is_on(shop, link)

    for event in order(shop.stripe.take_events()):
        webhooks.deliver([event]), worker.settle(deliver=False)
    worker.settle()

    assert is_on(shop, link)
    assert active_in_stripe(shop, poster) == [1500, 1800]
    assert kept(shop.read(poster)) == [1500]
    assert amounts(shop, poster) == [1800]


def test_a_key_that_cannot_read_links_leaves_replaced_prices_active_until_it_can(
    shop, stripe, worker, poster, cli
):
    unlinked = shop.add()
    worker.settle()
    link = link_to(shop, poster)
    stripe.deny_permission("payment_link.read")
    worker.settle()

    bulk(shop, "reprice", [poster, unlinked], percent=20), worker.settle()

    assert is_on(shop, link)
    assert active_in_stripe(shop, unlinked) == [1500, 1800]
    assert shop.sync_state(poster) == shop.sync_state(unlinked) == "synced"
    assert run_job(shop, worker, "reconcile")["errors"] == []
    assert "lacks the permission payment_link.read" in cli("doctor").stdout

    stripe.clear_faults(), run_sweep(worker)
    assert is_on(shop, link)
    assert active_in_stripe(shop, unlinked) == [1800]


def test_going_off_sale_waits_for_no_share_of_reads(shop, worker, configure, poster, link):
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=1)
    shop.act(poster, "archive"), worker.run()
    assert shop.calls() == ["product.update"]
