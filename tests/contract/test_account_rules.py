"""What a platform may not do on an account that is not its own alone."""

import pytest

from tests.contract.support import MONTHLY, fee, one, refused, sent

UNMANAGED = {"managed_payments": {"enabled": False}}


def test_a_checkout_can_turn_managed_payments_off(checkout):
    assert checkout("payment", fee(), **UNMANAGED).status == "open"


def test_managed_payments_by_default_refuses_a_checkout_that_is_silent(sandbox, account, checkout):
    sandbox.edit_account(account, managed_payments=True)
    with refused(match="Managed Payments"):
        checkout("payment", fee())
    assert checkout("payment", fee(), **UNMANAGED).status == "open"


def test_a_subscription_names_the_platform_that_made_it(api, customer, monthly):
    params = {"customer": customer.id, "items": [monthly], "trial_period_days": 7}
    assert api.subscriptions.create(params).application.startswith("ca_")


def test_only_its_maker_can_change_a_subscription(sandbox, account, api, monthly):
    theirs = sandbox.subscribe(account, [monthly["price"]], by_creator=True)["id"]
    assert api.subscriptions.retrieve(theirs).application is None
    with refused(match="not created by your application"):
        api.subscriptions.update(theirs, {"pause_collection": {"behavior": "void"}})
    with refused(match="not created by your application"):
        api.subscriptions.cancel(theirs)


def test_a_mexican_account_pays_fees_only_to_a_mexican_platform(sandbox, account, checkout):
    with_fee = {"payment_intent_data": {"application_fee_amount": 15}}
    sandbox.edit_account(account, country="MX")
    with refused(match="application fees for platforms in US"):
        checkout("payment", fee(), **with_fee)
    assert checkout("payment", fee()).status == "open"
    sandbox.edit_account(sandbox.platform_account(), country="MX")
    assert checkout("payment", fee(), **with_fee).status == "open"


def test_a_suffix_shares_22_characters_with_the_prefix(sandbox, account, checkout):
    sandbox.edit_account(account, descriptor_prefix="ACME")
    assert checkout("payment", fee(), payment_intent_data={"statement_descriptor_suffix": "x" * 16})
    with refused():
        checkout("payment", fee(), payment_intent_data={"statement_descriptor_suffix": "x" * 17})


@pytest.mark.parametrize(("collection", "status"), [("always", "paid"), ("if_required", "open")])
def test_a_checkout_with_nothing_due_can_leave_a_subscription_without_a_card(
    sandbox, account, buy, new_price, collection, status
):
    trial = {"subscription_data": {"trial_period_days": 7}}
    line = one(new_price(recurring=MONTHLY))
    session = buy("subscription", line, payment_method_collection=collection, **trial)
    assert sandbox.renew(account, session["subscription"])["status"] == status


@pytest.mark.parametrize(
    ("event", "status"), [("invoice.created", "draft"), ("*", "draft"), ("invoice.paid", "paid")]
)
def test_an_endpoint_that_is_down_holds_a_renewal_if_it_listens_for_its_creation(
    sandbox, account, platform, monthly, event, status
):
    endpoint = {"url": "https://example.com/hook", "connect": True, "enabled_events": [event]}
    platform.v1.webhook_endpoints.create(endpoint)
    id = sandbox.subscribe(account, [monthly["price"]])["id"]
    assert sandbox.renew(account, id, snag="endpoints_down")["status"] == status


def test_an_invoice_that_cannot_be_finalized_leaves_its_subscription_active(
    sandbox, account, api, monthly
):
    id = sandbox.subscribe(account, [monthly["price"]])["id"]
    invoice = api.invoices.retrieve(sandbox.renew(account, id, snag="no_tax_location")["id"])
    assert (invoice.status, api.subscriptions.retrieve(id).status) == ("draft", "active")
    assert invoice.last_finalization_error.code == "customer_tax_location_invalid"
    assert "invoice.finalization_failed" in sent(sandbox)
    mended = sandbox.finalize_invoice(account, invoice.id)
    assert (mended["status"], mended["last_finalization_error"]) == ("paid", None)


def test_an_appeal_is_won_without_a_second_closing(sandbox, account, buy):
    dispute = sandbox.dispute(account, buy("payment", fee())["id"])["id"]
    sandbox.close_dispute(account, dispute, won=False)
    sent(sandbox)
    assert sandbox.appeal_dispute(account, dispute)["status"] == "appeal_under_review"
    assert sandbox.close_dispute(account, dispute, won=True)["status"] == "won"
    assert set(sent(sandbox)) == {"charge.dispute.updated", "charge.dispute.funds_reinstated"}
