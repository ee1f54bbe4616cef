import time

import pytest

from tests.contract.support import DAY, MONTHLY, ids, metered, refused


@pytest.fixture
def price(new_price):
    return new_price(recurring=MONTHLY)


@pytest.fixture
def trial(api, customer, price):
    """Three seats on trial, which needs no payment method on real Stripe either."""
    items = [{"price": price.id, "quantity": 3}]
    return api.subscriptions.create(
        {"customer": customer.id, "items": items, "trial_period_days": 7}
    )


@pytest.fixture
def paying(sandbox, account, price):
    return sandbox.subscribe(account, [price.id])


def test_an_item_carries_its_price_product_and_period(trial, product):
    (item,) = trial["items"].data
    assert (trial.status, item.price.product) == ("trialing", product.id)
    assert item.current_period_end == trial.trial_end
    assert "current_period_end" not in trial


def test_canceled_subscriptions_are_listed_only_when_asked_for(api, trial, price):
    assert ids(api.subscriptions.list({"price": price.id})) == [trial.id]
    assert api.subscriptions.cancel(trial.id).status == "canceled"
    assert ids(api.subscriptions.list({"price": price.id})) == []
    for status in ("all", "canceled", "ended"):
        assert ids(api.subscriptions.list({"price": price.id, "status": status})) == [trial.id]


def test_a_canceled_subscription_can_be_read_but_not_canceled_or_paused(api, trial):
    api.subscriptions.cancel(trial.id)
    assert api.subscriptions.retrieve(trial.id).status == "canceled"
    with refused("resource_missing", 404):
        api.subscriptions.cancel(trial.id)
    with refused():
        api.subscriptions.update(trial.id, {"pause_collection": {"behavior": "void"}})


def test_archiving_keeps_subscribers_and_stops_new_ones(api, trial, product, price, customer):
    api.prices.update(price.id, {"active": False})
    api.products.update(product.id, {"active": False})
    assert api.subscriptions.retrieve(trial.id).status == "trialing"
    with refused():
        api.subscriptions.create(
            {"customer": customer.id, "items": [{"price": price.id}], "trial_period_days": 7}
        )


def test_a_prices_trial_applies_only_with_trial_from_plan(api, customer, new_price):
    free = new_price(unit_amount=0, recurring=MONTHLY | {"trial_period_days": 7})
    params = {"customer": customer.id, "items": [{"price": free.id}]}
    assert api.subscriptions.create(params).status == "active"
    assert api.subscriptions.create(params | {"trial_from_plan": True}).status == "trialing"


@pytest.mark.parametrize(("sent", "kept"), [(None, 1), (3, 3)])
def test_a_price_change_resets_a_quantity_that_is_not_sent(api, trial, new_price, sent, kept):
    new = new_price(recurring=MONTHLY)
    change = {"id": trial["items"].data[0].id, "price": new.id, "quantity": sent}
    (item,) = api.subscriptions.update(trial.id, {"items": [change]})["items"].data
    assert (item.price.id, item.quantity) == (new.id, kept)
    assert ids(api.subscriptions.list({"price": new.id})) == [trial.id]


def test_an_item_without_an_id_is_added_and_replaces_nothing(api, trial, new_price):
    added = [{"price": new_price(recurring=MONTHLY).id}]
    assert len(api.subscriptions.update(trial.id, {"items": added})["items"].data) == 2


def test_a_metered_item_takes_no_quantity(api, trial, new_price, new_meter):
    usage = new_price(recurring=metered(new_meter()))
    with refused():
        api.subscriptions.update(trial.id, {"items": [{"price": usage.id, "quantity": 1}]})


def test_items_share_one_currency(api, trial, new_price):
    euros = new_price(currency="eur", recurring=MONTHLY)
    with refused():
        api.subscriptions.update(trial.id, {"items": [{"price": euros.id}]})


def test_pausing_collection_keeps_the_status_and_an_empty_string_resumes(api, trial):
    paused = api.subscriptions.update(trial.id, {"pause_collection": {"behavior": "void"}})
    assert (paused.status, paused.pause_collection.behavior) == ("trialing", "void")
    assert api.subscriptions.update(trial.id, {"pause_collection": ""}).pause_collection is None


def test_an_invoice_names_its_subscription_under_parent(api, trial, price):
    (invoice,) = api.invoices.list({"subscription": trial.id}).data
    assert "subscription" not in invoice
    assert invoice.parent.subscription_details.subscription == trial.id
    assert (invoice.billing_reason, invoice.total) == ("subscription_create", 0)
    assert invoice.lines.data[0].pricing.price_details.price == price.id


@pytest.mark.parametrize(("behavior", "extra"), [("create_prorations", 500), ("none", 0)])
def test_prorations_wait_for_the_next_invoice(
    api, sandbox, account, paying, new_price, behavior, extra
):
    (item,) = paying["items"]["data"]
    half = (item["current_period_end"] - time.time()) / 2
    sandbox.advance_clock(half)
    change = {"id": item["id"], "price": new_price(unit_amount=2000, recurring=MONTHLY).id}
    api.subscriptions.update(paying["id"], {"items": [change], "proration_behavior": behavior})
    assert ids(api.invoices.list()) == []
    sandbox.advance_clock(half + DAY)
    assert sandbox.renew(account, paying["id"])["total"] == 2000 + extra
    (renewed,) = api.subscriptions.retrieve(paying["id"])["items"].data
    assert renewed.current_period_start == item["current_period_end"]


def test_always_invoice_bills_the_difference_at_once(api, paying, new_price):
    dearer = new_price(unit_amount=2500, recurring=MONTHLY)
    items = [{"id": paying["items"]["data"][0]["id"], "price": dearer.id}]
    api.subscriptions.update(paying["id"], {"items": items, "proration_behavior": "always_invoice"})
    (invoice,) = api.invoices.list().data
    assert [line.amount for line in invoice.lines.data] == [-1000, 2500]


def test_a_failed_renewal_is_past_due_until_its_invoice_is_paid(api, sandbox, account, paying):
    id = sandbox.renew(account, paying["id"], pay=False)["id"]
    invoice = api.invoices.retrieve(id)
    assert (invoice.status, invoice.billing_reason) == ("open", "subscription_cycle")
    assert api.subscriptions.retrieve(paying["id"]).status == "past_due"
    assert "invoice.payment_failed" in [event["type"] for event in sandbox.take_events()]

    sandbox.pay_invoice(account, id)
    assert api.invoices.retrieve(id).amount_paid == 1000
    assert api.subscriptions.retrieve(paying["id"]).status == "active"
    assert "invoice.paid" in [event["type"] for event in sandbox.take_events()]


@pytest.mark.parametrize(
    ("behavior", "status"),
    [("void", "void"), ("keep_as_draft", "draft"), ("mark_uncollectible", "uncollectible")],
)
def test_paused_collection_charges_nothing(api, sandbox, account, paying, behavior, status):
    api.subscriptions.update(paying["id"], {"pause_collection": {"behavior": behavior}})
    invoice = sandbox.renew(account, paying["id"])
    assert (invoice["status"], invoice["amount_paid"]) == (status, 0)


def test_cancel_at_period_end_stays_live_until_then(api, sandbox, account, paying):
    assert api.subscriptions.update(paying["id"], {"cancel_at_period_end": True}).status == "active"
    assert sandbox.renew(account, paying["id"])["total"] == 0
    assert sandbox.take_events()[-1]["type"] == "customer.subscription.deleted"


def test_a_list_cannot_be_expanded_as_far_as_an_items_product(api, trial, product):
    found = api.subscriptions.retrieve(trial.id, {"expand": ["items.data.price.product"]})
    assert found["items"].data[0].price.product.name == product.name
    with refused():
        api.subscriptions.list({"expand": ["data.items.data.price.product"]})


def test_a_list_by_price_goes_on_after_one_that_has_left_it(api, trial, price, new_price, customer):
    items = [{"price": price.id}]
    newer = api.subscriptions.create(
        {"customer": customer.id, "items": items, "trial_period_days": 7}
    )
    change = {"id": newer["items"].data[0].id, "price": new_price(recurring=MONTHLY).id}
    api.subscriptions.update(newer.id, {"items": [change]})
    rest = api.subscriptions.list({"price": price.id, "starting_after": newer.id})
    assert ids(rest) == [trial.id]


def test_an_item_takes_a_single_use_price_of_an_active_product(api, trial, product):
    data = {"product": product.id, "currency": "usd", "unit_amount": 77, "recurring": MONTHLY}
    change = {"id": trial["items"].data[0].id, "price_data": data, "quantity": 1}
    (item,) = api.subscriptions.update(trial.id, {"items": [change]})["items"].data
    assert item.price.unit_amount == 77


@pytest.mark.parametrize(("mode", "totals"), [("classic", [1000]), ("flexible", [])])
def test_leaving_a_free_price_charges_at_once_only_in_classic_mode(
    api, sandbox, account, new_price, price, mode, totals
):
    nothing = new_price(unit_amount=0, recurring=MONTHLY)
    free = sandbox.subscribe(account, [nothing.id], billing_mode=mode)
    change = {"id": free["items"]["data"][0]["id"], "price": price.id}
    api.subscriptions.update(free["id"], {"items": [change], "proration_behavior": "none"})
    assert [invoice.total for invoice in api.invoices.list({"subscription": free["id"]})] == totals
