"""Edits made in Stripe: each row of the merge, found by its events or by a sweep."""

from uuid import UUID, uuid4

import pytest

from app import db
from app.catalog import edits, store
from app.catalog.model import Terms
from app.sync.pull import service as pull
from tests.support.clients import at_once, ok, sql
from tests.sync.support import amounts, counted, run_sweep, writes


@pytest.fixture(autouse=True)
def _refreshes_gather_until_a_wait_is_skipped(monkeypatch):
    monkeypatch.setattr(pull, "GATHER_SECONDS", 300)


@pytest.fixture
def product(shop, worker):
    made = shop.add(description="Matte", sku="P-1", tags=["art"], metadata={"size": "A2"})
    worker.settle()
    shop.calls()
    return shop.read(made)


@pytest.fixture(params=["events", "sweep"])
def learn(request, shop, stripe, worker):
    """Lets us learn of what happened in Stripe, and returns the writes that this caused."""

    def run():
        shop.calls()
        if request.param == "sweep":
            stripe.take_events()
            run_sweep(worker)
        worker.settle()
        return writes(shop.calls())

    return run


def add_price(shop, product, amount, **terms):
    params = {"product": product["stripe_product_id"], "currency": "usd", "unit_amount": amount}
    return shop.dashboard.prices.create(params | terms).id


def edit(shop, product, **params):
    shop.dashboard.products.update(product["stripe_product_id"], params)


def first_price(product):
    return product["prices"][0]["stripe_price_id"]


def test_a_change_made_only_in_stripe_is_adopted(shop, product, learn):
    edit(shop, product, name="Print", description="", metadata={"size": "", "ink": "blue"})
    edit(shop, product, active=False)

    assert learn() == []
    now, entry = shop.read(product), shop.history(product)[0]
    assert (now["name"], now["description"], now["status"]) == ("Print", None, "archived")
    assert now["metadata"] == {"ink": "blue"}
    assert (now["sku"], now["tags"], now["sync"]["state"]) == ("P-1", ["art"], "synced")
    assert entry["author"] == "stripe"
    assert entry["changes"]["name"] == {"old": "Poster", "new": "Print"}


def test_when_both_sides_change_a_field_ours_wins_and_history_keeps_theirs(
    shop, webhooks, worker, product
):
    edit(shop, product, name="Theirs", description="Glossy")
    webhooks.deliver()
    worker.run()
    shop.edit(product, name="Ours")
    worker.settle()

    for side in (shop.read(product), shop.stripe_product(product)):
        assert (side["name"], side["description"]) == ("Ours", "Glossy")
    [lost] = [entry for entry in shop.history(product) if entry["action"] == "overwritten"]
    assert lost["changes"] == {"name": {"old": "Theirs", "new": "Ours"}}


def test_history_also_keeps_an_edit_that_we_overwrote_before_hearing_of_it(
    shop, stripe, webhooks, worker, product
):
    edit(shop, product, name="Theirs", metadata={"size": "A1"})
    shop.edit(product, name="Ours", description="Matt", metadata={"size": "A3"})
    worker.run()
    events = stripe.take_events()
    webhooks.deliver([*events, events[-1] | {"id": "evt_again"}])
    worker.settle()

    [lost] = [entry for entry in shop.history(product) if entry["action"] == "overwritten"]
    assert lost["changes"] == {
        "name": {"old": "Theirs", "new": "Ours"},
        "metadata.size": {"old": "A1", "new": "A3"},
    }


def test_what_we_shorten_is_not_taken_for_an_edit(shop, worker, learn):
    images = [f"https://example.com/{n}.png" for n in range(10)]
    product = shop.add(unit_label="per workspace", images=images)
    worker.settle()
    edit(shop, shop.read(product), name="Print")

    assert learn() == []
    assert list(shop.history(product)[0]["changes"]) == ["name"]


def test_the_metadata_that_we_set_is_kept_right(shop, product, learn):
    edit(shop, product, metadata={"creator_id": "x"}, marketing_features=[{"name": "Signed"}])

    assert learn() == ["product.update"]
    theirs = shop.stripe_product(product)["metadata"]
    assert (theirs["creator_id"], theirs["features"]) == (shop.id, "Signed")
    assert shop.read(product)["metadata"] == {"size": "A2"}


def test_prices_added_made_default_edited_archived_and_deleted(shop, stripe, product, learn):
    second = add_price(shop, product, 2000)
    assert (learn(), amounts(shop, product)) == ([], [1500, 2000])
    edit(shop, product, default_price=second)
    assert (learn(), amounts(shop, product)) == ([], [2000, 1500])
    stripe.edit_price(shop.account, second, 2500)
    assert (learn(), amounts(shop, product)) == ([], [2500, 1500])
    assert [p["stripe_price_id"] for p in shop.read(product)["prices"]].count(second) == 1
    shop.dashboard.prices.update(first_price(product), {"active": False})
    assert (learn(), amounts(shop, product)) == ([], [2500])
    shop.dashboard.prices.update(first_price(product), {"active": True})
    assert (learn(), amounts(shop, product)) == ([], [2500, 1500])
    stripe.delete_price(shop.account, first_price(product))
    assert (learn(), amounts(shop, product)) == ([], [2500])


def test_a_price_we_cannot_hold_is_left_alone_even_as_the_default(shop, worker, product, learn):
    unsupported = add_price(shop, product, 5, **counted(shop))
    edit(shop, product, default_price=unsupported)

    assert (learn(), amounts(shop, product)) == ([], [1500])
    [warning] = shop.read(product)["warnings"]
    assert f"{unsupported} is left alone, because it has no meter that sums" in warning
    shop.edit(product, name="Print")
    worker.settle()
    assert shop.stripe_product(product)["default_price"] == unsupported

    shop.dashboard.prices.update(first_price(product), {"active": False})
    assert (learn(), shop.read(product)["status"]) == ([], "active")  # It still sells there.

    edit(shop, product, default_price=add_price(shop, product, 4))
    shop.dashboard.prices.update(unsupported, {"active": False})
    assert (learn(), amounts(shop, product), shop.read(product)["warnings"]) == ([], [4], [])


def test_a_product_left_with_no_active_price_is_not_taken_off_sale(shop, product, learn):
    edit(shop, product, default_price="")
    shop.dashboard.prices.update(first_price(product), {"active": False})

    assert learn() == []
    assert (shop.read(product)["status"], amounts(shop, product)) == ("active", [])
    assert shop.stripe_product(product)["active"] is True


def test_a_product_deleted_in_stripe_is_archived_and_restoring_creates_it_again(
    shop, stripe, worker, product, learn
):
    stripe.delete_price(shop.account, first_price(product))
    shop.dashboard.products.delete(product["stripe_product_id"])

    assert learn() == []
    gone = shop.read(product)
    assert (gone["status"], gone["stripe_product_id"]) == ("archived", None)
    assert shop.history(product)[0]["reason"] == "Deleted in Stripe"
    shop.act(product, "restore")
    worker.settle()
    assert [price["unit_amount"] for price in shop.stripe_prices(product)] == [1500]


def test_a_product_deleted_here_and_reactivated_there_is_archived_again(
    shop, worker, product, learn
):
    shop.remove(product)
    worker.settle()
    shop.dashboard.prices.update(first_price(product), {"active": True})
    edit(shop, product, active=True, default_price=first_price(product))
    learn()

    assert shop.read(product)["status"] == "deleted"
    assert [o["active"] for o in shop.in_stripe("product") + shop.in_stripe("price")] == [False] * 2


def test_a_product_we_never_made_is_left_alone_whatever_its_metadata(shop, product, learn):
    metadata = shop.stripe_product(product)["metadata"]
    shop.dashboard.products.create({"name": "A copy", "metadata": metadata})

    assert learn() == []
    assert ok(shop.get("/api/products"))["data"] == [product]


def test_fifty_quick_edits_cost_two_reads(shop, webhooks, worker, product):
    for n in range(49):
        edit(shop, product, name=f"Edit {n}")
    add_price(shop, product, 2000)
    shop.calls()
    webhooks.deliver()
    worker.settle()

    assert shop.calls() == ["product.retrieve", "price.list"]
    assert (shop.read(product)["name"], amounts(shop, product)) == ("Edit 48", [1500, 2000])


def test_many_refreshes_from_one_account_are_served_by_lists(shop, stripe, worker):
    made = [shop.add() for _ in range(5)]
    worker.settle()
    for product in made:
        stripe.edit_price(shop.account, first_price(shop.read(product)), 900)
    shop.calls()
    worker.settle()

    assert shop.calls() == ["product.list", "price.list"]
    assert [amounts(shop, product) for product in made] == [[900]] * 5


def test_no_kind_of_price_is_taken_for_an_edit(shop, worker):
    base = edits.new_product(UUID(shop.id), {"name": "Plan", "product_type": "usage_based"})
    amount = {"currency": "usd", "amount_minor": 500}
    bounds = amount | {"minimum_minor": 100, "maximum_minor": 900}
    monthly = {"billing_interval": "month", "billing_interval_count": 1, "usage_type": "licensed"}
    tiers = {"tiers": [{"up_to": 5, "unit_minor": 9}, {"up_to": None, "flat_minor": 7}]}
    kinds = [
        bounds,
        bounds | {"pricing_model": "tiered"},
        bounds | {"pricing_model": "pay_what_you_want"},
        bounds | monthly | {"pricing_model": "pay_what_you_want", "trial_period_days": 7},
        amount | monthly | {"usage_type": "metered", "aggregate_usage": "max"},
        monthly | tiers | {"currency": "jpy", "pricing_model": "tiered", "tiers_mode": "volume"},
    ]
    with db.transaction() as tx:
        made = [edits.add_price(base.but(id=uuid4()), Terms(**kind)) for kind in kinds]
        store.insert(tx, made, "test")
    worker.settle()
    shop.calls()
    run_sweep(worker)

    assert shop.calls() == ["product.list", "price.list", "subscription.list"]
    assert ok(shop.get("/api/stats"))["sync"]["synced"] == len(kinds)


def test_a_prices_event_may_come_before_its_products(shop, stripe, webhooks, worker):
    product = shop.add()
    worker.run()
    edit(
        shop, shop.read(product), name="Print", default_price=add_price(shop, shop.read(product), 9)
    )
    for event in reversed(stripe.take_events()):
        webhooks.deliver([event])
        worker.settle(deliver=False)

    assert (shop.read(product)["name"], amounts(shop, product)) == ("Print", [9, 1500])


def test_different_events_for_one_product_at_once_leave_one_row_each(
    shop, stripe, webhooks, worker, product
):
    for n in range(3):
        edit(shop, product, name=f"Edit {n}")
    stripe.edit_price(shop.account, add_price(shop, product, 1), 2)
    events = stripe.take_events()
    shop.calls()

    at_once(len(events), lambda n: (ok(webhooks.post(events[n])), worker.run()))

    assert sql("SELECT * FROM due WHERE last_error IS NOT NULL") == []
    worker.settle()
    assert [price["amount_minor"] for price in shop.read(product)["prices"]] == [1500, 2]
    assert {call.account for call in stripe.calls()} == {shop.account}


def test_a_read_that_our_own_push_overtakes_is_thrown_away(
    shop, webhooks, worker, product, monkeypatch
):
    observe = pull.observe

    def overtaken(*arguments):
        monkeypatch.setattr(pull, "observe", observe)
        stale = observe(*arguments)
        shop.edit(product, name="Newer")
        worker.run()
        return stale

    edit(shop, product, description="Glossy")
    monkeypatch.setattr(pull, "observe", overtaken)
    worker.settle()

    for side in (shop.read(product), shop.stripe_product(product)):
        assert (side["name"], side["description"]) == ("Newer", "Glossy")


def test_a_product_that_cannot_be_merged_holds_up_no_other(
    shop, webhooks, worker, product, monkeypatch
):
    other = shop.add()
    worker.settle()
    merge = pull.merge

    def failing(ours, *rest):
        assert str(ours.id) != product["id"]
        return merge(ours, *rest)

    monkeypatch.setattr(pull, "merge", failing)
    for each in (product, shop.read(other)):
        edit(shop, each, name="Print")
    webhooks.deliver()
    worker.run(), worker.skip_waits(), worker.run()

    assert [shop.read(each)["name"] for each in (product, other)] == ["Poster", "Print"]


def test_an_account_past_its_share_of_reads_waits_its_turn(shop, worker, product, configure):
    configure(SHELFSYNC_ACCOUNT_READS_PER_DAY=1)
    for name in ("One", "Two"):
        edit(shop, product, name=name)
        worker.settle()
    assert shop.read(product)["name"] == "One"

    sql("UPDATE stripe_reads SET last_read_at = now() - interval '1 hour'")
    worker.skip_waits(3600)
    worker.settle()
    assert shop.read(product)["name"] == "Two"


def test_products_that_are_read_together_each_get_their_own_news(shop, stripe, worker, learn):
    made = [shop.add(name=f"Poster {n}") for n in range(4)]
    worker.settle()
    four = [shop.read(product) for product in made]
    renamed, deleted, _, hidden = (product["stripe_product_id"] for product in four)
    shop.dashboard.products.update(renamed, {"name": "Print"})
    stripe.delete_price(shop.account, four[1]["prices"][0]["stripe_price_id"])
    shop.dashboard.products.delete(deleted)
    stripe.edit_price(shop.account, four[2]["prices"][0]["stripe_price_id"], 900)
    shop.dashboard.products.update(hidden, {"active": False})

    assert learn() == []
    now = [shop.read(product) for product in four]
    assert [(p["name"], p["status"], p["price"]) for p in now] == [
        ("Print", "active", 15),
        ("Poster 1", "archived", 15),
        ("Poster 2", "active", 9),
        ("Poster 3", "archived", 15),
    ]
    reasons = sql("SELECT product_id::text AS id FROM history WHERE reason = 'Deleted in Stripe'")
    assert reasons == [{"id": four[1]["id"]}]
