"""Selling on an account whose set-up, country or disputes are not the usual ones."""

import json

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


@pytest.mark.parametrize(
    ("prefix", "shown"),
    [("AB", "AB* FIELD GUIDE TO MOT"), ("NORTHLIGHT", "NORTHLIGHT* FIELD GUID")],
)
def test_the_descriptors_suffix_fits_beside_the_accounts_prefix(seller, prefix, shown):
    edit_account(seller, descriptor_prefix=prefix), seller.stripe.take_events()
    product = seller.add(statement_descriptor="Field Guide to Moths")
    seller.buy(product), seller.buy(product)

    charges = seller.shop.in_stripe("charge")
    assert [charge["calculated_statement_descriptor"] for charge in charges] == [shown] * 2
    assert seller.shop.calls().count("account.retrieve") == 1


@pytest.mark.parametrize("heard", [True, False])
def test_a_prefix_that_grows_stops_no_sale(seller, heard):
    product = seller.add(statement_descriptor="Field Guide to Moths")
    seller.buy(product)
    edit_account(seller, descriptor_prefix="NORTHLIGHT")
    seller.settle() if heard else seller.stripe.take_events()
    seller.buy(product), seller.buy(product)

    made = [call.status for call in seller.stripe.calls() if call.op == "checkout_session.create"]
    assert made == ([200] * 3 if heard else [200, 400, 200, 200])


def test_a_suffix_that_is_cut_down_to_digits_is_left_off(seller):
    seller.buy(seller.add(statement_descriptor="2024 2025 2026 Almanac"))

    assert seller.shop.in_stripe("charge")[0]["statement_descriptor_suffix"] is None


def test_a_fee_that_stripe_is_likely_to_forbid_is_warned_of(seller, admin, cli):
    edit_account(seller, country="MX"), seller.stripe.take_events()
    creator = f"/admin/creators/{seller.shop.id}"

    [warning] = ok(admin.patch(creator, FEE))["warnings"]
    assert "in MX" in warning
    assert seller.shop.id in cli("doctor").stdout
    printed = cli("creators", "update", seller.shop.id, "--application-fee-percent", "6").stdout
    assert json.loads(printed)["warnings"] == [warning]
    assert ok(admin.patch(creator, {"application_fee_percent": 0}))["warnings"] == []
    assert seller.shop.id not in cli("doctor").stdout


@pytest.mark.parametrize(("country", "warnings"), [("BR", 1), ("DE", 0)])
def test_a_new_creator_or_account_is_warned_of_too(stripe, admin, country, warnings):
    first, second = stripe.create_account(), stripe.create_account()
    stripe.edit_account(first, country=country), stripe.edit_account(second, country=country)

    assert len(admin.create_creator(stripe_account_id=first, **FEE)["warnings"]) == warnings
    path = f"/admin/creators/{admin.create_creator(**FEE)['id']}/stripe-account"
    assert len(ok(admin.put(path, {"stripe_account_id": second}))["warnings"]) == warnings


def test_a_platform_in_the_same_country_is_not_warned(seller, admin, platform_in):
    platform_in("MX"), edit_account(seller, country="MX")

    assert ok(admin.patch(f"/admin/creators/{seller.shop.id}", FEE))["warnings"] == []
    seller.buy(seller.add())
    assert seller.orders()[0]["application_fee_minor"] == 75


def test_a_fee_is_saved_while_stripe_cannot_tell_the_country(seller, admin):
    seller.stripe.fail("account.retrieve", "lose_request", times=5)

    saved = ok(admin.patch(f"/admin/creators/{seller.shop.id}", FEE))
    assert saved["application_fee_percent"] == 5
    assert "could not be checked" in saved["warnings"][0]


def test_doctor_names_a_refused_fee_in_any_country_until_one_is_taken(seller, admin, cli):
    product = seller.add()
    assert ok(admin.patch(f"/admin/creators/{seller.shop.id}", FEE))["warnings"] == []
    edit_account(seller, country="MX"), seller.stripe.take_events()  # We take it to be in the US.

    refused(seller.checkout(product), 409)
    assert seller.shop.id in cli("doctor").stdout
    edit_account(seller, country="US")
    ok(seller.checkout(product), 201)
    assert seller.shop.id not in cli("doctor").stdout


def test_an_invoice_that_cannot_be_finalized_is_a_failed_order_until_it_is_paid(seller):
    stripe, account = seller.stripe, seller.shop.account
    subscription = seller.buy(seller.add(**MONTHLY))["subscription"]
    invoice = stripe.renew(account, subscription, snag="no_tax_location")
    seller.settle()

    [order] = seller.orders("status=failed")
    assert (order["kind"], order["amount_minor"]) == ("renewal", 1500)
    assert invoice["last_finalization_error"]["message"] in order["failure_reason"]

    stripe.finalize_invoice(account, invoice["id"]), seller.settle()
    assert [(o["status"], o["failure_reason"]) for o in seller.orders()] == [("paid", None)] * 2
    assert seller.told() == ["order.paid", "order.failed", "order.paid"]


def test_a_declined_renewal_gives_its_reason(seller):
    seller.renew(seller.buy(seller.add(**MONTHLY))["subscription"], pay=False)

    assert seller.orders()[0]["failure_reason"] == "The payment was declined."
