"""A restored backup shows usage as pending that Stripe may have had since."""

import json

import pytest

from tests.sales.support import METERED
from tests.support.clients import ok, sql


def reported(seller):
    return [event["payload"]["value"] for event in seller.shop.in_stripe("meter_event")]


@pytest.mark.parametrize(
    "restore",
    [
        "UPDATE usage_records SET state = 'pending', report_id = NULL; DELETE FROM usage_reports",
        "UPDATE usage_records SET state = 'pending';"
        " UPDATE usage_reports SET state = 'open', first_sent_at = NULL",
    ],
    ids=["before its report was planned", "before its report was sent"],
)
def test_an_unconfirmed_sum_is_parked_and_not_billed_again(seller, cli, restore):
    product = seller.add(**METERED)
    subscription = seller.subscribe(product)
    [record] = seller.use(product, subscription, 40)
    seller.settle()
    sql(restore)
    seller.stripe.clear_calls()

    assert json.loads(cli("usage", "park-pending").stdout) == {"parked": 1}
    seller.use(product, subscription, 2)
    seller.settle()

    assert reported(seller) == ["40", "2"]
    assert [call.op for call in seller.stripe.calls()] == ["meter_event.create"]
    listed = json.loads(cli("usage", "parked").stdout)
    assert (listed["id"], listed["product_id"]) == (record["id"], product["id"])
    assert (listed["creator_id"], listed["parked_code"]) == (seller.shop.id, "UNCONFIRMED")


def test_a_parked_sum_can_be_retried_and_a_level_goes_out_by_itself(seller, cli):
    summed, level = seller.add(**METERED), seller.add(**METERED, aggregate_usage="max")
    subscriptions = seller.subscribe(summed), seller.subscribe(level)
    [record] = seller.use(summed, subscriptions[0], 40)
    seller.use(level, subscriptions[1], 7)

    cli("usage", "park-pending")
    seller.settle()
    assert reported(seller) == ["7"]

    ok(seller.post(summed, "usage/retry", ids=[record["id"]]))
    seller.settle()
    assert reported(seller) == ["7", "40"]
