"""Creating an account through Accounts v2. It is stored as the v1 account that it also is."""

from datetime import UTC, datetime

from stripe.params.v2 import core as sdk

from devstack.sandbox.errors import invalid
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import accounts
from devstack.sandbox.resources.customers import check_email
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

# Where Stripe takes payments, so where an account can be a merchant.
_COUNTRIES = """
    ae at au be bg br ca ch cy cz de dk ee es fi fr gb gi gr hk hr hu ie it jp li lt lu lv mt mx my
    nl no nz pl pt ro se sg si sk th us
"""


def create(scope: Scope, params: Params) -> Obj:
    if accounts.own(scope.platform)["country"] == "FR":
        message = "A platform in this country must create accounts from an account token."
        raise invalid(message, code="account_token_required")
    country = _country(params)
    capabilities = _capabilities(params)
    check_email(params.get("contact_email"), "contact_email")
    defaults = params.get("defaults", {})
    check_modelled(defaults, "currency profile responsibilities")
    as_v1 = {
        "capabilities": capabilities,
        "controller": _controller(params),
        "country": country,
        "default_currency": defaults.get("currency", "usd"),
        "business_profile": {"name": params.get("display_name")},
        "business_type": params["identity"].get("entity_type"),
        "email": params.get("contact_email"),
        "metadata": params.get("metadata", {}),
    }
    if "individual" in params["identity"]:
        as_v1["individual"] = params["identity"]["individual"]
    if terms := params["identity"].get("attestations", {}).get("terms_of_service"):
        as_v1["tos_acceptance"] = terms
    return _shown(scope, accounts.create(scope, as_v1), params)


def _country(params: Params) -> str:
    identity = params.get("identity", {})
    check_modelled(identity, "attestations country entity_type individual")
    country: str = identity.get("country", "")
    if not country:
        message = "A merchant needs `identity.country`."
        raise invalid(message, "identity.country", "identity_country_required")
    if country.lower() not in _COUNTRIES.split():
        message = f"Invalid identity.country: a merchant cannot be in '{country}'."
        raise invalid(message, "identity.country", "invalid_fields")
    return country


def _capabilities(params: Params) -> Obj:
    configuration = params.get("configuration", {})
    check_modelled(configuration, "merchant")
    merchant = configuration.get("merchant", {})
    check_modelled(merchant, "capabilities mcc")
    capabilities: Obj = merchant.get("capabilities", {})
    if not capabilities.get("card_payments", {}).get("requested"):
        message = "The sandbox does not model an account that is no merchant with `card_payments`."
        raise invalid(message, "configuration")
    return capabilities


def _controller(params: Params) -> Obj:
    duties = params.get("defaults", {}).get("responsibilities")
    for name, value in (
        ("dashboard", params.get("dashboard")),
        ("defaults.responsibilities", duties),
    ):
        if not value:
            raise invalid(f"A merchant needs `{name}`.", name, "invalid_fields")
    ours = params["dashboard"] == "none" and duties["losses_collector"] == "application"
    return {
        "requirement_collection": "application" if ours else "stripe",
        "fees": {"payer": "account" if duties["fees_collector"] == "stripe" else "application"},
        "losses": {"payments": duties["losses_collector"]},
        "stripe_dashboard": {"type": params["dashboard"]},
    }


def _shown(scope: Scope, account: Obj, params: Params) -> Obj:
    """Most of a v2 account is null unless `include` names it."""
    restricted = {"card_payments": {"status": "restricted", "status_details": []}}
    parts = {
        "configuration.merchant": {"merchant": {"applied": True, "capabilities": restricted}},
        "defaults": params["defaults"],
        "identity": params["identity"] | {"country": account["country"]},
        "requirements": {"entries": [], "summary": {"minimum_deadline": {"status": "past_due"}}},
    }
    included = params.get("include", [])
    created = datetime.fromtimestamp(account["created"], UTC)
    return {
        "id": account["id"],
        "object": "v2.core.account",
        "applied_configurations": ["merchant"],
        "closed": False,
        "contact_email": account["email"],
        "created": f"{created:%Y-%m-%dT%H:%M:%S}.000Z",
        "dashboard": params["dashboard"],
        "display_name": params.get("display_name"),
        "livemode": scope.store.livemode,
        "metadata": account["metadata"],
    } | {name.partition(".")[0]: part if name in included else None for name, part in parts.items()}


ROUTES = [
    Route(
        "account.create",
        "POST /v2/core/accounts",
        sdk.AccountCreateParams,
        create,
        "configuration contact_email dashboard defaults display_name identity include metadata",
    ),
]
