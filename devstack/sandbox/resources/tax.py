"""Stripe Tax: an account's settings, and one rate that stands for all its registrations."""

from decimal import Decimal

from stripe.params import tax as sdk

from devstack.sandbox.errors import invalid, refused
from devstack.sandbox.resources.fields import check_range
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

KIND = "tax_settings"
DEFAULT_BEHAVIORS = ("exclusive", "inclusive", "inferred_by_currency", None)


def _build(scope: Scope, active: bool, percent: float, behavior: str | None) -> Obj:
    details = {"active": {}} if active else {"pending": {"missing_fields": ["head_office"]}}
    return {
        "object": "tax.settings",
        "defaults": {"provider": "stripe", "tax_behavior": behavior, "tax_code": None},
        "head_office": {"address": {"country": "US"}} if active else None,
        "livemode": scope.store.livemode,
        "status": "active" if active else "pending",
        "status_details": details,
        "_percent": percent,
    }


def settings(scope: Scope) -> Obj:
    stored = scope.find(KIND, KIND) or _build(scope, False, 0, None)
    stored.pop("id", None)  # Only the store needs one.
    return stored


def set_up(scope: Scope, active: bool, percent: float, default_behavior: str | None) -> Obj:
    """The creator, in Stripe's Dashboard. With no registration the rate is 0."""
    check_range(percent, 0, 100, "percent")
    if default_behavior not in DEFAULT_BEHAVIORS:
        raise invalid(f"Unknown tax behavior {default_behavior}.", "default_behavior")
    scope.put(KIND, _build(scope, active, percent, default_behavior) | {"id": KIND})
    scope.emit("tax.settings.updated", scope.show(KIND, settings(scope)))
    return settings(scope)


def check_ready(scope: Scope, sold: list[Obj]) -> None:
    held = settings(scope)
    if held["status"] != "active":
        message = "Automatic tax needs a head office address in the account's tax settings."
        raise refused(message, code="stripe_tax_inactive")
    for price in sold:
        if price["tax_behavior"] == "unspecified" and not held["defaults"]["tax_behavior"]:
            raise refused(f"Automatic tax needs a tax behavior for the price {price['id']}.")


def rate(scope: Scope, price_id: str, currency: str) -> tuple[Decimal, bool]:
    """The rate on a price, and whether its amount already includes the tax."""
    held, price = settings(scope), scope.find("price", price_id)
    options = price["currency_options"] if price else {}
    behavior = options.get(currency, {}).get("tax_behavior", "unspecified")
    if behavior == "unspecified":
        behavior = held["defaults"]["tax_behavior"]
    inferred = behavior == "inferred_by_currency" and currency not in ("usd", "cad")
    return Decimal(str(held["_percent"])) / 100, inferred or behavior == "inclusive"


ROUTES = [
    Route(
        f"{KIND}.retrieve",
        "GET /v1/tax/settings",
        sdk.SettingsRetrieveParams,
        lambda scope, params: settings(scope),
    ),
]
