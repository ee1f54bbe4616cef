"""Every kind of price is imported, pushed and merged, and survives a price change."""

import pytest

from tests.support.clients import ok, refused
from tests.sync.support import (
    amounts,
    catalog,
    counted,
    imported,
    make,
    run_job,
    run_sweep,
    selling,
    writes,
)

MONTHLY, YEARLY = ({"recurring": {"interval": interval}} for interval in ("month", "year"))
CLUB = {"unit_amount": 1000, "lookup_key": "club_monthly", "nickname": "Club"} | MONTHLY


def labels(price):
    return price["lookup_key"], price["nickname"]


def test_a_new_amount_keeps_the_interval_the_currency_and_the_other_currencies(shop, worker):
    euros = {
        "currency": "eur",
        "unit_amount": 1000,
        "currency_options": {"gbp": {"unit_amount": 900}},
    }
    product = imported(shop, worker, euros | MONTHLY)
    shop.edit(product, price=12)
    worker.settle()

    price = selling(shop, product)
    assert (product["product_type"], price["recurring"]["interval"]) == ("subscription", "month")
    assert (price["currency"], price["unit_amount"]) == ("eur", 1200)
    assert price["currency_options"]["gbp"]["unit_amount"] == 900
    assert shop.calls() == ["price.create", "product.update", "payment_link.list", "price.update"]


def test_lifetime_monthly_and_yearly_are_all_imported(shop, worker):
    product = imported(
        shop,
        worker,
        {"unit_amount": 900},
        {"unit_amount": 10} | MONTHLY,
        {"unit_amount": 99} | YEARLY,
    )
    assert (sorted(amounts(shop, product)), product["warnings"]) == ([10, 99, 900], [])
    assert (product["product_type"], product["billing_interval"]) == ("subscription", "year")


def test_the_key_moves_to_the_new_price_before_the_old_one_is_archived(shop, stripe, worker):
    product = imported(shop, worker, CLUB)
    shop.edit(product, price=12)
    worker.settle()

    create, _, transfer, _links, archive = stripe.calls(shop.account)
    assert create.params["lookup_key"].startswith("shelfsync_")
    assert (set(transfer.params), set(archive.params)) == (
        {"lookup_key", "transfer_lookup_key"},
        {"active"},
    )
    assert [labels(p) for p in shop.stripe_prices(product)] == [
        (None, "Club"),
        ("club_monthly", "Club"),
    ]


@pytest.mark.parametrize("how", ["lose_reply", "error_after", "error_before"])
@pytest.mark.parametrize("write", [0, 2, 3], ids=["create", "transfer", "archive"])
def test_a_fault_neither_loses_the_key_nor_doubles_the_price(shop, stripe, worker, write, how):
    product = imported(shop, worker, CLUB)
    shop.edit(product, price=12)
    stripe.fail("*", how, skip=write)
    worker.settle()

    old, new = shop.stripe_prices(product)
    assert (old["active"], new["active"], labels(new)) == (False, True, ("club_monthly", "Club"))
    assert (shop.sync_state(product), labels(shop.read(product))) == ("synced", labels(new))


def test_an_imported_free_plan_can_change_its_interval(shop, worker):
    product = imported(shop, worker, {"unit_amount": 0} | MONTHLY)
    shop.edit(product, billing_interval="year")
    worker.settle()

    price = selling(shop, product)
    assert (price["unit_amount"], price["recurring"]["interval"]) == (0, "year")


def test_a_large_amount_reaches_stripe(shop, worker):
    product = shop.add(price="1500000", currency="idr")
    worker.settle()
    assert (selling(shop, product)["unit_amount"], shop.calls()) == (
        150_000_000,
        ["product.create"],
    )


def test_an_old_price_in_a_retired_currency_is_read_and_left_as_it_is(shop, stripe, worker):
    [stripe_id] = make(shop, "Old")
    stripe.plant_price(shop.account, stripe_id, currency="bgn", unit_amount=500)
    run_job(shop, worker, "import")
    product = shop.edit(catalog(shop)["Old"], nickname="Leva")
    worker.settle()

    [price] = shop.stripe_prices(product)
    assert (product["currency"], price["nickname"], shop.sync_state(product)) == (
        "bgn",
        "Leva",
        "synced",
    )


def test_two_hundred_prices_are_held_and_the_next_waits_for_room(shop, worker):
    product = imported(shop, worker, *({"unit_amount": 100 + n} for n in range(201)))
    [warning] = product["warnings"]
    assert (len(amounts(shop, product)), amounts(shop, product)[0]) == (200, 300)
    assert warning.endswith("because the product already has 200 active prices")

    shop.act(product, f"prices/{shop.active_prices(product)[1]['id']}/archive")
    worker.settle()
    run_sweep(worker)
    assert (len(amounts(shop, product)), shop.read(product)["warnings"]) == (200, [])


def test_a_minimum_gains_no_suggestion_when_its_price_is_replaced(shop, worker):
    product = imported(shop, worker, {"custom_unit_amount": {"enabled": True, "minimum": 500}})
    for maximum in (90, 80):
        shop.edit(product, maximum_amount=maximum)
        worker.settle()

    newest = shop.stripe_prices(product)[-1]["custom_unit_amount"]
    assert newest == {"minimum": 500, "maximum": 8000, "preset": None}


def test_nothing_is_guessed_for_a_product_whose_only_price_is_archived_and_unsupported(
    shop, stripe, worker
):
    [stripe_id] = make(shop, "Past")
    stripe.plant_price(shop.account, stripe_id, currency="ugx", unit_amount=500, active=False)
    run_job(shop, worker, "import")

    path = f"/api/products/{catalog(shop)['Past']['id']}"
    refused(shop.patch(path, {"price": 12}), 400, "currency")
    ok(shop.patch(path, {"price": 12, "currency": "eur", "product_type": "one_time"}))


def test_a_product_with_only_archived_prices_keeps_their_terms(shop, worker):
    [stripe_id] = make(shop, "Past")
    past = {"product": stripe_id, "currency": "eur", "unit_amount": 500, "active": False}
    shop.dashboard.prices.create(past | YEARLY)
    run_job(shop, worker, "import")
    product = shop.edit(catalog(shop)["Past"], price=12)
    worker.settle()

    price = selling(shop, product)
    assert (price["currency"], price["recurring"]["interval"]) == ("eur", "year")


def test_an_unsupported_price_gives_the_type_and_is_not_replaced_by_a_guess(shop, worker):
    product = imported(shop, worker, {"unit_amount": 5, "currency": "eur"} | counted(shop))

    [shown] = product["unsupported_prices"]
    assert product["product_type"] == "usage_based"
    assert (shown["currency"], shown["billing_interval"], shown["is_default"]) == (
        "eur",
        "year",
        True,
    )
    refused(shop.patch(f"/api/products/{product['id']}", {"price": 12}), 400, "currency")


def test_labels_change_in_place_from_either_side(shop, stripe, worker):
    product = shop.add(nickname="Ours", lookup_key="ours")
    worker.settle()
    assert shop.calls() == ["product.create", "price.update"]

    theirs = {"nickname": "Theirs", "lookup_key": "theirs", "tax_behavior": "inclusive"}
    shop.dashboard.prices.update(selling(shop, product)["id"], theirs)
    stripe.take_events(), shop.calls()
    run_sweep(worker)
    [price] = shop.read(product)["prices"]
    assert ({name: price[name] for name in theirs}, writes(shop.calls())) == (theirs, [])

    shop.edit(product, nickname=None, lookup_key=None)
    worker.settle()
    [price] = shop.stripe_prices(product)
    assert (price["nickname"], price["lookup_key"][:10]) == (None, "shelfsync_")
    assert (shop.calls(), labels(shop.read(product))) == (["price.update"], (None, None))


def test_each_label_is_merged_by_itself_and_ours_wins_a_clash(shop, webhooks, worker):
    product = imported(shop, worker, CLUB)
    theirs = {"nickname": "Theirs", "lookup_key": "theirs", "tax_behavior": "inclusive"}
    shop.dashboard.prices.update(selling(shop, product)["id"], theirs)
    webhooks.deliver()
    shop.edit(product, nickname="Ours", tax_behavior="exclusive")
    worker.settle()

    for price in (selling(shop, product), shop.read(product)):
        assert (labels(price), price["tax_behavior"]) == (("theirs", "Ours"), "exclusive")
    assert shop.sync_state(product) == "synced"


def test_another_currency_and_metadata_set_in_stripe_are_adopted(shop, stripe, worker):
    product = imported(shop, worker, CLUB)
    price_id = selling(shop, product)["id"]
    added = {"currency_options": {"eur": {"unit_amount": 900}}, "metadata": {"erp": "7"}}
    shop.dashboard.prices.update(price_id, added)
    worker.settle()
    stripe.edit_price(shop.account, price_id, 950, currency="eur")
    shop.calls()
    worker.settle()

    [price] = shop.active_prices(product)
    assert (price["stripe_price_id"], labels(price)) == (price_id, ("club_monthly", "Club"))
    assert (price["currency_options"]["eur"]["price"], price["metadata"]) == (9.5, {"erp": "7"})
    assert writes(shop.calls()) == []


@pytest.mark.parametrize("products", [1, 2], ids=["one product", "two products"])
def test_keys_that_are_swapped_in_stripe_are_swapped_here(shop, worker, products):
    prices = [{"unit_amount": n, "lookup_key": key} for n, key in ((1, "a"), (2, "b"))]
    groups = [prices] if products == 1 else [prices[:1], prices[1:]]
    ids = [key for n, group in enumerate(groups) for key in make(shop, str(n), *group)[1:]]
    run_job(shop, worker, "import")
    for price_id, key in zip(ids, "ba", strict=True):
        shop.dashboard.prices.update(price_id, {"lookup_key": key, "transfer_lookup_key": True})
    shop.calls()
    worker.settle()

    ours = [price for p in ok(shop.get("/api/products"))["data"] for price in p["prices"]]
    assert {price["amount_minor"]: price["lookup_key"] for price in ours} == {1: "b", 2: "a"}
    assert writes(shop.calls()) == []


@pytest.mark.parametrize("change", [{"price": 9}, {"billing_interval": "year"}])
def test_a_replacement_keeps_its_own_meter(shop, worker, change):
    summing = {"display_name": "Usage", "default_aggregation": {"formula": "sum"}}
    meters = [shop.dashboard.billing.meters.create(summing | {"event_name": n}).id for n in "ab"]
    metered = {"interval": "month", "usage_type": "metered"}
    prices = [
        {"unit_amount": 5 + n, "nickname": meter, "recurring": metered | {"meter": meter}}
        for n, meter in enumerate(meters)
    ]
    product = imported(shop, worker, *prices)
    for price in shop.active_prices(product):
        ok(shop.patch(f"/api/products/{product['id']}/prices/{price['id']}", change))
        worker.settle()

    theirs = shop.stripe_prices(product)
    assert [price["active"] for price in theirs] == [False, False, True, True]
    assert [price["recurring"]["meter"] for price in theirs] == [p["nickname"] for p in theirs]
