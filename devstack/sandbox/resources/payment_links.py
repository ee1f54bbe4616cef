"""Payment links, only as far as the catalog affects them. Nobody can pay at one."""

from stripe import params as sdk

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import subscription_items
from devstack.sandbox.resources.fields import merged_metadata
from devstack.sandbox.routing import PAGING, Page, Route, first_page, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

KIND = "payment_link"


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
        "url": f"{scope.base_url}/pay/{link['id']}",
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


def list_links(scope: Scope, params: Params) -> Page:
    return page(scope, KIND, params, {"active": params.get("active")})


def list_items(scope: Scope, params: Params, id: str) -> Page:
    return first_page(scope.get(KIND, id)["line_items"], params)


_ALL = "/v1/payment_links"
_ONE = f"{_ALL}/{{id}}"
ROUTES = [
    Route(
        f"{KIND}.create", f"POST {_ALL}", sdk.PaymentLinkCreateParams, create, "line_items metadata"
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
