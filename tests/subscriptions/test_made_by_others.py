"""Stripe lets only a subscription's maker change it."""

import pytest

from tests.sales.support import MONTHLY
from tests.support.clients import ok, sql

CODE = "NOT_CREATED_BY_PLATFORM"


@pytest.fixture(params=[400, 403])
def seller(seller, request):
    seller.stripe.edit_account(seller.shop.account, refusal_status=request.param)
    return seller


def move(seller, product, status, **body):
    old = product["prices"][0]["id"]
    return ok(seller.post(product, "move-subscribers", from_price_id=old, **body), status)


def test_a_move_names_those_it_may_not_change_and_moves_the_others(seller):
    product = seller.add(**MONTHLY)
    before, theirs, after = (seller.subscribe(product, by_creator=by) for by in (0, 1, 0))
    seller.reprice(product, price="20")

    job_id = move(seller, product, 202)["job_id"]
    seller.settle()

    job = ok(seller.shop.get(f"/api/jobs/{job_id}"))
    [error] = job["errors"]
    assert (job["state"], error["id"], error["code"]) == ("done", theirs["id"], CODE)
    assert "in Stripe's Dashboard" in error["message"]
    held = (seller.find("subscription", each["id"]) for each in (before, theirs, after))
    assert [s["items"]["data"][0]["price"]["unit_amount"] for s in held] == [2000, 1500, 2000]


@pytest.mark.parametrize("action", ["pause", "cancel"])
def test_a_failed_payment_action_is_tried_once_and_the_creator_is_told(seller, action):
    product = seller.add(**MONTHLY, failed_payment_action=action)
    theirs = seller.subscribe(product, by_creator=True)["id"]
    seller.stripe.renew(seller.shop.account, theirs, pay=False)
    events = seller.worker.webhooks.deliver()
    seller.settle()
    seller.worker.webhooks.deliver([event | {"id": f"{event['id']}_again"} for event in events])
    seller.settle()

    writes = [op for op in seller.shop.calls() if op.endswith((".update", ".cancel"))]
    assert (len(writes), sql("SELECT FROM due WHERE kind = 'failed_payment'")) == (1, [])
    [entry] = [each for each in seller.shop.history(product) if each["action"] == "action_refused"]
    assert all(part in entry["reason"] for part in (CODE, theirs, action, "Stripe's Dashboard"))


def test_a_dry_run_counts_those_that_others_made(seller):
    product = seller.add(**MONTHLY)
    for by_creator in (True, False, True):
        seller.subscribe(product, by_creator=by_creator)
    seller.reprice(product, price="20")

    counted = move(seller, product, 200, dry_run=True)
    assert (counted["subscribers"], counted["not_created_by_platform"]) == (3, 2)
