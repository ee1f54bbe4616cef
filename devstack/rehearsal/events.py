"""Webhooks without a tunnel: list the account's events, and post the new ones to Shelfsync."""

import json
import time

from devstack.rehearsal.checks import Json
from devstack.rehearsal.clients import Stripe
from devstack.rehearsal.stack import Stack
from devstack.sandbox.signing import sign

_SKEW_SECONDS = 300  # Stripe's clock is not ours.


class Events:
    def __init__(self, stripe: Stripe, stack: Stack) -> None:
        self._stripe = stripe
        self._stack = stack
        self._since = int(time.time()) - _SKEW_SECONDS
        self._delivered: set[str] = set()

    def deliver(self, thorough: bool) -> None:
        """An event can be listed late, behind newer ones. Only a thorough look finds that."""
        for event in reversed(self._new(thorough)):
            self._delivered.add(event["id"])
            if event["type"] == "invoice.created":
                continue  # An endpoint that listens for it can hold renewals up, so ours does not.
            # A Connect endpoint is told whose event it is, and a list need not say.
            body = json.dumps(event | {"account": self._stripe.account}).encode()
            signature = sign(body, self._stack.webhook_secret)
            headers = {"Stripe-Signature": signature, "Content-Type": "application/json"}
            self._stack.admin.send("POST", "/webhooks/stripe", headers, data=body)

    def _new(self, thorough: bool) -> list[Json]:
        new: list[Json] = []
        params: Json = {"created": {"gte": self._since}, "limit": 100 if thorough else 10}
        while True:
            page = self._stripe.get("/v1/events", **params)
            unseen = [event for event in page["data"] if event["id"] not in self._delivered]
            new += unseen
            if not page["has_more"] or not (unseen or thorough):
                return new
            params["starting_after"] = page["data"][-1]["id"]
