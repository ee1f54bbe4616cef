"""Selling on an account whose set-up, country or disputes are not the usual ones."""

import pytest

from tests.sales.support import METERED, MONTHLY
from tests.support.clients import ok, refused

FEE = {"application_fee_percent": 5}


def edit_account(seller, **settings):
    seller.stripe.edit_account(seller.shop.account, **settings)


@pytest.mark.parametrize("fields", [{}, MONTHLY])
def test_an_account_with_managed_payments_sells(seller, fields):
    edit_account(seller, managed_payments=True)
    seller.buy(seller.add(**fields))

    assert [order["status"] for order in seller.orders()] == ["paid"]


def card_is_asked_for(seller, product, **body):
    session = seller.find("checkout_session", ok(seller.checkout(product, **body), 201)["id"])
    return session["payment_method_collection"] == "always"


def test_a_free_subscription_needs_no_card_and_renews(seller):
    product = seller.add(**MONTHLY, price="0", free=True)
    assert not card_is_asked_for(seller, product)

    seller.renew(seller.buy(product, customer_reference="ada")["subscription"])
    assert [order["status"] for order in seller.orders()] == ["paid", "paid"]
    assert seller.access() == {product["id"]: "subscription"}


def test_a_subscription_that_is_free_only_today_asks_for_a_card(seller):
    free = MONTHLY | {"price": "0", "free": True}
    with_fee = seller.add(**free, fee_type_ids=[seller.fee(fixed_amount="1.00", currency="usd")])
    paid_in_euros = seller.add(**free, currency_options={"eur": {"price": "9.00"}})

    assert card_is_asked_for(seller, seller.add(**MONTHLY, trial_period_days=7))
    assert card_is_asked_for(seller, seller.add(**METERED))
    assert card_is_asked_for(seller, with_fee)
    assert card_is_asked_for(seller, paid_in_euros)
    assert not card_is_asked_for(seller, paid_in_euros, currency="usd")


@pytest.mark.parametrize("fields", [{}, MONTHLY])
@pytest.mark.parametrize("status", [400, 403])
def test_a_fee_that_stripe_forbids_is_refused_by_name(seller, admin, cli, status, fields):
    edit_account(seller, country="MX", refusal_status=status)
    product, creator = seller.add(**fields), f"/admin/creators/{seller.shop.id}"
    ok(admin.patch(creator, FEE))

    body = refused(seller.checkout(product), 409, code="APPLICATION_FEE_NOT_ALLOWED")
    assert "connected accounts in MX" in body["message"]
    assert "platform's key" not in cli("status").stdout
    ok(admin.patch(creator, {"application_fee_percent": 0}))
    ok(seller.checkout(product), 201)


def test_a_lost_dispute_that_is_appealed_and_won_is_paid_again(seller):
    product, stripe, account = seller.add(), seller.stripe, seller.shop.account
    dispute = stripe.dispute(account, seller.buy(product, customer_reference="ada")["id"])["id"]
    stripe.close_dispute(account, dispute, won=False), seller.settle()

    stripe.appeal_dispute(account, dispute), seller.settle()
    assert (seller.orders()[0]["dispute"], seller.access()) == ("lost", {})

    stripe.close_dispute(account, dispute, won=True), seller.settle()
    assert (seller.orders()[0]["status"], seller.access()) == ("paid", {product["id"]: "order"})
