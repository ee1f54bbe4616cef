"""Using a coupon: whether a checkout may, and how long it stays on a subscription."""

from decimal import Decimal

from devstack.sandbox.errors import refused
from devstack.sandbox.resources.coupons import CODE, retire_spent
from devstack.sandbox.resources.periods import shifted
from devstack.sandbox.resources.totals import covers
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id


def typed_code(scope: Scope, session: Obj, text: str) -> Obj:
    """The entry of `discounts` for what a buyer typed on the page."""
    retire_spent(scope)
    for code in scope.scan(CODE, ("_folded", text.strip().lower())):
        if code["active"] and code["customer"] in (None, session["customer"]):
            return {"coupon": None, CODE: code["id"]}
    raise refused("This promotion code is not valid.", CODE)


def coupon_for(scope: Scope, session: Obj) -> Obj | None:
    """The session's coupon, if it has one. Refuses one that this purchase cannot use now."""
    if not session["discounts"]:
        return None
    retire_spent(scope)
    (entry,) = session["discounts"]
    param, id = "discounts[0][coupon]", entry["coupon"]
    if entry[CODE]:
        param = f"discounts[0][{CODE}]"
        code = scope.get(CODE, entry[CODE], param)
        if objection := _objection(scope, session, code):
            raise refused(f"This promotion code cannot be redeemed: {objection}.", param)
        id = code["_coupon"]
    coupon = scope.get("coupon", id, param)
    if not coupon["valid"]:
        raise refused("This coupon is no longer valid.", param, "coupon_expired")
    if coupon["amount_off"] and session["currency"] not in coupon["currency_options"]:
        raise refused(f"This coupon has no amount in {session['currency']}.", param)
    products = [scope.get("price", item["price"])["product"] for item in session["line_items"]]
    if not any(covers(coupon, product) for product in products):
        raise refused("This coupon applies to nothing in this order.", param)
    return coupon


def _objection(scope: Scope, session: Obj, code: Obj) -> str | None:
    rules, customer = code["restrictions"], session["customer"]
    if not code["active"]:
        return "it is inactive, expired or used up"
    if code["customer"] not in (None, customer):
        return "it is for another customer"
    if rules["first_time_transaction"] and customer and _has_bought(scope, customer):
        return "the customer has earlier transactions"
    subtotal = sum(item["amount_subtotal"] for item in session["line_items"])
    if rules["minimum_amount"] and (
        rules["minimum_amount_currency"] != session["currency"]
        or subtotal < rules["minimum_amount"]
    ):
        return "the order is below its minimum amount"
    return None


def _has_bought(scope: Scope, customer: str) -> bool:
    kinds = ("payment_intent", "subscription")
    return any(next(scope.scan(kind, ("customer", customer)), None) for kind in kinds)


def redeem(scope: Scope, session: Obj, coupon: Obj) -> None:
    used = [("coupon", coupon)]
    if code_id := session["discounts"][0][CODE]:
        used.append((CODE, scope.get(CODE, code_id)))
    for kind, obj in used:
        scope.put(kind, obj | {"times_redeemed": obj["times_redeemed"] + 1})


def attach(scope: Scope, subscription: Obj, session: Obj, coupon: Obj) -> None:
    months = {"interval": "month", "interval_count": coupon["duration_in_months"]}
    discount = {
        "id": new_id("di"),
        "object": "discount",
        "checkout_session": session["id"],
        "customer": subscription["customer"],
        "end": shifted(scope.now(), months) if coupon["duration"] == "repeating" else None,
        CODE: session["discounts"][0][CODE],
        "source": {"type": "coupon", "coupon": coupon["id"]},
        "start": scope.now(),
        "subscription": subscription["id"],
    }
    scope.add("discount", discount, "customer.discount.created")
    # A copy, because the discount outlives a coupon that is deleted.
    subscription["_discount"] = {"coupon": coupon, "end": discount["end"]}
    subscription["discounts"] = [discount["id"]]


def detach(subscription: Obj) -> None:
    subscription |= {"discounts": [], "_discount": None}


def current_coupon(scope: Scope, subscription: Obj) -> Obj | None:
    held = subscription["_discount"]
    if held and held["end"] and held["end"] <= scope.now():
        detach(subscription)
        return None
    return held["coupon"] if held else None


def share_paid(scope: Scope, subscription: Obj, product: str) -> Decimal:
    """No invoice discounts a proration, so a lasting percentage is taken off beforehand."""
    coupon = current_coupon(scope, subscription)
    if (
        coupon
        and coupon["percent_off"]
        and coupon["duration"] != "once"
        and covers(coupon, product)
    ):
        return 1 - Decimal(str(coupon["percent_off"])) / 100
    return Decimal(1)
