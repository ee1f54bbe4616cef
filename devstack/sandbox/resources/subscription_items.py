"""The items of a subscription, and the rules for which prices can be billed together."""

from devstack.sandbox.errors import inside, invalid, refused
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import prices
from devstack.sandbox.resources.fields import at_most_one, check_range, merged_metadata
from devstack.sandbox.resources.price_terms import is_metered
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

MAX_ITEMS = 20
MODELLED = "metadata price price_data quantity"


def price_on_sale(scope: Scope, given: Params, param: str) -> Obj:
    """The price that an item names or spells out, if it can be bought.

    A product made from `product_data` is archived, and serves only the line that made it.
    """
    at_most_one(given, "price", "price_data")
    if "price" in given:
        price = scope.get("price", given["price"], f"{param}[price]")
        if not price["active"]:
            raise refused("The price specified is inactive.", f"{param}[price]")
    elif "product" in given.get("price_data", {}):
        with inside(f"{param}[price_data]"):
            price = prices.add_inline(scope, given["price_data"], given["price_data"]["product"])
    else:
        raise invalid("Each item needs `price`, or `price_data` with a product.", param)
    product = scope.get("product", price["product"], param)
    if not product["active"] and "product_data" not in given.get("price_data", {}):
        raise refused(f"The product {product['id']} is not active, so it cannot be bought.", param)
    return price


def check_quantity(price: Obj, given: Params, param: str) -> None:
    if is_metered(price) and "quantity" in given:
        raise invalid("A metered price takes no quantity.", f"{param}[quantity]")
    check_range(given.get("quantity"), 0, 999_999, f"{param}[quantity]")


def check_billable_together(billed: list[Obj], param: str) -> None:
    if not 1 <= len(billed) <= MAX_ITEMS:
        raise invalid(f"A subscription has from 1 to {MAX_ITEMS} items.", param)
    if not all(price["recurring"] for price in billed):
        raise invalid("A subscription takes only recurring prices.", param)
    if len({price["id"] for price in billed}) < len(billed):
        raise invalid("A subscription cannot have two items with the same price.", param)
    if len({(price["currency"], cadence(price)) for price in billed}) > 1:
        raise invalid("All prices must have the same currency and interval.", param)


def cadence(price: Obj) -> tuple[str, int]:
    return price["recurring"]["interval"], price["recurring"]["interval_count"]


def build(scope: Scope, subscription_id: str, price: Obj, given: Params) -> Obj:
    item = {
        "id": new_id("si"),
        "object": "subscription_item",
        "created": scope.now(),
        "discounts": [],
        "metadata": merged_metadata({}, given),
        "subscription": subscription_id,
        "tax_rates": [],
    }
    return with_price(item, price, given.get("quantity", 1))


def with_price(item: Obj, price: Obj, quantity: int) -> Obj:
    """A metered item has no quantity at all."""
    item = {name: value for name, value in item.items() if name != "quantity"}
    return item | {"price": price["id"]} | ({} if is_metered(price) else {"quantity": quantity})


def edited(scope: Scope, subscription: Obj, changes: list[Params]) -> list[Obj]:
    """The items after an update. A change without `id` adds an item; it replaces none."""
    items = {item["id"]: item for item in subscription["items"]}
    for index, given in enumerate(changes):
        param = f"items[{index}]"
        check_modelled(given, f"deleted id {MODELLED}")
        if "id" not in given:
            price = price_on_sale(scope, given, param)
            check_quantity(price, given, param)
            item = build(scope, subscription["id"], price, given)
            items[item["id"]] = item
        elif given["id"] not in items:
            message = f"No such subscription item: '{given['id']}'"
            raise refused(message, f"{param}[id]", "resource_missing")
        elif given.get("deleted"):
            del items[given["id"]]
        else:
            items[given["id"]] = _changed(scope, items[given["id"]], given, param)
    return list(items.values())


def _changed(scope: Scope, item: Obj, given: Params, param: str) -> Obj:
    if "price_data" in given or given.get("price", item["price"]) != item["price"]:
        # Stripe resets the quantity when the price changes, unless it is given again.
        price, quantity = price_on_sale(scope, given, param), 1
    else:
        price, quantity = scope.get("price", item["price"]), item.get("quantity", 1)
    check_quantity(price, given, param)
    item = item | {"metadata": merged_metadata(item["metadata"], given)}
    return with_price(item, price, given.get("quantity", quantity))
