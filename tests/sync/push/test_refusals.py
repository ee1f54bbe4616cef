"""What Stripe refuses holds up nothing else, and is named."""

import pytest

from app import db
from app.catalog import store
from app.creators import accounts
from app.gateway import connected
from app.gateway.failures import Rejected
from app.reconcile import adoption
from app.sync import store as mirrors
from tests.support.clients import ok
from tests.sync.support import imported, selling, writes

UNKNOWN_TAX_CODE = "txcd_12345678"

either_way = pytest.mark.parametrize("with_param", [True, False], ids=["named", "unnamed"])


def error(shop, product):
    sync = shop.read(product)["sync"]
    assert sync["state"] == "failed"
    return sync["error"]


@pytest.fixture
def refuse_prices(monkeypatch):
    """Refuses the writes to prices that have these parameters."""

    def refuse(named=None, **values):
        write = connected.write

        def refusing(account, op, target, params, key):
            if values.items() <= params.get("default_price_data", params).items():
                raise Rejected("Not that.", param=named)
            return write(account, op, target, params, key)

        monkeypatch.setattr(connected, "write", refusing)

    return refuse


def test_a_refused_tax_code_stops_neither_a_new_price_nor_a_delete(shop, worker):
    product = shop.add()
    worker.settle()
    shop.edit(product, tax_category=UNKNOWN_TAX_CODE)
    worker.settle()
    shop.calls()

    shop.edit(product, price="20")
    worker.settle()
    assert shop.calls() == ["price.create", "product.update", "product.update", "price.update"]
    assert selling(shop, product)["unit_amount"] == 2000
    assert error(shop, product).startswith("Stripe refused tax_category (tax_code): ")

    shop.remove(product)
    worker.settle()
    assert [made["active"] for made in shop.in_stripe("product") + shop.in_stripe("price")] == [
        False
    ] * 3


@either_way
def test_every_other_field_lands_and_the_refused_one_follows_when_it_can(
    shop, stripe, worker, with_param
):
    product = shop.add()
    worker.settle()
    stripe.refuse_field(shop.account, "description", with_param=with_param)
    shop.edit(
        product, name="Print", description="No", price="20", metadata={"a": "1"}, active=False
    )
    worker.settle()

    theirs = shop.stripe_product(product)
    assert (theirs["name"], theirs["metadata"]["a"], theirs["active"]) == ("Print", "1", False)
    assert [price["active"] for price in shop.stripe_prices(product)] == [False, True]
    assert error(shop, product).startswith("Stripe refused description: ")

    stripe.clear_faults()
    shop.act(product, "sync")
    worker.settle()
    assert (shop.sync_state(product), shop.stripe_product(product)["description"]) == (
        "synced",
        "No",
    )


@either_way
def test_a_product_is_created_without_the_fields_that_are_refused(shop, stripe, worker, with_param):
    for name in ("unit_label", "images"):
        stripe.refuse_field(shop.account, name, with_param=with_param)
    product = shop.add(description="Matte", unit_label="sheet", images=["https://a.example/1.png"])
    worker.settle()

    [theirs] = shop.in_stripe("product")
    assert (theirs["description"], selling(shop, product)["unit_amount"]) == ("Matte", 1500)
    named = error(shop, product)
    assert [name in named for name in ("images", "unit_label", "description")] == [
        True,
        True,
        False,
    ]

    shop.edit(product, unit_label=None, images=[])
    worker.settle()
    assert shop.sync_state(product) == "synced"


def test_a_refused_price_leaves_the_old_one_selling_and_lets_the_rest_land(
    shop, worker, refuse_prices
):
    product = shop.add()
    worker.settle()
    refuse_prices(unit_amount=2000)
    [refused] = [
        p for p in shop.edit(product, price="20", name="Print")["prices"] if p["is_active"]
    ]
    shop.act(product, "prices", 201, price="9", currency="eur")
    worker.settle()

    on_sale = [price["unit_amount"] for price in shop.stripe_prices(product) if price["active"]]
    assert (on_sale, selling(shop, product)["unit_amount"]) == ([1500, 900], 1500)
    assert shop.stripe_product(product)["name"] == "Print"
    assert error(shop, product) == f"Stripe refused price {refused['id']}: Not that."

    shop.act(product, f"prices/{shop.active_prices(product)[1]['id']}/default")
    worker.settle()
    assert selling(shop, product)["unit_amount"] == 900


def test_a_refused_price_keeps_only_its_own_forerunner_on_sale(shop, worker, refuse_prices):
    product = shop.add(price=10, prices=[{"price": n} for n in (10, 20, 30, 40)])
    worker.settle()
    _, dropped, replaced, stuck = (f"prices/{price['id']}" for price in product["prices"])
    refuse_prices(unit_amount=4400)
    shop.act(product, f"{dropped}/archive")
    for path, amount in ((replaced, 33), (stuck, 44)):
        ok(shop.patch(f"/api/products/{product['id']}/{path}", {"price": amount}))
    worker.settle()

    on_sale = [price["unit_amount"] for price in shop.stripe_prices(product) if price["active"]]
    assert sorted(on_sale) == [1000, 3300, 4000]


def test_a_refused_first_price_does_not_keep_the_others_out(shop, worker, refuse_prices):
    refuse_prices(unit_amount=1500)
    product = shop.add(pricing_tiers=[{"price": "9", "currency": "eur"}])
    worker.settle()

    assert [price["unit_amount"] for price in shop.stripe_prices(product)] == [900]
    assert error(shop, product).startswith("Stripe refused price ")


@pytest.mark.parametrize("named", ["nickname", None])
def test_a_refused_nickname_does_not_hold_up_its_price(shop, worker, refuse_prices, named):
    product = shop.add()
    worker.settle()
    refuse_prices(named, nickname="No")
    shop.edit(product, price="20", nickname="No", lookup_key="poster")
    worker.settle()

    price = selling(shop, product)
    assert (price["unit_amount"], price["lookup_key"], price["nickname"]) == (2000, "poster", None)
    assert error(shop, product).startswith("Stripe refused nickname of price ")


def test_a_good_is_synced_without_what_its_type_forbids(shop, worker):
    product = imported(shop, worker, {"unit_amount": 500}, type="good")
    edited = shop.edit(product, statement_descriptor="SHOP", unit_label="box", name="Mug")
    worker.settle()

    assert [text.partition(": not sent")[0] for text in edited["warnings"]] == [
        "statement_descriptor",
        "unit_label",
    ]
    assert (shop.calls(), shop.sync_state(product)) == (["product.update"], "synced")
    assert shop.stripe_product(product)["name"] == "Mug"


def test_urls_are_sent_encoded_and_keep_their_spelling_here(shop, worker):
    image, url = "https://a.example/café.png", "https://a.example/grüße"
    product = shop.add(images=[image], url=url)
    worker.settle()
    theirs = shop.stripe_product(product)
    assert theirs["images"] == ["https://a.example/caf%C3%A9.png"]
    assert theirs["url"] == "https://a.example/gr%C3%BC%C3%9Fe"

    shop.dashboard.products.update(
        theirs["id"], {"images": [*theirs["images"], "https://b.example/"]}
    )
    shop.calls()
    worker.settle()

    ours = shop.read(product)
    assert (ours["images"], ours["url"]) == ([image, "https://b.example/"], url)
    assert (ours["sync"]["state"], writes(shop.calls())) == ("synced", [])


def test_a_product_that_stripe_made_by_itself_says_how_to_edit_it(shop, worker):
    line = {"currency": "usd", "unit_amount": 500, "product_data": {"name": "Tip"}}
    session = {"mode": "payment", "success_url": "https://a.example/"}
    shop.dashboard.checkout.sessions.create(
        session | {"line_items": [{"price_data": line, "quantity": 1}]}
    )
    # No list of the sandbox shows it, so it is adopted as an import would.
    with db.transaction() as tx:
        [theirs], account = shop.in_stripe("product"), accounts.find(tx, shop.account)
        adopted, mirror = adoption.adopt(account, theirs, shop.in_stripe("price"), {})
        store.insert(tx, [adopted], "stripe")
        mirrors.save(tx, mirror)
    [product] = ok(shop.get("/api/products"))["data"]
    shop.calls()

    shop.edit(product, name="Gift", description="Thanks")
    worker.settle()

    assert writes(shop.calls()) == ["product.update"] * 2
    assert error(shop, product).endswith("Duplicate it, and edit the copy.")
