"""Undoing what a run made in Stripe, as far as Stripe allows."""

from dataclasses import replace

from devstack.rehearsal.checks import Json
from devstack.rehearsal.clients import Refused, Stripe
from devstack.rehearsal.relay import Exchange

# For each path that makes something: the method, ending and parameters that put it away.
# Stripe keeps payments, and any product that has had a price. The order matters: a test clock
# takes its customers with it, a customer their subscriptions, and an account everything.
_UNDO: dict[str, tuple[str, str, Json]] = {
    "/v1/checkout/sessions": ("post", "/expire", {}),
    "/v1/test_helpers/test_clocks": ("delete", "", {}),
    "/v1/customers": ("delete", "", {}),
    "/v1/coupons": ("delete", "", {}),
    "/v1/payment_links": ("post", "", {"active": False}),
    "/v1/products": ("post", "", {"active": False}),
    "/v1/billing/meters": ("post", "/deactivate", {}),
    "/v1/billing_portal/configurations": ("post", "", {"active": False}),
    "/v1/accounts": ("delete", "", {}),
    "/v2/core/accounts": ("post", "/close", {"applied_configurations": ["merchant"]}),
}


def tidy(platform: Stripe, exchanges: list[Exchange]) -> list[str]:
    """Touches only what these exchanges made. Returns what Stripe would not let go of."""
    answered = [each for each in exchanges if each.ok]
    latest = {each.reply.get("id"): each.reply for each in answered}
    left = []
    for path, (method, ending, params) in _UNDO.items():
        made = {e.reply["id"]: e.account for e in answered if (e.method, e.path) == ("POST", path)}
        for id, account in made.items():
            if latest[id].get("test_clock") or latest[id].get("status") in ("complete", "expired"):
                continue
            try:
                replace(platform, account=account).send(method, f"{path}/{id}{ending}", params)
            except Refused as refusal:
                left.append(f"{id} ({refusal.found})")
    return left
