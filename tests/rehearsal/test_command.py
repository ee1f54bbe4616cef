"""`./dev rehearse`, against a sandbox that is made to behave as Stripe might."""

import io
import re
import sys

import pytest

from devstack.sandbox.resources import events, payments
from devstack.sandbox.routing import page
from tests.rehearsal.replay import differences
from tests.sandbox.support import connect, visit


@pytest.mark.parametrize(
    ("key", "args", "reason"),
    [
        ("sk_live_madeUpForThisTest", [], "is a live key"),
        ("rk_live_madeUpForThisTest", [], "is a live key"),
        ("pk_test_madeUpForThisTest", [], "is not a secret test key"),
        ("sk_test_x", ["--account", "cus_1"], "starts with acct_"),
        ("", ["--account", "acct_1"], "--account needs STRIPE_SECRET_KEY"),
        ("sk_test_x", ["--only", "sails"], "There is no step sails"),
        ("sk_test_x", ["--record", "no/such/folder"], "No such file or directory"),
    ],
)
def test_bad_input_is_refused_before_any_call(rehearse, sandbox, key, args, reason):
    result = rehearse(*args, key=key)

    assert result.exit_code == 1
    assert reason in result.output
    assert "madeUp" not in result.output
    assert sandbox.calls() == []


def test_a_platform_that_cannot_make_an_account_is_told_how_to_give_one(rehearse, sandbox):
    sandbox.set_platform("unfinished")

    result = rehearse("--only", "sales")

    assert result.exit_code == 1
    assert (result.steps("passed"), result.steps("failed")) == (["setup.key"], ["setup.account"])
    assert "sales.refund" in result.steps("skipped")
    assert "Complete your platform profile" in result.output
    assert "./dev rehearse --account acct_" in result.output
    assert f"1 passed, 1 failed and {len(result.steps('skipped'))} skipped" in result.output


def test_the_platforms_own_account_is_never_written_to(rehearse, sandbox):
    result = rehearse("--account", sandbox.platform_account())

    assert result.steps("failed") == ["setup.account"]
    assert {call.method for call in sandbox.calls()} == {"GET"}


@pytest.mark.slow
def test_an_account_that_takes_no_charges_still_has_its_catalog_tried(rehearse, sandbox):
    account = connect(sandbox, None).accounts.create({"type": "standard"}).id

    result = rehearse("--account", account, "--only", "catalog.edit", "sales.payment")

    assert result.exit_code == 1
    assert result.steps("failed") == ["setup.charges"]
    assert result.steps("skipped") == ["sales.payment"]
    assert "catalog.edit" in result.steps("passed")
    assert "tos_acceptance.date" in result.output


@pytest.mark.slow
def test_a_broken_rule_fails_its_step_and_no_other(rehearse, sandbox, monkeypatch, tmp_path):
    def without_the_fee(scope, amount, currency, customer, options):
        return new_intent(scope, amount, currency, customer, {})

    new_intent, record = payments.new_intent, tmp_path / "record.jsonl"
    sandbox.set_platform("new")  # So that the account is made with Accounts v2.
    with monkeypatch.context() as broken:
        broken.setattr(payments, "new_intent", without_the_fee)
        result = rehearse("--only", "sales.platform_fee", "sales.refund", "--record", record)

    assert result.exit_code == 1
    assert result.steps("failed") == ["sales.platform_fee"]
    assert "sales.refund" in result.steps("passed")
    report = result.output.partition("FAILED")[2].partition("\npassed")[0]
    assert re.search(r'expected .*"application_fee_amount": 200', report)
    assert re.search(r'found .*"application_fee_amount": null', report)
    assert re.search(r"GET /v1/payment_intents/pi_\w+ gave 200 \(req_\w+\)", report)
    assert sandbox.calls()[-1].op == "account.close"
    # Had that been Stripe, its record would now correct the sandbox.
    corrected = "payment_intent.retrieve application_fee_amount: Stripe has null, the sandbox 200"
    assert corrected in differences(record)


class Buyer(io.StringIO):
    """Someone at a terminal, who opens the link that they were shown and then presses Enter."""

    def isatty(self):
        return True

    def readline(self):
        url = re.findall(r"http\S+/checkout/\S+", sys.stdout.buffer.getvalue().decode())[-1]
        assert visit(url, email="someone@example.org").status_code == 303
        return "\n"


@pytest.mark.slow
def test_a_refused_payment_page_is_paid_by_hand_at_a_terminal(rehearse, sandbox, monkeypatch):
    sandbox.fail("payment_page.confirm", "reject")
    monkeypatch.setattr(sys, "stdin", Buyer())

    result = rehearse("--only", "sales.order")

    assert "the card 4242 4242 4242 4242" in result.output
    assert result.exit_code == 0, result.output


@pytest.mark.slow
def test_a_refused_payment_page_fails_its_step_without_a_terminal(rehearse, sandbox):
    account = sandbox.create_account()
    sandbox.fail("payment_page.confirm", "reject")

    result = rehearse("--account", account, "--only", "sales.order")

    assert (result.steps("failed"), result.steps("skipped")) == (["sales.payment"], ["sales.order"])
    assert "Run this in a terminal" in result.output
    assert [each["status"] for each in sandbox.objects(account, "checkout_session")] == ["expired"]


@pytest.mark.slow
def test_late_events_and_an_account_in_use_do_no_harm(rehearse, sandbox, monkeypatch, tmp_path):
    def lagging(scope, kind, params, where, keep):
        """A session's events come last, behind newer ones."""

        def is_listed(event):
            lag = 3 if event["type"].startswith("checkout.") else 1
            return keep(event) and event["created"] + lag < scope.now()

        return page(scope, kind, params, where, is_listed)

    monkeypatch.setattr(events, "page", lagging)
    account, record = sandbox.create_account(), tmp_path / "record.jsonl"
    api = connect(sandbox, account)
    terms = {"currency": "usd", "unit_amount": 700, "recurring": {"interval": "month"}}
    theirs = api.products.create({"name": "Ada's club", "default_price_data": terms})
    member = sandbox.subscribe(account, [theirs.default_price], email="ada@example.org")
    steps = ("sales.order", "subscriptions.renewal", "usage.reported")

    result = rehearse("--account", account, "--record", record, "--only", *steps)

    assert result.exit_code == 0, result.output
    for kind, in_use, kept in (
        ("product", lambda product: product["active"], [theirs.id]),
        ("subscription", lambda each: each["status"] != "canceled", [member["id"]]),
        ("customer", bool, [member["customer"]]),
        ("meter", lambda meter: meter["status"] == "active", []),
    ):
        assert [each["id"] for each in sandbox.objects(account, kind) if in_use(each)] == kept
    assert not re.search(rf"Ada|ada@|{account}|sk_test|: 700\b", record.read_text())
    assert differences(record) == []


@pytest.mark.slow
def test_the_sandbox_agrees_with_its_own_record_of_every_step(rehearse, tmp_path):
    result = rehearse("--record", tmp_path / "record.jsonl")

    assert result.exit_code == 0, result.output
    assert "Left behind" not in result.output
    assert differences(tmp_path / "record.jsonl") == []
