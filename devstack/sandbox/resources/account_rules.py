"""What a platform may not do on an account, because of how it is set up or who made an object."""

from devstack.sandbox.errors import ApiError, invalid
from devstack.sandbox.params import Params
from devstack.sandbox.resources import accounts
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

_NO_FEES_FROM_ABROAD = ("BR", "IN", "MX", "MY", "SG", "TH")


def _refusal(scope: Scope, message: str, code: str | None = None) -> ApiError:
    """Reports give the words of these refusals but not their status, so a test can choose it."""
    status = accounts.own(scope)["_refusal_status"]
    return ApiError(status, message, code=code, stored=True)


def check_fee(scope: Scope, options: Params) -> None:
    for name in ("application_fee_percent", "application_fee_amount"):
        if name in options and scope.account == scope.store.platform:
            raise invalid("An application fee needs a connected account.", name)
        if options.get(name):
            ours, theirs = (accounts.own(each)["country"] for each in (scope.platform, scope))
            if theirs in _NO_FEES_FROM_ABROAD and theirs != ours:
                message = (
                    f"Stripe doesn't currently support application fees for platforms in {ours} "
                    f"with connected accounts in {theirs}."
                )
                raise _refusal(scope, message, "charge_invalid_parameter")


def check_managed_payments(scope: Scope, params: Params) -> None:
    by_default = accounts.own(scope)["_managed_payments"]
    if params.get("managed_payments", {}).get("enabled", by_default):
        raise _refusal(scope, "Managed Payments cannot be used with Connect.")


def check_made_by_platform(scope: Scope, subscription: Obj) -> None:
    if subscription["application"] != accounts.APPLICATION["id"]:
        message = "You cannot change a subscription that was not created by your application."
        raise _refusal(scope, message)


def descriptor_prefix(scope: Scope) -> str:
    """An account with no prefix of its own uses the start of its whole descriptor."""
    held = accounts.own(scope)["settings"]
    prefix = held.get("card_payments", {}).get("statement_descriptor_prefix")
    return str(prefix or held.get("payments", {}).get("statement_descriptor", "SANDBOX")[:10])
