"""Test clocks. A customer made on one lives in its time, which moves only when it is advanced."""

from dataclasses import replace

from stripe.params import test_helpers as sdk

from devstack.sandbox.errors import invalid
from devstack.sandbox.params import Params
from devstack.sandbox.resources import customers, invoices, lifecycle, payment_methods
from devstack.sandbox.resources.periods import DAY, shifted
from devstack.sandbox.resources.subscriptions import ENDED, period_of, recurring_of
from devstack.sandbox.routing import Route, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

KIND = "test_clock"
_DRAFT_SECONDS = 3600
_SIX_YEARS = {"interval": "year", "interval_count": 6}


def create(scope: Scope, params: Params) -> Obj:
    payment_methods.check_test_mode(scope)
    clock: Obj = scope.new("test_helpers.test_clock", "clock") | {
        "deletes_after": scope.now() + 30 * DAY,
        "frozen_time": params["frozen_time"],
        "name": params.get("name"),
        "status": "ready",
        "status_details": {},
    }
    return scope.add(KIND, clock, "test_helpers.test_clock.created")


def advance(scope: Scope, params: Params, id: str) -> Obj:
    """Stripe answers at once and works in the background, so the answer is never `ready`."""
    clock, target = scope.get(KIND, id), params["frozen_time"]
    start = clock["frozen_time"]
    live = [
        subscription
        for customer in customers.on_clock(scope, id)
        for subscription in scope.scan("subscription", ("customer", customer["id"]))
        if subscription["status"] not in ENDED
    ]
    limits = (shifted(start, recurring_of(scope, each), 2) for each in live)
    if not start < target <= min(limits, default=shifted(start, _SIX_YEARS)):
        message = "A test clock moves only forward, and by up to two intervals at a time."
        raise invalid(message, "frozen_time")
    details = {"advancing": {"target_frozen_time": target}}
    advancing = clock | {"status": "advancing", "status_details": details}
    scope.emit("test_helpers.test_clock.advancing", advancing)
    background = replace(scope, request_id=None, idempotency_key=None)
    for subscription in live:
        _bill_until(background, subscription["id"], target)
    background.add(KIND, clock | {"frozen_time": target}, "test_helpers.test_clock.ready")
    return advancing


def _bill_until(scope: Scope, subscription_id: str, target: int) -> None:
    """Renew at each period's end, and collect an hour later."""
    while True:
        subscription = scope.get("subscription", subscription_id)
        latest = scope.find("invoice", subscription["latest_invoice"] or "") or {}
        end = period_of(subscription)[1]
        end = min(end, subscription["cancel_at"] or end)
        if latest.get("_made_from") and latest["created"] + _DRAFT_SECONDS <= target:
            then = replace(scope, frozen_time=latest["created"] + _DRAFT_SECONDS)
            invoices.take_late_usage(then, latest, latest.pop("_made_from"))
            if latest["status"] == "draft":
                pays = payment_methods.pays(scope, subscription["default_payment_method"])
                lifecycle.finalize_invoice(then, latest["id"], pays)
        elif subscription["status"] not in ENDED and end <= target:
            then = replace(scope, frozen_time=end)
            draft = lifecycle.renew(then, subscription_id, True, "grace_period")
            if (subscription["pause_collection"] or {}).get("behavior") != "keep_as_draft":
                scope.put("invoice", draft | {"_made_from": subscription})
        else:
            return


def delete(scope: Scope, params: Params, id: str) -> Obj:
    """Its customers go with it."""
    clock = scope.get(KIND, id)
    for customer in customers.on_clock(scope, id):
        customers.delete(scope, {}, customer["id"])
    scope.delete(KIND, id)
    scope.emit("test_helpers.test_clock.deleted", clock)
    return {"id": id, "object": clock["object"], "deleted": True}


_ALL = "/v1/test_helpers/test_clocks"
_ONE = f"{_ALL}/{{id}}"
ROUTES = [
    Route(f"{KIND}.create", f"POST {_ALL}", sdk.TestClockCreateParams, create, "frozen_time name"),
    Route(
        f"{KIND}.advance",
        f"POST {_ONE}/advance",
        sdk.TestClockAdvanceParams,
        advance,
        "frozen_time",
    ),
    Route(f"{KIND}.retrieve", f"GET {_ONE}", sdk.TestClockRetrieveParams, retrieve(KIND)),
    Route(f"{KIND}.delete", f"DELETE {_ONE}", sdk.TestClockDeleteParams, delete),
]
