"""Payment intents and their charges. Checkout and invoices make them, and the API only reads."""

import re
from typing import Literal

from stripe import params as sdk

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources.account_rules import descriptor_prefix
from devstack.sandbox.resources.fields import check_length, merged_metadata
from devstack.sandbox.routing import PAGING, Route, listing, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

Outcome = Literal["succeeded", "pending", "failed"]

# For each outcome of a charge: its intent's status, and that intent's event.
INTENT_AFTER = {
    "succeeded": ("succeeded", "succeeded"),
    "pending": ("processing", "processing"),
    "failed": ("requires_payment_method", "payment_failed"),
}
DECLINED = {"type": "card_error", "code": "card_declined", "message": "The payment was declined."}


def check_descriptor_suffix(scope: Scope, suffix: str | None, param: str) -> None:
    check_length(suffix, 22 - len(f"{descriptor_prefix(scope)}* "), param)
    if suffix and (
        not suffix.isascii()
        or re.search(r"""[<>\\"'*]""", suffix)
        or not re.search("[A-Za-z]", suffix)
    ):
        message = "A descriptor is ASCII, needs a letter, and cannot contain < > \\ \" ' or *."
        raise invalid(message, param)


def new_intent(
    scope: Scope, amount: int, currency: str, customer: str | None, options: Params
) -> Obj:
    """`options` are those of Checkout's `payment_intent_data`."""
    fee = options.get("application_fee_amount")
    intent = scope.new("payment_intent", "pi") | {
        "amount": amount,
        "amount_received": 0,
        "application_fee_amount": None if fee is None else min(fee, amount),
        "currency": currency,
        "customer": customer,
        "description": options.get("description"),
        "last_payment_error": None,
        "latest_charge": None,
        "metadata": merged_metadata({}, options),
        "statement_descriptor_suffix": options.get("statement_descriptor_suffix"),
        "status": "requires_payment_method",
    }
    return scope.add("payment_intent", intent, "payment_intent.created")


def attempt(scope: Scope, intent: Obj, outcome: Outcome, email: str | None) -> Obj:
    """Charge the buyer, or settle the charge that is still pending."""
    if intent["status"] == "processing":
        charge = scope.get("charge", intent["latest_charge"])
    else:
        charge = _new_charge(scope, intent, email)
    scope.add("charge", _with_outcome(charge, outcome), f"charge.{outcome}")
    status, event = INTENT_AFTER[outcome]
    intent |= {
        "amount_received": intent["amount"] if outcome == "succeeded" else 0,
        "last_payment_error": DECLINED if outcome == "failed" else None,
        "latest_charge": charge["id"],
        "status": status,
    }
    return scope.add("payment_intent", intent, f"payment_intent.{event}")


def _new_charge(scope: Scope, intent: Obj, email: str | None) -> Obj:
    shared = (
        "amount application_fee_amount currency customer description metadata "
        "statement_descriptor_suffix"
    )
    suffix = intent["statement_descriptor_suffix"]
    descriptor = f"{descriptor_prefix(scope)}* {suffix}" if suffix else "SANDBOX"
    return scope.new("charge", "ch") | {
        **{name: intent[name] for name in shared.split()},
        "amount_refunded": 0,
        "billing_details": {"address": None, "email": email, "name": None, "phone": None},
        "calculated_statement_descriptor": descriptor.upper()[:22],
        "disputed": False,
        "payment_intent": intent["id"],
        "refunded": False,
    }


def _with_outcome(charge: Obj, outcome: Outcome) -> Obj:
    paid = outcome == "succeeded"
    return charge | {
        "amount_captured": charge["amount"] if paid else 0,
        "captured": paid,
        "failure_code": DECLINED["code"] if outcome == "failed" else None,
        "paid": paid,
        "status": outcome,
    }


def paid_charge(scope: Scope, id: str, param: str) -> Obj:
    """The charge that paid for a Checkout Session, invoice or payment intent, or that charge."""
    if id.startswith("cs_"):
        session = scope.get("checkout_session", id, param)
        id = session["payment_intent"] or session["invoice"] or ""
    if id.startswith("in_"):
        payments = scope.get("invoice", id, param)["payments"]
        id = payments[0]["payment"]["payment_intent"] if payments else ""
    if id.startswith("pi_"):
        id = _latest_charge(scope, scope.get("payment_intent", id, param))
    if not id or (charge := scope.get("charge", id, param))["status"] != "succeeded":
        raise refused("This has no successful charge.", param)
    return charge


def _latest_charge(scope: Scope, intent: Obj) -> str:
    if not intent["latest_charge"]:  # An earlier sandbox kept no charges.
        charge = _with_outcome(_new_charge(scope, intent, None), "succeeded")
        intent["latest_charge"] = charge["id"]
        scope.put("charge", charge)
        scope.put("payment_intent", intent)
    return str(intent["latest_charge"])


ROUTES = [
    Route(
        "payment_intent.retrieve",
        "GET /v1/payment_intents/{id}",
        sdk.PaymentIntentRetrieveParams,
        retrieve("payment_intent"),
    ),
    Route(
        "payment_intent.list",
        "GET /v1/payment_intents",
        sdk.PaymentIntentListParams,
        listing("payment_intent", "customer"),
        f"{PAGING} created customer",
    ),
    Route("charge.retrieve", "GET /v1/charges/{id}", sdk.ChargeRetrieveParams, retrieve("charge")),
    Route(
        "charge.list",
        "GET /v1/charges",
        sdk.ChargeListParams,
        listing("charge", "payment_intent", "customer"),
        f"{PAGING} created customer payment_intent",
    ),
]
