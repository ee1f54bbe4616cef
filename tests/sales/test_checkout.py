from datetime import UTC, datetime, timedelta

import pytest

from app.creators.model import ALL_PERMISSIONS
from tests.sales.support import METERED, MONTHLY, THANKS, Seller, billed
from tests.support.clients import ok, refused

CREATE = "checkout_session.create"
PWYW = {"pricing_model": "pay_what_you_want", "minimum_amount": 5, "maximum_amount": 50}
TIERS = [{"up_to": 2, "price": 10, "flat_amount": 1}, {"price": "2.505"}]


@pytest.fixture
def paying(new_shop, worker):
    """A seller from whom the platform takes 12.5%."""
    return Seller(new_shop(application_fee_percent="12.5"), worker)


def amounts(seller):
    lines = seller.sent(CREATE)[-1]["line_items"]
    return [line["price_data"]["unit_amount"] for line in lines if "price_data" in line]


def test_a_one_time_order_sends_its_price_enabled_fees_and_the_platforms_cut(paying):
    fee = paying.fee(percentage="2.5", fixed_amount="0.30", currency="usd")
    product = paying.add(fee_type_ids=[fee, paying.fee(percentage=50, is_enabled=False)])
    [price] = product["prices"]

    paid = paying.buy(product, quantity=3, customer_email="a@b.example", cancel_url=THANKS)

    ours = {"shelfsync_product_id": product["id"], "shelfsync_price_id": price["id"]}
    terms = {"shelfsync_fee_type_id": fee, "percentage": "2.5", "fixed_amount_minor": "30"}
    fee_price = {"currency": "usd", "unit_amount": 143}  # 112.5 rounds up, and 30 is added once.
    fee_price["product_data"] = {"name": "Service", "metadata": terms}
    assert paying.sent(CREATE) == [
        {
            "mode": "payment",
            "managed_payments": {"enabled": False},
            "line_items": [
                {"price": price["stripe_price_id"], "quantity": 3},
                {"price_data": fee_price, "quantity": 1},
            ],
            "payment_intent_data": {"application_fee_amount": 580, "metadata": ours},
            "metadata": ours,
            "customer_email": "a@b.example",
            "success_url": THANKS,
            "cancel_url": THANKS,
        }
    ]
    assert paid["amount_total"] == 4643


def test_fees_round_to_what_each_currency_can_charge(paying):
    fee = paying.fee(percentage="2.5")
    for currency, price, fee_minor, cut in (
        ("jpy", 980, 25, 126),
        ("kwd", "1.23", 30, 160),
        ("isk", 990, 2500, 12700),
    ):
        paid = paying.buy(paying.add(price=price, currency=currency, fee_type_ids=[fee]))

        assert amounts(paying) == [fee_minor]
        assert (
            paying.find("payment_intent", paid["payment_intent"])["application_fee_amount"] == cut
        )


def test_fees_recur_with_the_price_and_follow_its_tiers(paying):
    fees = [paying.fee(percentage=10), paying.fee(fixed_amount=2, currency="usd")]
    tiered = MONTHLY | {"price": None, "pricing_tiers": TIERS}
    for fields, order, lines in (
        (tiered, {"quantity": 3}, [(3, 2351), (1, 235), (1, 200)]),
        (tiered | {"tiers_mode": "volume"}, {"quantity": 3}, [(3, 752), (1, 75), (1, 200)]),
        (MONTHLY | PWYW, {"amount": 20}, [(1, 2000), (1, 200), (1, 200)]),
    ):
        paid = paying.buy(paying.add(**fields, fee_type_ids=fees), **order)

        assert billed(paying.renew(paid["subscription"])) == lines
        assert paying.find("subscription", paid["subscription"])["application_fee_percent"] == 12.5

    metered = paying.add(**METERED, fee_type_ids=fees)
    assert paying.buy(metered)["amount_total"] == 200
    assert [text.split(":")[0] for text in metered["warnings"]] == ["fee_type_ids"]


def test_the_first_invoice_follows_the_trial_charge_day_and_first_payment(seller):
    day = next(d for n in (10, 15) if (d := (datetime.now(UTC) + timedelta(n)).day) <= 28)
    fees = [seller.fee(percentage=10)]
    for fields, lowest, highest, on_the_day in (
        ({"trial_period_days": 3}, 0, 0, False),
        ({"charge_day": day, "first_payment_type": "initial"}, 1650, 1650, True),
        ({"charge_day": day, "first_payment_type": "prorated"}, 450, 950, True),
        ({"charge_day": day, "first_payment_type": "non_initial"}, 0, 0, True),
        (
            {"charge_day": day, "first_payment_type": "non_initial", "trial_period_days": 3},
            0,
            0,
            True,
        ),
    ):
        paid = seller.buy(seller.add(**MONTHLY, **fields, fee_type_ids=fees))

        item = seller.find("subscription", paid["subscription"])["items"]["data"][0]
        renews = datetime.fromtimestamp(item["current_period_end"], UTC)
        assert lowest <= paid["amount_total"] <= highest, fields
        assert (renews.day == day) == on_the_day, fields
        assert seller.renew(paid["subscription"])["total"] == 1650


def test_a_period_too_long_to_prepay_can_still_be_bought(seller):
    three_years = MONTHLY | {"billing_interval": "year", "billing_interval_count": 3}
    product = seller.add(**three_years, charge_day=15, first_payment_type="initial")

    assert seller.renew(seller.buy(product)["subscription"])["total"] == 1500


def test_stripe_asks_for_the_amount_only_when_no_fee_depends_on_it(seller, paying):
    plain, with_cut = seller.add(**PWYW), paying.add(**PWYW)

    session = ok(seller.checkout(plain), 201)
    chosen = seller.stripe.complete_checkout(seller.shop.account, session["id"], amount=4200)
    assert chosen["amount_total"] == 4200
    refused(paying.checkout(with_cut), 400, "amount")
    paid = paying.buy(with_cut, amount="50.00", quantity=2)
    intent = paying.find("payment_intent", paid["payment_intent"])
    assert (intent["amount"], intent["application_fee_amount"]) == (10000, 1250)
    assert len(paying.shop.read(with_cut)["prices"]) == 1


def test_the_old_price_sells_until_the_new_one_has_landed(seller):
    product = seller.shop.add()
    refused(seller.checkout(product), 409, code="PRICE_NOT_LIVE")
    seller.settle()
    old = product["prices"][0]["id"]

    new = seller.shop.edit(product, price=20, name="Renamed")["prices"][1]["id"]
    assert ok(seller.checkout(product), 201)["price_id"] == old
    refused(seller.checkout(product, price_id=new), 409, code="PRICE_NOT_LIVE")
    seller.settle()
    assert seller.buy(product)["amount_total"] == 2000
    refused(seller.checkout(product, price_id=old), 409, code="PRICE_RETIRED")
    seller.shop.act(product, "archive")
    refused(seller.checkout(product), 409, code="PRODUCT_NOT_ON_SALE")


@pytest.mark.parametrize("fault", ["lose_reply", "rate_limit", "error_before"])
def test_a_repeated_checkout_makes_one_session(seller, fault):
    product, key = seller.add(), {"Idempotency-Key": "order-1"}
    seller.stripe.fail(CREATE, fault)

    answers = [seller.checkout(product, headers=key) for _ in range(3)]

    [session] = seller.shop.in_stripe("checkout_session")
    assert answers[0].status_code == (201 if fault == "error_before" else 503)
    assert [ok(answer, 201)["url"] for answer in answers[1:]] == [session["url"]] * 2


def test_a_bad_order_names_its_field_and_makes_no_stripe_call(seller):
    plain, chosen, metered = seller.add(), seller.add(**PWYW), seller.add(**METERED)
    cheap = seller.add(price="0.49")

    for product, field, values in (
        (plain, "quantity", [0, -1, 1.5, "2", True, 10**6, 999_999]),
        (plain, "amount", [15]),
        (plain, "success_url", [None, "", "thanks", "javascript:alert(1)"]),
        (plain, "cancel_url", ["ftp://shop.example"]),
        (plain, "customer_email", ["", "nobody", "a b@c.example", "a\0@c.example"]),
        (plain, "price_id", ["price_123"]),
        (plain, "qty", [1]),
        (chosen, "amount", ["4.99", "50.01", "10.001", -10, "ten", 10**30]),
        (metered, "quantity", [2]),
    ):
        for value in values:
            refused(seller.checkout(product, **{field: value}), 400, field)
    refused(seller.checkout(chosen, quantity=2), 400, "amount")
    refused(seller.checkout(cheap), 400, "quantity")
    refused(seller.checkout(plain, price_id=chosen["prices"][0]["id"]), 404)
    assert seller.shop.calls() == []


def test_selling_needs_the_owners_key_and_can_sell(seller, new_shop, admin):
    product, stranger = seller.add(**METERED), new_shop()
    limited = admin.client_with(seller.shop, *set(ALL_PERMISSIONS) - {"can_sell"})
    ids = {"ids": [product["id"]]}

    for method, action, body in (
        ("POST", "checkout", {"success_url": THANKS}),
        ("POST", "usage", {"customer_id": "cus_1", "quantity": 1}),
        ("GET", "usage", None),
        ("GET", "subscribers", None),
        ("POST", "usage/retry", ids),
        ("POST", "usage/dismiss", ids),
        ("POST", "move-subscribers", {"from_price_id": product["prices"][0]["id"]}),
    ):
        path = f"/api/products/{product['id']}/{action}"
        refused(stranger.request(method, path, body), 404)
        refused(limited.request(method, path, body), 403)
    assert seller.shop.calls() == []


def test_a_checkout_on_a_revoked_account_says_so(seller):
    product = seller.add()
    seller.stripe.revoke(seller.shop.account, event=False)

    refused(seller.checkout(product), 409, code="STRIPE_NOT_CONNECTED")
    refused(seller.shop.post("/api/products", {"name": "x", "price": 1}), 409)
