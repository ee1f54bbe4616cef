"""Subscription schedules. Changing a subscription's items directly leaves its phases alone."""

from stripe import params as sdk

from devstack.sandbox.errors import refused, required
from devstack.sandbox.params import Params
from devstack.sandbox.resources import prorations, schedule_phases, subscriptions
from devstack.sandbox.resources.fields import merged_metadata
from devstack.sandbox.resources.periods import shifted
from devstack.sandbox.routing import PAGING, Route, listing, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

KIND = "subscription_schedule"


def create(scope: Scope, params: Params) -> Obj:
    if "from_subscription" not in params:
        raise required("from_subscription")
    subscription = scope.get("subscription", params["from_subscription"], "from_subscription")
    if subscription["schedule"] or subscription["status"] in subscriptions.ENDED:
        raise refused("This subscription has ended or has a schedule.", "from_subscription")
    phase = schedule_phases.first(subscription)
    schedule = scope.new(KIND, "sub_sched") | {
        "billing_mode": subscription["billing_mode"],
        "canceled_at": None,
        "completed_at": None,
        "current_phase": {name: phase[name] for name in ("start_date", "end_date")},
        "customer": subscription["customer"],
        "default_settings": {
            name: subscription[name] for name in ("application_fee_percent", "automatic_tax")
        },
        "end_behavior": "cancel" if subscription["cancel_at_period_end"] else "release",
        "metadata": {},
        "phases": [phase],
        "released_at": None,
        "released_subscription": None,
        "status": "active",
        "subscription": subscription["id"],
    }
    scope.add(KIND, schedule, f"{KIND}.created")
    subscriptions.save(scope, subscription | {"schedule": schedule["id"]})
    return schedule


def _active(scope: Scope, id: str) -> tuple[Obj, Obj]:
    schedule = scope.get(KIND, id)
    if schedule["status"] != "active":
        raise refused(f"A schedule that is {schedule['status']} cannot change.")
    return schedule, scope.get("subscription", schedule["subscription"])


def update(scope: Scope, params: Params, id: str) -> Obj:
    schedule, subscription = _active(scope, id)
    schedule["metadata"] = merged_metadata(schedule["metadata"], params)
    schedule["end_behavior"] = params.get("end_behavior", schedule["end_behavior"])
    if "phases" in params:
        schedule["phases"] = schedule_phases.checked(
            scope, schedule, subscription, params["phases"]
        )
        start = schedule["current_phase"]["start_date"]
        current = next(phase for phase in schedule["phases"] if phase["start_date"] == start)
        # So a current phase that is sent back unchanged undoes any direct change of items.
        items = schedule_phases.enter(scope, schedule, subscription, current)
        prorations.replace_items(scope, subscription, items, params.get("proration_behavior"))
    _date_the_end(schedule, subscription)
    subscriptions.save(scope, subscription)
    return scope.change(KIND, schedule, f"{KIND}.updated")


def _date_the_end(schedule: Obj, subscription: Obj) -> None:
    ends = schedule["phases"][-1]["end_date"] if schedule["end_behavior"] == "cancel" else None
    if ends != subscription["cancel_at"]:
        subscription |= {"cancel_at": ends, "cancel_at_period_end": False}


def release(scope: Scope, params: Params, id: str) -> Obj:
    schedule, subscription = _active(scope, id)
    if not params.get("preserve_cancel_date"):
        subscription |= {"cancel_at": None, "cancel_at_period_end": False}
    _release(scope, schedule, subscription)
    subscriptions.save(scope, subscription)
    return schedule


def _release(scope: Scope, schedule: Obj, subscription: Obj) -> None:
    subscription["schedule"] = None
    schedule |= {"current_phase": None, "released_at": scope.now(), "status": "released"}
    schedule |= {"released_subscription": subscription["id"], "subscription": None}
    scope.add(KIND, schedule, f"{KIND}.released")


def advance(scope: Scope, subscription: Obj, boundary: int) -> None:
    """Enter the phase that follows the current period. The caller saves `subscription`."""
    schedule = scope.get(KIND, subscription["schedule"])
    period = subscriptions.period_of(subscription)
    if boundary < period[1]:
        _bring_forward(
            schedule, subscriptions.recurring_of(scope, subscription), period[1], boundary
        )
    phase = next((phase for phase in schedule["phases"] if phase["end_date"] > boundary), None)
    if phase is None:
        _release(scope, schedule, subscription)
        return
    if phase["start_date"] != schedule["current_phase"]["start_date"]:
        items = schedule_phases.enter(scope, schedule, subscription, phase)
        subscriptions.set_items(subscription, items, period)
    _date_the_end(schedule, subscription)
    scope.change(KIND, schedule, f"{KIND}.updated")


def _bring_forward(schedule: Obj, recurring: Obj, planned: int, actual: int) -> None:
    """The `renew` control can end a period early. Each phase keeps its number of periods."""
    for dated in (*schedule["phases"], schedule["current_phase"]):
        for name in ("start_date", "end_date"):
            if dated[name] > actual:
                periods = 0
                while shifted(planned, recurring, periods) < dated[name]:
                    periods += 1
                dated[name] = shifted(actual, recurring, periods)


def add_later_phase(
    scope: Scope, subscription_id: str, price_ids: list[str], quantity: int | None
) -> Obj:
    """The creator, in Stripe's Dashboard, plans one more period on these prices."""
    subscription = scope.get("subscription", subscription_id)
    id = subscription["schedule"] or create(scope, {"from_subscription": subscription_id})["id"]
    schedule = scope.get(KIND, id)
    last = schedule["phases"][-1]
    items = [{"price": price} | ({"quantity": quantity} if quantity else {}) for price in price_ids]
    given = {"items": items, "discounts": [{"discount": d} for d in subscription["discounts"]]}
    schedule["phases"].append(
        schedule_phases.one(scope, subscription, given, last["end_date"], set(price_ids))
    )
    return scope.change(KIND, schedule, f"{KIND}.updated")


_ALL, _ONE = "/v1/subscription_schedules", "/v1/subscription_schedules/{id}"
ROUTES = [
    Route(
        f"{KIND}.create",
        f"POST {_ALL}",
        sdk.SubscriptionScheduleCreateParams,
        create,
        "from_subscription",
    ),
    Route(
        f"{KIND}.update",
        f"POST {_ONE}",
        sdk.SubscriptionScheduleUpdateParams,
        update,
        "end_behavior metadata phases proration_behavior",
    ),
    Route(
        f"{KIND}.release",
        f"POST {_ONE}/release",
        sdk.SubscriptionScheduleReleaseParams,
        release,
        "preserve_cancel_date",
    ),
    Route(
        f"{KIND}.retrieve", f"GET {_ONE}", sdk.SubscriptionScheduleRetrieveParams, retrieve(KIND)
    ),
    Route(
        f"{KIND}.list",
        f"GET {_ALL}",
        sdk.SubscriptionScheduleListParams,
        listing(KIND, "customer"),
        f"{PAGING} created customer",
    ),
]
