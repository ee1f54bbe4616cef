"""An account's events of the last 30 days, whether or not an endpoint was sent them."""

from fnmatch import fnmatchcase

from stripe import params as sdk

from devstack.sandbox.errors import invalid
from devstack.sandbox.params import Params
from devstack.sandbox.resources.fields import at_most_one
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.routing import PAGING, Page, Route, page
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def list_events(scope: Scope, params: Params) -> Page:
    at_most_one(params, "type", "types")
    types, oldest = params.get("types", []), scope.now() - 30 * DAY
    if len(types) > 20:
        raise invalid("You can give up to 20 types.", "types")

    def keep(event: Obj) -> bool:
        named = not types or event["type"] in types
        matches = fnmatchcase(event["type"], params.get("type", "*"))
        return named and matches and event["created"] > oldest

    return page(scope, "event", params, {}, keep)


_FILTERS = f"{PAGING} created type types"
ROUTES = [Route("event.list", "GET /v1/events", sdk.EventListParams, list_events, _FILTERS)]
