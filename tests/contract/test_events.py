"""The shape of events. Stripe cannot reach a test's endpoint, so these need the sandbox."""

import json
import time

import pytest
import stripe

from devstack.sandbox.signing import sign
from tests.contract.support import MONTHLY


def types(sandbox):
    return [event["type"] for event in sandbox.take_events()]


def test_an_event_names_its_account_and_echoes_our_key(api, sandbox, account):
    product = api.products.create({"name": "Course"}, {"idempotency_key": "ours"})
    payload = json.dumps(*sandbox.take_events()).encode()
    event = stripe.Webhook.construct_event(payload, sign(payload, "whsec_a"), "whsec_a")
    assert (event.type, event.account, event.livemode) == ("product.created", account, False)
    assert (event.request.idempotency_key, event.data.object.id) == ("ours", product.id)


@pytest.mark.parametrize(("secret", "age"), [("whsec_other", 0), ("whsec_a", 600)])
def test_the_sdk_refuses_a_wrong_or_old_signature(secret, age):
    header = sign(b"{}", secret, int(time.time()) - age)
    with pytest.raises(stripe.SignatureVerificationError):
        stripe.Webhook.construct_event(b"{}", header, "whsec_a")


def test_one_call_can_send_several_events_with_the_same_key(api, sandbox):
    data = {"currency": "usd", "unit_amount": 1000, "recurring": MONTHLY}
    api.products.create({"name": "Club", "default_price_data": data}, {"idempotency_key": "ours"})
    events = {e["type"]: e["request"]["idempotency_key"] for e in sandbox.take_events()}
    assert events == dict.fromkeys(["product.created", "plan.created", "price.created"], "ours")


def test_an_update_lists_the_old_values(api, sandbox):
    id = api.products.create({"name": "Old", "metadata": {"same": "1", "gone": "2"}}).id
    api.products.update(id, {"name": "New", "metadata": {"gone": "", "added": "3"}})
    previous = sandbox.take_events()[-1]["data"]["previous_attributes"]
    previous.pop("updated", None)
    assert previous == {"name": "Old", "metadata": {"gone": "2", "added": None}}


def test_a_replay_or_a_write_that_changes_nothing_sends_no_event(api, sandbox):
    for _ in range(2):
        product = api.products.create({"name": "Same"}, {"idempotency_key": "ours"})
    api.products.update(product.id, {"name": "Same"})
    assert types(sandbox) == ["product.created"]


def test_the_platforms_own_changes_do_not_reach_the_connect_endpoint(platform, sandbox):
    platform.v1.products.create({"name": "Ours"})
    assert types(sandbox) == []


def test_a_dashboard_edit_changes_an_amount_and_has_no_request(api, sandbox, account, new_price):
    price = new_price()
    sandbox.edit_price(account, price.id, 1200)
    event = sandbox.take_events()[-1]
    assert (event["type"], event["request"]["idempotency_key"]) == ("price.updated", None)
    assert event["data"]["previous_attributes"]["unit_amount"] == 1000
    assert api.prices.retrieve(price.id).unit_amount == 1200


def test_the_dashboard_can_delete_a_price_and_then_the_product_can_go(
    api, sandbox, account, product, new_price
):
    price = new_price()
    api.products.update(product.id, {"default_price": price.id})
    sandbox.take_events()
    sandbox.delete_price(account, price.id)
    api.products.delete(product.id)
    assert types(sandbox) == ["product.updated", "price.deleted", "product.deleted"]


def test_deauthorized_is_the_last_event_from_an_account(sandbox, account, new_price):
    price = new_price()
    sandbox.take_events()
    sandbox.revoke(account)
    sandbox.edit_price(account, price.id, 1200)
    (event,) = sandbox.take_events()
    assert (event["type"], event["account"]) == ("account.application.deauthorized", account)
    assert event["data"]["object"]["object"] == "application"
