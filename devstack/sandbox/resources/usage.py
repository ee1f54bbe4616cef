"""Meter events, and their totals."""

from decimal import Decimal, InvalidOperation

from stripe.params import billing as sdk

from devstack.sandbox.errors import invalid, missing, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources.fields import check_length
from devstack.sandbox.resources.meters import active_meter
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.routing import Page, Route, first_page
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

WINDOW_SECONDS = {None: 60, "hour": 3600, "day": DAY}


def record(scope: Scope, params: Params) -> Obj:
    identifier = params.get("identifier") or new_id("mev")
    check_length(identifier, 100, "identifier")
    meter = active_meter(scope, params["event_name"])
    if meter is None:
        raise refused(f"No active meter found for event_name '{params['event_name']}'.")
    customer = _payload_field(params, meter["customer_mapping"])
    now = scope.at_clock_of(customer).now()
    timestamp = params.get("timestamp", now)
    if not now - 35 * DAY <= timestamp <= now + 300:
        message = "The timestamp must be within the past 35 days or the next 5 minutes."
        raise invalid(message, "timestamp")
    counted = meter["default_aggregation"]["formula"] == "count"
    value = "1" if counted else _number(_payload_field(params, meter["value_settings"]))
    earlier = scope.scan("meter_event", ("identifier", identifier))
    if any(each["created"] > scope.now() - DAY for each in earlier):
        raise refused(f"An event already exists with identifier {identifier}.")
    event = scope.new("billing.meter_event", "mev") | params
    event |= {"identifier": identifier, "timestamp": timestamp}
    # An unknown customer is not refused: Stripe finds that out later, and bills nobody.
    scope.put("meter_event", event | {"_series": f"{meter['id']} {customer}", "_value": value})
    del event["id"]  # Only the store needs one.
    return event


def _payload_field(params: Params, setting: Obj) -> str:
    key = setting["event_payload_key"]
    value: str = params["payload"].get(key, "")
    if not value:
        raise invalid(f"The payload must have a value for '{key}'.", f"payload[{key}]")
    return value


def _number(text: str) -> str:
    try:
        number = Decimal(text)
        valid = abs(number) < 10**15 and len(number.as_tuple().digits) <= 15
    except InvalidOperation:
        valid = False
    if not valid:
        raise invalid(f"The payload's value is not a usable number: {text}", "payload")
    return text


def _events(scope: Scope, meter: Obj, customer: str, start: int, end: int) -> list[Obj]:
    series = scope.scan("meter_event", ("_series", f"{meter['id']} {customer}"))
    return [event for event in series if start <= event["timestamp"] < end]


def _aggregate(meter: Obj, events: list[Obj]) -> Decimal:
    if window := meter["event_time_window"]:
        # Such events are totals already, so each replaces the earlier ones of its window.
        events = list({e["timestamp"] // WINDOW_SECONDS[window]: e for e in events}.values())
    if meter["default_aggregation"]["formula"] == "last":
        # The sort is stable, so the later arrival wins within one second.
        events = sorted(events, key=lambda event: event["timestamp"])[-1:]
    return sum((Decimal(event["_value"]) for event in events), Decimal(0))


def total(scope: Scope, meter_id: str, customer: str, start: int, end: int) -> Decimal:
    meter = scope.get("meter", meter_id)
    return _aggregate(meter, _events(scope, meter, customer, start, end))


def list_summaries(scope: Scope, params: Params, id: str) -> Page:
    start, end = params["start_time"], params["end_time"]
    grouping = params.get("value_grouping_window")
    step = WINDOW_SECONDS[grouping]
    for name in ("start_time", "end_time"):
        if params[name] % step:
            raise invalid(f"`{name}` must be aligned with {grouping or 'minute'} boundaries.", name)
    if start >= end:
        raise invalid("`start_time` must be before `end_time`.", "start_time")
    meter = scope.get("meter", id)
    scope.get("customer", params["customer"], "customer")
    width = step if grouping else end - start
    windows: dict[int, list[Obj]] = {} if grouping else {start: []}
    for event in _events(scope, meter, params["customer"], start, end):
        opens = event["timestamp"] - (event["timestamp"] - start) % width
        windows.setdefault(opens, []).append(event)
    summaries = [
        {
            "id": f"mtrusg_{id[4:]}{opens}",
            "object": "billing.meter_event_summary",
            "aggregated_value": float(_aggregate(meter, windows[opens])),
            "end_time": opens + width,
            "livemode": scope.store.livemode,
            "meter": id,
            "start_time": opens,
        }
        for opens in sorted(windows, reverse=True)
    ]
    if cursor := params.get("starting_after"):
        ids = [summary["id"] for summary in summaries]
        if cursor not in ids:
            raise missing("summary", cursor, "starting_after")
        summaries = summaries[ids.index(cursor) + 1 :]
    return first_page(summaries, params)


ROUTES = [
    Route(
        "meter_event.create",
        "POST /v1/billing/meter_events",
        sdk.MeterEventCreateParams,
        record,
        "event_name identifier payload timestamp",
    ),
    Route(
        "meter_event_summary.list",
        "GET /v1/billing/meters/{id}/event_summaries",
        sdk.MeterEventSummaryListParams,
        list_summaries,
        "customer end_time limit start_time starting_after value_grouping_window",
    ),
]
