"""Losing access, getting it back, and changing account."""

import pytest

from tests.support.clients import ok, refused, sql
from tests.sync.support import run_sweep, writes


@pytest.fixture
def plan(shop, worker):
    product = shop.add(product_type="subscription")
    worker.settle()
    shop.calls()
    return shop.read(product)


def state(shop):
    return ok(shop.get("/api/stripe"))["state"]


def delete(shop, product):
    return shop.delete(f"/api/products/{product['id']}")


def test_a_deauthorization_pauses_with_no_call_and_reconnecting_catches_up(
    shop, stripe, webhooks, worker, plan
):
    shop.dashboard.products.update(plan["stripe_product_id"], {"description": "Unheard"})
    stripe.take_events(), shop.calls()
    shop.edit(plan, name="Pending")
    stripe.revoke(shop.account)
    sql("UPDATE due SET ready_at = now() + interval '1 minute'")
    webhooks.deliver()
    worker.run(), worker.settle()
    assert (state(shop), shop.sync_state(plan), shop.calls()) == ("revoked", "paused", [])

    stripe.authorize(shop.account)
    worker.settle()

    assert state(shop) == "connected"
    for side in (shop.read(plan), shop.stripe_product(plan)):
        assert (side["name"], side["description"]) == ("Pending", "Unheard")


@pytest.mark.parametrize("reconnected_before", [False, True])
def test_a_late_deauthorization_stops_the_rechecks(
    shop, admin, stripe, webhooks, worker, plan, reconnected_before
):
    if reconnected_before:
        admin.connect(shop, shop.account)
    stripe.revoke(shop.account)
    shop.edit(plan, name="Pending")
    worker.run()
    worker.settle()
    shop.calls()

    worker.skip_waits(10**7), worker.run()
    assert (state(shop), shop.calls()) == ("revoked", [])


def test_a_deauthorization_that_arrives_after_its_undoing_changes_nothing(
    shop, stripe, webhooks, worker
):
    stripe.revoke(shop.account), stripe.authorize(shop.account)
    for event in reversed(stripe.take_events()):
        webhooks.deliver([event])
        worker.settle()

    assert state(shop) == "connected"


def test_a_stale_account_event_is_only_a_reason_to_read(shop, stripe, webhooks, worker):
    def hear(name, **flags):
        event = {"id": name, "type": "account.updated", "livemode": False, "account": shop.account}
        webhooks.deliver([event | {"data": {"object": flags}}])
        worker.settle()
        return ok(shop.get("/api/stripe"))["charges_enabled"], shop.calls()

    assert hear("evt_old", charges_enabled=False) == (True, ["account.retrieve"])
    same = {"charges_enabled": True, "payouts_enabled": True, "details_submitted": True}
    assert hear("evt_same", **same) == (True, [])


def test_the_old_accounts_edits_count_only_on_returning_to_it(shop, admin, stripe, worker, plan):
    old, old_dashboard = shop.account, shop.dashboard
    admin.connect(shop, stripe.create_account())
    old_dashboard.products.update(plan["stripe_product_id"], {"name": "Old news"})
    stripe.edit_price(old, plan["prices"][0]["stripe_price_id"], 1)
    worker.settle()
    run_sweep(worker)
    assert shop.read(plan)["version"] == 1
    assert [call.op for call in stripe.calls(old)] == ["product.update"]

    shop.calls()
    admin.connect(shop, old)
    worker.settle()
    assert (shop.read(plan)["name"], writes(shop.calls())) == ("Old news", [])


@pytest.mark.parametrize("ending", ["event", "sweep", "revoked"])
def test_the_old_accounts_subscriptions_guard_until_they_end_or_are_out_of_reach(
    shop, admin, stripe, worker, plan, ending
):
    old, subscription = shop.account, shop.subscribe(plan)
    admin.connect(shop, stripe.create_account())
    worker.settle()
    refused(delete(shop, plan), 409, code="PRODUCT_HAS_SUBSCRIPTIONS")

    if ending == "revoked":
        stripe.revoke(old)
    else:
        stripe.set_subscription(old, subscription["id"], status="canceled")
    if ending == "sweep":
        stripe.take_events(), stripe.clear_calls()
        run_sweep(worker)
        ops = sorted(call.op for call in stripe.calls(old))
        assert ops == ["event.list", "subscription.list", "subscription.retrieve"]
    worker.settle()

    assert (ok(delete(shop, plan))["status"], state(shop)) == ("deleted", "connected")


def test_a_delete_made_while_subscribers_were_out_of_reach_is_undone(
    shop, admin, stripe, worker, plan
):
    old = shop.account
    shop.subscribe(plan)
    admin.connect(shop, stripe.create_account())
    stripe.revoke(old)
    worker.settle()
    shop.remove(plan)

    stripe.authorize(old)
    worker.settle()
    assert shop.read(plan)["status"] == "archived"


def test_a_working_creator_is_not_switched_to_an_account_that_stripe_does_not_show(
    shop, admin, cli, stripe, plan
):
    path, other = f"/admin/creators/{shop.id}/stripe-account", stripe.create_account()

    refused(admin.put(path, {"stripe_account_id": other[:-1]}), 400, "stripe_account_id")
    mistyped = cli("creators", "connect", shop.id, other[:-1])
    assert (mistyped.exit_code, "stripe_account_id" in mistyped.stderr) == (1, True)
    stripe.fail("account.retrieve", "lose_reply", times=2)
    refused(admin.put(path, {"stripe_account_id": other}), 503)
    unanswered = cli("creators", "connect", shop.id, other)
    assert (unanswered.exit_code, "Stripe" in unanswered.stderr) == (1, True)

    now = ok(shop.get("/api/stripe"))
    assert (now["state"], now["stripe_account_id"]) == ("connected", shop.account)
    assert shop.sync_state(plan) == "synced"
