"""Every sale of a product that we know is one order, wherever it was made."""

import random

import pytest

from app import db
from app.sales.stats import store as counts
from tests.sales.elsewhere import Elsewhere
from tests.sales.support import MONTHLY, Seller
from tests.support.clients import ok, refused, sql

SUBSCRIPTION = {"mode": "subscription"}


@pytest.fixture
def seller(new_shop, worker):
    return Seller(new_shop(reference_from="client_reference_id"), worker)


@pytest.fixture
def elsewhere(seller):
    return Elsewhere(seller.shop)


def on_sale(seller, **fields):
    """A product, and its price's id in Stripe."""
    product = seller.add(**fields)
    return product, seller.find("product", product["stripe_product_id"])["default_price"]


def lines(order):
    return [(line["product_id"], line["quantity"], line["amount_minor"]) for line in order["lines"]]


@pytest.mark.parametrize("source", ["payment_link", "stripe"])
def test_a_one_time_sale_is_an_order_and_gives_access_at_one_read(seller, elsewhere, source):
    product, price = on_sale(seller)
    if source == "payment_link":
        session = elsewhere.link(price, "ada", metadata={"from": "newsletter"})
    else:
        session = elsewhere.session(
            price, client_reference_id="ada", metadata={"from": "newsletter"}
        )
    seller.stripe.clear_calls()
    seller.settle()

    [order] = seller.orders()
    price_id = product["prices"][0]["id"]
    line = {"product_id": product["id"], "price_id": price_id, "quantity": 1, "amount_minor": 1500}
    assert (order["source"], order["status"], order["lines"]) == (source, "paid", [line])
    assert (order["checkout_id"], order["metadata"]) == (session["id"], {"from": "newsletter"})
    assert order["stripe_payment_id"] == session["payment_intent"]
    assert seller.access() == {product["id"]: "order"}
    assert seller.told() == ["order.paid", "access.granted"]
    of_the_new_link = ["payment_link.list"] if source == "payment_link" else []
    assert sorted(seller.shop.calls()) == ["checkout_session.retrieve", *of_the_new_link]

    seller.stripe.refund(seller.shop.account, session["id"])
    seller.settle()
    assert (seller.orders()[0]["status"], seller.access()) == ("refunded", {})


def test_a_reference_counts_only_where_the_platform_says_to_look(new_shop, worker):
    seller = Seller(new_shop(), worker)
    Elsewhere(seller.shop).link(on_sale(seller)[1], "ada")
    seller.settle()

    assert ([o["customer_reference"] for o in seller.orders()], seller.access()) == ([None], {})


def test_naming_someone_at_a_link_gives_them_a_gift_and_nothing_else(seller, elsewhere):
    product, price = on_sale(seller, **MONTHLY)
    gift = elsewhere.link(price, "ada")
    seller.settle()
    assert seller.access() == {product["id"]: "subscription"}
    refused(seller.checkout(product, customer_reference="ada"), 409, code="ALREADY_SUBSCRIBED")
    portal = seller.shop.post("/api/customers/ada/portal", {"return_url": "https://example.com"})
    assert portal.status_code == 404

    seller.stripe.refund(seller.shop.account, gift["id"])
    seller.settle()
    own = seller.buy(product, customer_reference="ada")

    assert own["customer"] != gift["customer"]
    assert seller.access() == {product["id"]: "subscription"}


@pytest.mark.parametrize("holder", ["session", "subscription", "customer"])
def test_a_reference_in_metadata_reaches_every_renewal(new_shop, worker, holder):
    seller = Seller(new_shop(reference_from="metadata.user"), worker)
    (product, price), elsewhere = on_sale(seller, **MONTHLY), Elsewhere(seller.shop)
    named = {"metadata": {"user": "ada"}}
    params = {
        "session": named,
        "subscription": {"subscription_data": named},
        "customer": {"customer": elsewhere.api.customers.create(named).id},
    }[holder]
    session = elsewhere.session(price, **SUBSCRIPTION, **params, client_reference_id="eve")
    seller.settle()
    seller.renew(session["subscription"])

    found = [(o["kind"], o["source"], o["customer_reference"]) for o in seller.orders()]
    assert sorted(found) == [("purchase", "stripe", "ada"), ("renewal", "stripe", "ada")]
    assert (seller.access(), seller.access("eve")) == ({product["id"]: "subscription"}, {})
    [subscriber] = ok(seller.shop.get(f"/api/products/{product['id']}/subscribers"))["data"]
    assert subscriber["customer_reference"] == "ada"


def test_a_reference_that_no_route_could_take_is_left_off(seller, elsewhere):
    elsewhere.session(on_sale(seller)[1], client_reference_id="/ada")
    seller.settle()

    assert [order["customer_reference"] for order in seller.orders()] == [None]


def test_each_line_of_a_cart_gives_access_and_counts_for_its_own_product(seller, elsewhere):
    (book, one), (film, other) = on_sale(seller), on_sale(seller, price="7.00")
    cart = one, (other, 3), elsewhere.price(400)
    session = elsewhere.session(*cart, client_reference_id="ada")
    elsewhere.session(one, elsewhere.price(100))
    seller.stripe.refund(seller.shop.account, session["id"], 1000)
    seller.settle()

    [order] = seller.orders(f"product_id={film['id']}")
    assert lines(order) == [(film["id"], 3, 2100), (book["id"], 1, 1500)]
    assert seller.orders(f"product_id={book['id']}") == seller.orders()
    assert seller.access() == {book["id"]: "order", film["id"]: "order"}
    for _ in range(2):
        stats = ok(seller.shop.get("/api/stats/sales"))
        sums = [stats["currencies"]["usd"], *stats["by_product"]]
        assert [(s["orders"], s["gross_minor"], s["refunded_minor"]) for s in sums] == [
            (2, 5600, 1000),
            (2, 3000, 375),
            (1, 2100, 525),
        ]
        with db.transaction() as tx:
            counts.fold(tx)
    assert len(sql("SELECT * FROM sales_counts")) == 3


def test_our_product_is_found_far_down_a_long_cart(seller, elsewhere):
    product, price = on_sale(seller)
    elsewhere.session(*(elsewhere.price(100) for _ in range(10)), price)
    seller.settle()

    assert lines(seller.orders()[0]) == [(product["id"], 1, 1500)]


def test_what_is_bought_outright_with_a_subscription_outlasts_it(seller, elsewhere):
    (club, monthly), (book, once) = on_sale(seller, **MONTHLY), on_sale(seller, price="40.00")
    session = elsewhere.session(once, monthly, **SUBSCRIPTION, client_reference_id="ada")
    seller.settle()
    assert lines(seller.orders()[0]) == [(club["id"], 1, 1500), (book["id"], 1, 4000)]

    seller.stripe.set_subscription(seller.shop.account, session["subscription"], "canceled")
    seller.settle()

    assert seller.access() == {book["id"]: "order"}


@pytest.mark.parametrize("fields", [{}, MONTHLY])
@pytest.mark.parametrize("ours", [True, False])
def test_an_order_shows_its_tax_discount_and_code(seller, elsewhere, fields, ours):
    product, price = on_sale(seller, **fields)
    seller.stripe.set_tax(seller.shop.account, 10)
    elsewhere.code("Spring", 20)
    if ours:
        session = seller.buy(product, quantity=2, promotion_code="spring", automatic_tax=True)
    else:
        asked = {"automatic_tax": {"enabled": True}, "allow_promotion_codes": True}
        session = elsewhere.session((price, 2), code="spring", **asked, **(fields and SUBSCRIPTION))
        seller.settle()

    [order] = seller.orders()
    shown = order["tax_minor"], order["discount_minor"], order["promotion_code"]
    assert (shown, lines(order)) == ((240, 600, "Spring"), [(product["id"], 2, 2640)])
    assert order["stripe_customer_id"] == session["customer"]


def test_an_invoice_that_the_creator_sends_is_an_order(seller):
    product, price = on_sale(seller)
    invoice = seller.stripe.send_invoice(seller.shop.account, [price], pay=False)
    seller.settle()
    assert [(o["status"], o["kind"]) for o in seller.orders()] == [("pending", "purchase")]

    seller.stripe.pay_invoice(seller.shop.account, invoice["id"])
    seller.stripe.refund(seller.shop.account, invoice["id"], 200)
    seller.settle()

    [order] = seller.orders()
    assert (order["source"], order["status"], order["refunded_minor"]) == ("stripe", "paid", 200)
    assert lines(order) == [(product["id"], 1, 1500)]


@pytest.mark.parametrize("seed", range(2))
def test_a_session_and_its_receipt_are_one_order_in_any_order_of_events(
    seller, elsewhere, webhooks, seed
):
    price, receipt = on_sale(seller)[1], {"invoice_creation": {"enabled": True}}
    slow = elsewhere.session(price, delayed=True, client_reference_id="ada", **receipt)
    seller.stripe.settle_checkout(seller.shop.account, slow["id"])
    quick = elsewhere.link(price, "bob", **receipt)
    events = seller.stripe.take_events()
    random.Random(seed).shuffle(events)

    for event in events:
        webhooks.deliver([event])
        seller.worker.run()
    seller.settle()

    assert sorted(o["checkout_id"] for o in seller.orders()) == sorted([slow["id"], quick["id"]])
    assert sorted(seller.told()) == ["access.granted"] * 2 + ["order.paid"] * 2
