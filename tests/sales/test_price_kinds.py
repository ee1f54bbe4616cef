"""Selling, moving and metering packages, free prices, large amounts and other currencies."""

import pytest

from tests.sales.support import METERED, MONTHLY, billed
from tests.subscriptions.test_move_accounting import move
from tests.support.clients import ok, refused

CREATE = "checkout_session.create"
EUROS = {"currency_options": {"eur": {"price": "9.00"}}}


@pytest.fixture
def cut(shop, admin):
    ok(admin.patch(f"/admin/creators/{shop.id}", {"application_fee_percent": 10}))


def sold(seller, product, **order):
    """The currency, the total and the platform's cut of a one-time sale."""
    session = seller.buy(product, **order)
    fee = seller.sent(CREATE)[-1]["payment_intent_data"].get("application_fee_amount")
    return session["currency"], session["amount_total"], fee


def packages(of, round="up"):
    return {"transform_quantity": {"divide_by": of, "round": round}}


@pytest.mark.parametrize(("round", "total", "fee"), [("up", 4950, 495), ("down", 3300, 330)])
def test_fees_and_the_platforms_cut_follow_the_packages(seller, cut, round, total, fee):
    product = seller.add(**packages(10, round), fee_type_ids=[seller.fee(percentage=10)])

    assert sold(seller, product, quantity=25) == ("usd", total, fee)


def test_less_than_a_package_is_not_given_away(seller):
    refused(seller.checkout(seller.add(**packages(10, "down")), quantity=9), 400, "quantity")


def test_a_free_price_costs_nothing_whatever_the_percentages(seller, cut):
    free = {"price": 0, "free": True, "fee_type_ids": [seller.fee(percentage=10)]}
    assert sold(seller, seller.add(**free)) == ("usd", 0, None)

    plan = seller.add(**free, **MONTHLY, charge_day=15, first_payment_type="initial")
    assert billed(seller.renew(seller.buy(plan)["subscription"])) == [(1, 0)]


def test_rupiah_sell_past_eight_digits(seller, cut):
    product = seller.add(price=1_500_000, currency="idr")

    assert sold(seller, product, quantity=2) == ("idr", 300_000_000, 30_000_000)
    refused(seller.checkout(product, quantity=10_000), 400, "quantity")


def test_each_price_of_a_mixed_product_sells_as_its_own_type(seller):
    product = seller.add(prices=[{"price": "15.00"}, {"price": 5, **MONTHLY}])

    sessions = [seller.buy(product, price_id=price["id"]) for price in product["prices"]]

    assert [(s["mode"], s["amount_total"]) for s in sessions] == [
        ("payment", 1500),
        ("subscription", 500),
    ]


@pytest.mark.parametrize(
    ("fields", "percentage", "order", "expected"),
    [
        ({}, 0, {"currency": "EUR"}, ("eur", 900, 90)),
        ({}, 0, {"currency": "usd"}, ("usd", 1500, 150)),
        ({}, 10, {"currency": "eur", "quantity": 2}, ("eur", 1980, 198)),
        (packages(10), 10, {"currency": "eur", "quantity": 11}, ("eur", 1980, 198)),
    ],
)
def test_a_currency_option_prices_the_whole_order(seller, cut, fields, percentage, order, expected):
    fees = [seller.fee(percentage=percentage)] if percentage else []

    assert sold(seller, seller.add(**EUROS, **fields, fee_type_ids=fees), **order) == expected


def test_stripe_picks_the_currency_only_if_no_amount_depends_on_it(seller, cut):
    for fields in (MONTHLY, {}):  # A subscription's cut is a percentage, and a payment's is not.
        ok(seller.checkout(seller.add(**EUROS, **fields)), 201)
        assert seller.sent(CREATE)[-1].get("currency") == (None if fields else "usd")


def test_a_chosen_amount_has_the_bounds_and_tax_of_its_currency(seller):
    yen = {"jpy": {"price": 900, "minimum_amount": 500, "tax_behavior": "inclusive"}}
    product = seller.add(pricing_model="pay_what_you_want", minimum_amount=1, currency_options=yen)

    refused(seller.checkout(product, currency="jpy", amount=499), 400, "amount")
    assert sold(seller, product, currency="jpy", amount=700) == ("jpy", 700, None)
    assert seller.sent(CREATE)[-1]["line_items"][0]["price_data"]["tax_behavior"] == "inclusive"


def test_a_currency_that_cannot_be_charged_rightly_is_refused_before_any_call(seller):
    share, plain = seller.fee(percentage=10), seller.add(**EUROS)
    with_share = seller.add(**EUROS, **MONTHLY, fee_type_ids=[share])

    refused(seller.checkout(plain, currency="gbp"), 400, "currency")
    refused(seller.checkout(with_share, currency="eur"), 400, "currency")
    assert seller.shop.calls() == []


def test_urls_are_encoded_and_keep_stripes_placeholder(seller):
    product = seller.add()
    urls = {"success_url": "https://a.example/grüße?s={CHECKOUT_SESSION_ID}"}

    session = seller.buy(product, **urls, cancel_url="https://a.example/[é]")

    assert session["success_url"] == "https://a.example/gr%C3%BC%C3%9Fe?s={CHECKOUT_SESSION_ID}"
    assert session["cancel_url"] == "https://a.example/%5B%C3%A9%5D"
    too_long = seller.checkout(product, success_url="https://a.example/" + "語" * 600)
    refused(too_long, 400, "success_url")


def test_a_checkout_that_stripe_refuses_as_off_sale_mends_the_mirror(seller):
    product = seller.add()
    seller.shop.dashboard.products.update(product["stripe_product_id"], {"active": False})
    seller.stripe.take_events()

    refused(seller.checkout(product), 409, code="STRIPE_REFUSED")
    seller.settle()

    refused(seller.checkout(product), 409, code="PRODUCT_NOT_ON_SALE")


def test_a_subscriber_moves_within_their_currency_or_is_listed(seller):
    product = seller.add(**MONTHLY, currency_options={"eur": {"price": 9}, "gbp": {"price": 8}})
    euro, pound = (seller.buy(product, currency=c)["subscription"] for c in ("eur", "gbp"))
    seller.reprice(product, price=20, currency_options={"eur": {"price": 12}})

    assert move(seller, product) == (1, {pound: "CURRENCY_NOT_OFFERED"})
    assert [seller.renew(id)["total"] for id in (euro, pound)] == [1200, 800]


def test_a_moved_subscribers_fee_follows_the_new_packages(seller):
    product = seller.add(**MONTHLY, **packages(10), fee_type_ids=[seller.fee(percentage=10)])
    subscription = seller.buy(product, quantity=25)["subscription"]
    seller.reprice(product, **packages(5))

    assert move(seller, product) == (1, {})
    assert billed(seller.renew(subscription)) == [(25, 7500), (1, 750)]


def test_usage_is_reported_in_units_and_billed_in_packages_of_the_buyers_currency(seller):
    product = seller.add(**METERED, **EUROS, **packages(100))
    subscription = seller.find("subscription", seller.buy(product, currency="eur")["subscription"])
    seller.use(product, subscription, 120, 130)
    seller.settle()

    assert billed(seller.renew(subscription["id"])) == [(250, 2700)]
