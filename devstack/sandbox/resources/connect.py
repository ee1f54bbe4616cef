"""The two ways to connect an account: Account Links for a new one, OAuth for an existing one."""

from stripe import OAuth
from stripe import params as sdk

from devstack.sandbox.errors import ApiError, OAuthError, invalid, refused, required
from devstack.sandbox.params import Params
from devstack.sandbox.resources import accounts
from devstack.sandbox.resources.fields import check_url
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj, new_id

LINK_SECONDS = 300
CODE_SECONDS = 300


def create_link(scope: Scope, params: Params) -> Obj:
    accounts.check_is_platform(scope)
    for name in ("refresh_url", "return_url"):
        if name not in params:
            raise required(name)
        check_url(params[name], 5000, name)
    account = scope.get("account", params["account"], "account")
    accounts.reachable(scope, account["id"])
    if account["id"] == scope.account:
        raise refused("The platform's own account cannot be onboarded.", "account")
    collector = account["controller"].get("requirement_collection")
    if params["type"] == "account_update" and collector != "application":
        raise refused("This account takes only `account_onboarding` links.", "type")
    link = params | {"id": new_id("link"), "expires_at": scope.now() + LINK_SECONDS, "state": "new"}
    scope.put("account_link", link)
    return {
        "object": "account_link",
        "created": scope.now(),
        "expires_at": link["expires_at"],
        "url": f"{scope.base_url}/onboarding/{link['id']}",
    }


def open_link(scope: Scope, link: Obj) -> bool:
    """The first visit uses a link up, even if the visitor does nothing."""
    usable = link["state"] == "new" and scope.now() < link["expires_at"]
    if usable:
        scope.put("account_link", link | {"state": "opened"})
    return bool(usable)


def leave_onboarding(scope: Scope, link: Obj, finished: bool) -> str:
    """Return where the visitor goes next, which is the same whether they finished or not."""
    if link["state"] != "opened":
        return str(link["refresh_url"])
    scope.put("account_link", link | {"state": "closed"})
    if finished:
        accounts.finish_onboarding(scope, link["account"])
    return str(link["return_url"])


def issue_code(scope: Scope, account_id: str | None) -> str:
    """The owner agrees. The platform gets access only when it redeems the code."""
    if account_id == scope.store.platform:
        raise invalid("The platform cannot connect to itself.")
    if account_id:
        account = scope.get("account", account_id)
    else:
        account = accounts.add_onboarded(scope)
        accounts.revoke(scope, account["id"], event=False)
    code = scope.new("oauth_code", "ac") | {"account": account["id"], "used": False}
    scope.put("oauth_code", code)
    return str(code["id"])


def redeem_code(scope: Scope, params: Params) -> Obj | ApiError:
    accounts.check_is_platform(scope)
    if params["grant_type"] != "authorization_code":
        raise OAuthError("unsupported_grant_type", "Only authorization codes are modelled.")
    code = scope.find("oauth_code", params.get("code", ""))
    if code and code["used"]:
        # OAuth treats a second use as theft, so a blind retry costs the connection.
        accounts.revoke(scope, code["account"], event=True)
        return OAuthError("invalid_grant", "This authorization code has already been used.")
    if code is None or scope.now() >= code["created"] + CODE_SECONDS:
        raise OAuthError("invalid_grant", "This authorization code does not exist or has expired.")
    scope.put("oauth_code", code | {"used": True})
    accounts.authorize(scope, code["account"])
    return {
        "livemode": scope.store.livemode,
        "scope": "read_write",
        "stripe_user_id": code["account"],
        "token_type": "bearer",
    }


def deauthorize(scope: Scope, params: Params) -> Obj:
    accounts.check_is_platform(scope)
    account = scope.find("account", params["stripe_user_id"])
    if account is None or account["_revoked"]:
        raise OAuthError(
            "invalid_client", "This application is not connected to that account.", 401
        )
    accounts.revoke(scope, account["id"], event=True)
    return {"stripe_user_id": account["id"]}


ROUTES = [
    Route(
        "account_link.create",
        "POST /v1/account_links",
        sdk.AccountLinkCreateParams,
        create_link,
        "account collection_options refresh_url return_url type",
    ),
    Route(
        "oauth.token", "POST /oauth/token", OAuth.OAuthTokenParams, redeem_code, "code grant_type"
    ),
    Route(
        "oauth.deauthorize",
        "POST /oauth/deauthorize",
        OAuth.OAuthDeauthorizeParams,
        deauthorize,
        "client_id stripe_user_id",
    ),
]
