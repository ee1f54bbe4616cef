from datetime import UTC, datetime

import pytest

from tests.contract.support import DAY, MONTHLY, days_ahead, fee, ids, metered, one, refused

CUSTOM = {"unit_amount": None, "custom_unit_amount": {"enabled": True, "minimum": 500}}
FIRST = {"billing_cycle_anchor_config": {"day_of_month": 1}}


def test_a_session_totals_its_lines_and_has_a_page(checkout, new_price):
    session = checkout("payment", one(new_price()) | {"quantity": 2}, fee())
    assert (session.status, session.amount_total) == ("open", 2150)
    assert session.id in session.url


def test_an_inline_price_is_in_no_list(api, checkout, product):
    checkout("payment", fee(product=product.id, product_data=None))
    for active in (True, False):
        assert ids(api.prices.list({"product": product.id, "active": active})) == []


def test_an_archived_price_or_product_cannot_be_bought(api, checkout, product, new_price):
    archived, active = new_price(active=False), new_price()
    with refused():
        checkout("payment", one(archived))
    api.products.update(product.id, {"active": False})
    with refused():
        checkout("payment", one(active))


def test_the_mode_must_fit_the_prices_and_options(checkout, monthly):
    with refused():
        checkout("payment", monthly)
    with refused():
        checkout("subscription", fee())
    with refused():
        checkout("payment", fee(), subscription_data={"application_fee_percent": 5})
    with refused():
        checkout("subscription", monthly, payment_intent_data={"application_fee_amount": 5})


def test_lines_share_one_currency_and_interval(checkout, monthly):
    with refused():
        checkout("subscription", monthly, fee(currency="eur"))
    with refused():
        checkout("subscription", monthly, fee(recurring={"interval": "year"}))


def test_a_total_below_the_minimum_charge_is_refused(checkout):
    with refused("amount_too_small"):
        checkout("payment", fee(unit_amount=10))


def test_only_a_metered_line_has_no_quantity(checkout, monthly, new_price, new_meter):
    usage = new_price(recurring=metered(new_meter()))
    assert checkout("subscription", {"price": usage.id}).status == "open"
    with refused():
        checkout("subscription", one(usage))
    with refused():
        checkout("subscription", {"price": monthly["price"]})


def test_pay_what_you_want_stands_alone(checkout, new_price):
    line = one(new_price(**CUSTOM))
    assert checkout("payment", line).status == "open"
    with refused():
        checkout("payment", line, fee())
    with refused():
        checkout("payment", line | {"quantity": 2})


BAD_OPTIONS = {
    "no trial days": lambda: {"trial_period_days": 0},
    "too many trial days": lambda: {"trial_period_days": 731},
    "trial ends within 48 hours": lambda: {"trial_end": days_ahead(1)},
    "trial and anchor": lambda: {"trial_period_days": 7, "billing_cycle_anchor": days_ahead(10)},
    "trial and anchor config": lambda: {"trial_period_days": 7} | FIRST,
    "both anchors": lambda: {"billing_cycle_anchor": days_ahead(10)} | FIRST,
    "anchor in the past": lambda: {"billing_cycle_anchor": days_ahead(-1)},
    "anchor beyond one period": lambda: {"billing_cycle_anchor": days_ahead(40)},
    "day 32": lambda: {"billing_cycle_anchor_config": {"day_of_month": 32}},
    "proration without an anchor": lambda: {"proration_behavior": "none"},
    "fee over 100": lambda: {"application_fee_percent": 101},
    "fee with three places": lambda: {"application_fee_percent": 2.125},
}


@pytest.mark.parametrize("case", BAD_OPTIONS)
def test_bad_subscription_options_are_refused(checkout, monthly, case):
    with refused():
        checkout("subscription", monthly, subscription_data=BAD_OPTIONS[case]())


def test_a_free_lead_in_takes_no_one_time_price(checkout, monthly):
    free = FIRST | {"proration_behavior": "none"}
    assert checkout("subscription", monthly, subscription_data=free).amount_total == 0
    with refused():
        checkout("subscription", monthly, fee(), subscription_data=free)


def test_a_prorated_lead_in_charges_for_the_days_left(checkout, new_price):
    weekly = one(new_price(unit_amount=700, recurring={"interval": "week"}))
    anchored = {"billing_cycle_anchor": days_ahead(2)}
    assert checkout("subscription", weekly, subscription_data=anchored).amount_total == 200


def test_checkout_ignores_the_trial_days_of_a_price(checkout, new_price):
    line = one(new_price(recurring=MONTHLY | {"trial_period_days": 7}))
    assert checkout("subscription", line).amount_total == 1000


def test_paying_starts_the_subscription_with_its_options(api, sandbox, account, checkout, monthly):
    options = {"trial_period_days": 7, "application_fee_percent": 2.5, "metadata": {"ours": "1"}}
    session = checkout("subscription", monthly, fee(), subscription_data=options)
    sandbox.complete_checkout(account, session.id)
    paid = api.checkout.sessions.retrieve(session.id, {"expand": ["subscription"]})
    started = paid.subscription
    assert (started.status, started.trial_end - started.trial_start) == ("trialing", 7 * DAY)
    assert (started.application_fee_percent, started.metadata.ours) == (2.5, "1")
    assert api.invoices.retrieve(paid.invoice).amount_paid == 150  # The fee has no trial.
    sent = {event["type"] for event in sandbox.take_events()}
    assert {"checkout.session.completed", "customer.subscription.created", "invoice.paid"} <= sent


def test_a_charge_day_sets_the_end_of_the_first_period(api, sandbox, account, checkout, monthly):
    session = checkout("subscription", monthly, subscription_data=FIRST)
    id = sandbox.complete_checkout(account, session.id)["subscription"]
    (item,) = api.subscriptions.retrieve(id)["items"].data
    assert datetime.fromtimestamp(item.current_period_end, UTC).day == 1
    assert 0 < item.current_period_end - item.current_period_start <= 31 * DAY


def test_a_payment_takes_the_chosen_amount_and_the_fee(api, sandbox, account, checkout, new_price):
    line = one(new_price(**CUSTOM))
    session = checkout("payment", line, payment_intent_data={"application_fee_amount": 40})
    paid = sandbox.complete_checkout(account, session.id, amount=800)
    intent = api.payment_intents.retrieve(paid["payment_intent"])
    assert (intent.amount, intent.application_fee_amount) == (800, 40)


def test_a_session_can_be_expired(api, checkout):
    assert api.checkout.sessions.expire(checkout("payment", fee()).id).status == "expired"


def test_a_trial_to_a_set_date_still_charges_one_time_lines(checkout, monthly, product):
    prepaid = fee(product=product.id, product_data=None, unit_amount=1000)
    options = {"trial_end": days_ahead(10), "application_fee_percent": "12.50"}
    session = checkout("subscription", monthly, prepaid, subscription_data=options)
    assert session.amount_total == 1000


def test_a_yearly_anchor_takes_a_month_and_a_time_of_day(checkout, new_price):
    month = datetime.fromtimestamp(days_ahead(45), UTC).month
    config = {"day_of_month": 1, "month": month, "hour": 12, "minute": 0, "second": 0}
    yearly = one(new_price(unit_amount=36_500, recurring={"interval": "year"}))
    options = {"billing_cycle_anchor_config": config}
    assert 1000 < checkout("subscription", yearly, subscription_data=options).amount_total < 5000


def test_a_fee_lines_product_keeps_its_metadata_and_takes_no_further_price(
    api, sandbox, account, checkout, monthly
):
    line = fee(recurring=MONTHLY, product_data={"name": "Fee", "metadata": {"percentage": "15"}})
    paid = sandbox.complete_checkout(account, checkout("subscription", monthly, line).id)
    expand = {"expand": ["items.data.price.product"]}
    item = api.subscriptions.retrieve(paid["subscription"], expand)["items"].data[1]
    assert item.price.product.metadata["percentage"] == "15"
    again = fee(recurring=MONTHLY, product=item.price.product.id, product_data=None)
    with refused():
        api.subscriptions.update(paid["subscription"], {"items": [again | {"id": item.id}]})
