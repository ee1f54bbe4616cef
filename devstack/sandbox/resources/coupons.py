"""Coupons, and the promotion codes that buyers type to get them."""

import re
from collections.abc import Callable

from stripe import params as sdk

from devstack.sandbox.errors import invalid, refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources.currencies import checked_currency, max_amount
from devstack.sandbox.resources.fields import (
    at_most_one,
    check_length,
    check_range,
    merged_metadata,
)
from devstack.sandbox.routing import PAGING, Page, Route, page
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

CODE = "promotion_code"
_COUPON_TERMS = (
    "amount_off applies_to duration_in_months max_redemptions name percent_off redeem_by"
)
_RESTRICTIONS: Obj = {
    "first_time_transaction": False,
    "minimum_amount": None,
    "minimum_amount_currency": None,
}


def _spent(scope: Scope, obj: Obj, deadline: str) -> bool:
    used_up = obj["max_redemptions"] and obj["times_redeemed"] >= obj["max_redemptions"]
    return bool(used_up or (obj[deadline] and obj[deadline] <= scope.now()))


def _usable(scope: Scope, code: Obj) -> bool:
    coupon = scope.find("coupon", code["_coupon"])
    return bool(coupon and coupon["valid"]) and not _spent(scope, code, "expires_at")


def retire_spent(scope: Scope) -> None:
    """Nothing here runs on a timer, so whatever reads coupons or codes calls this first."""
    for coupon in scope.scan("coupon", ("valid", True)):
        if _spent(scope, coupon, "redeem_by"):
            scope.put("coupon", coupon | {"valid": False})
    for code in scope.scan(CODE, ("active", True)):
        if not _usable(scope, code):
            scope.put(CODE, code | {"active": False})


def _check_limits(scope: Scope, params: Params, deadline: str) -> None:
    check_range(params.get("max_redemptions"), 1, 10**9, "max_redemptions")
    if params.get(deadline, scope.now() + 1) <= scope.now():
        raise invalid(f"`{deadline}` must be in the future.", deadline)


def create_coupon(scope: Scope, params: Params) -> Obj:
    at_most_one(params, "percent_off", "amount_off")
    check_range(params.get("percent_off"), 0.01, 100, "percent_off")
    check_length(params.get("name"), 40, "name")
    _check_limits(scope, params, "redeem_by")
    duration = params.get("duration", "once")
    if (duration == "repeating") != ("duration_in_months" in params):
        raise invalid("A repeating coupon, and no other, lasts for months.", "duration_in_months")
    for product in params.get("applies_to", {}).get("products", ()):
        scope.get("product", product, "applies_to[products]")
    coupon = scope.new("coupon", "co") | {name: params.get(name) for name in _COUPON_TERMS.split()}
    coupon |= _amounts_off(params) | {
        "id": params.get("id") or coupon["id"],
        "duration": duration,
        "metadata": merged_metadata({}, params),
        "times_redeemed": 0,
        "valid": True,
    }
    if "id" in params and scope.find("coupon", params["id"]):
        raise refused("Coupon already exists.", "id", "resource_already_exists")
    return scope.add("coupon", coupon, "coupon.created")


def _amounts_off(params: Params) -> Obj:
    if "percent_off" in params:
        at_most_one(params, "percent_off", "currency_options")
        return {"currency": None, "currency_options": None}
    for name in ("amount_off", "currency"):
        if name not in params:
            raise required(name)
    currency = checked_currency(params["currency"])
    given = params.get("currency_options", {}) | {currency: {"amount_off": params["amount_off"]}}
    options = {checked_currency(code): option for code, option in given.items()}
    for code, option in options.items():
        check_range(option["amount_off"], 1, max_amount(code), "amount_off")
    return {"currency": currency, "currency_options": options}


def delete_coupon(scope: Scope, params: Params, id: str) -> Obj:
    """Subscribers who have it keep their discount."""
    scope.emit("coupon.deleted", scope.show("coupon", scope.get("coupon", id)))
    scope.delete("coupon", id)
    return {"id": id, "object": "coupon", "deleted": True}


def create_code(scope: Scope, params: Params) -> Obj:
    retire_spent(scope)
    coupon = scope.get("coupon", params["promotion"].get("coupon", ""), "promotion[coupon]")
    if not coupon["valid"]:
        raise refused("This coupon is no longer valid.", "promotion[coupon]", "coupon_expired")
    _check_limits(scope, params, "expires_at")
    if "customer" in params:
        scope.get("customer", params["customer"], "customer")
    code = scope.new(CODE, "promo")
    text = params.get("code", code["id"][-8:].upper())
    if not re.fullmatch(r"[A-Za-z0-9_-]{1,500}", text):
        raise invalid("A code is made of letters, digits, `-` and `_`.", "code")
    code |= {name: params.get(name) for name in ("customer", "expires_at", "max_redemptions")}
    code |= {
        "active": params.get("active", True),
        "code": text,
        "metadata": merged_metadata({}, params),
        "promotion": params["promotion"],
        "restrictions": _restrictions(params.get("restrictions", {})),
        "times_redeemed": 0,
        "_coupon": coupon["id"],
        "_folded": text.lower(),
    }
    _check_unique(scope, code)
    return scope.add(CODE, code, "promotion_code.created")


def _restrictions(given: Params) -> Obj:
    check_modelled(given, " ".join(_RESTRICTIONS))
    if ("minimum_amount" in given) != ("minimum_amount_currency" in given):
        raise invalid("A minimum amount and its currency go together.", "restrictions")
    if "minimum_amount" in given:
        given["minimum_amount_currency"] = checked_currency(given["minimum_amount_currency"])
    return _RESTRICTIONS | given


def _check_unique(scope: Scope, code: Obj) -> None:
    """Active codes can read the same only if each is for a different customer."""
    for other in scope.scan(CODE, ("_folded", code["_folded"])):
        owners = {other["customer"], code["customer"]}
        clash = None in owners or len(owners) == 1
        if clash and code["active"] and other["active"] and other["id"] != code["id"]:
            raise refused("An active promotion code with this `code` already exists.", "code")


def update_code(scope: Scope, params: Params, id: str) -> Obj:
    retire_spent(scope)
    code = scope.get(CODE, id)
    if params.get("active") and not _usable(scope, code):
        raise refused("A code that has expired or is used up cannot be active again.", "active")
    code["active"] = params.get("active", code["active"])
    code["metadata"] = merged_metadata(code["metadata"], params)
    _check_unique(scope, code)
    return scope.change(CODE, code, "promotion_code.updated")


def list_codes(scope: Scope, params: Params) -> Page:
    retire_spent(scope)
    where = {
        "_folded": params["code"].lower() if "code" in params else None,
        "_coupon": params.get("coupon"),
        "customer": params.get("customer"),
        "active": params.get("active"),
    }
    return page(scope, CODE, params, where)


def _retrieve(kind: str) -> Callable[[Scope, Params, str], Obj]:
    def handler(scope: Scope, params: Params, id: str) -> Obj:
        retire_spent(scope)
        return scope.get(kind, id)

    return handler


_COUPON, _CODES = "/v1/coupons/{id}", "/v1/promotion_codes"
ROUTES = [
    Route(
        "coupon.create",
        "POST /v1/coupons",
        sdk.CouponCreateParams,
        create_coupon,
        f"{_COUPON_TERMS} currency currency_options duration id metadata",
    ),
    Route("coupon.retrieve", f"GET {_COUPON}", sdk.CouponRetrieveParams, _retrieve("coupon")),
    Route("coupon.delete", f"DELETE {_COUPON}", sdk.CouponDeleteParams, delete_coupon),
    Route(
        f"{CODE}.create",
        f"POST {_CODES}",
        sdk.PromotionCodeCreateParams,
        create_code,
        "active code customer expires_at max_redemptions metadata promotion restrictions",
    ),
    Route(
        f"{CODE}.update",
        f"POST {_CODES}/{{id}}",
        sdk.PromotionCodeUpdateParams,
        update_code,
        "active metadata",
    ),
    Route(
        f"{CODE}.retrieve", f"GET {_CODES}/{{id}}", sdk.PromotionCodeRetrieveParams, _retrieve(CODE)
    ),
    Route(
        f"{CODE}.list",
        f"GET {_CODES}",
        sdk.PromotionCodeListParams,
        list_codes,
        f"{PAGING} active code coupon created customer",
    ),
]
