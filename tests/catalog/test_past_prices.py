"""A product's cost does not grow with its past prices, and each can still be found."""

from uuid import UUID

import pytest

from app import db
from app.catalog import listing, price_fields, pricing, products, removal, store
from app.catalog.inputs import ProductInput
from app.catalog.prices import inputs
from app.creators import keys
from app.sync import past_links
from app.sync import store as mirrors
from app.sync.pull import prices as merging
from tests.support.clients import ok, refused, sql
from tests.sync.support import run_job


@pytest.fixture
def repriced(shop, worker):
    """Now 14, after 10 to 13, each of which has been in Stripe."""
    product = shop.add(price=10)
    for amount in range(11, 15):
        worker.settle()
        shop.edit(product, price=amount)
    worker.settle()
    return shop.read(product)


def amounts(product):
    return [price["price"] for price in product["prices"]]


def carried(shop, product):
    """How many prices, and how many links, an edit or a push loads."""
    with db.autocommit() as tx:
        loaded = store.get(tx, UUID(shop.id), UUID(product["id"]))
        [mirror] = mirrors.load(tx, loaded.stripe.account_id, [loaded.id])
    return len(loaded.prices), len(mirror.prices)


def test_edits_and_pushes_leave_past_prices_out_and_answers_do_not(shop, stripe, repriced):
    assert carried(shop, repriced) == (1, 1)
    in_stripe = {p["id"]: p["unit_amount"] / 100 for p in stripe.objects(shop.account, "price")}
    assert {p["stripe_price_id"]: p["price"] for p in repriced["prices"]} == in_stripe
    assert amounts(repriced) == amounts(shop.edit(repriced, name="New")) == [10, 11, 12, 13, 14]
    assert amounts(ok(shop.get("/api/products"))["data"][0]) == [10, 11, 12, 13, 14]


def test_a_few_retired_prices_are_carried(shop, worker, monkeypatch):
    monkeypatch.setattr(past_links, "MOST_CARRIED", 1)
    product, sizes = shop.add(price=10), []
    for amount in (11, 12):
        worker.settle()
        shop.edit(product, price=amount)
        worker.settle()
        sizes.append(carried(shop, product))

    assert sizes == [(2, 2), (1, 1)]


def test_a_caller_can_ask_for_only_the_active_prices(shop, repriced):
    path = f"/api/products/{repriced['id']}"

    assert amounts(ok(shop.get(f"{path}?prices=active"))) == [14]
    assert amounts(ok(shop.patch(f"{path}?prices=active", {"price": 15}))) == [15]
    assert amounts(ok(shop.get("/api/products?prices=active"))["data"][0]) == [15]
    refused(shop.patch(f"{path}?prices=some", {"price": 16}), 400, "prices")
    assert shop.read(repriced)["price"] == 15


def test_a_past_price_is_refused_as_retired_and_not_as_unknown(shop, repriced):
    path, oldest = f"/api/products/{repriced['id']}", repriced["prices"][0]["id"]
    checkout = {"success_url": "https://example.com/", "price_id": oldest}

    refused(shop.post(f"{path}/prices/{oldest}/default"), 409, code="PRICE_ARCHIVED")
    refused(shop.post(f"{path}/checkout", checkout), 409, code="PRICE_RETIRED")


def test_a_past_price_that_is_reactivated_in_stripe_is_on_sale_again(shop, worker, repriced):
    stripe_id = repriced["prices"][0]["stripe_price_id"]

    shop.dashboard.prices.update(stripe_id, {"active": True})
    worker.settle()

    prices = shop.read(repriced)["prices"]
    linked = [(p["price"], p["is_active"]) for p in prices if p["stripe_price_id"] == stripe_id]
    assert linked == [(10, True)]


def test_a_price_that_is_past_on_one_account_is_archived_on_the_other_too(
    admin, shop, stripe, worker
):
    first, product = shop.account, shop.add(price=10)
    worker.settle()
    admin.connect(shop, stripe.create_account())
    worker.settle()
    shop.edit(product, price=11)
    worker.settle()
    assert sql("SELECT FROM prices WHERE is_past")

    admin.connect(shop, first)
    worker.settle()

    assert [p["unit_amount"] for p in stripe.objects(first, "price") if p["active"]] == [1100]


def test_scripts_still_get_every_price(shop, repriced):
    with db.transaction() as tx:
        actor, key = keys.actor_for(tx, shop.key), UUID(repriced["id"])
        returned = [
            products.update(tx, actor, key, ProductInput(name="New")),
            *listing.page(tx, actor.creator, listing.Filters(), 1).products,
            *next(iter(listing.lazy_page(tx, actor.creator, listing.Filters(), 1).batches)),
            *listing.at_offset(tx, actor.creator, listing.Filters(), 1, 0),
            removal.delete(tx, actor, key),
        ]

    assert [len(product.stripe.price_ids) for product in returned] == [5] * 5
    assert [len(product.prices) for product in returned] == [5] * 5


@pytest.mark.parametrize("method", ["PATCH", "POST"])
def test_a_repriced_product_with_the_most_prices_can_be_sent_back_as_it_was_read(shop, method):
    listed = [{"price": f"{n + 1}.00", "nickname": f"Plan {n}"} for n in range(200)]
    body = {"name": "Membership", "product_type": "subscription", "prices": listed}
    product = ok(shop.post("/api/products", body), 201)
    ok(shop.post("/api/products/bulk/reprice", {"product_ids": [product["id"]], "percent": 10}))
    read = shop.read(product)
    assert len(read["prices"]) == 400

    if method == "POST":
        answer = shop.post("/api/products", read | {"name": "New"})
    else:
        answer = shop.patch(f"/api/products/{product['id']}", read | {"name": "New"})

    assert (ok(answer)["name"], ok(answer)["prices"]) == ("New", read["prices"])


def test_a_scripts_own_edit_sees_every_price(shop, repriced):
    with db.transaction() as tx:
        actor, key = keys.actor_for(tx, shop.key), UUID(repriced["id"])
        products.add_price(tx, actor, key, lambda product: product.prices[0].terms, default=True)
        products.change(tx, actor, key, lambda product: product.but(sku=str(len(product.prices))))

    assert (shop.read(repriced)["price"], shop.read(repriced)["sku"]) == (10, "6")


def test_past_prices_have_their_stripe_ids_at_once_on_a_return_to_their_account(
    admin, shop, stripe, worker, repriced
):
    first = shop.account
    admin.connect(shop, stripe.create_account())
    admin.connect(shop, first)

    assert shop.read(repriced)["prices"] == repriced["prices"]


def test_an_import_from_stripe_makes_its_archived_prices_past(shop, worker):
    made = shop.dashboard.products.create({"name": "Old"})
    for amount, active in ((100, False), (200, True)):
        terms = {"unit_amount": amount, "currency": "usd", "active": active}
        shop.dashboard.prices.create(terms | {"product": made.id})
    run_job(shop, worker, "import")

    [product] = ok(shop.get("/api/products"))["data"]
    assert (amounts(product), carried(shop, product)) == ([1, 2], (1, 1))


def test_the_classes_inside_a_price_keep_their_released_paths():
    assert pricing.TierInput is price_fields.TierInput is inputs.TierInput
    assert pricing.PriceFields is price_fields.PriceFields is inputs.PriceFields


def test_an_imports_merge_never_goes_through_the_archived_prices(shop, worker, monkeypatch):
    """Its cost grows with the square of what it is given, and thousands would outlast a lease."""
    merge, given = merging.merge_prices, []

    def noted(product, mirror, theirs, default):
        given.append((len(product.prices), len(mirror.prices), len(theirs)))
        return merge(product, mirror, theirs, default)

    monkeypatch.setattr(merging, "merge_prices", noted)
    terms = {"currency": "usd", "product": shop.dashboard.products.create({"name": "Old"}).id}
    for amount in (100, 200, 300):
        shop.dashboard.prices.create(terms | {"unit_amount": amount, "active": amount == 300})
    shop.stripe.take_events()
    run_job(shop, worker, "import")

    assert given[0] == (0, 0, 1)
