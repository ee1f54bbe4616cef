"""Payment links: what they sell, and the Checkout Session that opening one makes."""

import re

from stripe import params as sdk

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import checkout, subscription_items
from devstack.sandbox.resources.fields import merged_metadata
from devstack.sandbox.routing import PAGING, Page, Route, first_page, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

KIND = "payment_link"
_PASSED_ON = "allow_promotion_codes invoice_creation subscription_data"


def create(scope: Scope, params: Params) -> Obj:
    sold = []
    for index, given in enumerate(params["line_items"]):
        check_modelled(given, "price quantity")
        sold.append(subscription_items.price_on_sale(scope, given, f"line_items[{index}]"))
    if len(sold) > 20 or len({price["currency"] for price in sold}) > 1:
        raise invalid("A payment link sells up to 20 prices, in one currency.", "line_items")
    link = scope.new(KIND, "plink")
    link |= {
        "active": True,
        "currency": sold[0]["currency"],
        "line_items": [
            _item(price, given) for price, given in zip(sold, params["line_items"], strict=True)
        ],
        "metadata": merged_metadata({}, params),
        "url": f"{scope.base_url}/pay/{scope.account}/{link['id']}",
        "_passed_on": {name: params[name] for name in _PASSED_ON.split() if name in params},
        "_prices": [price["id"] for price in sold],
        "_products": [price["product"] for price in sold],
    }
    return scope.add(KIND, link, "payment_link.created")


def _item(price: Obj, given: Params) -> Obj:
    about = {"currency": price["currency"], "price": price["id"], "quantity": given.get("quantity")}
    return {"id": new_id("li"), "object": "item", **about}


def update(scope: Scope, params: Params, id: str) -> Obj:
    link = scope.get(KIND, id)
    if params.get("active"):
        sold = [scope.find("price", key) for key in link["_prices"]]
        sold += [scope.find("product", key) for key in link["_products"]]
        if not all(each and each["active"] for each in sold):
            raise refused("A payment link cannot be active while anything on it is archived.")
    link["active"] = params.get("active", link["active"])
    link["metadata"] = merged_metadata(link["metadata"], params)
    return scope.change(KIND, link, "payment_link.updated")


def open_link(scope: Scope, id: str, client_reference_id: str | None = None) -> Obj:
    """`client_reference_id` comes from the URL. Stripe drops one that it does not like."""
    link = scope.get(KIND, id)
    if not link["active"]:
        raise refused("This payment link is no longer active.")
    recurs = any(scope.get("price", key)["recurring"] for key in link["_prices"])
    params = link.get("_passed_on", {}) | {
        "line_items": [
            {name: item[name] for name in ("price", "quantity") if item[name]}
            for item in link["line_items"]
        ],
        "managed_payments": {"enabled": False},
        "metadata": link["metadata"],
        "mode": "subscription" if recurs else "payment",
        "success_url": f"{scope.base_url}/paid",
    }
    if re.fullmatch(r"[A-Za-z0-9_-]{1,200}", client_reference_id or ""):
        params["client_reference_id"] = client_reference_id
    session = checkout.create(scope, params) | {"payment_link": id}
    scope.put(checkout.KIND, session)
    return session


def list_links(scope: Scope, params: Params) -> Page:
    return page(scope, KIND, params, {"active": params.get("active")})


def list_items(scope: Scope, params: Params, id: str) -> Page:
    return first_page(scope.get(KIND, id)["line_items"], params)


_ALL = "/v1/payment_links"
_ONE = f"{_ALL}/{{id}}"
ROUTES = [
    Route(
        f"{KIND}.create",
        f"POST {_ALL}",
        sdk.PaymentLinkCreateParams,
        create,
        f"line_items metadata {_PASSED_ON}",
    ),
    Route(f"{KIND}.update", f"POST {_ONE}", sdk.PaymentLinkUpdateParams, update, "active metadata"),
    Route(f"{KIND}.retrieve", f"GET {_ONE}", sdk.PaymentLinkRetrieveParams, retrieve(KIND)),
    Route(f"{KIND}.list", f"GET {_ALL}", sdk.PaymentLinkListParams, list_links, f"{PAGING} active"),
    Route(
        f"{KIND}_item.list",
        f"GET {_ONE}/line_items",
        sdk.PaymentLinkLineItemListParams,
        list_items,
        "limit",
    ),
]
