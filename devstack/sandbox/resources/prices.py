"""Prices. Their terms never change through the API, and only the Dashboard can delete one."""

from stripe import params as sdk

from devstack.sandbox.errors import invalid, refused, required
from devstack.sandbox.params import Params, as_form, coerce
from devstack.sandbox.render import as_plan
from devstack.sandbox.resources import currency_options
from devstack.sandbox.resources.currencies import check_not_retired
from devstack.sandbox.resources.fields import check_length, merged_metadata
from devstack.sandbox.resources.price_terms import amount_pair, is_metered, terms
from devstack.sandbox.routing import PAGING, Page, Route, first_page, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, Tag


def build(scope: Scope, params: Params, product_id: str) -> Obj:
    """A checked price that is not stored yet."""
    _check_currencies(params)
    return _build(scope, params, product_id)


def _check_currencies(params: Params) -> None:
    check_not_retired(params.get("currency", ""))
    for code in params.get("currency_options", ()):
        check_not_retired(code, f"currency_options[{code}]")


def _build(scope: Scope, params: Params, product_id: str) -> Obj:
    price = scope.new("price", "price") | terms(params)
    price |= {"active": True, "lookup_key": None, "metadata": {}, "nickname": None}
    price |= {"currency_options": {}, "product": product_id, "_inline": False}
    _edit(price, params)
    if is_metered(price):
        meter = scope.get("meter", price["recurring"]["meter"], "recurring[meter]")
        if meter["status"] != "active":
            raise refused("A new price cannot use an inactive meter.", "recurring[meter]")
    return price


def add(scope: Scope, price: Obj) -> Obj:
    if price["recurring"]:
        scope.emit("plan.created", as_plan(price))
    return scope.add("price", price, "price.created")


def add_inline(scope: Scope, price_data: Params, product_id: str) -> Obj:
    """A price made from `price_data`: archived from the start, and in no list."""
    price = build(scope, price_data, product_id) | {"active": False, "_inline": True}
    scope.put("price", price)
    return price


def create(scope: Scope, params: Params) -> Obj:
    if "product" not in params:
        raise required("product")
    price = build(scope, params, params["product"])
    scope.get("product", params["product"], "product")
    _claim_lookup_key(scope, price, params)
    return add(scope, price)


def plant(scope: Scope, params: Params) -> Obj:
    """A price from the days when Stripe took currencies that it has since retired."""
    params = coerce(sdk.PriceCreateParams, as_form(params))
    product = scope.get("product", params.get("product", ""), "product")
    price = _build(scope, params, product["id"])
    _claim_lookup_key(scope, price, params)
    return add(scope, price)


def update(scope: Scope, params: Params, id: str) -> Obj:
    price = scope.get("price", id)
    if price["_inline"]:
        raise refused("A price created inline with `price_data` cannot be updated.")
    behavior = price["tax_behavior"]
    if behavior not in ("unspecified", params.get("tax_behavior", behavior)):
        raise refused("`tax_behavior` cannot be changed once it is specified.", "tax_behavior")
    if params.get("active") is False and _is_default(scope, price):
        raise refused(
            "This price cannot be archived because it is the default price of its product."
        )
    _check_currencies(params)
    _edit(price, params)
    _claim_lookup_key(scope, price, params)
    _save(scope, price)
    if params.get("active") is False:
        switch_off_links(scope, ("_prices", id))
    return price


def switch_off_links(scope: Scope, selling: Tag) -> None:
    """Putting the price or product back on sale does not switch them on again."""
    for link in scope.scan("payment_link", selling):
        scope.change("payment_link", link | {"active": False}, "payment_link.updated")


def _edit(price: Obj, params: Params) -> None:
    check_length(params.get("lookup_key"), 200, "lookup_key")
    check_length(params.get("nickname"), 5000, "nickname")
    for name in ("active", "lookup_key", "nickname", "tax_behavior"):
        if name in params:
            price[name] = None if params[name] == "" else params[name]
    price["metadata"] = merged_metadata(price["metadata"], params)
    currency_options.edit(price, params)


def _save(scope: Scope, price: Obj) -> Obj:
    stored = scope.get("price", price["id"])
    if price["recurring"]:
        scope.emit_change("plan.updated", as_plan(stored), as_plan(price))
    shown = scope.show("price", price)
    if _other_currencies(price) != _other_currencies(stored) and shown == scope.show(
        "price", stored
    ):
        scope.emit("price.updated", shown)  # No event shows `currency_options`.
    return scope.change("price", price, "price.updated")


def _other_currencies(price: Obj) -> Obj:
    return {code: o for code, o in price["currency_options"].items() if code != price["currency"]}


def _claim_lookup_key(scope: Scope, price: Obj, params: Params) -> None:
    if not params.get("lookup_key"):
        return
    holder = next(scope.scan("price", ("lookup_key", params["lookup_key"])), None)
    if holder and holder["id"] != price["id"]:
        if not params.get("transfer_lookup_key"):
            raise refused(f"A price (`{holder['id']}`) already uses that lookup key.", "lookup_key")
        _save(scope, holder | {"lookup_key": None})


def _is_default(scope: Scope, price: Obj) -> bool:
    product = scope.find("product", price["product"])
    return product is not None and product["default_price"] == price["id"]


def list_prices(scope: Scope, params: Params) -> Page:
    where = {
        "product": params.get("product"),
        "active": params.get("active", True),  # Documented as active only, so that is assumed.
        "type": params.get("type"),
        "_inline": False,
    }
    keys = params.get("lookup_keys")

    def keep(price: Obj) -> bool:
        if (params.get("currency") or price["currency"]).lower() not in price["currency_options"]:
            return False
        return bool(params.get("recurring", {}).items() <= (price["recurring"] or {}).items())

    if keys is None:
        return page(scope, "price", params, where, keep)
    if params.keys() & {"starting_after", "ending_before"}:
        raise invalid("The sandbox does not model cursors with `lookup_keys`.", "lookup_keys")
    if len(keys) > 10:
        raise invalid("You can specify up to 10 `lookup_keys`.", "lookup_keys")
    # One indexed look-up for each key, then merged in the order of any other list.
    found = [
        price
        for key in set(keys)
        for price in page(scope, "price", params, {"lookup_key": key} | where, keep).data
    ]
    found.sort(key=lambda p: -(scope.store.position(scope.account, "price", p["id"]) or 0))
    return first_page(found, params)


def edit_amount(scope: Scope, id: str, unit_amount: int, currency: str | None = None) -> Obj:
    """The Dashboard's edit, which changes the amount under the same id."""
    price = scope.get("price", id)
    if price["unit_amount_decimal"] is None:
        raise refused("This price has no single amount to edit.")
    currency = currency_options.in_currency(price, currency or price["currency"])["currency"]
    edited = price if currency == price["currency"] else price["currency_options"][currency]
    edited |= amount_pair({"unit_amount": unit_amount}, "unit_amount", currency)
    currency_options.mirror_own_currency(price)
    return _save(scope, price)


def delete(scope: Scope, id: str) -> None:
    """The Dashboard's delete, for a price that nobody has subscribed to."""
    price = scope.get("price", id)
    if next(scope.scan("subscription", ("_prices", id)), None):
        raise refused("A price that has been used cannot be deleted.")
    if _is_default(scope, price):
        product = scope.get("product", price["product"])
        scope.change("product", product | {"default_price": None}, "product.updated")
    scope.delete("price", id)
    if price["recurring"]:
        scope.emit("plan.deleted", as_plan(price))
    scope.emit("price.deleted", scope.show("price", price))


_EDITABLE = "active currency_options lookup_key metadata nickname tax_behavior transfer_lookup_key"
_TERMS = (
    "billing_scheme currency custom_unit_amount product recurring tiers tiers_mode "
    "transform_quantity unit_amount unit_amount_decimal"
)
_FILTERS = f"{PAGING} active created currency lookup_keys product recurring type"
ROUTES = [
    Route(
        "price.create", "POST /v1/prices", sdk.PriceCreateParams, create, f"{_EDITABLE} {_TERMS}"
    ),
    Route("price.update", "POST /v1/prices/{id}", sdk.PriceUpdateParams, update, _EDITABLE),
    Route("price.retrieve", "GET /v1/prices/{id}", sdk.PriceRetrieveParams, retrieve("price")),
    Route("price.list", "GET /v1/prices", sdk.PriceListParams, list_prices, _FILTERS),
]
