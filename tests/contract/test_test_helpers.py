"""What the rehearsal relies on to pay and to let time pass."""

import time

import pytest
import stripe

from tests.contract.support import ids, refused
from tests.sandbox.support import wait_until

HOUR, DAY = 3600, 86_400


@pytest.fixture
def clock(api):
    return api.test_helpers.test_clocks.create({"frozen_time": int(time.time())})


@pytest.fixture
def member(api, clock, monthly):
    """A subscription on the clock, in a trial of a week."""
    customer = api.customers.create({"test_clock": clock.id})
    terms = {"customer": customer.id, "items": [monthly], "trial_period_days": 7}
    return api.subscriptions.create(terms)


def advance(api, clock, to):
    clocks = api.test_helpers.test_clocks
    assert clocks.advance(clock.id, {"frozen_time": to}).status == "advancing"
    wait_until(lambda: clocks.retrieve(clock.id).status == "ready")


@pytest.mark.parametrize(
    ("card", "outcome"), [("pm_card_visa", "paid"), ("pm_card_chargeCustomerFail", "open")]
)
def test_a_renewal_on_a_clock_is_a_draft_for_an_hour(api, clock, member, card, outcome):
    attached = api.payment_methods.attach(card, {"customer": member.customer})
    api.subscriptions.update(member.id, {"default_payment_method": attached.id})

    advance(api, clock, member.trial_end + 60)
    draft = api.invoices.retrieve(api.subscriptions.retrieve(member.id).latest_invoice)
    advance(api, clock, member.trial_end + 2 * HOUR)

    assert (draft.status, draft.created) == ("draft", member.trial_end)
    assert api.invoices.retrieve(draft.id).status == outcome


@pytest.mark.parametrize("days", [-1, 70])
def test_a_clock_moves_only_forward_and_by_two_intervals(api, clock, member, days):
    with refused():
        advance(api, clock, clock.frozen_time + days * DAY)


def test_a_list_leaves_out_a_subscription_on_a_clock_unless_asked_by_customer(api, member, monthly):
    assert ids(api.subscriptions.list({"price": monthly["price"]})) == []
    assert ids(api.subscriptions.list({"customer": member.customer})) == [member.id]


def test_a_payment_page_refuses_another_amount_than_its_own(target, api, checkout, monthly):
    card = api.payment_methods.create({"type": "card", "card": {"token": "tok_visa"}})
    path = f"/v1/payment_pages/{checkout('subscription', monthly).id}/confirm"
    with pytest.raises(stripe.InvalidRequestError) as refusal:
        target.client(target.account).raw_request(
            "post", path, payment_method=card.id, expected_amount=999
        )
    assert refusal.value.code == "checkout_amount_mismatch"
