"""No catalog call ever goes to the platform's own account."""

import pytest

from app.gateway import connected
from app.gateway.failures import Rejected
from tests.support.clients import refused


@pytest.mark.parametrize("account", ["", None, "sk_test_an_access_token"])
def test_a_call_needs_an_account_id(app, stripe, account):
    with pytest.raises(Rejected):
        connected.write(account, "product.create", None, {"name": "x"}, "key")
    assert stripe.calls() == []


def test_the_platforms_account_cannot_be_attached(admin, shop, stripe):
    body = {"stripe_account_id": stripe.platform_account()}

    refused(admin.post("/admin/creators", body | {"name": "x"}), 400, "stripe_account_id")
    refused(admin.put(f"/admin/creators/{shop.id}/stripe-account", body), 400, "stripe_account_id")


def test_if_it_was_attached_while_stripe_was_down_it_still_gets_no_call(new_shop, stripe, worker):
    stripe.fail("*", "error_before")
    shop = new_shop(stripe.platform_account())
    product = shop.add()
    worker.settle()

    assert shop.sync_state(product) == "failed"
    assert {call.op for call in stripe.calls()} == {"account.retrieve"}
