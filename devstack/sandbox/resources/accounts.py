"""The platform's account and the accounts connected to it. All are stored under the platform."""

import re

from stripe import params as sdk

from devstack.sandbox.errors import invalid, no_access, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources.currencies import checked_currency
from devstack.sandbox.resources.fields import at_most_one, merged_metadata
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

APPLICATION = {"id": "ca_sandbox", "object": "application", "name": "Sandbox platform"}
STANDARD_CONTROLLER: Obj = {
    "fees": {"payer": "account"},
    "losses": {"payments": "stripe"},
    "requirement_collection": "stripe",
    "stripe_dashboard": {"type": "full"},
}


def _build(scope: Scope, id: str) -> Obj:
    return {
        "id": id,
        "object": "account",
        "business_profile": {"name": None, "url": None},
        "business_type": None,
        "capabilities": {},
        "controller": {"type": "account"},
        "country": "US",
        "created": scope.now(),
        "default_currency": "usd",
        "email": None,
        "metadata": {},
        "settings": {
            "branding": {"icon": None, "logo": None},
            "card_payments": {"statement_descriptor_prefix": None},
            "dashboard": {"display_name": None},
            "payments": {"statement_descriptor": "SANDBOX"},
        },
        "type": "standard",
        "_managed_payments": False,
        "_refusal_status": 400,
        "_revoked": False,
    }


def _onboarding(done: bool) -> Obj:
    due = [] if done else ["business_profile.url", "external_account", "tos_acceptance.date"]
    status = "active" if done else "inactive"
    return {
        "capabilities": {"card_payments": status, "transfers": status},
        "charges_enabled": done,
        "details_submitted": done,
        "payouts_enabled": done,
        "requirements": {
            "current_deadline": None,
            "currently_due": due,
            "disabled_reason": None if done else "requirements.past_due",
            "errors": [],
            "eventually_due": due,
            "past_due": due,
            "pending_verification": [],
        },
    }


def add_onboarded(scope: Scope, id: str | None = None) -> Obj:
    """An account that its owner has already set up. Naming an existing one changes nothing."""
    if id is not None and not re.fullmatch(r"acct_\w{1,200}", id, re.ASCII):
        raise invalid("An account id is `acct_` followed by letters and digits.", "id")
    if id and (existing := scope.platform.find("account", id)):
        return existing
    account = _build(scope, id or new_id("acct")) | _onboarding(True)
    scope.platform.put("account", account)
    return account


def reachable(scope: Scope, id: str) -> Obj:
    """Unknown and revoked accounts look the same from outside."""
    account = scope.store.get(scope.store.platform, "account", id)
    if account is None or account["_revoked"]:
        raise no_access(id)
    return account


def own(scope: Scope) -> Obj:
    return scope.platform.get("account", scope.account)


def edit(
    scope: Scope,
    country: str | None = None,
    type: str | None = None,
    descriptor_prefix: str | None = None,
    managed_payments: bool | None = None,
    refusal_status: int | None = None,
) -> Obj:
    """Set what only Stripe or the account's owner can. None leaves a setting as it is."""
    before = own(scope)
    given = {
        "country": country and country.upper(),
        "type": type,
        "_managed_payments": managed_payments,
        "_refusal_status": refusal_status,
    }
    after = before | {name: value for name, value in given.items() if value is not None}
    if descriptor_prefix is not None:
        if not 2 <= len(descriptor_prefix) <= 10:
            raise invalid("A descriptor's prefix has 2 to 10 characters.", "descriptor_prefix")
        cards = {"statement_descriptor_prefix": descriptor_prefix}
        after["settings"] = before["settings"] | {"card_payments": cards}
    return _save(scope, before, after)


def _save(scope: Scope, before: Obj, after: Obj) -> Obj:
    scope.platform.put("account", after)
    shown = (scope.show("account", account) for account in (before, after))
    scope.of(after["id"]).emit_change("account.updated", *shown)
    return after


def revoke(scope: Scope, id: str, event: bool) -> None:
    if id == scope.store.platform:
        raise refused("The platform cannot be disconnected from itself.")
    account = scope.platform.get("account", id)
    if event:
        scope.of(id).emit("account.application.deauthorized", APPLICATION)
    scope.platform.put("account", account | {"_revoked": True})


def authorize(scope: Scope, id: str) -> None:
    scope.platform.put("account", scope.platform.get("account", id) | {"_revoked": False})
    scope.of(id).emit("account.application.authorized", APPLICATION)


def finish_onboarding(scope: Scope, id: str) -> None:
    before = reachable(scope, id)
    _save(scope, before, before | _onboarding(True))


def check_is_platform(scope: Scope) -> None:
    if scope.account != scope.store.platform:
        raise invalid("Only the platform can do this: send no Stripe-Account header.")


def create(scope: Scope, params: Params) -> Obj:
    check_is_platform(scope)
    at_most_one(params, "type", "controller")
    if params.get("type", "standard") != "standard":
        raise invalid("The sandbox models this kind of account only through `controller`.", "type")
    controller = STANDARD_CONTROLLER | params.get("controller", {})
    _check_controller(controller, params)
    account = _build(scope, new_id("acct")) | _onboarding(False)
    if "tos_acceptance" in params:
        check_platform_collects(controller, "tos_acceptance")
        account["_identified"] = "individual" in params
    account |= {name: params[name] for name in ("business_type", "email") if name in params}
    account["business_profile"] |= params.get("business_profile", {})
    account |= {
        "controller": controller | {"type": "application", "is_controller": True},
        "country": params.get("country", "US").upper(),
        "default_currency": checked_currency(params.get("default_currency", "usd")),
        "metadata": merged_metadata({}, params),
        "type": "standard" if controller == STANDARD_CONTROLLER else "none",
    }
    scope.put("account", account)
    return account


def check_platform_collects(controller: Obj, param: str) -> None:
    if controller.get("requirement_collection") != "application":
        raise invalid("Only this account's owner can give Stripe that.", param)


def _check_controller(controller: Obj, params: Params) -> None:
    dashboard = controller["stripe_dashboard"]["type"]
    platform_pays = controller["fees"]["payer"] == "application"
    platform_liable = controller["losses"]["payments"] == "application"
    platform_collects = controller["requirement_collection"] == "application"
    if platform_collects and not (dashboard == "none" and platform_pays and platform_liable):
        message = "To collect requirements, take fees and losses and give no dashboard."
        raise invalid(message, "controller")
    if dashboard == "express" and not (platform_pays and platform_liable):
        raise invalid("The Express dashboard needs you to take fees and losses.", "controller")
    if dashboard == "full" and (platform_pays or platform_liable):
        raise invalid("With the full dashboard you cannot take fees or losses.", "controller")
    if dashboard == "none" and "capabilities" not in params:
        raise invalid("An account with no dashboard must request capabilities.", "capabilities")


def retrieve(scope: Scope, params: Params, id: str) -> Obj:
    if scope.account not in (id, scope.store.platform):
        raise no_access(id)
    return reachable(scope, id)


ROUTES = [
    Route(
        "account.create",
        "POST /v1/accounts",
        sdk.AccountCreateParams,
        create,
        "business_profile business_type capabilities controller country default_currency email "
        "individual metadata tos_acceptance type",
    ),
    Route(
        "account.retrieve",
        "GET /v1/account",
        sdk.AccountRetrieveCurrentParams,
        lambda scope, params: reachable(scope, scope.account),
    ),
    Route(
        "account.retrieve",
        "GET /v1/accounts/{id}",
        sdk.AccountRetrieveParams,
        retrieve,
    ),
]
