"""Payment links, only as far as the catalog affects them. Nobody can pay at one."""

from stripe import params as sdk

from devstack.sandbox.errors import invalid
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import subscription_items
from devstack.sandbox.resources.fields import merged_metadata
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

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
        "metadata": merged_metadata({}, params),
        "url": f"{scope.base_url}/pay/{link['id']}",
        "_prices": [price["id"] for price in sold],
        "_products": [price["product"] for price in sold],
    }
    return scope.add(KIND, link, "payment_link.created")


def list_links(scope: Scope, params: Params) -> Page:
    return page(scope, KIND, params, {"active": params.get("active")})


_ALL = "/v1/payment_links"
ROUTES = [
    Route(
        f"{KIND}.create", f"POST {_ALL}", sdk.PaymentLinkCreateParams, create, "line_items metadata"
    ),
    Route(f"{KIND}.retrieve", f"GET {_ALL}/{{id}}", sdk.PaymentLinkRetrieveParams, retrieve(KIND)),
    Route(f"{KIND}.list", f"GET {_ALL}", sdk.PaymentLinkListParams, list_links, f"{PAGING} active"),
]
