"""Stored objects as the API shows them: private fields hidden, `expand` applied."""

import re
from collections.abc import Callable
from typing import Any

from devstack.sandbox.errors import invalid
from devstack.sandbox.store import Obj

Expansion = dict[str, "Expansion"]
Lookup = Callable[[str, str], Obj | None]

# Fields stored as an id, and the kind each one expands to.
LINKS = {
    "product": {"default_price": "price"},
    "price": {"product": "product"},
    "subscription": {
        "customer": "customer",
        "discounts": "discount",
        "latest_invoice": "invoice",
        "schedule": "subscription_schedule",
    },
    "subscription_item": {"price": "price"},
    "subscription_schedule": {"customer": "customer", "subscription": "subscription"},
    "invoice": {"customer": "customer", "discounts": "discount"},
    "subscription_details": {"subscription": "subscription"},
    "invoice_payment": {"invoice": "invoice"},
    "payment": {"payment_intent": "payment_intent"},
    "payment_intent": {"customer": "customer", "latest_charge": "charge"},
    "charge": {"customer": "customer", "payment_intent": "payment_intent"},
    "refund": {"charge": "charge", "payment_intent": "payment_intent"},
    "dispute": {"charge": "charge", "payment_intent": "payment_intent"},
    "promotion": {"coupon": "coupon"},
    "discount": {"promotion_code": "promotion_code"},
    "session_discount": {"coupon": "coupon", "promotion_code": "promotion_code"},
    "checkout_session": {
        "customer": "customer",
        "invoice": "invoice",
        "payment_intent": "payment_intent",
        "subscription": "subscription",
    },
    "item": {"price": "price"},
    "payment_link_item": {"price": "price"},
}
# Hashes inside an object that hold such a field, and the name each has in LINKS.
PARTS = {
    "invoice": {"parent": "parent"},
    "parent": {"subscription_details": "subscription_details"},
    "invoice_payment": {"payment": "payment"},
    "promotion_code": {"promotion": "promotion"},
    "discount": {"source": "promotion"},
    "checkout_session": {"discounts": "session_discount"},
}
# Fields stored as a plain list and shown as a list object.
LISTS = {
    "subscription": {"items": "subscription_item"},
    "invoice": {"lines": "line_item", "payments": "invoice_payment"},
    "checkout_session": {"line_items": "item"},
    "payment_link": {"line_items": "payment_link_item"},
}
# Where such a list shows only its first items, how many.
FIRST_ITEMS = {"payment_link": 10, "checkout_session": 10}
ABSENT_UNLESS_EXPANDED = {
    "price": {"tiers", "currency_options"},
    "coupon": {"applies_to", "currency_options"},
    "invoice": {"payments"},
    "currency_option": {"tiers"},
    "checkout_session": {"line_items"},
    "payment_link": {"line_items"},
}
ALWAYS_EXPANDED = {"subscription_item": "price", "item": "price", "payment_link_item": "price"}
MAX_DEPTH = 4
EVERY_CURRENCY = "*"  # For the controls. The API has no such wildcard.


def parse_expand(kind: str, paths: list[str], listing: bool) -> Expansion:
    tree: Expansion = {}
    for path in paths:
        names = path.split(".")
        if len(names) > MAX_DEPTH:
            raise invalid(f"You cannot expand more than 4 levels of a property ({path}).", "expand")
        node, current, in_list = tree, kind, listing
        for name in names:
            inner = (LINKS.get(current, {}) | LISTS.get(current, {}) | PARTS.get(current, {})).get(
                name
            )
            if in_list and name == "data":
                in_list = False
            elif current == "currency_options" and re.fullmatch("[a-z]{3}", name):
                node, current = node.setdefault(name, {}), "currency_option"
            elif not in_list and (inner or name in ABSENT_UNLESS_EXPANDED.get(current, ())):
                in_list = name in LISTS.get(current, {})
                node, current = node.setdefault(name, {}), inner or name
            else:
                raise invalid(f"This property cannot be expanded ({path}).", "expand")
    return tree


def list_object(data: list[Obj], url: str, has_more: bool = False) -> Obj:
    return {"object": "list", "data": data, "has_more": has_more, "url": url}


def render(lookup: Lookup, kind: str, obj: Obj, expand: Expansion) -> Obj:
    hidden = ABSENT_UNLESS_EXPANDED.get(kind, ())
    shown = {
        name: value
        for name, value in obj.items()
        if name[0] != "_" and (name not in hidden or (name in expand and value is not None))
    }
    for name, target in LINKS.get(kind, {}).items():
        if shown.get(name) and (name in expand or ALWAYS_EXPANDED.get(kind) == name):
            shown[name] = _linked(lookup, target, shown[name], expand.get(name, {}))
    for name, part in PARTS.get(kind, {}).items():
        if name in expand and isinstance(shown.get(name), list):
            shown[name] = [render(lookup, part, each, expand[name]) for each in shown[name]]
        elif shown.get(name) and name in expand:
            shown[name] = render(lookup, part, shown[name], expand[name])
    for name, target in LISTS.get(kind, {}).items():
        if name in shown:
            first = obj[name][: FIRST_ITEMS.get(kind)]
            data = [render(lookup, target, item, expand.get(name, {})) for item in first]
            has_more = len(first) < len(obj[name])
            shown[name] = list_object(data, _list_url(kind, obj["id"], name), has_more)
    if kind == "price" and "currency_options" in shown:
        shown["currency_options"] = _currency_options(lookup, obj, expand["currency_options"])
    if kind == "subscription_item":
        shown["plan"] = as_plan(shown["price"])
    return shown


def _linked(lookup: Lookup, kind: str, id: str | list[str], expand: Expansion) -> object:
    if isinstance(id, list):
        return [_linked(lookup, kind, each, expand) for each in id]
    gone = {"id": id, "object": kind, "deleted": True}
    return render(lookup, kind, lookup(kind, id) or gone, expand)


def _currency_options(lookup: Lookup, price: Obj, expand: Expansion) -> Obj:
    shown = {}
    for code, option in price["currency_options"].items():
        if code == price["currency"]:
            option = option | {"tiers": price["tiers"]}  # Older data keeps them only there.
        wanted = expand.get(code, expand.get(EVERY_CURRENCY, {}))
        shown[code] = render(lookup, "currency_option", option, wanted)
    return shown


def _list_url(kind: str, id: str, name: str) -> str:
    if kind == "subscription":
        return f"/v1/subscription_items?subscription={id}"
    return f"/v1/{kind.replace('_', '/')}s/{id}/{name}"


def as_plan(price: Obj) -> Obj:
    """The older view of a recurring price, which events and subscription items still carry."""
    shared = "id active billing_scheme created currency livemode metadata nickname tiers_mode"
    product = price["product"]
    return {
        **{name: price[name] for name in shared.split()},
        **price["recurring"],
        "object": "plan",
        "product": product if isinstance(product, str) else product["id"],
        "amount": price["unit_amount"],
        "amount_decimal": price["unit_amount_decimal"],
        "transform_usage": price["transform_quantity"],
    }


def previous_attributes(old: Obj, new: Obj) -> Obj:
    """The old values of what changed. Hashes list only their changed keys; lists come whole."""
    changed: dict[str, Any] = {}
    for name in {**old, **new}:
        before, after = old.get(name), new.get(name)
        if before == after:
            continue
        hashes = isinstance(before, dict) and isinstance(after, dict) and name != "items"
        changed[name] = previous_attributes(old[name], new[name]) if hashes else before
    return changed
