import pytest

from devstack.sandbox.control import ControlError
from tests.contract.support import DAY, fee, ids, refused, sent, unique


def charge_of(api, intent_id):
    return api.payment_intents.retrieve(intent_id, {"expand": ["latest_charge"]}).latest_charge


def test_a_key_makes_one_customer(api):
    params, key = {"metadata": {"reference": "ada"}}, {"idempotency_key": unique("key")}
    first = api.customers.create(params, key)
    assert (api.customers.create(params, key).id, first.metadata.reference) == (first.id, "ada")


def test_only_a_subscription_makes_a_customer_unasked(buy, monthly, customer):
    assert buy("payment", fee())["customer"] is None
    assert buy("payment", fee(), customer_creation="always")["customer"]
    first, second = (buy("subscription", monthly, customer_email=customer.email) for _ in "12")
    assert len({first["customer"], second["customer"], customer.id}) == 3
    assert buy("subscription", monthly, customer=customer.id)["customer"] == customer.id


def test_a_paid_session_says_who_paid_what(api, sandbox, account, checkout):
    customer = api.customers.create({})
    options = {"application_fee_amount": 15, "statement_descriptor_suffix": "Course"}
    params = {"customer": customer.id, "client_reference_id": "ada", "payment_intent_data": options}
    id = checkout("payment", fee(), **params).id
    sandbox.complete_checkout(account, id, email="ada@example.com")
    paid = api.checkout.sessions.retrieve(id)
    assert (paid.payment_status, paid.amount_total, paid.client_reference_id) == (
        "paid",
        150,
        "ada",
    )
    assert paid.customer_details.email == api.customers.retrieve(customer.id).email
    charge = charge_of(api, paid.payment_intent)
    assert (charge.application_fee_amount, charge.statement_descriptor_suffix) == (15, "Course")
    assert "invoice" not in charge
    assert ids(api.checkout.sessions.list({"payment_intent": charge.payment_intent})) == [id]
    assert sent(sandbox)[-1] == "checkout.session.completed"


@pytest.mark.parametrize("suffix", ["x" * 23, "A*B", "<b>"])
def test_a_bad_descriptor_suffix_is_refused(checkout, suffix):
    with refused():
        checkout("payment", fee(), payment_intent_data={"statement_descriptor_suffix": suffix})


def test_a_session_expires_once_when_its_time_is_up(api, sandbox, checkout):
    id = checkout("payment", fee()).id
    sandbox.advance_clock(DAY + 1)
    assert sent(sandbox) == ["checkout.session.expired"]
    assert ids(api.checkout.sessions.list({"status": "expired"})) == [id]
    with refused():
        api.checkout.sessions.expire(id)
    assert sent(sandbox) == []


@pytest.mark.parametrize(
    ("outcome", "session", "intent"),
    [("succeeded", "paid", "succeeded"), ("failed", "unpaid", "requires_payment_method")],
)
def test_a_delayed_payment_completes_unpaid(api, sandbox, account, buy, outcome, session, intent):
    done = buy("payment", fee(), delayed=True)
    assert (done["status"], done["payment_status"]) == ("complete", "unpaid")
    assert api.payment_intents.retrieve(done["payment_intent"]).status == "processing"
    sandbox.settle_checkout(account, done["id"], outcome == "succeeded")
    found = api.checkout.sessions.retrieve(done["id"], {"expand": ["payment_intent"]})
    assert (found.payment_status, found.payment_intent.status) == (session, intent)
    assert sent(sandbox)[-1] == f"checkout.session.async_payment_{outcome}"
    with pytest.raises(ControlError):
        sandbox.settle_checkout(account, done["id"])


@pytest.mark.parametrize(("succeeds", "status"), [(True, "paid"), (False, "void")])
def test_a_subscription_is_active_whatever_becomes_of_its_delayed_payment(
    api, sandbox, account, buy, monthly, succeeds, status
):
    done = buy("subscription", monthly, delayed=True)
    assert api.invoices.retrieve(done["invoice"]).status == "open"
    sandbox.settle_checkout(account, done["id"], succeeds)
    assert api.invoices.retrieve(done["invoice"]).status == status
    assert api.subscriptions.retrieve(done["subscription"]).status == "active"


def test_an_invoice_payment_links_an_invoice_and_its_charge(api, sandbox, account, buy, monthly):
    options = {"application_fee_percent": 12.5, "metadata": {"ours": "1"}}
    done = buy("subscription", monthly, subscription_data=options)
    assert done["payment_intent"] is None
    id = sandbox.renew(account, done["subscription"], pay=False)["id"]
    assert api.invoice_payments.list({"invoice": id}).data[0].status == "open"
    sandbox.pay_invoice(account, id)
    invoice = api.invoices.list({"status": "paid"}).data[0]
    assert (invoice.id, invoice.parent.subscription_details.metadata.ours) == (id, "1")
    assert "payments" not in invoice
    expand = ["data.payment.payment_intent"]
    (payment,) = api.invoice_payments.list({"invoice": id, "expand": expand}).data
    intent = payment.payment.payment_intent
    assert (payment.amount_paid, intent.application_fee_amount) == (1000, 125)
    by_intent = {"payment": {"type": "payment_intent", "payment_intent": intent.id}}
    assert [found.invoice for found in api.invoice_payments.list(by_intent)] == [id]
    assert ids(api.invoices.retrieve(id, {"expand": ["payments"]}).payments) == [payment.id]


def test_a_charge_is_refunded_only_in_full(api, sandbox, account, buy):
    intent = buy("payment", fee())["payment_intent"]
    sandbox.take_events()
    api.refunds.create({"payment_intent": intent, "amount": 50})
    assert sent(sandbox) == ["refund.created", "charge.refunded"]
    assert not charge_of(api, intent).refunded
    with refused():
        api.refunds.create({"payment_intent": intent, "amount": 101})
    assert sandbox.refund(account, intent)["amount"] == 100
    assert charge_of(api, intent).refunded
    with refused("charge_already_refunded"):
        api.refunds.create({"payment_intent": intent})


def test_a_failed_refund_no_longer_counts(api, sandbox, account, buy, monthly):
    refund = sandbox.refund(account, buy("subscription", monthly)["id"])
    sandbox.fail_refund(account, refund["id"])
    assert sent(sandbox)[-1] == "refund.failed"
    assert api.refunds.list({"charge": refund["charge"]}).data[0].status == "failed"
    charge = api.charges.retrieve(refund["charge"])
    assert (charge.amount_refunded, charge.refunded) == (0, False)


@pytest.mark.parametrize("status", ["won", "lost"])
def test_only_the_dispute_says_who_won(api, sandbox, account, buy, status):
    intent = buy("payment", fee())["payment_intent"]
    id = sandbox.dispute(account, intent)["id"]
    with refused("charge_disputed"):
        api.refunds.create({"payment_intent": intent})
    sandbox.close_dispute(account, id, won=status == "won")
    assert {"charge.dispute.created", "charge.dispute.closed"} <= set(sent(sandbox))
    assert [found.status for found in api.disputes.list({"payment_intent": intent})] == [status]
    charge = charge_of(api, intent)
    assert (charge.disputed, charge.refunded) == (True, False)
