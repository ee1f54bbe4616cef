"""What orders rely on of customers, and when an event is lost."""

from tests.contract.support import DAY, MONTHLY, fee, one, refused


def test_a_deleted_customer_is_a_stub_that_cannot_buy(api, customer, checkout, monthly):
    api.customers.delete(customer.id)

    assert api.customers.retrieve(customer.id).deleted
    with refused("resource_missing", param="customer"):
        checkout("subscription", monthly, customer=customer.id)


def test_deleting_a_customer_cancels_their_subscriptions(api, customer, buy, monthly):
    session = buy("subscription", monthly, customer=customer.id)

    api.customers.delete(customer.id)

    assert api.subscriptions.retrieve(session["subscription"]).status == "canceled"


def test_an_account_lists_its_events_of_30_days_newest_first(api, sandbox, account, buy, new_price):
    sandbox.refund(account, buy("payment", one(new_price()))["id"])
    wanted = {"types": ["checkout.session.completed", "charge.refunded"]}
    sent = [e["id"] for e in sandbox.take_events(account) if e["type"] in wanted["types"]]

    assert [event.id for event in api.events.list(wanted).data] == sent[::-1]
    assert len(sent) == 2
    with refused(param="types"):
        api.events.list({"types": ["charge.refunded"] * 21})
    sandbox.advance_clock(31 * DAY)
    assert api.events.list(wanted).data == []


def test_an_open_subscription_page_fixes_its_customers_currency(api, customer, checkout, monthly):
    euros = fee(currency="eur", recurring=MONTHLY)
    page = checkout("subscription", monthly, customer=customer.id)
    with refused(match="cannot combine currencies"):
        checkout("subscription", euros, customer=customer.id)

    api.checkout.sessions.expire(page.id)
    assert checkout("subscription", euros, customer=customer.id).currency == "eur"


def test_a_subscription_fixes_its_customers_currency(customer, checkout, buy, monthly):
    buy("subscription", monthly, customer=customer.id)

    with refused(match="cannot combine currencies"):
        checkout("subscription", fee(currency="eur", recurring=MONTHLY), customer=customer.id)
