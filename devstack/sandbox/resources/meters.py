"""Billing meters."""

from stripe.params import billing as sdk

from devstack.sandbox.errors import refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources.fields import check_length
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def active_meter(scope: Scope, event_name: str) -> Obj | None:
    named = scope.scan("meter", ("event_name", event_name))
    return next((meter for meter in named if meter["status"] == "active"), None)


def _check_name_is_free(scope: Scope, event_name: str) -> None:
    if active_meter(scope, event_name):
        raise refused(f"An active meter already exists for event name '{event_name}'.")


def create(scope: Scope, params: Params) -> Obj:
    check_length(params["display_name"], 250, "display_name")
    check_length(params["event_name"], 100, "event_name")
    _check_name_is_free(scope, params["event_name"])
    meter = scope.new("billing.meter", "mtr")
    meter |= {
        "customer_mapping": {"event_payload_key": "stripe_customer_id", "type": "by_id"},
        "event_time_window": None,
        "status": "active",
        "status_transitions": {"deactivated_at": None},
        "updated": meter["created"],
        "value_settings": {"event_payload_key": "value"},
    }
    return scope.add("meter", meter | params, "billing.meter.created")


def update(scope: Scope, params: Params, id: str) -> Obj:
    check_length(params.get("display_name"), 250, "display_name")
    return scope.change("meter", scope.get("meter", id) | params, "billing.meter.updated")


def deactivate(scope: Scope, params: Params, id: str) -> Obj:
    meter = scope.get("meter", id)
    if meter["status"] != "active":
        raise refused("This meter is already inactive.")
    meter |= {"status": "inactive", "status_transitions": {"deactivated_at": scope.now()}}
    return scope.change("meter", meter, "billing.meter.deactivated")


def reactivate(scope: Scope, params: Params, id: str) -> Obj:
    meter = scope.get("meter", id)
    _check_name_is_free(scope, meter["event_name"])
    meter |= {"status": "active", "status_transitions": {"deactivated_at": None}}
    return scope.change("meter", meter, "billing.meter.reactivated")


def list_meters(scope: Scope, params: Params) -> Page:
    return page(scope, "meter", params, {"status": params.get("status")})


_ALL, _ONE = "/v1/billing/meters", "/v1/billing/meters/{id}"
ROUTES = [
    Route(
        "meter.create",
        f"POST {_ALL}",
        sdk.MeterCreateParams,
        create,
        "customer_mapping default_aggregation display_name event_name event_time_window "
        "value_settings",
    ),
    Route("meter.update", f"POST {_ONE}", sdk.MeterUpdateParams, update, "display_name"),
    Route("meter.deactivate", f"POST {_ONE}/deactivate", sdk.MeterDeactivateParams, deactivate),
    Route("meter.reactivate", f"POST {_ONE}/reactivate", sdk.MeterReactivateParams, reactivate),
    Route("meter.retrieve", f"GET {_ONE}", sdk.MeterRetrieveParams, retrieve("meter")),
    Route("meter.list", f"GET {_ALL}", sdk.MeterListParams, list_meters, f"{PAGING} status"),
]
