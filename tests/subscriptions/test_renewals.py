"""Renewals are noticed without `invoice.created`, which would have Stripe wait for us."""

import pytest

from app.events.handlers import HANDLERS
from app.gateway import transport
from tests.sales.support import METERED, MONTHLY, billed
from tests.support.clients import ok, sql


def test_a_renewal_is_collected_while_we_are_down(seller):
    subscription = seller.subscribe(seller.add(**MONTHLY))["id"]
    endpoints, url = transport.sdk().v1.webhook_endpoints, "http://localhost/webhooks/stripe"
    id = endpoints.create({"url": url, "connect": True, "enabled_events": list(HANDLERS)}).id
    try:
        invoice = seller.stripe.renew(seller.shop.account, subscription, snag="endpoints_down")
    finally:
        endpoints.delete(id)

    assert invoice["status"] == "paid"


@pytest.mark.parametrize("heard", ["customer.subscription.updated", "invoice.finalized"])
def test_either_event_of_a_renewal_moves_a_subscriber_and_carries_a_level_over(seller, heard):
    product = seller.add(**METERED, aggregate_usage="last_ever")
    stays = seller.add(**METERED, aggregate_usage="last_ever")
    subscriptions = [seller.subscribe(each) for each in (product, stays)]
    for each, subscription in zip((product, stays), subscriptions, strict=True):
        seller.use(each, subscription, 3)
    seller.reprice(product, price="0.20")
    ok(seller.post(product, "move-subscribers", from_price_id=product["prices"][0]["id"]), 202)
    seller.settle()

    for subscription in subscriptions:
        seller.stripe.renew(seller.shop.account, subscription["id"])
    seller.worker.webhooks.deliver(e for e in seller.stripe.take_events() if e["type"] == heard)
    seller.settle()

    assert [billed(seller.renew(each["id"])) for each in subscriptions] == [[(3, 60)], [(3, 30)]]


def test_an_event_that_an_earlier_release_stored_is_dropped(seller):
    subscription = seller.subscribe(seller.add(**MONTHLY))["id"]
    seller.stripe.renew(seller.shop.account, subscription), seller.worker.webhooks.deliver()
    assert sql("UPDATE events SET type = 'invoice.created' WHERE type = 'invoice.finalized'")
    seller.settle()

    assert ok(seller.shop.get("/api/orders"))["data"][0]["status"] == "paid"
    assert sql("SELECT FROM due WHERE kind = 'event'") == []
