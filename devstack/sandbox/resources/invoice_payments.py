"""Invoice payments: the only link between an invoice and the payment intent that pays it."""

from decimal import Decimal

from stripe import params as sdk

from devstack.sandbox.errors import required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import payments
from devstack.sandbox.resources.price_terms import rounded
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

KIND = "invoice_payment"


def attempt(scope: Scope, invoice: Obj, outcome: payments.Outcome) -> None:
    """Try to take what is due. This edits `invoice`, which the caller saves."""
    if not invoice["amount_due"]:
        return
    payment = invoice["payments"][0] if invoice["payments"] else _open(scope, invoice)
    intent = scope.get("payment_intent", payment["_intent"])
    if intent["status"] != "succeeded":
        payments.attempt(scope, intent, outcome, invoice["customer_email"])
    if outcome == "succeeded":
        payment |= {"amount_paid": payment["amount_requested"], "status": "paid"}
        payment["status_transitions"]["paid_at"] = scope.now()
        scope.emit("invoice_payment.paid", scope.show(KIND, payment))
    scope.put(KIND, payment)
    invoice["payments"] = [payment]


def cancel(scope: Scope, invoice: Obj) -> None:
    for payment in invoice["payments"]:
        payment["status"] = "canceled"
        payment["status_transitions"]["canceled_at"] = scope.now()
        scope.put(KIND, payment)


def _open(scope: Scope, invoice: Obj) -> Obj:
    due, options = invoice["amount_due"], {}
    if percent := invoice["_fee_percent"]:
        # The platform's share is of what is paid: after discounts, and with tax.
        options["application_fee_amount"] = rounded(Decimal(str(percent)) * due / 100)
    intent = payments.new_intent(scope, due, invoice["currency"], invoice["customer"], options)
    return _payment(scope, invoice, intent["id"])


def attach(scope: Scope, invoice: Obj, intent_id: str) -> None:
    """Let a payment that was made already count for this invoice, which the caller saves."""
    invoice["payments"] = [_payment(scope, invoice, intent_id)]


def _payment(scope: Scope, invoice: Obj, intent_id: str) -> Obj:
    return scope.new(KIND, "inpay") | {
        "amount_paid": None,
        "amount_requested": invoice["amount_due"],
        "currency": invoice["currency"],
        "invoice": invoice["id"],
        "is_default": True,
        "payment": {"type": "payment_intent", "payment_intent": intent_id},
        "status": "open",
        "status_transitions": {"canceled_at": None, "paid_at": None},
        "_intent": intent_id,
    }


def list_payments(scope: Scope, params: Params) -> Page:
    payment = params.get("payment", {})
    check_modelled(payment, "payment_intent type")
    if payment and "payment_intent" not in payment:
        raise required("payment[payment_intent]")
    where = {
        "_intent": payment.get("payment_intent"),
        "invoice": params.get("invoice"),
        "status": params.get("status"),
    }
    return page(scope, KIND, params, where)


_ALL = "/v1/invoice_payments"
ROUTES = [
    Route(
        f"{KIND}.retrieve", f"GET {_ALL}/{{id}}", sdk.InvoicePaymentRetrieveParams, retrieve(KIND)
    ),
    Route(
        f"{KIND}.list",
        f"GET {_ALL}",
        sdk.InvoicePaymentListParams,
        list_payments,
        f"{PAGING} created invoice payment status",
    ),
]
