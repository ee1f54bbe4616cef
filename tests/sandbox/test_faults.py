from concurrent.futures import ThreadPoolExecutor, as_completed

import pytest
import stripe

from devstack.sandbox.control import ControlError
from devstack.sandbox.faults import RateLimits
from tests.sandbox.support import connect, wait_until


def create(api, key="key"):
    return api.products.create({"name": "Course"}, {"idempotency_key": key})


def status_of(call):
    try:
        call()
    except stripe.StripeError as error:
        return error.http_status
    return 200


@pytest.mark.parametrize(
    ("how", "status", "applied", "on_resend", "replayed"),
    [
        ("rate_limit", 429, False, 200, False),
        ("lock_timeout", 429, False, 200, False),
        ("error_before", 500, False, 500, True),
        ("error_after", 500, True, 500, True),
        ("lose_request", None, False, 200, False),
        ("lose_reply", None, True, 200, True),
        ("reject", 400, False, 400, True),
    ],
)
def test_what_each_fault_applies_and_stores(
    sandbox, account, api, how, status, applied, on_resend, replayed
):
    sandbox.fail("product.create", how)
    assert status_of(lambda: create(api)) == status
    assert len(sandbox.objects(account, "product")) == sandbox.pending_events() == applied
    assert status_of(lambda: create(api)) == on_resend
    assert [(c.fault, c.replayed) for c in sandbox.calls()] == [(how, False), (None, replayed)]
    assert len(sandbox.objects(account, "product")) == (applied or on_resend == 200)


@pytest.mark.parametrize(("how", "reason"), [("rate_limit", "global-rate"), ("lock_timeout", None)])
def test_only_a_rate_limit_gives_a_reason(sandbox, api, how, reason):
    sandbox.fail("*", how)
    with pytest.raises(stripe.RateLimitError) as caught:
        api.products.list()
    assert caught.value.headers.get("Stripe-Rate-Limited-Reason") == reason
    assert caught.value.error.code == how


def test_a_stalled_call_is_applied_before_its_caller_gives_up(sandbox, account, api):
    sandbox.fail("product.create", "stall", seconds=600)
    with pytest.raises(stripe.APIConnectionError):
        create(connect(sandbox, account, timeout=0.2))
    wait_until(sandbox.calls)
    assert [create(api).id] == [product["id"] for product in sandbox.objects(account, "product")]


def test_a_delayed_call_lands_after_its_caller_gave_up(sandbox, account):
    sandbox.fail("product.create", "delay", seconds=1)
    with pytest.raises(stripe.APIConnectionError):
        create(connect(sandbox, account, timeout=0.05))
    wait_until(sandbox.calls)
    assert len(sandbox.objects(account, "product")) == 1


def test_a_key_in_flight_is_a_conflict_and_blocks_nothing_else(sandbox, account, api):
    sandbox.fail("product.create", "delay", seconds=600)
    pool = ThreadPoolExecutor(2)
    loser = next(as_completed([pool.submit(create, api) for _ in range(2)])).exception()
    pool.shutdown(wait=False)  # Stopping the sandbox ends the other call.
    assert (loser.http_status, loser.error.code) == (409, "idempotency_key_in_use")
    assert sandbox.objects(account, "product") == []
    assert create(api, "another").active


def test_a_fault_counts_only_its_own_op_and_account(sandbox, account, api):
    other = connect(sandbox, sandbox.create_account())
    sandbox.fail("product.list", "rate_limit", times=2, skip=1, account=account)
    calls = [other.products.list, api.prices.list] + [api.products.list] * 4
    assert [status_of(call) for call in calls] == [200, 200, 200, 429, 429, 200]


def test_a_replay_does_not_use_up_a_fault_in_execution(sandbox, api):
    create(api)
    sandbox.fail("product.create", "error_before")
    assert [status_of(lambda key=key: create(api, key)) for key in ("key", "new")] == [200, 500]


def test_faults_and_keys_can_be_dropped(sandbox, api):
    sandbox.fail("*", "error_before", times=100)
    assert status_of(lambda: create(api)) == 500
    sandbox.clear_faults()
    sandbox.forget_keys()
    assert status_of(lambda: create(api)) == 200


@pytest.mark.parametrize(("op", "how"), [("products.create", "reject"), ("*", "explode")])
def test_a_misspelt_fault_is_refused(sandbox, op, how):
    with pytest.raises(ControlError, match="use one of"):
        sandbox.fail(op, how)


def test_latency_holds_api_calls_but_not_controls(sandbox, account, api):
    sandbox.set_latency(600)
    with pytest.raises(stripe.APIConnectionError):
        connect(sandbox, account, timeout=0.1).products.list()
    sandbox.set_latency(0)
    assert api.products.list().data == []


@pytest.mark.parametrize(
    ("limit", "reason"), [("per_account", "global-rate"), ("per_endpoint", "endpoint-rate")]
)
def test_rate_limits_name_their_reason_and_can_be_lifted(sandbox, api, limit, reason):
    sandbox.set_rate_limits(**{limit: 0})
    with pytest.raises(stripe.RateLimitError) as caught:
        create(api)
    assert caught.value.headers["Stripe-Rate-Limited-Reason"] == reason
    sandbox.set_rate_limits()
    assert create(api).active


def test_rate_limits_count_admitted_calls_over_the_last_second():
    now = [0.0]
    limits = RateLimits(per_account=3, per_endpoint=2, clock=lambda: now[0])

    def admitted(*calls):
        return [limits.refusal(account, op) is None for account, op in calls]

    assert admitted("ax", "ax", "ax", "ay", "az", "bx") == [True, True, False, True, False, True]
    now[0] = 0.9
    assert admitted("ax") == [False]
    now[0] = 1.0
    assert admitted("ax", "ax", "ax") == [True, True, False]
