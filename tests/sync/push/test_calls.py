"""Each creator action reaches Stripe with the fewest calls."""

import pytest

from tests.support.clients import ok, refused, sql

MONTHLY = {"product_type": "subscription", "billing_interval": "month"}


@pytest.fixture
def synced(shop, worker):
    product = shop.add()
    worker.settle()
    shop.calls()
    return shop.read(product)


def amounts(shop, product):
    return [(price["unit_amount"], price["active"]) for price in shop.stripe_prices(product)]


def test_a_plain_product_is_one_write_and_its_echo_confirms_it(shop, worker):
    product = shop.add(name="Poster", price="15.00")
    assert product["sync"] == {"state": "pending", "error": None, "confirmed_at": None}
    assert shop.calls() == []

    worker.run()
    assert shop.read(product)["sync"] == {"state": "synced", "error": None, "confirmed_at": None}
    worker.settle()

    product, [price] = shop.read(product), shop.stripe_prices(product)
    assert product["sync"]["confirmed_at"]
    assert shop.calls() == ["product.create"]
    assert shop.stripe_product(product)["default_price"] == price["id"]
    assert product["prices"][0]["stripe_price_id"] == price["id"]
    assert (price["unit_amount"], price["currency"]) == (1500, "usd")
    assert price["metadata"] == {"shelfsync_price_id": product["prices"][0]["id"]}
    assert sql("SELECT * FROM due WHERE kind <> 'sweep'") == []


def test_a_trial_price_is_created_and_then_made_the_default(shop, worker):
    product = shop.add(**MONTHLY, trial_period_days=14)
    worker.settle()

    [price] = shop.stripe_prices(product)
    assert shop.calls() == ["product.create", "price.create", "product.update"]
    assert price["recurring"]["trial_period_days"] == 14
    assert shop.stripe_product(product)["default_price"] == price["id"]


def test_a_second_price_is_one_more_write(shop, worker):
    product = shop.add(**MONTHLY, pricing_tiers=[{"price": "150", "interval": "year"}])
    worker.settle()

    assert shop.calls() == ["product.create", "price.create"]
    intervals = [price["recurring"]["interval"] for price in shop.stripe_prices(product)]
    assert intervals == ["month", "year"]


def test_an_edit_sends_only_what_changed(shop, stripe, worker, synced):
    shop.edit(synced, name="Print")
    worker.settle()

    assert [(c.op, c.params) for c in stripe.calls()] == [("product.update", {"name": "Print"})]


def test_quick_edits_collapse_into_one_write(shop, worker, synced):
    for name in ("A", "B", "C"):
        shop.edit(synced, name=name)
    worker.settle()

    assert shop.calls() == ["product.update"]
    assert shop.stripe_product(synced)["name"] == "C"


def test_saving_a_product_as_it_was_read_changes_nothing(shop, worker, synced):
    assert ok(shop.post("/api/products", synced)) == synced
    worker.settle()

    assert shop.calls() == []


def test_an_edit_that_stripe_does_not_see_makes_no_call(shop, worker, synced):
    shop.edit(synced, sku="P-1")
    worker.settle()

    assert (shop.calls(), shop.sync_state(synced)) == ([], "synced")


def test_a_price_change_creates_then_moves_the_default_then_archives(shop, worker, synced):
    shop.edit(synced, price="20")
    worker.settle()

    assert shop.calls() == ["price.create", "product.update", "price.update"]
    assert amounts(shop, synced) == [(1500, False), (2000, True)]
    assert shop.stripe_product(synced)["default_price"] == shop.stripe_prices(synced)[1]["id"]


@pytest.mark.parametrize("calls_that_land", [0, 1, 2])
def test_the_product_stays_buyable_at_every_step_of_a_price_change(
    shop, stripe, worker, synced, calls_that_land
):
    shop.edit(synced, price="20")
    stripe.fail("*", "rate_limit", skip=calls_that_land)
    worker.run()

    on_sale = {price["id"] for price in shop.stripe_prices(synced) if price["active"]}
    assert shop.sync_state(synced) == "pending"
    assert shop.stripe_product(synced)["default_price"] in on_sale


def test_a_price_that_was_replaced_before_syncing_never_reaches_stripe(shop, worker, synced):
    shop.edit(synced, price="20")
    shop.edit(synced, price="25")
    worker.settle()

    assert amounts(shop, synced) == [(1500, False), (2500, True)]


def test_archive_and_restore_are_one_write_each_and_keep_metadata(shop, worker):
    product = shop.add(metadata={"tier": "gold"})
    worker.settle()
    shop.calls()

    # The second archive is a return to an earlier state, which must not be taken for a replay.
    for action, active in [("archive", False), ("restore", True), ("archive", False)]:
        shop.act(product, action)
        worker.settle()
        assert shop.calls() == ["product.update"]
        assert shop.stripe_product(product)["active"] is active
        assert shop.stripe_product(product)["metadata"]["tier"] == "gold"
    assert amounts(shop, product) == [(1500, True)]


def test_deleting_takes_a_priced_product_off_sale_and_the_echo_does_not_revive_it(
    shop, worker, synced
):
    shop.remove(synced)
    worker.settle()

    remote = shop.stripe_product(synced)
    assert shop.calls() == ["product.update", "price.update"]
    assert (remote["active"], remote["default_price"]) == (False, None)
    assert amounts(shop, synced) == [(1500, False)]
    assert (shop.read(synced)["status"], shop.sync_state(synced)) == ("deleted", "synced")


def test_a_product_with_no_price_in_stripe_is_really_deleted(shop, stripe, worker):
    product = shop.add(**MONTHLY, trial_period_days=7)
    stripe.fail("price.create", "rate_limit")
    worker.run()
    shop.calls()

    shop.remove(product)
    worker.settle()

    assert (shop.calls(), shop.in_stripe("product")) == (["product.delete"], [])
    assert shop.sync_state(product) == "synced"


def test_a_product_deleted_before_it_synced_makes_no_call(shop, worker):
    product = shop.remove(shop.add())
    worker.settle()

    assert (shop.calls(), shop.sync_state(product)) == ([], "synced")


def test_a_duplicate_gets_stripe_objects_of_its_own(shop, worker, synced):
    copy = shop.act(synced, "duplicate", 201)
    worker.settle()

    assert shop.calls() == ["product.create"]
    assert shop.stripe_product(copy)["active"] is False
    assert shop.stripe_prices(copy)[0]["id"] != shop.stripe_prices(synced)[0]["id"]


def test_an_empty_description_is_omitted_on_create_and_cleared_later(shop, stripe, worker):
    product = shop.add(description="")
    worker.settle()
    assert "description" not in stripe.calls()[0].params

    full = {
        "description": "Words",
        "images": ["https://example.com/a.png"],
        "features": ["One"],
        "statement_descriptor": "Poster",
        "unit_label": "sheet",
        "tax_category": "txcd_10000000",
        "metadata": {"a": "b"},
    }
    shop.edit(product, **full)
    worker.settle()
    assert shop.stripe_product(product)["description"] == "Words"
    shop.edit(product, **{name: type(value)() for name, value in full.items()})
    worker.settle()

    remote = shop.stripe_product(product)
    cleared = "description images marketing_features statement_descriptor unit_label tax_code"
    assert [name for name in cleared.split() if remote[name]] == []
    assert remote["metadata"] == {"creator_id": shop.id, "shelfsync_product_id": product["id"]}


@pytest.mark.parametrize(
    ("price", "currency", "sent"),
    [
        (80, "JPY", 80),
        (5000, "xof", 5000),
        (500, "isk", 50000),
        (700, "mga", 700),
        ("1.25", "kwd", 1250),
        ("990.50", "huf", 99050),
        (19.99, "eur", 1999),
        (1.15, "usd", 115),
        ("999999.99", "usd", 99999999),
    ],
)
def test_each_currency_reaches_stripe_in_its_own_unit(shop, worker, price, currency, sent):
    product = shop.add(price=price, currency=currency)
    worker.settle()

    [remote] = shop.stripe_prices(product)
    assert (remote["unit_amount"], remote["currency"]) == (sent, currency.lower())
    assert (product["price"], product["prices"][0]["amount_minor"]) == (float(price), sent)


def test_every_call_names_the_creators_own_account(new_shop, stripe, worker):
    shops = [new_shop(), new_shop()]
    stripe.clear_calls()
    products = [shop.add(name=shop.id) for shop in shops]
    worker.settle()

    assert sorted(call.account for call in stripe.calls()) == sorted(s.account for s in shops)
    assert all(call.account in call.idempotency_key for call in stripe.calls())
    for shop, product in zip(shops, products, strict=True):
        assert shop.stripe_product(product)["name"] == shop.id


def test_a_failed_commit_makes_no_call(shop, worker):
    sql(
        """CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
           AS $$ BEGIN RAISE disk_full; END $$;
           CREATE CONSTRAINT TRIGGER refuse AFTER INSERT ON products INITIALLY DEFERRED
           FOR EACH ROW EXECUTE FUNCTION refuse()"""
    )
    try:
        refused(shop.post("/api/products", {"name": "Poster", "price": 1}), 503)
    finally:
        sql("DROP FUNCTION refuse CASCADE")
    worker.settle()

    assert (shop.calls(), ok(shop.get("/api/stats"))["total"]) == ([], 0)
