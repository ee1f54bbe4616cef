"""Checkout Sessions, as the API makes, totals, lists and expires them."""

from dataclasses import replace

from stripe.params import checkout as sdk

from devstack.sandbox.errors import inside, invalid, refused
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import (
    checkout_rules,
    discounts,
    invoices,
    products,
    subscription_items,
    subscriptions,
    totals,
)
from devstack.sandbox.resources.checkout_rules import ANCHORS, Bought
from devstack.sandbox.resources.currencies import check_not_retired, checked_currency
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.fields import at_most_one, merged_metadata
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.resources.price_terms import charge, is_metered
from devstack.sandbox.routing import PAGING, Page, Route, first_page, page
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

KIND = "checkout_session"
ECHOED = (
    "allow_promotion_codes cancel_url client_reference_id customer customer_creation "
    "customer_email invoice_creation mode success_url"
)


def create(scope: Scope, params: Params) -> Obj:
    options = checkout_rules.check_basics(scope, params)
    bought = [
        (_line_price(scope, given, f"line_items[{index}]"), given)
        for index, given in enumerate(params["line_items"])
    ]
    checkout_rules.check_lines(bought)
    currency = checked_currency(params.get("currency") or bought[0][0]["currency"])
    check_not_retired(currency)
    bought = [(in_currency(price, currency), given) for price, given in bought]
    checkout_rules.check_discounts(params, bought)
    checkout_rules.check_tax(scope, params, bought)
    if params["mode"] == "subscription":
        checkout_rules.check_subscription(
            scope.at_clock_of(params.get("customer")), bought, options
        )
        if "customer" in params:
            _check_one_currency(scope, params["customer"], currency)
    session = _build(scope, params, bought, options)
    coupon = discounts.coupon_for(scope, session)
    checkout_rules.check_coupon_fits(coupon, options)
    add_up(scope, session, coupon)
    if params["mode"] == "payment":
        checkout_rules.check_payment(bought, session["amount_total"], options)
    scope.put(KIND, session)
    return session


def _check_one_currency(scope: Scope, customer: str, currency: str) -> None:
    theirs = "customer", customer
    held = [s for s in scope.scan("subscription", theirs) if s["status"] not in subscriptions.ENDED]
    held += [s for s in scope.scan(KIND, theirs) if s["mode"] != "payment" and is_open(scope, s)]
    if other := next((each["currency"] for each in held if each["currency"] != currency), None):
        raise invalid(
            "You cannot combine currencies on a single customer. This customer has an active "
            f"subscription or active subscription mode checkout session with currency {other}."
        )


def _build(scope: Scope, params: Params, bought: Bought, options: Params) -> Obj:
    session = scope.new("checkout.session", "cs_live" if scope.store.livemode else "cs_test")
    taxed = params.get("automatic_tax", {}).get("enabled", False)
    email = params.get("customer_email")
    if "customer" in params:
        email = scope.get("customer", params["customer"])["email"]
    return session | {
        **{name: params.get(name) for name in ECHOED.split()},
        "automatic_tax": {
            "enabled": taxed,
            "liability": None,
            "status": "requires_location_inputs" if taxed else None,
        },
        "currency": bought[0][0]["currency"],
        "customer_details": customer_details(email) if email else None,
        "discounts": [
            {"coupon": None, "promotion_code": None} | given
            for given in params.get("discounts", ())
        ],
        "expires_at": params.get("expires_at", scope.now() + DAY),
        "invoice": None,
        "line_items": [_item(scope, price, given) for price, given in bought],
        "managed_payments": params.get("managed_payments"),
        "metadata": merged_metadata({}, params),
        "payment_intent": None,
        "payment_link": None,
        "payment_method_collection": params.get("payment_method_collection", "always"),
        "payment_status": "unpaid",
        "status": "open",
        "subscription": None,
        "url": f"{scope.base_url}/checkout/{scope.account}/{session['id']}",
        "_options": options,
    }


def customer_details(email: str) -> Obj:
    unasked = dict.fromkeys(("address", "name", "phone"))
    return unasked | {"email": email, "tax_exempt": "none", "tax_ids": []}


def _line_price(scope: Scope, given: Params, param: str) -> Obj:
    check_modelled(given, subscription_items.MODELLED)
    data = given.get("price_data", {})
    at_most_one(data, "product", "product_data")
    if "product_data" in data:
        with inside(f"{param}[price_data][product_data]"):
            product = products.build(scope, data["product_data"])
        product |= {"active": False, "_inline": True}
        scope.put("product", product)
        given = given | {"price_data": data | {"product": product["id"]}}
    price = subscription_items.price_on_sale(scope, given, param)
    subscription_items.check_quantity(price, given, param)
    if not is_metered(price) and given.get("quantity", 0) < 1:
        raise invalid("A quantity of at least 1 is required.", f"{param}[quantity]")
    return price


def _item(scope: Scope, price: Obj, given: Params) -> Obj:
    if custom := price["custom_unit_amount"]:
        amount = custom["preset"] or 0
    else:
        amount = 0 if is_metered(price) else charge(price, given["quantity"])
    return {
        "id": new_id("li"),
        "object": "item",
        "amount_subtotal": amount,
        "amount_total": amount,
        "currency": price["currency"],
        "description": scope.get("product", price["product"])["name"],
        "metadata": merged_metadata({}, given),
        "price": price["id"],
        "quantity": given.get("quantity"),
    }


def bought_in(scope: Scope, session: Obj) -> Bought:
    return [
        (in_currency(scope.get("price", item["price"]), item["currency"]), item)
        for item in session["line_items"]
    ]


def add_up(scope: Scope, session: Obj, coupon: Obj | None) -> None:
    """Set the amounts. Tax stays 0 until the buyer has said where they are."""
    terms = session["currency"], coupon, session["automatic_tax"]["status"] == "complete"
    lines = [
        totals.Line(item["amount_subtotal"], price["id"], price["product"])
        for price, item in bought_in(scope, session)
    ]
    billed = totals.bill(scope, lines, *terms)
    for item, part in zip(session["line_items"], billed, strict=True):
        item |= {
            "amount_discount": part.discount,
            "amount_tax": part.tax,
            "amount_total": part.total,
        }
    if session["mode"] == "subscription":  # A trial or an anchor changes what is due today.
        due = draft_subscription(scope, session)[1]
        billed = totals.bill(scope, [invoices.to_total(line) for line in due], *terms)
    session["amount_subtotal"] = sum(part.subtotal for part in billed)
    session["amount_total"] = sum(part.total for part in billed)
    session["total_details"] = {
        "amount_discount": sum(part.discount for part in billed),
        "amount_shipping": 0,
        "amount_tax": sum(part.tax for part in billed),
    }


def draft_subscription(scope: Scope, session: Obj) -> tuple[Obj, list[Obj]]:
    """The subscription that paying now would start, and the lines of its first invoice."""
    scope = scope.at_clock_of(session["customer"])
    now, options, bought = scope.now(), session["_options"], bought_in(scope, session)
    if options.get("billing_cycle_anchor", now + 1) <= now:  # It passed while the page was open.
        options = {name: value for name, value in options.items() if name not in ANCHORS}
    recurring = [(price, given) for price, given in bought if price["recurring"]]
    subscription = subscriptions.build(scope, session["customer"], recurring, options)
    once = [
        invoices.line(scope, price, given["quantity"], (now, now))
        for price, given in bought
        if not price["recurring"]
    ]
    return subscription, subscriptions.opening_lines(scope, subscription, options) + once


def asks_for_card(session: Obj) -> bool:
    always = session["mode"] == "subscription" and session["payment_method_collection"] == "always"
    return bool(always or session["amount_total"])


def is_open(scope: Scope, session: Obj) -> bool:
    return bool(session["status"] == "open" and scope.now() < session["expires_at"])


def still_open(scope: Scope, id: str) -> Obj:
    session = scope.get(KIND, id)
    if not is_open(scope, session):
        raise refused("This Checkout Session has been completed or has expired.")
    return session


def _expire(scope: Scope, session: Obj) -> Obj:
    return scope.add(KIND, session | {"status": "expired", "url": None}, "checkout.session.expired")


def expire(scope: Scope, params: Params, id: str) -> Obj:
    return _expire(scope, still_open(scope, id))


def _expire_if_due(scope: Scope, session: Obj) -> Obj:
    if session["status"] != "open" or is_open(scope, session):
        return session
    return _expire(replace(scope, request_id=None), session)  # Time did this, not the request.


def expire_due(scope: Scope) -> None:
    """Nothing here runs on a timer, so reading sessions or moving the clock calls this."""
    for session in scope.scan(KIND, ("status", "open")):
        _expire_if_due(scope, session)


def retrieve_session(scope: Scope, params: Params, id: str) -> Obj:
    return _expire_if_due(scope, scope.get(KIND, id))


def list_sessions(scope: Scope, params: Params) -> Page:
    expire_due(scope)
    where = {name: params.get(name) for name in _FILTERS.split()}
    wanted = params.get("customer_details", {}).items()
    return page(
        scope, KIND, params, where, lambda s: wanted <= (s["customer_details"] or {}).items()
    )


def list_items(scope: Scope, params: Params, id: str) -> Page:
    return first_page(scope.get(KIND, id)["line_items"], params)


_ALL, _ONE = "/v1/checkout/sessions", "/v1/checkout/sessions/{id}"
_FILTERS = "payment_intent subscription customer status payment_link"
ROUTES = [
    Route(
        f"{KIND}.create",
        f"POST {_ALL}",
        sdk.SessionCreateParams,
        create,
        f"{ECHOED} automatic_tax currency customer_update discounts expires_at line_items "
        "managed_payments metadata payment_intent_data payment_method_collection "
        "subscription_data",
    ),
    Route(f"{KIND}.expire", f"POST {_ONE}/expire", sdk.SessionExpireParams, expire),
    Route(f"{KIND}.retrieve", f"GET {_ONE}", sdk.SessionRetrieveParams, retrieve_session),
    Route(
        f"{KIND}.list",
        f"GET {_ALL}",
        sdk.SessionListParams,
        list_sessions,
        f"{PAGING} {_FILTERS} created customer_details",
    ),
    Route(
        "item.list", f"GET {_ONE}/line_items", sdk.SessionLineItemListParams, list_items, "limit"
    ),
]
