"""Subscriptions, as the API creates, changes, cancels and lists them."""

from stripe import params as sdk

from devstack.sandbox.errors import missing, refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import (
    account_rules,
    invoices,
    payment_methods,
    prorations,
    subscription_items,
)
from devstack.sandbox.resources.fields import at_most_one, merged_metadata
from devstack.sandbox.resources.subscriptions import (
    ENDED,
    build,
    check_fee,
    check_options,
    end,
    opening_lines,
    period_of,
    plan_cancellation,
    save,
    start,
)
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj


def create(scope: Scope, params: Params) -> Obj:
    for name in ("customer", "items"):
        if name not in params:
            raise required(name)
    account_rules.check_fee(scope, params)
    scope = scope.at_clock_of(scope.get("customer", params["customer"], "customer")["id"])
    bought = []
    for index, given in enumerate(params["items"]):
        check_modelled(given, subscription_items.MODELLED)
        price = subscription_items.price_on_sale(scope, given, f"items[{index}]")
        subscription_items.check_quantity(price, given, f"items[{index}]")
        bought.append((price, given))
    subscription_items.check_billable_together([price for price, _ in bought], "items")
    recurring = bought[0][0]["recurring"]
    at_most_one(params, "trial_from_plan", "trial_end")
    if params.get("trial_from_plan"):
        params = {"trial_period_days": recurring["trial_period_days"] or 0} | params
    check_options(params, recurring, scope.now())
    subscription = build(scope, params["customer"], bought, params)
    return start(scope, subscription, opening_lines(scope, subscription, params))


def update(scope: Scope, params: Params, id: str) -> Obj:
    subscription = scope.get("subscription", id)
    scope = scope.at_clock_of(subscription["customer"])
    if subscription["status"] in ENDED and params.keys() - {"metadata"}:
        raise refused("A canceled subscription can only update its metadata.")
    account_rules.check_made_by_platform(scope, subscription)
    account_rules.check_fee(scope, params)
    check_fee(params)
    subscription["metadata"] = merged_metadata(subscription["metadata"], params)
    for name in ("application_fee_percent", "description"):
        if name in params:
            subscription[name] = None if params[name] == "" else params[name]
    if card := params.get("default_payment_method"):
        whose = subscription["customer"]
        payment_methods.check_is_theirs(scope, card, whose, "default_payment_method")
        subscription |= {"default_payment_method": card, "_has_card": True}
    if "pause_collection" in params:
        pause = params["pause_collection"]
        subscription["pause_collection"] = {"resumes_at": None} | pause if pause else None
    if "items" in params:
        if subscription["status"] == "incomplete":
            raise refused("The items of an incomplete subscription cannot change.", "items")
        items = subscription_items.edited(scope, subscription, params["items"])
        prorations.replace_items(scope, subscription, items, params.get("proration_behavior"))
    if params.keys() & {"cancel_at", "cancel_at_period_end"}:
        plan_cancellation(scope, subscription, params)
    return save(scope, subscription)


def cancel(scope: Scope, params: Params, id: str) -> Obj:
    subscription = scope.get("subscription", id)
    scope = scope.at_clock_of(subscription["customer"])
    if subscription["status"] in ENDED:
        raise missing("subscription", id)  # It can still be read, but not canceled again.
    account_rules.check_made_by_platform(scope, subscription)
    subscription["cancellation_details"] |= params.get("cancellation_details", {})
    if params.get("invoice_now"):
        period = period_of(subscription)
        lines = invoices.metered_lines(scope, subscription, period, subscription["items"])
        if lines or subscription["_prorations"]:
            invoices.issue(scope, subscription, "subscription_update", lines)
    return end(scope, subscription)


def list_subscriptions(scope: Scope, params: Params) -> Page:
    status = params.get("status")
    where = {
        "customer": params.get("customer"),
        "_prices": params.get("price"),
        "status": None if status in ("all", "ended") else status,
    }

    def keep(subscription: Obj) -> bool:
        if subscription["test_clock"] and "customer" not in params:
            return False
        if status == "ended":
            return subscription["status"] in ENDED
        return status is not None or subscription["status"] != "canceled"

    return page(scope, "subscription", params, where, keep)


_ALL, _ONE = "/v1/subscriptions", "/v1/subscriptions/{id}"
_EDITABLE = "application_fee_percent description items metadata proration_behavior"
ROUTES = [
    Route(
        "subscription.create",
        f"POST {_ALL}",
        sdk.SubscriptionCreateParams,
        create,
        f"{_EDITABLE} billing_cycle_anchor billing_cycle_anchor_config billing_mode currency "
        "customer trial_end trial_from_plan trial_period_days",
    ),
    Route(
        "subscription.update",
        f"POST {_ONE}",
        sdk.SubscriptionUpdateParams,
        update,
        f"{_EDITABLE} cancel_at cancel_at_period_end default_payment_method pause_collection",
    ),
    Route(
        "subscription.cancel",
        f"DELETE {_ONE}",
        sdk.SubscriptionCancelParams,
        cancel,
        "cancellation_details invoice_now",
    ),
    Route(
        "subscription.retrieve",
        f"GET {_ONE}",
        sdk.SubscriptionRetrieveParams,
        retrieve("subscription"),
    ),
    Route(
        "subscription.list",
        f"GET {_ALL}",
        sdk.SubscriptionListParams,
        list_subscriptions,
        f"{PAGING} created customer price status",
    ),
]
