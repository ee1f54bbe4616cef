"""Which Checkout Sessions Stripe refuses to make."""

from devstack.sandbox.errors import invalid, refused, required
from devstack.sandbox.params import Params, check_modelled
from devstack.sandbox.resources import (
    account_rules,
    accounts,
    customers,
    payments,
    subscription_items,
    subscriptions,
    tax,
)
from devstack.sandbox.resources.currencies import max_amount, minimum_charge
from devstack.sandbox.resources.fields import (
    at_most_one,
    check_length,
    check_range,
    check_url,
    merged_metadata,
)
from devstack.sandbox.resources.periods import DAY
from devstack.sandbox.scope import Scope
from devstack.sandbox.store import Obj

TRIALS = ("trial_end", "trial_period_days")
ANCHORS = ("billing_cycle_anchor", "billing_cycle_anchor_config")
# For each mode: the parameter that holds its options, and those that the sandbox acts on.
OPTIONS = {
    "payment": (
        "payment_intent_data",
        "application_fee_amount description metadata statement_descriptor_suffix",
    ),
    "subscription": (
        "subscription_data",
        "application_fee_percent billing_mode description metadata proration_behavior "
        + " ".join(TRIALS + ANCHORS),
    ),
}

Bought = list[tuple[Obj, Params]]  # Each price, with the line item that asked for it.


def check_basics(scope: Scope, params: Params) -> Params:
    """Check all but the line items, and return the options of the session's mode."""
    for name in ("mode", "line_items", "success_url"):
        if name not in params:
            raise required(name)
    if params["mode"] not in OPTIONS:
        raise invalid("The sandbox models only payment and subscription mode.", "mode")
    for mode, (name, _) in OPTIONS.items():
        if name in params and mode != params["mode"]:
            raise invalid(f"You can pass `{name}` only in `{mode}` mode.", name)
    name, modelled = OPTIONS[params["mode"]]
    options: Params = params.get(name, {})
    check_modelled(options, modelled)
    merged_metadata({}, options)
    suffix = "statement_descriptor_suffix"
    payments.check_descriptor_suffix(scope, options.get(suffix), f"{name}[{suffix}]")
    account_rules.check_fee(scope, options)
    account_rules.check_managed_payments(scope, params)
    if "payment_method_collection" in params and params["mode"] != "subscription":
        message = "You can pass `payment_method_collection` only in `subscription` mode."
        raise invalid(message, "payment_method_collection")
    for name in ("success_url", "cancel_url"):
        if name in params:
            check_url(params[name].replace("{CHECKOUT_SESSION_ID}", "cs"), 5000, name)
    check_length(params.get("client_reference_id"), 200, "client_reference_id")
    check_range(params.get("expires_at"), scope.now() + 1800, scope.now() + DAY, "expires_at")
    at_most_one(params, "customer", "customer_email")
    at_most_one(params, "customer", "customer_creation")
    if "customer_creation" in params and params["mode"] != "payment":
        raise invalid(
            "You can pass `customer_creation` only in `payment` mode.", "customer_creation"
        )
    customers.check_email(params.get("customer_email"), "customer_email")
    if "customer" in params:
        scope.get("customer", params["customer"], "customer")
    if not accounts.reachable(scope, scope.account)["charges_enabled"]:
        raise refused("This account cannot use Checkout until it has finished onboarding.")
    return options


def check_lines(bought: Bought) -> None:
    if len(bought) > 100:
        raise invalid("A session can have up to 100 line items.", "line_items")
    if len({price["currency"] for price, _ in bought}) > 1:
        raise invalid("All line items must have the same default currency.", "line_items")
    for price, given in bought:
        if price["custom_unit_amount"] and (len(bought) > 1 or given["quantity"] != 1):
            message = "A price with `custom_unit_amount` must be the only line item, once."
            raise invalid(message, "line_items")


def check_payment(bought: Bought, total: int, options: Params) -> None:
    if any(price["recurring"] for price, _ in bought):
        raise invalid("A recurring price needs `subscription` mode.", "line_items")
    currency = bought[0][0]["currency"]
    if 0 < total < minimum_charge(currency):
        raise invalid("The total is below the minimum charge.", code="amount_too_small")
    if total > max_amount(currency):
        raise invalid("The total is above the maximum charge.", code="amount_too_large")
    fee = options.get("application_fee_amount")
    check_range(fee, 0, max_amount(currency), "payment_intent_data[application_fee_amount]")


def check_subscription(scope: Scope, bought: Bought, options: Params) -> None:
    recurring = [price for price, _ in bought if price["recurring"]]
    if not recurring:
        raise invalid("`subscription` mode needs at least one recurring price.", "line_items")
    if len(bought) - len(recurring) > 20:
        raise invalid("A subscription can start with up to 20 one-time prices.", "line_items")
    subscription_items.check_billable_together(recurring, "line_items")
    at_most_one(options, *TRIALS, *ANCHORS)
    check_range(options.get("trial_period_days"), 1, 730, "trial_period_days")
    if "trial_end" in options and options["trial_end"] < scope.now() + 2 * DAY:
        raise invalid("`trial_end` must be at least 48 hours in the future.", "trial_end")
    if "proration_behavior" in options and not options.keys() & ANCHORS:
        raise invalid("`proration_behavior` needs a billing cycle anchor.", "proration_behavior")
    if options.get("proration_behavior") == "none" and len(recurring) < len(bought):
        message = "One-time prices cannot be used when `proration_behavior` is `none`."
        raise invalid(message, "proration_behavior")
    subscriptions.check_options(options, recurring[0]["recurring"], scope.now())


def check_discounts(params: Params, bought: Bought) -> None:
    at_most_one(params, "allow_promotion_codes", "discounts")
    given = params.get("discounts", [])
    if len(given) > 1:
        raise invalid("A session takes only one discount.", "discounts")
    for entry in given:
        at_most_one(entry, "coupon", "promotion_code")
    if (given or params.get("allow_promotion_codes")) and bought[0][0]["custom_unit_amount"]:
        raise invalid("A price with `custom_unit_amount` cannot be discounted.", "discounts")


def check_coupon_fits(coupon: Obj | None, options: Params) -> None:
    prorated = options.keys() & ANCHORS and options.get("proration_behavior") != "none"
    if coupon and coupon["amount_off"] and prorated:
        raise refused("An `amount_off` coupon cannot be used with a prorated anchor.", "discounts")


def check_tax(scope: Scope, params: Params, bought: Bought) -> None:
    if "customer_update" in params and "customer" not in params:
        raise invalid("`customer_update` needs `customer`.", "customer_update")
    check_modelled(params.get("automatic_tax", {}), "enabled")
    if not params.get("automatic_tax", {}).get("enabled"):
        return
    tax.check_ready(scope, [price for price, _ in bought])
    # No customer here has an address, so Checkout must be allowed to save one.
    if "customer" in params and params.get("customer_update", {}).get("address") != "auto":
        message = "Automatic tax needs the customer's address: set `customer_update[address]=auto`."
        raise refused(message, code="customer_tax_location_invalid")
