"""Cards, which are made from Stripe's test tokens. The token decides what becomes of a charge."""

from stripe import params as sdk

from devstack.sandbox.errors import invalid, missing, refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.routing import Route
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

KIND = "payment_method"
# Each is known as `tok_NAME`, and as the ready-made payment method `pm_card_NAME`.
_LAST_DIGITS = {"visa": "4242", "chargeCustomerFail": "0341", "createDispute": "0259"}


def check_test_mode(scope: Scope) -> None:
    if scope.store.livemode:
        raise invalid("This is only possible in test mode.")


def _new(scope: Scope, name: str, holder: Params) -> Obj:
    check_test_mode(scope)
    return scope.new(KIND, "pm") | {
        "billing_details": dict.fromkeys(("email", "name", "phone")) | holder,
        "card": {"brand": "visa", "last4": _LAST_DIGITS[name]},
        "customer": None,
        "type": "card",
        "_test_card": name,
    }


def create(scope: Scope, params: Params) -> Obj:
    card = params.get("card", {})
    check_modelled(card, "token")
    if params.get("type") != "card" or "token" not in card:
        raise required("card[token]")
    if card["token"] not in (f"tok_{name}" for name in _LAST_DIGITS):
        raise missing("token", card["token"], "card[token]")
    method = _new(scope, card["token"].removeprefix("tok_"), params.get("billing_details", {}))
    scope.put(KIND, method)
    return method


def attach(scope: Scope, params: Params, id: str) -> Obj:
    """Attaching a ready-made one makes a copy, with an id of its own."""
    if "customer" not in params:
        raise required("customer")
    customer = scope.get("customer", params["customer"], "customer")
    ready_made = id in (f"pm_card_{name}" for name in _LAST_DIGITS)
    method = _new(scope, id.removeprefix("pm_card_"), {}) if ready_made else scope.get(KIND, id)
    if method["customer"] not in (None, customer["id"]):
        raise refused("This payment method is already attached to a customer.")
    return scope.add(KIND, method | {"customer": customer["id"]}, "payment_method.attached")


def check_is_theirs(scope: Scope, id: str, customer: str, param: str) -> None:
    if scope.get(KIND, id, param)["customer"] != customer:
        raise refused("The payment method must be attached to the customer.", param)


def pays(scope: Scope, id: str | None) -> bool:
    """A buyer who paid through a control or a page has no stored card, and theirs works."""
    return id is None or scope.get(KIND, id)["_test_card"] != "chargeCustomerFail"


def is_disputed(method: Obj) -> bool:
    return bool(method["_test_card"] == "createDispute")


_ALL = "/v1/payment_methods"
ROUTES = [
    Route(
        f"{KIND}.create",
        f"POST {_ALL}",
        sdk.PaymentMethodCreateParams,
        create,
        "billing_details card type",
    ),
    Route(
        f"{KIND}.attach",
        f"POST {_ALL}/{{id}}/attach",
        sdk.PaymentMethodAttachParams,
        attach,
        "customer",
    ),
]
