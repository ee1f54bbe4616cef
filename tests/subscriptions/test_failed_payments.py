import pytest

from app.ops import pruning
from tests.sales.support import METERED, MONTHLY, billed
from tests.support.clients import sql

UPDATE, CANCEL = "subscription.update", "subscription.cancel"


def subscriber(seller, action, **fields):
    return seller.buy(seller.add(**MONTHLY, failed_payment_action=action, **fields))["subscription"]


def state(seller, subscription_id):
    found = seller.find("subscription", subscription_id)
    return found["status"], (found["pause_collection"] or {}).get("behavior")


def pay(seller, invoice, deliver=True):
    seller.stripe.pay_invoice(seller.shop.account, invoice["id"])
    seller.settle(deliver)


def another_attempt_fails(seller, events):
    [failure] = [event for event in events if event["type"] == "invoice.payment_failed"]
    seller.worker.webhooks.deliver([failure | {"id": f"{failure['id']}_again"}])
    seller.settle()


def fail(seller, subscription_id):
    invoice = seller.stripe.renew(seller.shop.account, subscription_id, pay=False)
    events = seller.worker.webhooks.deliver()
    seller.settle()
    return invoice, events


@pytest.mark.parametrize("fault", [None, "lose_reply", "error_after", "error_before"])
def test_a_failed_renewal_pauses_once_and_paying_resumes(seller, fault):
    subscription = subscriber(seller, "pause", fee_type_ids=[seller.fee(percentage=5)])
    if fault:
        seller.stripe.fail(UPDATE, fault)

    invoice, events = fail(seller, subscription)
    another_attempt_fails(seller, events)
    assert state(seller, subscription) == ("past_due", "keep_as_draft")
    pay(seller, invoice)

    assert state(seller, subscription) == ("active", None)
    calls = [c for c in seller.stripe.calls() if c.op == UPDATE and c.fault != "error_before"]
    marker = "shelfsync_paused_for"
    assert [call.params for call in calls] == [
        {"pause_collection": {"behavior": "keep_as_draft"}, "metadata": {marker: invoice["id"]}},
        {"pause_collection": "", "metadata": {marker: ""}},
    ]


def test_a_failed_renewal_cancels_once_even_if_we_never_heard_of_the_subscription(seller):
    subscription = seller.shop.subscribe(seller.add(**MONTHLY, failed_payment_action="cancel"))
    seller.stripe.renew(seller.shop.account, subscription["id"], pay=False)
    events = [e for e in seller.stripe.take_events() if e["type"] == "invoice.payment_failed"]
    seller.stripe.fail(CANCEL, "lose_reply")

    seller.worker.webhooks.deliver(events)
    another_attempt_fails(seller, events)

    assert state(seller, subscription["id"]) == ("canceled", None)
    assert seller.shop.calls().count(CANCEL) == 1


def test_canceling_invoices_the_usage_since_the_failed_renewal(seller):
    product = seller.add(**METERED, failed_payment_action="cancel")
    subscription = seller.subscribe(product)
    seller.use(product, subscription, 5)
    seller.settle()
    seller.stripe.renew(seller.shop.account, subscription["id"], pay=False)
    events = seller.stripe.take_events()
    seller.worker.webhooks.deliver([e for e in events if e["type"] != "invoice.payment_failed"])
    seller.use(product, subscription, 8)
    seller.settle()

    another_attempt_fails(seller, events)

    assert state(seller, subscription["id"]) == ("canceled", None)
    assert sorted(map(billed, seller.shop.in_stripe("invoice"))) == [[(5, 50)], [(8, 80)]]


def test_no_action_and_other_peoples_products_are_left_to_stripe(seller):
    ours = seller.add(**MONTHLY, failed_payment_action="cancel")["prices"][0]["stripe_price_id"]
    terms = {"currency": "usd", "unit_amount": 500, "recurring": {"interval": "month"}}
    theirs = seller.shop.dashboard.products.create({"name": "Own", "default_price_data": terms})
    subscriptions = [subscriber(seller, None), subscriber(seller, "retry")]
    for prices in ([theirs.default_price], [ours, theirs.default_price]):
        subscriptions.append(seller.stripe.subscribe(seller.shop.account, prices)["id"])
    seller.stripe.clear_calls()

    for subscription in subscriptions:
        fail(seller, subscription)
        assert state(seller, subscription) == ("past_due", None)
    assert all(op.endswith((".retrieve", ".list")) for op in seller.shop.calls())
    # The mixed one's subscription and invoice. The others need no look.
    assert sql("SELECT reads FROM stripe_reads WHERE purpose = 'failed_payment'") == [{"reads": 2}]


def test_a_lasting_refusal_stays_pending_without_draining_the_read_quota(seller):
    subscription = subscriber(seller, "pause")
    seller.stripe.fail(UPDATE, "reject", times=10)

    fail(seller, subscription)

    assert seller.shop.calls().count(UPDATE) == 3
    assert "Rejected" in sql("SELECT * FROM due WHERE kind = 'failed_payment'")[0]["last_error"]


def test_an_invoice_paid_before_its_failure_is_heard_changes_nothing(seller):
    subscription = subscriber(seller, "cancel")
    invoice = seller.renew(subscription, pay=False, deliver=False)
    seller.stripe.pay_invoice(seller.shop.account, invoice["id"])

    seller.worker.webhooks.deliver(reversed(seller.stripe.take_events()))
    seller.settle()

    assert state(seller, subscription) == ("active", None)


def test_the_creators_own_pause_and_resume_stand(seller):
    paused, resumed = subscriber(seller, "pause"), subscriber(seller, "pause")
    api = seller.shop.dashboard.subscriptions

    invoice = seller.renew(paused, pay=False, deliver=False)
    api.update(paused, {"pause_collection": {"behavior": "keep_as_draft"}})
    seller.settle()
    pay(seller, invoice)
    _, events = fail(seller, resumed)
    api.update(resumed, {"pause_collection": ""})
    another_attempt_fails(seller, events)

    assert state(seller, paused) == ("active", "keep_as_draft")
    assert state(seller, resumed) == ("past_due", None)


def test_a_lifted_pause_is_not_made_again_by_stripes_last_retry(seller):
    subscription = subscriber(seller, "pause")
    _, events = fail(seller, subscription)
    seller.shop.dashboard.subscriptions.update(subscription, {"pause_collection": ""})
    sql("UPDATE due SET ready_at = now() WHERE kind = 'failed_payment'")
    seller.settle()
    sql("UPDATE failed_invoices SET changed_at = now() - interval '2 months'")
    pruning.prune()

    another_attempt_fails(seller, events)

    assert state(seller, subscription) == ("past_due", None)


def test_a_pause_lasts_until_every_failed_invoice_is_paid_even_with_no_event(seller):
    subscription = subscriber(seller, "pause")
    first, second = (seller.renew(subscription, pay=False, deliver=False) for _ in range(2))
    seller.settle()

    pay(seller, first)
    assert state(seller, subscription)[1] == "keep_as_draft"
    pay(seller, second, deliver=False)
    seller.stripe.take_events()
    sql("UPDATE due SET ready_at = now() WHERE kind = 'failed_payment'")
    seller.settle()

    assert state(seller, subscription) == ("active", None)
