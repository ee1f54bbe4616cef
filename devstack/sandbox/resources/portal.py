"""The customer portal: its configurations, its sessions, and cancelling there."""

from stripe.params import billing_portal as sdk

from devstack.sandbox.errors import refused, required
from devstack.sandbox.params import Params
from devstack.sandbox.resources import subscriptions
from devstack.sandbox.resources.fields import check_url, merged_metadata
from devstack.sandbox.routing import PAGING, Route, listing, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

CONFIGURATION, SESSION = "portal_configuration", "portal_session"
FEATURES: dict[str, Obj] = {
    "customer_update": {"allowed_updates": []},
    "invoice_history": {},
    "payment_method_update": {},
    "subscription_cancel": {"mode": "at_period_end", "proration_behavior": "none"},
    "subscription_update": {
        "default_allowed_updates": [],
        "proration_behavior": "none",
        "trial_update_behavior": "end_trial",
    },
}


def _edited(configuration: Obj, params: Params) -> Obj:
    if params.get("default_return_url"):
        check_url(params["default_return_url"], 5000, "default_return_url")
    features = dict(configuration["features"])
    for name, given in params.get("features", {}).items():
        features[name] = features.get(name, {}) | given
    changes = features["subscription_update"]
    if changes["enabled"] and not changes["default_allowed_updates"]:
        raise required("features[subscription_update][default_allowed_updates]")
    if (
        changes["enabled"]
        and "price" in changes["default_allowed_updates"]
        and not changes.get("products")
    ):
        raise required("features[subscription_update][products]")
    plain = {
        name: params[name] or None for name in ("default_return_url", "name") if name in params
    }
    return (
        configuration
        | plain
        | {
            "active": params.get("active", configuration["active"]),
            "business_profile": configuration["business_profile"]
            | params.get("business_profile", {}),
            "features": features,
            "metadata": merged_metadata(configuration["metadata"], params),
        }
    )


def create_configuration(scope: Scope, params: Params, is_default: bool = False) -> Obj:
    blank = scope.new("billing_portal.configuration", "bpc") | {
        "active": True,
        "business_profile": dict.fromkeys(
            ("headline", "privacy_policy_url", "terms_of_service_url")
        ),
        "default_return_url": None,
        "features": {name: usual | {"enabled": False} for name, usual in FEATURES.items()},
        "is_default": is_default,
        "metadata": {},
        "name": None,
        "updated": scope.now(),
    }
    return scope.add(CONFIGURATION, _edited(blank, params), "billing_portal.configuration.created")


def update_configuration(scope: Scope, params: Params, id: str) -> Obj:
    configuration = _edited(scope.get(CONFIGURATION, id), params)
    if configuration["is_default"] and not configuration["active"]:
        raise refused("The default configuration cannot be deactivated.", "active")
    return scope.change(CONFIGURATION, configuration, "billing_portal.configuration.updated")


def _default(scope: Scope) -> Obj | None:
    return next((found for found in scope.scan(CONFIGURATION) if found["is_default"]), None)


def save_settings(scope: Scope) -> Obj:
    """The creator saves the portal's settings in the Dashboard, which makes the default."""
    on = ("invoice_history", "payment_method_update", "subscription_cancel")
    params = {"features": {name: {"enabled": True} for name in on}}
    return _default(scope) or create_configuration(scope, params, is_default=True)


def create_session(scope: Scope, params: Params) -> Obj:
    if "customer" not in params:
        raise required("customer")
    if "return_url" in params:
        check_url(params["return_url"], 5000, "return_url")
    scope.get("customer", params["customer"], "customer")
    named = params.get("configuration")
    configuration = scope.get(CONFIGURATION, named, "configuration") if named else _default(scope)
    if configuration is None:
        raise refused("No configuration provided, and the account has no default configuration.")
    if not configuration["active"]:
        raise refused("This configuration is inactive.", "configuration")
    session = scope.new("billing_portal.session", "bps")
    session |= {
        "configuration": configuration["id"],
        "customer": params["customer"],
        "return_url": params.get("return_url", configuration["default_return_url"]),
        "url": f"{scope.base_url}/portal/{scope.account}/{session['id']}",
    }
    return scope.add(SESSION, session, "billing_portal.session.created")


def cancel(scope: Scope, id: str, undo: bool = False) -> Obj:
    """The buyer cancels at the period's end, or changes their mind."""
    subscription = scope.get("subscription", id)
    if subscription["status"] in subscriptions.ENDED:
        raise refused("This subscription has ended, and that is final.")
    if subscription["billing_mode"]["type"] == "flexible":
        change: Params = {"cancel_at": "" if undo else "min_period_end"}
    else:
        change = {"cancel_at_period_end": not undo}
    subscriptions.plan_cancellation(scope, subscription, change)
    return subscriptions.save(scope, subscription)


_ALL, _ONE = "/v1/billing_portal/configurations", "/v1/billing_portal/configurations/{id}"
_EDITABLE = "business_profile default_return_url features metadata name"
ROUTES = [
    Route(
        f"{CONFIGURATION}.create",
        f"POST {_ALL}",
        sdk.ConfigurationCreateParams,
        create_configuration,
        _EDITABLE,
    ),
    Route(
        f"{CONFIGURATION}.update",
        f"POST {_ONE}",
        sdk.ConfigurationUpdateParams,
        update_configuration,
        f"{_EDITABLE} active",
    ),
    Route(
        f"{CONFIGURATION}.retrieve",
        f"GET {_ONE}",
        sdk.ConfigurationRetrieveParams,
        retrieve(CONFIGURATION),
    ),
    Route(
        f"{CONFIGURATION}.list",
        f"GET {_ALL}",
        sdk.ConfigurationListParams,
        listing(CONFIGURATION, "active", "is_default"),
        f"{PAGING} active is_default",
    ),
    Route(
        f"{SESSION}.create",
        "POST /v1/billing_portal/sessions",
        sdk.SessionCreateParams,
        create_session,
        "configuration customer return_url",
    ),
]
