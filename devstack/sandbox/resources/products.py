"""Products."""

import re

from stripe import params as sdk

from devstack.sandbox.errors import inside, invalid, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources import prices
from devstack.sandbox.resources.fields import at_most_one, check_length, check_url, merged_metadata
from devstack.sandbox.resources.tax_codes import check_tax_code
from devstack.sandbox.routing import PAGING, Page, Route, first_page, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

MAX_LENGTH = {"name": 5000, "description": 40_000, "statement_descriptor": 22, "unit_label": 12}
NULLABLE = (
    "description",
    "package_dimensions",
    "shippable",
    "statement_descriptor",
    "tax_code",
    "unit_label",
    "url",
)


def build(scope: Scope, params: Params) -> Obj:
    """A checked product that is not stored yet."""
    product = scope.new("product", "prod") | dict.fromkeys(NULLABLE)
    product |= {
        "active": True,
        "default_price": None,
        "images": [],
        "marketing_features": [],
        "metadata": {},
        "type": params.get("type", "service"),
        "updated": product["created"],
        "_inline": False,
    }
    if "id" in params:
        if not re.fullmatch(r"[A-Za-z0-9_-]{1,200}", params["id"]):
            raise invalid("Invalid id: use up to 200 letters, digits, `_` and `-`.", "id")
        product["id"] = params["id"]
    _edit(product, params)
    return product


def create(scope: Scope, params: Params) -> Obj:
    product = build(scope, params)
    price = None
    if "default_price_data" in params:
        with inside("default_price_data"):
            price = prices.build(scope, params["default_price_data"], product["id"])
        product["default_price"] = price["id"]
    if scope.find("product", product["id"]):
        raise refused("Product already exists.", "id", "resource_already_exists")
    scope.add("product", product, "product.created")
    if price:
        prices.add(scope, price)
    return product


def update(scope: Scope, params: Params, id: str) -> Obj:
    product = scope.get("product", id)
    if product["_inline"]:
        raise refused("A product that Stripe made automatically cannot be updated.")
    _edit(product, params)
    if params.get("default_price"):
        price = scope.get("price", params["default_price"], "default_price")
        if price["product"] != id or not price["active"]:
            message = "The default price must be an active price of this product."
            raise refused(message, "default_price")
    if "default_price" in params:
        product["default_price"] = params["default_price"] or None
    scope.change("product", product, "product.updated")
    if params.get("active") is False:
        prices.switch_off_links(scope, ("_products", id))
    return product


def _edit(product: Obj, params: Params) -> None:
    _check(params)
    for name in NULLABLE:
        if name in params:
            product[name] = None if params[name] == "" else params[name]
    if "active" in params:
        product["active"] = params["active"]
    if "name" in params:
        product["name"] = params["name"].strip()
    if "images" in params:
        product["images"] = params["images"] or []
    if "marketing_features" in params:
        product["marketing_features"] = params["marketing_features"] or []
    if params.get("statement_descriptor"):
        product["statement_descriptor"] = _descriptor(params["statement_descriptor"])
    product["metadata"] = merged_metadata(product["metadata"], params)
    for name in ("statement_descriptor", "unit_label"):
        if product[name] and product["type"] != "service":
            raise invalid(f"`{name}` may only be set on a product of type service.", name)


def _check(params: Params) -> None:
    for name, limit in MAX_LENGTH.items():
        check_length(params.get(name), limit, name)
    if "name" in params and not params["name"].strip():
        raise invalid("A product's name cannot be blank.", "name", "parameter_invalid_empty")
    for name, limit in (("images", 8), ("marketing_features", 15)):
        if len(params.get(name, ())) > limit:
            raise invalid(f"Invalid {name}: a product can have up to {limit}.", name)
    for index, image in enumerate(params.get("images", ())):
        check_url(image, 2048, f"images[{index}]")
    for index, feature in enumerate(params.get("marketing_features", ())):
        check_length(feature["name"], 80, f"marketing_features[{index}][name]")
    if params.get("url"):
        check_url(params["url"], 800, "url")
    for name, size in (params.get("package_dimensions") or {}).items():
        if size < 0 or round(size, 2) != size:
            message = "A dimension cannot be negative, or have more than two decimal places."
            raise invalid(message, f"package_dimensions[{name}]")
    check_tax_code(params.get("tax_code"))


def _descriptor(given: str) -> str:
    kept = given.encode("ascii", "ignore").decode()
    if re.search(r"""[<>\\"']""", kept) or not re.search("[A-Za-z]", kept):
        message = "A statement descriptor needs a letter, and cannot contain < > \\ \" or '."
        raise invalid(message, "statement_descriptor")
    return kept


def delete(scope: Scope, params: Params, id: str) -> Obj:
    product = scope.get("product", id)
    if next(scope.scan("price", ("product", id)), None):
        raise refused(
            "This product cannot be deleted because it has one or more user-created prices."
        )
    scope.delete("product", id)
    scope.emit("product.deleted", scope.show("product", product | {"active": False}))
    return {"id": id, "object": "product", "deleted": True}


def list_products(scope: Scope, params: Params) -> Page:
    where = {
        name: params[name] for name in ("active", "shippable", "type", "url") if name in params
    }
    if "ids" not in params:
        return page(scope, "product", params, where | {"_inline": False})
    at_most_one(params, "ids", "starting_after", "ending_before", "created")
    if len(params["ids"]) > 100:
        raise invalid("You can specify up to 100 `ids`.", "ids")
    positions = {
        id: scope.store.position(scope.account, "product", id) or 0 for id in params["ids"]
    }
    found = (scope.find("product", id) for id in sorted(positions, key=lambda id: -positions[id]))
    return first_page((p for p in found if p and where.items() <= p.items()), params)


def list_features(scope: Scope, params: Params, id: str) -> Page:
    """Entitlement features. Nothing here can attach one, so a product has none."""
    scope.get("product", id)
    return first_page([], params)


_EDITABLE = f"active images marketing_features metadata name {' '.join(NULLABLE)}"
ROUTES = [
    Route(
        "product.create",
        "POST /v1/products",
        sdk.ProductCreateParams,
        create,
        f"{_EDITABLE} default_price_data id type",
    ),
    Route(
        "product.update",
        "POST /v1/products/{id}",
        sdk.ProductUpdateParams,
        update,
        f"{_EDITABLE} default_price",
    ),
    Route("product.delete", "DELETE /v1/products/{id}", sdk.ProductDeleteParams, delete),
    Route(
        "product.retrieve", "GET /v1/products/{id}", sdk.ProductRetrieveParams, retrieve("product")
    ),
    Route(
        "product.list",
        "GET /v1/products",
        sdk.ProductListParams,
        list_products,
        f"{PAGING} active created ids shippable type url",
    ),
    Route(
        "product_feature.list",
        "GET /v1/products/{id}/features",
        sdk.ProductFeatureListParams,
        list_features,
        PAGING,
    ),
]
