"""Subscriptions, as the API creates, changes and lists them."""

from decimal import Decimal

from stripe import params as sdk

from devstack.sandbox.errors import invalid, missing, refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import invoices, subscription_items
from devstack.sandbox.resources.currency_options import in_currency
from devstack.sandbox.resources.fields import at_most_one, check_range, merged_metadata
from devstack.sandbox.resources.periods import DAY, configured_anchor, shifted
from devstack.sandbox.routing import PAGING, Page, Route, page, retrieve
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

ENDED = ("canceled", "incomplete_expired")
ANCHOR_RANGES = {
    "day_of_month": (1, 31),
    "month": (1, 12),
    "hour": (0, 23),
    "minute": (0, 59),
    "second": (0, 59),
}


def check_options(options: Params, recurring: Obj, now: int) -> None:
    """The rules for a new subscription that the API and Checkout share."""
    at_most_one(options, "trial_end", "trial_period_days")
    at_most_one(options, "billing_cycle_anchor", "billing_cycle_anchor_config")
    check_range(options.get("trial_period_days"), 0, 730, "trial_period_days")
    if options.get("trial_end", "now") != "now":
        check_range(options["trial_end"], now + 1, now + 730 * DAY, "trial_end")
    anchor = options.get("billing_cycle_anchor")
    check_range(anchor, now + 1, shifted(now, recurring), "billing_cycle_anchor")
    if config := options.get("billing_cycle_anchor_config"):
        for name, (low, high) in ANCHOR_RANGES.items():
            check_range(config.get(name), low, high, f"billing_cycle_anchor_config[{name}]")
        monthly = shifted(now, recurring) <= now + 31 * DAY
        if recurring["interval"] in ("day", "week") or (monthly and "month" in config):
            message = "This anchor does not fit the price's interval."
            raise invalid(message, "billing_cycle_anchor_config")
    _check_fee(options)


def _check_fee(options: Params) -> None:
    if fee := options.get("application_fee_percent"):
        check_range(fee, 0, 100, "application_fee_percent")
        if round(fee, 2) != fee:
            raise invalid("The fee can have at most two decimal places.", "application_fee_percent")


def check_fee_is_connect(scope: Scope, options: Params) -> None:
    for name in ("application_fee_percent", "application_fee_amount"):
        if name in options and scope.account == scope.store.platform:
            raise invalid("An application fee needs a connected account.", name)


def build(scope: Scope, customer: str, bought: list[tuple[Obj, Params]], options: Params) -> Obj:
    """A checked subscription in its first period, not stored or invoiced yet."""
    subscription_items.check_billable_together([price for price, _ in bought], "items")
    first, now = bought[0][0], scope.now()
    currency = (options.get("currency") or first["currency"]).lower()
    for price, _ in bought:
        in_currency(price, currency)
    trial_end = options.get("trial_end", now + options.get("trial_period_days", 0) * DAY)
    trial_end = None if trial_end in ("now", now) else trial_end
    config = options.get("billing_cycle_anchor_config")
    anchor = configured_anchor(config, now) if config else options.get("billing_cycle_anchor")
    fee = options.get("application_fee_percent")
    subscription = scope.new("subscription", "sub")
    subscription |= {
        "application_fee_percent": None if fee == "" else fee,
        "billing_cycle_anchor": anchor or trial_end or now,
        "billing_cycle_anchor_config": dict.fromkeys(ANCHOR_RANGES) | config if config else None,
        "billing_mode": {"type": options.get("billing_mode", {}).get("type", "flexible")},
        "cancel_at": None,
        "cancel_at_period_end": False,
        "canceled_at": None,
        "cancellation_details": {"comment": None, "feedback": None, "reason": None},
        "collection_method": "charge_automatically",
        "currency": currency,
        "customer": customer,
        "description": options.get("description"),
        "discounts": [],
        "ended_at": None,
        "latest_invoice": None,
        "metadata": merged_metadata({}, options),
        "pause_collection": None,
        "start_date": now,
        "status": "trialing" if trial_end else "active",
        "trial_end": trial_end,
        "trial_start": now if trial_end else None,
        "_prorations": [],
    }
    items = [subscription_items.build(scope, subscription["id"], *pair) for pair in bought]
    set_items(subscription, items, (now, trial_end or anchor or shifted(now, first["recurring"])))
    return subscription


def set_items(subscription: Obj, items: list[Obj], period: tuple[int, int]) -> None:
    dates = {"current_period_start": period[0], "current_period_end": period[1]}
    subscription["items"] = [item | dates for item in items]
    subscription["_prices"] = [item["price"] for item in items]


def period_of(subscription: Obj) -> tuple[int, int]:
    item = subscription["items"][0]
    return item["current_period_start"], item["current_period_end"]


def recurring_of(scope: Scope, subscription: Obj) -> Obj:
    recurring: Obj = scope.get("price", subscription["items"][0]["price"])["recurring"]
    return recurring


def _share_left(scope: Scope, subscription: Obj, since: int) -> Decimal:
    """How much of a whole period lies between `since` and the end of the current one."""
    (start, end), recurring = period_of(subscription), recurring_of(scope, subscription)
    whole = end - (start if shifted(start, recurring) == end else shifted(end, recurring, -1))
    return Decimal(max(end - since, 0)) / whole


def opening_lines(scope: Scope, subscription: Obj, options: Params) -> list[Obj]:
    period = period_of(subscription)
    anchored = subscription["billing_cycle_anchor"] > period[0]
    if subscription["trial_end"]:
        return invoices.licensed_lines(
            scope, subscription, subscription["items"], period, Decimal(0)
        )
    if anchored and options.get("proration_behavior") == "none":
        return []
    share = _share_left(scope, subscription, period[0])
    return invoices.licensed_lines(scope, subscription, subscription["items"], period, share)


def start(scope: Scope, subscription: Obj, lines: list[Obj]) -> Obj:
    if lines:
        invoices.issue(scope, subscription, "subscription_create", lines)
    return scope.add("subscription", subscription, "customer.subscription.created")


def save(scope: Scope, subscription: Obj) -> Obj:
    return scope.change("subscription", subscription, "customer.subscription.updated")


def end(scope: Scope, subscription: Obj) -> Obj:
    subscription |= {"status": "canceled", "ended_at": scope.now()}
    subscription["canceled_at"] = subscription["canceled_at"] or scope.now()
    subscription["cancellation_details"]["reason"] = "cancellation_requested"
    return scope.add("subscription", subscription, "customer.subscription.deleted")


def create(scope: Scope, params: Params) -> Obj:
    for name in ("customer", "items"):
        if name not in params:
            raise required(name)
    check_fee_is_connect(scope, params)
    scope.get("customer", params["customer"], "customer")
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
    if subscription["status"] in ENDED and params.keys() - {"metadata"}:
        raise refused("A canceled subscription can only update its metadata.")
    check_fee_is_connect(scope, params)
    _check_fee(params)
    subscription["metadata"] = merged_metadata(subscription["metadata"], params)
    for name in ("application_fee_percent", "description"):
        if name in params:
            subscription[name] = None if params[name] == "" else params[name]
    if "pause_collection" in params:
        pause = params["pause_collection"]
        subscription["pause_collection"] = {"resumes_at": None} | pause if pause else None
    if "items" in params:
        if subscription["status"] == "incomplete":
            raise refused("The items of an incomplete subscription cannot change.", "items")
        items = subscription_items.edited(scope, subscription, params["items"])
        _replace_items(scope, subscription, items, params.get("proration_behavior"))
    if "cancel_at_period_end" in params:
        leaving = subscription["cancel_at_period_end"] = params["cancel_at_period_end"]
        subscription["cancel_at"] = period_of(subscription)[1] if leaving else None
        subscription["canceled_at"] = scope.now() if leaving else None
    return save(scope, subscription)


def _replace_items(scope: Scope, subscription: Obj, items: list[Obj], behavior: str | None) -> None:
    billed = [scope.get("price", item["price"]) for item in items]
    subscription_items.check_billable_together(billed, "items")
    billed = [invoices.billed_price(scope, subscription, item) for item in items]
    old, period = subscription["items"], period_of(subscription)
    now = max(scope.now(), period[0])
    trialing = subscription["status"] == "trialing"
    before = [invoices.billed_price(scope, subscription, item) for item in old]
    new_cadence = subscription_items.cadence(billed[0]) != subscription_items.cadence(before[0])
    restarts = (new_cadence or (_is_free(before) and not _is_free(billed))) and not trialing
    if behavior != "none" and not trialing:
        share, rest = _share_left(scope, subscription, now), (now, period[1])
        gone = _only_in(old, items)
        lines = invoices.licensed_lines(scope, subscription, gone, rest, -share)
        if not restarts:
            lines += invoices.licensed_lines(scope, subscription, _only_in(items, old), rest, share)
        for line in lines:
            line["parent"]["subscription_item_details"]["proration"] = True
        if subscription["billing_mode"]["type"] == "flexible":
            lines += invoices.metered_lines(scope, subscription, (period[0], now), gone)
        subscription["_prorations"] += lines
    if restarts:  # A new interval, or the first paid price, starts a new period, billed at once.
        period = (now, shifted(now, billed[0]["recurring"]))
        subscription |= {"billing_cycle_anchor": now, "billing_cycle_anchor_config": None}
    # A metered price bills only what is used after it joins.
    items = [item | {"_since": now} if _only_in([item], old) else item for item in items]
    set_items(subscription, items, period)
    if restarts or (behavior == "always_invoice" and subscription["_prorations"]):
        lines = invoices.licensed_lines(scope, subscription, items, period) if restarts else []
        if invoices.issue(scope, subscription, "subscription_update", lines)["status"] == "paid":
            subscription["status"] = "active"


def _is_free(prices: list[Obj]) -> bool:
    return all(price["unit_amount"] == 0 for price in prices)


def _only_in(items: list[Obj], others: list[Obj]) -> list[Obj]:
    terms = [(other["price"], other.get("quantity")) for other in others]
    return [item for item in items if (item["price"], item.get("quantity")) not in terms]


def cancel(scope: Scope, params: Params, id: str) -> Obj:
    subscription = scope.get("subscription", id)
    if subscription["status"] in ENDED:
        raise missing("subscription", id)  # It can still be read, but not canceled again.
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
        f"{_EDITABLE} cancel_at_period_end pause_collection",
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
