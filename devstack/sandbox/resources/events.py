"""An account's events of the last 30 days, whether or not an endpoint was sent them."""

from stripe import params as sdk

from devstack.sandbox.errors import invalid
from devstack.sandbox.params import Params
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.routing import PAGING, Page, Route, page
from devstack.sandbox.scope import LISTED_EVENTS, Scope


def list_events(scope: Scope, params: Params) -> Page:
    types, oldest = params.get("types", []), scope.now() - 30 * DAY
    if len(types) > 20:
        raise invalid("You can give up to 20 types.", "types")
    if not types or not all(type.startswith(LISTED_EVENTS) for type in types):
        raise invalid("The sandbox does not model listing any events but those of sales.", "types")
    return page(scope, "event", params, {}, lambda e: e["type"] in types and e["created"] > oldest)


ROUTES = [
    Route(
        "event.list", "GET /v1/events", sdk.EventListParams, list_events, f"{PAGING} created types"
    ),
]
