"""Paying with a card by API: a Checkout Session, as Stripe's CLI does, or an open invoice.

The payment page's calls are undocumented. Only what the CLI sends is modelled.
"""

from typing import NotRequired, TypedDict

from stripe import params as sdk

from devstack.sandbox.errors import ApiError, refused, required
from devstack.sandbox.params import Params
from devstack.sandbox.resources import (
    checkout,
    checkout_payment,
    lifecycle,
    payment_methods,
    reversals,
)
from devstack.sandbox.resources.payments import DECLINED
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


class PageParams(TypedDict):
    pass


class ConfirmParams(TypedDict):
    expected_amount: NotRequired[int]
    payment_method: NotRequired[str]


def _check_pays(scope: Scope, method_id: str | None) -> None:
    if not payment_methods.pays(scope, method_id):
        message, code = DECLINED["message"], DECLINED["code"]
        raise ApiError(402, message, code=code, type="card_error", stored=True)


def _page(session: Obj) -> Obj:
    return {"session_id": session["id"], "status": session["status"]}


def open_page(scope: Scope, params: Params, id: str) -> Obj:
    payment_methods.check_test_mode(scope)
    return _page(checkout.still_open(scope, id))


def confirm(scope: Scope, params: Params, id: str) -> Obj:
    payment_methods.check_test_mode(scope)
    session = checkout.still_open(scope, id)
    if params.get("expected_amount", 0) != session["amount_total"]:
        raise refused("The amount due is not the one expected.", code="checkout_amount_mismatch")
    if "payment_method" not in params:
        if checkout.asks_for_card(session):
            raise required("payment_method")
        return _page(checkout_payment.complete(scope, id))
    card = scope.get(payment_methods.KIND, params["payment_method"], "payment_method")
    if session["amount_total"]:
        _check_pays(scope, card["id"])
    email = card["billing_details"]["email"]
    session = checkout_payment.complete(scope, id, email, card_id=card["id"])
    if session["subscription"]:
        payment_methods.attach(scope, {"customer": session["customer"]}, card["id"])
    if session["amount_total"] and payment_methods.is_disputed(card):
        reversals.dispute(scope, id, None)
    return _page(session)


def pay_invoice(scope: Scope, params: Params, id: str) -> Obj:
    subscription = scope.get("subscription", scope.get("invoice", id)["_subscription"])
    _check_pays(scope, subscription["default_payment_method"])
    return lifecycle.pay_invoice(scope.at_clock_of(subscription["customer"]), id)


_PAGE = "/v1/payment_pages/{id}"
ROUTES = [
    Route("payment_page.retrieve", f"GET {_PAGE}", PageParams, open_page),
    Route(
        "payment_page.confirm",
        f"POST {_PAGE}/confirm",
        ConfirmParams,
        confirm,
        "expected_amount payment_method",
    ),
    Route("invoice.pay", "POST /v1/invoices/{id}/pay", sdk.InvoicePayParams, pay_invoice),
]
