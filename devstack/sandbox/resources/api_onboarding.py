"""Finishing and removing an account by API, as a platform that collects its details can."""

from stripe import params as sdk
from stripe.params.v2 import core as sdk_v2

from devstack.sandbox.errors import invalid, missing, refused
from devstack.sandbox.params import Params
from devstack.sandbox.resources import accounts, payment_methods
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def add_bank_account(scope: Scope, params: Params, id: str) -> Obj:
    """That is the last thing due from an account that was made with its owner's details."""
    accounts.check_is_platform(scope)
    account = accounts.reachable(scope, id)
    accounts.check_platform_collects(account["controller"], "external_account")
    if params["external_account"] != "btok_us_verified":
        raise missing("token", str(params["external_account"]), "external_account")
    payment_methods.check_test_mode(scope)
    if account.get("_identified"):
        accounts.finish_onboarding(scope, id)
    bank = {"account": id, "country": "US", "currency": "usd", "object": "bank_account"}
    return {"id": scope.new("bank_account", "ba")["id"], **bank}


def delete(scope: Scope, params: Params, id: str) -> Obj:
    accounts.check_is_platform(scope)
    payment_methods.check_test_mode(scope)
    if not accounts.reachable(scope, id)["controller"].get("is_controller"):
        raise refused("You can only delete an account that your platform made.")
    accounts.revoke(scope, id, event=True)
    return {"id": id, "object": "account", "deleted": True}


def close(scope: Scope, params: Params, id: str) -> Obj:
    if params.get("applied_configurations") != ["merchant"]:
        raise invalid("Name all of the account's configurations.", "applied_configurations")
    delete(scope, {}, id)
    return {"id": id, "object": "v2.core.account", "closed": True}


ROUTES = [
    Route(
        "external_account.create",
        "POST /v1/accounts/{id}/external_accounts",
        sdk.AccountExternalAccountCreateParams,
        add_bank_account,
        "external_account",
    ),
    Route("account.delete", "DELETE /v1/accounts/{id}", sdk.AccountDeleteParams, delete),
    Route(
        "account.close",
        "POST /v2/core/accounts/{id}/close",
        sdk_v2.AccountCloseParams,
        close,
        "applied_configurations",
    ),
]
