"""Paying for a Checkout Session: as Stripe's own CLI does, or else by hand."""

import sys
from typing import NamedTuple

from devstack.rehearsal.checks import Failed, Json
from devstack.rehearsal.clients import Refused, Stripe


class Card(NamedTuple):
    token: str
    number: str


VISA = Card("tok_visa", "4242 4242 4242 4242")
DISPUTED = Card("tok_createDispute", "4000 0000 0000 0259")
# Stripe's test value for an address that passes its checks.
ADDRESS = {
    "line1": "address_full_match",
    "city": "Portland",
    "state": "OR",
    "postal_code": "97201",
    "country": "US",
}


def pay(stripe: Stripe, session: Json, email: str, card: Card | None) -> None:
    """Stripe does not document the payment page's calls, so they may stop working."""
    page = f"/v1/payment_pages/{session['id']}"
    params = {"expected_amount": session["amount_total"]}
    try:
        stripe.get(page)
        if card:
            holder = {"email": email, "name": "Rehearsal Buyer", "address": ADDRESS}
            params["payment_method"] = stripe.post(
                "/v1/payment_methods",
                type="card",
                card={"token": card.token},
                billing_details=holder,
            )["id"]
        stripe.post(f"{page}/confirm", **params)
    except Refused as refusal:
        _pay_by_hand(session["url"], card, refusal)


def _pay_by_hand(url: str, card: Card | None, refusal: Refused) -> None:
    if not sys.stdin.isatty():
        advice = "Run this in a terminal, and it will let you pay in a browser."
        raise Failed(refusal.expected, refusal.found, advice)
    how = f"the card {card.number}, any future date and any CVC" if card else "no card"
    print(f"\nStripe would not take the payment by API ({refusal.found}).")
    print(f"Please finish this checkout, with {how}:\n\n  {url}\n")
    print("Then press Enter, or type `no` to fail this step: ", end="", flush=True)
    if sys.stdin.readline() != "\n":
        raise refusal
