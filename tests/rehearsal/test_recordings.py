"""What `--record` keeps, and the sandbox against each record of a run on real Stripe."""

import json
from pathlib import Path

import pytest

from devstack.rehearsal import recording
from devstack.rehearsal.relay import Exchange
from tests.rehearsal.replay import differences

RECORDS = sorted(Path(__file__).with_name("records").glob("*.jsonl"))
ACCOUNT, CUSTOMER = "acct_1MadeUpAccount00", "cus_MadeUpCustomer"
SESSION = "cs_test_a1MadeUpSessionOfOurs"


@pytest.mark.skipif(not RECORDS, reason="no run against real Stripe has been recorded yet")
def test_the_sandbox_answers_as_stripe_did():
    """`NAME.accepted` lists the lines that are no fault, such as a read that came too soon."""
    for record in RECORDS:
        notes = record.with_suffix(".accepted")
        accepted = notes.read_text().splitlines() if notes.exists() else []
        unlike = [line for line in differences(record) if line not in accepted]
        assert not unlike, "\n".join([f"The sandbox is unlike {record.name}:", *unlike])


def exchange(method, path, reply, sent="", status=200):
    return Exchange(1_800_000_000, method, path, ACCOUNT, None, sent, status, reply, "req_1")


def recorded(*exchanges):
    made = exchange("POST", "/v1/customers", {"id": CUSTOMER}, "email=buyer%40example.com")
    return [json.loads(line) for line in recording.lines([made, *exchanges])]


def test_a_record_keeps_no_secret_and_nothing_that_someone_typed():
    session = {
        "id": SESSION,
        "customer": CUSTOMER,
        "status": "complete",
        "amount_total": 2000,
        "customer_email": "buyer@example.com",
        "client_secret": f"{SESSION}_secret_abc",
        "url": f"https://checkout.example/{SESSION}",
        "customer_details": {"name": "ada", "address": {"postal_code": "97201", "line2": None}},
        "a_field_of_tomorrow": ["Ada Lovelace", "ada@example.org", "sk_test_abc"],
    }

    made, read = recorded(exchange("GET", f"/v1/checkout/sessions/{SESSION}", session))

    hidden = recording.REDACTED
    assert read["reply"] == {
        "id": read["path"].rpartition("/")[2],
        "customer": made["reply"]["id"],
        "status": "complete",
        "amount_total": 2000,
        "customer_email": "buyer@example.com",  # The run's own.
        "client_secret": hidden,
        "url": hidden,
        "customer_details": {"name": hidden, "address": {"postal_code": hidden, "line2": None}},
        "a_field_of_tomorrow": [hidden] * 3,
    }
    assert "MadeUp" not in json.dumps([made, read])


def test_a_refusal_keeps_its_words_but_no_key_address_or_link():
    message = "The key rk_test_***abc of ada@example.org lacks this. See https://example.org/k"
    error = {"message": message, "code": "more_permissions_required", "request_log_url": "x"}

    _, refusal = recorded(exchange("POST", "/v1/prices", {"error": error}, status=403))

    assert refusal["reply"]["error"] == {
        "code": "more_permissions_required",
        "message": "The key <redacted> of <redacted> lacks this. See <redacted>",
    }


def test_a_record_leaves_out_what_is_not_the_runs_own():
    ours = {"id": "evt_1MadeUpEventOurs", "data": {"object": {"id": CUSTOMER}}}
    other = {"id": "evt_1MadeUpEventOther", "data": {"object": {"id": "cus_MadeUpStranger"}}}
    listed = exchange("GET", "/v1/events", {"data": [ours, other]})
    account = exchange("GET", f"/v1/accounts/{ACCOUNT}", {"id": ACCOUNT, "country": "US"})

    made, events = recorded(account, listed, listed)

    assert [event["data"]["object"] for event in events["reply"]["data"]] == [made["reply"]]


@pytest.mark.parametrize(
    ("stripes", "difference"),
    [
        ({"reply": {"id": CUSTOMER, "balance": 5}}, " balance: Stripe has 5, the sandbox 0"),
        ({"reply": {"id": CUSTOMER}}, " balance: Stripe has no such field, the sandbox 0"),
        (
            {"reply": {"error": {"code": "email_invalid"}}, "status": 400},
            ": Stripe answers 400 email_invalid, and the sandbox 200",
        ),
    ],
)
def test_a_replay_names_what_stripe_did_differently(tmp_path, stripes, difference):
    record = tmp_path / "record.jsonl"
    record.write_text(*recording.lines([exchange("POST", "/v1/customers", **stripes)]))

    assert f"customer.create{difference}" in differences(record)
