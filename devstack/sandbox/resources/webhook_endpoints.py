"""The platform's webhook endpoints. One made through the API is listed, but is sent nothing."""

from stripe import params as sdk

from devstack.sandbox.params import Params, as_form, coerce
from devstack.sandbox.resources.accounts import APPLICATION
from devstack.sandbox.resources.fields import check_url, merged_metadata
from devstack.sandbox.routing import PAGING, Route, listing, retrieve
from devstack.sandbox.scope import DELIVERING_ENDPOINT, Scope
from devstack.sandbox.store import Obj, new_id

KIND = "webhook_endpoint"


def _build(scope: Scope, params: Params) -> Obj:
    return scope.new(KIND, "we") | {
        "api_version": params.get("api_version"),
        # No field says `connect`: only this one tells a Connect endpoint from the platform's own.
        "application": APPLICATION["id"] if params.get("connect") else None,
        "description": params.get("description") or None,
        "enabled_events": params["enabled_events"],
        "metadata": merged_metadata({}, params),
        "status": "enabled",
        "url": params["url"],
    }


def list_delivering(scope: Scope, url: str | None, events: list[str] | None) -> None:
    """Show where the sandbox delivers, as a Connect endpoint that takes `events`, or all."""
    if url is None:
        scope.delete(KIND, DELIVERING_ENDPOINT)
        return
    given = {"url": url, "connect": True, "enabled_events": events or ["*"]}
    params = coerce(sdk.WebhookEndpointCreateParams, as_form(given))
    scope.put(KIND, _build(scope, params) | {"id": DELIVERING_ENDPOINT})


def create(scope: Scope, params: Params) -> Obj:
    check_url(params["url"], 2048, "url")
    endpoint = _build(scope, params)
    scope.put(KIND, endpoint)
    return endpoint | {"secret": new_id("whsec")}


def update(scope: Scope, params: Params, id: str) -> Obj:
    endpoint = scope.get(KIND, id)
    endpoint["enabled_events"] = params.get("enabled_events", endpoint["enabled_events"])
    if "disabled" in params:
        endpoint["status"] = "disabled" if params["disabled"] else "enabled"
    scope.put(KIND, endpoint)
    return endpoint


def delete(scope: Scope, params: Params, id: str) -> Obj:
    scope.get(KIND, id)
    scope.delete(KIND, id)
    return {"id": id, "object": KIND, "deleted": True}


_ALL, _ONE = "/v1/webhook_endpoints", "/v1/webhook_endpoints/{id}"
ROUTES = [
    Route(
        f"{KIND}.create",
        f"POST {_ALL}",
        sdk.WebhookEndpointCreateParams,
        create,
        "api_version connect description enabled_events metadata url",
    ),
    Route(
        f"{KIND}.update",
        f"POST {_ONE}",
        sdk.WebhookEndpointUpdateParams,
        update,
        "disabled enabled_events",
    ),
    Route(f"{KIND}.delete", f"DELETE {_ONE}", sdk.WebhookEndpointDeleteParams, delete),
    Route(f"{KIND}.retrieve", f"GET {_ONE}", sdk.WebhookEndpointRetrieveParams, retrieve(KIND)),
    Route(f"{KIND}.list", f"GET {_ALL}", sdk.WebhookEndpointListParams, listing(KIND), PAGING),
]
