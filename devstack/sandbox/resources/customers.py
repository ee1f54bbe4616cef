"""Customers."""

import re

from stripe import params as sdk

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources import subscriptions
from devstack.sandbox.resources.fields import check_length, merged_metadata
from devstack.sandbox.routing import PAGING, Page, Route, page
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

TEXT_FIELDS = ("description", "email", "name", "phone")


def check_email(email: str | None, param: str) -> None:
    check_length(email, 512, param)
    if email and not re.fullmatch(r"[^@\s]+@[^@\s]+\.[^@\s]+", email):
        raise invalid(f"Invalid email address: {email}", param, "email_invalid")


def _edited(customer: Obj, params: Params) -> Obj:
    check_email(params.get("email"), "email")
    text = {name: params.get(name, customer.get(name)) for name in TEXT_FIELDS}
    return customer | text | {"metadata": merged_metadata(customer.get("metadata", {}), params)}


def on_clock(scope: Scope, clock_id: str) -> list[Obj]:
    return list(scope.scan("customer", ("test_clock", clock_id)))


def create(scope: Scope, params: Params) -> Obj:
    customer = scope.new("customer", "cus") | {"balance": 0, "test_clock": None}
    if "test_clock" in params:
        clock = scope.get("test_clock", params["test_clock"], "test_clock")
        if len(on_clock(scope, clock["id"])) >= 3:
            raise refused("A test clock takes up to three customers.", "test_clock")
        customer |= {"created": clock["frozen_time"], "test_clock": clock["id"]}
    customer = _edited(customer, params)
    return scope.add("customer", customer, "customer.created")


def update(scope: Scope, params: Params, id: str) -> Obj:
    return scope.change("customer", _edited(scope.get("customer", id), params), "customer.updated")


def delete(scope: Scope, params: Params, id: str) -> Obj:
    """Its subscriptions end at once."""
    customer = scope.get("customer", id)
    for subscription in list(scope.scan("subscription", ("customer", id))):
        if subscription["status"] not in subscriptions.ENDED:
            subscriptions.end(scope.at_clock_of(id), subscription)
    scope.emit("customer.deleted", scope.show("customer", customer))
    scope.delete("customer", id)
    stub = {"id": id, "object": "customer", "deleted": True}
    scope.put("deleted_customer", stub)
    return stub


def retrieve(scope: Scope, params: Params, id: str) -> Obj:
    return scope.find("deleted_customer", id) or scope.get("customer", id)


def list_customers(scope: Scope, params: Params) -> Page:
    where = {"email": params.get("email")}
    return page(scope, "customer", params, where, lambda customer: not customer["test_clock"])


_ALL, _ONE = "/v1/customers", "/v1/customers/{id}"
_EDITABLE = f"metadata {' '.join(TEXT_FIELDS)}"
_FILTERS = f"{PAGING} created email"
ROUTES = [
    Route(
        "customer.create",
        f"POST {_ALL}",
        sdk.CustomerCreateParams,
        create,
        f"{_EDITABLE} test_clock",
    ),
    Route("customer.update", f"POST {_ONE}", sdk.CustomerUpdateParams, update, _EDITABLE),
    Route("customer.retrieve", f"GET {_ONE}", sdk.CustomerRetrieveParams, retrieve),
    Route("customer.delete", f"DELETE {_ONE}", sdk.CustomerDeleteParams, delete),
    Route("customer.list", f"GET {_ALL}", sdk.CustomerListParams, list_customers, _FILTERS),
]
