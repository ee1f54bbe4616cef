"""One customer and one subscription for each buyer, promotion codes, tax, and the portal."""

import pytest

from tests.sales.support import MONTHLY, THANKS, Seller
from tests.support.clients import at_once, ok, refused, sql

ADA = {"customer_reference": "ada"}


@pytest.fixture
def seller(new_shop, worker):
    return Seller(new_shop(application_fee_percent=10), worker)


def customers_in(seller):
    return {session["customer"] for session in seller.shop.in_stripe("checkout_session")}


def open_sessions(seller):
    return [s["id"] for s in seller.shop.in_stripe("checkout_session") if s["status"] == "open"]


def portal(seller, reference="ada", **body):
    return seller.shop.post(f"/api/customers/{reference}/portal", {"return_url": THANKS} | body)


def test_racing_checkouts_share_one_customer_and_leave_one_page_open(seller, stripe):
    product = seller.add(**MONTHLY)
    stripe.set_latency(0.03)

    at_once(3, lambda n: ok(seller.checkout(product, **ADA, customer_email=f"a{n}@x.io"), 201))

    [customer] = seller.shop.in_stripe("customer")
    assert customers_in(seller) == {customer["id"]}
    assert len(open_sessions(seller)) == 1


@pytest.mark.parametrize(
    ("fault", "days"),
    [("lose_reply", 0), ("lose_reply", 2), ("error_after", 0), ("error_before", 0)],
)
def test_a_lost_reply_leaves_one_customer(seller, stripe, fault, days):
    product = seller.add()
    stripe.fail("customer.create", fault)
    refused(seller.checkout(product, **ADA, customer_email="ada@example.com"), 503)
    if days:
        stripe.forget_keys()
        sql("""UPDATE buyers SET call = call || '{"started_at": "2020-01-01T00:00Z"}'""")

    ok(seller.checkout(product, **ADA), 201)

    [customer] = seller.shop.in_stripe("customer")
    assert customers_in(seller) == {customer["id"]}


def test_a_customer_deleted_in_stripe_is_replaced_and_keeps_what_they_bought(seller):
    once, monthly = seller.add(), seller.add(**MONTHLY)
    seller.buy(once, **ADA)
    old = seller.buy(monthly, **ADA)["customer"]
    seller.shop.dashboard.customers.delete(old)
    seller.settle()
    assert seller.access() == {once["id"]: "order"}

    new = seller.buy(monthly, **ADA)["customer"]
    assert (new != old, len(seller.access())) == (True, 2)

    seller.shop.dashboard.customers.delete(new)
    refused(portal(seller), 404, code="CUSTOMER_NOT_FOUND")


def test_a_subscriber_cannot_subscribe_again_even_before_we_hear_of_it(seller, stripe):
    product, account = seller.add(**MONTHLY), seller.shop.account
    paid = stripe.complete_checkout(account, ok(seller.checkout(product, **ADA), 201)["id"])
    refused(seller.checkout(product, **ADA), 409, "customer_reference", "ALREADY_SUBSCRIBED")

    seller.settle()
    stripe.clear_calls()
    error = refused(seller.checkout(product, **ADA), 409, code="ALREADY_SUBSCRIBED")["error"]
    assert error["details"]["subscription_id"] == paid["subscription"]
    assert "must be cancelled" in error["message"]
    assert seller.shop.calls() == []
    ok(seller.checkout(product, customer_reference="bob"), 201)

    stripe.set_subscription(account, paid["subscription"], "canceled")
    seller.settle()
    ok(seller.checkout(product, **ADA), 201)


@pytest.mark.parametrize("reply_lost", [False, True])
def test_a_buyer_may_change_currency_until_they_subscribe(seller, stripe, reply_lost):
    club = seller.add(**MONTHLY, currency_options={"eur": {"price": "12.00"}})
    other = seller.add(**MONTHLY)
    if reply_lost:
        stripe.fail("checkout_session.create", "lose_reply")
    ok(seller.checkout(other, **ADA), 503 if reply_lost else 201)
    assert len(open_sessions(seller)) == 1

    key = {"Idempotency-Key": "in-euros"}
    euros = ok(seller.checkout(club, headers=key, **ADA, currency="eur"), 201)
    assert open_sessions(seller) == [euros["id"]]

    stripe.complete_checkout(seller.shop.account, euros["id"])
    refused(seller.checkout(club, **ADA, currency="usd"), 400, "currency")
    seller.settle()
    assert "eur" in refused(seller.checkout(other, **ADA), 400, "currency")["message"]


def test_a_creator_who_changes_account_keeps_their_buyers(seller, stripe, admin):
    once, monthly, old = seller.add(), seller.add(**MONTHLY), seller.shop.account
    subscription = seller.buy(monthly, **ADA)["subscription"]
    admin.connect(seller.shop, stripe.create_account())
    seller.settle()

    seller.buy(once, **ADA)
    assert len(seller.shop.in_stripe("customer")) == 1
    refused(seller.checkout(monthly, **ADA), 409, code="ALREADY_SUBSCRIBED")
    assert old in ok(portal(seller), 201)["url"]
    stripe.renew(old, subscription)
    seller.settle()
    assert (len(seller.orders()), len(seller.access())) == (3, 2)

    stripe.set_subscription(old, subscription, "canceled")
    seller.settle()
    assert seller.access() == {once["id"]: "order"}
    assert seller.shop.account in ok(portal(seller), 201)["url"]


def add_code(seller, restrictions=None, **terms):
    api = seller.shop.dashboard
    promotion = {"type": "coupon", "coupon": api.coupons.create(terms).id}
    api.promotion_codes.create(
        {"promotion": promotion, "code": "SPRING", "restrictions": restrictions}
    )
    seller.stripe.clear_calls()


@pytest.mark.parametrize(
    ("fields", "terms", "paid", "sessions"),
    [
        ({}, {"percent_off": 20}, 1600, 1),
        ({}, {"percent_off": 100}, 0, 1),
        ({}, {"amount_off": 700, "currency": "usd"}, 1300, 1),
        ({}, {"percent_off": 20, "applies_to": ...}, 1700, 2),
        (MONTHLY, {"percent_off": 20}, 1600, 1),
    ],
)
def test_the_platforms_fee_is_its_share_of_what_is_paid(seller, fields, terms, paid, sessions):
    product = seller.add(**fields, fee_type_ids=[seller.fee(fixed_amount="5.00", currency="usd")])
    only = {"applies_to": {"products": [product["stripe_product_id"]]}}
    add_code(seller, **terms | (only if "applies_to" in terms else {}))

    seller.buy(product, promotion_code=" spring ")

    [order] = seller.orders()
    assert (order["amount_minor"], order["application_fee_minor"]) == (paid, paid // 10)
    charged = [(c["amount"], c["application_fee_amount"]) for c in seller.shop.in_stripe("charge")]
    assert charged == ([(paid, paid // 10)] if paid else [])
    assert len(seller.sent("checkout_session.create")) == sessions


def test_a_code_that_cannot_be_used_is_a_400(seller):
    product = seller.add()
    add_code(seller, {"minimum_amount": 5000, "minimum_amount_currency": "usd"}, percent_off=5)

    refused(seller.checkout(product, **ADA, promotion_code="AUTUMN"), 400, "promotion_code")
    assert seller.shop.calls() == ["promotion_code.list"]
    refused(seller.checkout(product, promotion_code="SPRING"), 400, "promotion_code")


@pytest.mark.parametrize(("fields", "fee"), [({}, 150), (MONTHLY, 180)])
def test_tax_is_in_the_order_and_only_a_subscriptions_fee_is_on_it(seller, stripe, fields, fee):
    product = seller.add(**fields)
    refused(seller.checkout(product, **ADA, automatic_tax=True), 400, "automatic_tax")
    stripe.set_tax(seller.shop.account, 20)

    seller.buy(product, **ADA, automatic_tax=True)

    [order] = seller.orders()
    assert (order["amount_minor"], order["application_fee_minor"]) == (1800, fee)


def test_a_currency_option_is_the_orders_currency(seller):
    product = seller.add(**MONTHLY, currency_options={"eur": {"price": "12.00"}})
    seller.renew(seller.buy(product, currency="eur")["subscription"])

    assert [(o["currency"], o["amount_minor"]) for o in seller.orders()] == [("eur", 1200)] * 2
    stored = sql("SELECT currency, unit_amount_minor, billing_interval FROM live_items")
    assert stored == [{"currency": "eur", "unit_amount_minor": None, "billing_interval": "month"}]


@pytest.mark.parametrize(("ours", "sent"), [("Café Zine", "Cafe Zine"), ("Zine 本", None)])
def test_a_one_time_sale_carries_the_statement_descriptor(seller, ours, sent):
    seller.buy(seller.add(statement_descriptor=ours))

    assert seller.shop.in_stripe("charge")[0]["statement_descriptor_suffix"] == sent


def test_bad_input_names_its_field_and_makes_no_call(seller):
    product = seller.add()
    bad = {
        "customer_reference": ["", " ada", "a\nb", "x" * 201, 7, "/a", ".."],
        "metadata": [[], {"a": 1}, {"": "x"}, {"a": "x" * 501}, {str(n): "" for n in range(51)}],
        "promotion_code": ["a b", "x" * 501, 5],
        "automatic_tax": ["yes", 1],
        "currency": ["eur", "zzz"],
        "quantity": [0],
    }
    for field, values in bad.items():
        for value in values:
            body = ADA | {"promotion_code": "SPRING", field: value}
            refused(seller.checkout(product, **body), 400, field)
    refused(portal(seller, return_url="nowhere"), 400, "return_url")
    refused(portal(seller), 404, code="CUSTOMER_NOT_FOUND")

    assert seller.shop.calls() == []


def test_the_portal_is_configured_once_and_again_if_that_is_switched_off(seller, stripe):
    customer = seller.buy(seller.add(), **ADA)["customer"]
    stripe.set_latency(0.02)

    at_once(3, lambda _: ok(portal(seller), 201))

    [configuration] = seller.shop.in_stripe("portal_configuration")
    assert configuration["features"]["subscription_cancel"]["enabled"]
    sessions = seller.shop.in_stripe("portal_session")
    assert [(s["customer"], s["return_url"]) for s in sessions] == [(customer, THANKS)] * 3

    configurations = seller.shop.dashboard.billing_portal.configurations
    configurations.update(configuration["id"], {"active": False})
    ok(portal(seller), 201)
