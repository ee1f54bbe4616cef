"""Checkout Sessions: which combinations Stripe takes, and what paying for one makes."""

from stripe import params as sdk
from stripe.params import checkout as checkout_sdk

from devstack.sandbox.errors import inside, invalid, refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import (
    accounts,
    customers,
    invoices,
    products,
    subscription_items,
    subscriptions,
)
from devstack.sandbox.resources.currencies import (
    check_amount,
    check_not_retired,
    checked_currency,
    max_amount,
    minimum_charge,
)
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.fields import (
    at_most_one,
    check_length,
    check_range,
    check_url,
    merged_metadata,
)
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.resources.price_terms import charge, is_metered
from devstack.sandbox.routing import Route, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

KIND = "checkout_session"
TRIALS = ("trial_end", "trial_period_days")
ANCHORS = ("billing_cycle_anchor", "billing_cycle_anchor_config")
# For each mode: the parameter that holds its options, and those that the sandbox acts on.
OPTIONS = {
    "payment": ("payment_intent_data", "application_fee_amount description metadata"),
    "subscription": (
        "subscription_data",
        "application_fee_percent description metadata proration_behavior "
        + " ".join(TRIALS + ANCHORS),
    ),
}

Bought = list[tuple[Obj, Params]]  # Each price, with the line item that asked for it.


def create(scope: Scope, params: Params) -> Obj:
    options = _check_basics(scope, params)
    bought = [
        (_line_price(scope, given, f"line_items[{index}]"), given)
        for index, given in enumerate(params["line_items"])
    ]
    _check_lines(bought)
    currency = checked_currency(params.get("currency") or bought[0][0]["currency"])
    check_not_retired(currency)
    bought = [(in_currency(price, currency), given) for price, given in bought]
    items = [_item(scope, price, given) for price, given in bought]
    total = sum(item["amount_total"] for item in items)
    if params["mode"] == "payment":
        _check_payment(bought, total, options)
    else:
        _check_subscription(scope, bought, options)
        total = sum(line["amount"] for line in _subscription(scope, "", bought, options)[1])
    session = scope.new("checkout.session", "cs_live" if scope.store.livemode else "cs_test")
    echoed = ("cancel_url", "client_reference_id", "customer", "customer_email", "success_url")
    session |= {name: params.get(name) for name in echoed}
    session |= {
        "amount_subtotal": total,
        "amount_total": total,
        "currency": currency,
        "customer_details": None,
        "expires_at": params.get("expires_at", scope.now() + DAY),
        "invoice": None,
        "line_items": items,
        "metadata": merged_metadata({}, params),
        "mode": params["mode"],
        "payment_intent": None,
        "payment_status": "unpaid",
        "status": "open",
        "subscription": None,
        "url": f"{scope.base_url}/checkout/{scope.account}/{session['id']}",
        "_options": options,
    }
    scope.put(KIND, session)
    return session


def _check_basics(scope: Scope, params: Params) -> Params:
    """Check all but the line items, and return the options of the session's mode."""
    for name in ("mode", "line_items", "success_url"):
        if name not in params:
            raise required(name)
    if params["mode"] not in OPTIONS:
        raise invalid("The sandbox models only payment and subscription mode.", "mode")
    for mode, (name, _) in OPTIONS.items():
        if name in params and mode != params["mode"]:
            raise invalid(f"You can pass `{name}` only in `{mode}` mode.", name)
    name, modelled = OPTIONS[params["mode"]]
    options: Params = params.get(name, {})
    check_modelled(options, modelled)
    merged_metadata({}, options)
    subscriptions.check_fee_is_connect(scope, options)
    for name in ("success_url", "cancel_url"):
        if name in params:
            check_url(params[name].replace("{CHECKOUT_SESSION_ID}", "cs"), 5000, name)
    check_length(params.get("client_reference_id"), 200, "client_reference_id")
    check_range(params.get("expires_at"), scope.now() + 1800, scope.now() + DAY, "expires_at")
    at_most_one(params, "customer", "customer_email")
    customers.check_email(params.get("customer_email"), "customer_email")
    if "customer" in params:
        scope.get("customer", params["customer"], "customer")
    if not accounts.reachable(scope, scope.account)["charges_enabled"]:
        raise refused("This account cannot use Checkout until it has finished onboarding.")
    return options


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


def _check_lines(bought: Bought) -> None:
    if len(bought) > 100:
        raise invalid("A session can have up to 100 line items.", "line_items")
    if len({price["currency"] for price, _ in bought}) > 1:
        raise invalid("All line items must have the same default currency.", "line_items")
    for price, given in bought:
        if price["custom_unit_amount"] and (len(bought) > 1 or given["quantity"] != 1):
            message = "A price with `custom_unit_amount` must be the only line item, once."
            raise invalid(message, "line_items")


def _check_payment(bought: Bought, total: int, options: Params) -> None:
    if any(price["recurring"] for price, _ in bought):
        raise invalid("A recurring price needs `subscription` mode.", "line_items")
    currency = bought[0][0]["currency"]
    if 0 < total < minimum_charge(currency):
        raise invalid("The total is below the minimum charge.", code="amount_too_small")
    if total > max_amount(currency):
        raise invalid("The total is above the maximum charge.", code="amount_too_large")
    fee = options.get("application_fee_amount")
    check_range(fee, 0, max_amount(currency), "payment_intent_data[application_fee_amount]")


def _check_subscription(scope: Scope, bought: Bought, options: Params) -> None:
    recurring = [price for price, _ in bought if price["recurring"]]
    if not recurring:
        raise invalid("`subscription` mode needs at least one recurring price.", "line_items")
    if len(bought) - len(recurring) > 20:
        raise invalid("A subscription can start with up to 20 one-time prices.", "line_items")
    subscription_items.check_billable_together(recurring, "line_items")
    at_most_one(options, *TRIALS, *ANCHORS)
    check_range(options.get("trial_period_days"), 1, 730, "trial_period_days")
    if "trial_end" in options and options["trial_end"] < scope.now() + 2 * DAY:
        raise invalid("`trial_end` must be at least 48 hours in the future.", "trial_end")
    if "proration_behavior" in options and not options.keys() & ANCHORS:
        raise invalid("`proration_behavior` needs a billing cycle anchor.", "proration_behavior")
    if options.get("proration_behavior") == "none" and len(recurring) < len(bought):
        message = "One-time prices cannot be used when `proration_behavior` is `none`."
        raise invalid(message, "proration_behavior")
    subscriptions.check_options(options, recurring[0]["recurring"], scope.now())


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


def _subscription(
    scope: Scope, customer: str, bought: Bought, options: Params
) -> tuple[Obj, list[Obj]]:
    """The subscription that paying now would start, and the lines of its first invoice."""
    now = scope.now()
    if options.get("billing_cycle_anchor", now + 1) <= now:  # It passed while the page was open.
        options = {name: value for name, value in options.items() if name not in ANCHORS}
    recurring = [(price, given) for price, given in bought if price["recurring"]]
    subscription = subscriptions.build(scope, customer, recurring, options)
    once = [
        invoices.line(scope, price, given["quantity"], (now, now))
        for price, given in bought
        if not price["recurring"]
    ]
    return subscription, subscriptions.opening_lines(scope, subscription, options) + once


def price_of(scope: Scope, item: Obj) -> Obj:
    return in_currency(scope.get("price", item["price"]), item["currency"])


def is_open(scope: Scope, session: Obj) -> bool:
    return bool(session["status"] == "open" and scope.now() < session["expires_at"])


def _still_open(scope: Scope, id: str) -> Obj:
    session = scope.get(KIND, id)
    if not is_open(scope, session):
        raise refused("This Checkout Session has been completed or has expired.")
    return session


def complete(scope: Scope, id: str, email: str | None = None, amount: int | None = None) -> Obj:
    """The buyer pays. `amount` is their choice for a price with `custom_unit_amount`."""
    session = _still_open(scope, id)
    bought = [(price_of(scope, item), item) for item in session["line_items"]]
    for price, _ in bought:
        if not price["_inline"]:
            subscription_items.price_on_sale(scope, {"price": price["id"]}, "line_items")
    if session["customer"]:
        email = scope.get("customer", session["customer"])["email"]
    email = session["customer_email"] or email or "buyer@example.com"
    customers.check_email(email, "email")
    if session["mode"] == "payment":
        _take_payment(scope, session, bought[0][0], amount)
    else:
        customer = session["customer"] or customers.create(scope, {"email": email})["id"]
        subscription, lines = _subscription(scope, customer, bought, session["_options"])
        subscriptions.start(scope, subscription, lines)
        session |= {"customer": customer, "subscription": subscription["id"]}
        session["invoice"] = subscription["latest_invoice"]
    charged = session["invoice"] or session["payment_intent"]
    session["payment_status"] = "paid" if charged else "no_payment_required"
    session |= {"customer_details": {"email": email}, "status": "complete", "url": None}
    return scope.add(KIND, session, "checkout.session.completed")


def _take_payment(scope: Scope, session: Obj, first_price: Obj, amount: int | None) -> None:
    if custom := first_price["custom_unit_amount"]:
        amount = custom["preset"] if amount is None else amount
        if amount is None:
            raise required("amount")
        lowest = custom["minimum"] or minimum_charge(session["currency"])
        check_range(amount, lowest, custom["maximum"] or max_amount(session["currency"]), "amount")
        check_amount(amount, session["currency"], "amount")
        for priced in (session, session["line_items"][0]):
            priced |= {"amount_subtotal": amount, "amount_total": amount}
    total, options = session["amount_total"], session["_options"]
    if total == 0:
        return
    fee = options.get("application_fee_amount")
    intent = scope.new("payment_intent", "pi") | {
        "amount": total,
        "amount_received": total,
        "application_fee_amount": None if fee is None else min(fee, total),
        "currency": session["currency"],
        "customer": session["customer"],
        "description": options.get("description"),
        "metadata": merged_metadata({}, options),
        "status": "succeeded",
    }
    session["payment_intent"] = intent["id"]
    scope.add("payment_intent", intent, "payment_intent.succeeded")


def expire(scope: Scope, params: Params, id: str) -> Obj:
    session = _still_open(scope, id) | {"status": "expired", "url": None}
    return scope.add(KIND, session, "checkout.session.expired")


def retrieve_session(scope: Scope, params: Params, id: str) -> Obj:
    session = scope.get(KIND, id)
    timed_out = session["status"] == "open" and not is_open(scope, session)
    return session | {"status": "expired", "url": None} if timed_out else session


_ALL, _ONE = "/v1/checkout/sessions", "/v1/checkout/sessions/{id}"
ROUTES = [
    Route(
        f"{KIND}.create",
        f"POST {_ALL}",
        checkout_sdk.SessionCreateParams,
        create,
        "cancel_url client_reference_id currency customer customer_email expires_at line_items "
        "metadata mode payment_intent_data subscription_data success_url",
    ),
    Route(f"{KIND}.expire", f"POST {_ONE}/expire", checkout_sdk.SessionExpireParams, expire),
    Route(f"{KIND}.retrieve", f"GET {_ONE}", checkout_sdk.SessionRetrieveParams, retrieve_session),
    Route(
        "payment_intent.retrieve",
        "GET /v1/payment_intents/{id}",
        sdk.PaymentIntentRetrieveParams,
        retrieve("payment_intent"),
    ),
]
