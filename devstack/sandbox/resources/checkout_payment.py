"""A buyer paying for a Checkout Session, at once or by a method that takes days."""

from devstack.sandbox.errors import refused, required
from devstack.sandbox.resources import (
    checkout,
    checkout_rules,
    customers,
    discounts,
    invoices,
    payments,
    single_invoices,
    subscription_items,
    subscriptions,
)
from devstack.sandbox.resources.checkout import KIND
from devstack.sandbox.resources.currencies import check_amount, max_amount, minimum_charge
from devstack.sandbox.resources.fields import check_range
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def complete(
    scope: Scope,
    id: str,
    email: str | None = None,
    amount: int | None = None,
    delayed: bool = False,
    promotion_code: str | None = None,
    card_id: str | None = None,
) -> Obj:
    """`amount` is the buyer's choice for a price with `custom_unit_amount`."""
    session = checkout.still_open(scope, id)
    bought = checkout.bought_in(scope, session)
    for price, _ in bought:
        if not price["_inline"]:
            subscription_items.price_on_sale(scope, {"price": price["id"]}, "line_items")
    if custom := bought[0][0]["custom_unit_amount"]:
        session["line_items"][0]["amount_subtotal"] = _chosen(custom, amount, session["currency"])
    if promotion_code:
        if not session["allow_promotion_codes"]:
            raise refused("This Checkout Session takes no promotion code.", "promotion_code")
        session["discounts"] = [discounts.typed_code(scope, session, promotion_code)]
    coupon = discounts.coupon_for(scope, session)
    checkout_rules.check_coupon_fits(coupon, session["_options"])
    email = _identify(scope, session, email)
    if session["automatic_tax"]["enabled"]:
        session["automatic_tax"]["status"] = "complete"
    checkout.add_up(scope, session, coupon)
    if coupon:
        discounts.redeem(scope, session, coupon)
    outcome: payments.Outcome = "pending" if delayed and session["amount_total"] else "succeeded"
    if session["mode"] == "payment":
        _take_payment(scope, session, outcome, email)
    else:
        _subscribe(scope.at_clock_of(session["customer"]), session, coupon, outcome, card_id)
    paid = "unpaid" if outcome == "pending" else "paid"
    charged = session["invoice"] or session["payment_intent"]
    session |= {"payment_status": paid if charged else "no_payment_required"}
    session |= {"status": "complete", "url": None}
    if outcome == "succeeded":
        single_invoices.add_receipt(scope, session)
    return scope.add(KIND, session, "checkout.session.completed")


def _chosen(custom: Obj, amount: int | None, currency: str) -> int:
    amount = custom["preset"] if amount is None else amount
    if amount is None:
        raise required("amount")
    lowest = custom["minimum"] or minimum_charge(currency)
    check_range(amount, lowest, custom["maximum"] or max_amount(currency), "amount")
    check_amount(amount, currency, "amount")
    return amount


def _identify(scope: Scope, session: Obj, typed: str | None) -> str:
    """Note who pays, and return their email. A one-time buyer is usually no customer."""
    customer = scope.get("customer", session["customer"]) if session["customer"] else {}
    email: str = customer.get("email") or session["customer_email"] or typed or "buyer@example.com"
    customers.check_email(email, "email")
    if customer:
        customers.update(scope, {"email": email}, customer["id"])
    elif session["mode"] == "subscription" or session["customer_creation"] == "always":
        session["customer"] = customers.create(scope, {"email": email})["id"]
    session["customer_details"] = checkout.customer_details(email)
    return email


def _take_payment(scope: Scope, session: Obj, outcome: payments.Outcome, email: str) -> None:
    if total := session["amount_total"]:
        terms = session["currency"], session["customer"], session["_options"]
        intent = payments.attempt(scope, payments.new_intent(scope, total, *terms), outcome, email)
        session["payment_intent"] = intent["id"]


def _subscribe(
    scope: Scope, session: Obj, coupon: Obj | None, outcome: payments.Outcome, card_id: str | None
) -> None:
    subscription, lines = checkout.draft_subscription(scope, session)
    subscription["automatic_tax"]["enabled"] = session["automatic_tax"]["enabled"]
    subscription["default_payment_method"] = card_id
    subscription["_has_card"] = checkout.asks_for_card(session)
    if coupon:
        discounts.attach(scope, subscription, session, coupon)
    subscriptions.start(scope, subscription, lines, outcome)
    session |= {"subscription": subscription["id"], "invoice": subscription["latest_invoice"]}


def settle(scope: Scope, id: str, succeeds: bool) -> Obj:
    """A delayed payment arrives or fails. A failure leaves a new subscription active."""
    session = scope.get(KIND, id)
    if (session["status"], session["payment_status"]) != ("complete", "unpaid") or session.get(
        "_failed"
    ):
        raise refused("This Checkout Session has no payment on its way.")
    outcome: payments.Outcome = "succeeded" if succeeds else "failed"
    if session["payment_intent"]:
        payments.attempt(
            scope, scope.get("payment_intent", session["payment_intent"]), outcome, None
        )
    elif (invoice := scope.get("invoice", session["invoice"]))["status"] == "open":
        invoices.collect(scope, invoice, outcome)
        if not succeeds:
            invoices.void(scope, invoice)
    session |= {"payment_status": "paid"} if succeeds else {"_failed": True}
    if succeeds:
        single_invoices.add_receipt(scope, session)
    return scope.add(KIND, session, f"checkout.session.async_payment_{outcome}")
