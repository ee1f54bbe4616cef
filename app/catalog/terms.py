"""The rules for a new price. Whatever Stripe would reject is refused here, by field."""

from collections.abc import Callable, Iterator

from app.catalog import money
from app.catalog.model import ProductType, Terms
from app.errors import invalid_fields

MAX_TRIAL_DAYS = 730
MAX_TIERS = 100
_LONGEST_PERIOD = {"day": 1095, "week": 156, "month": 36, "year": 3}

Problems = Iterator[tuple[str, str | None]]


def settled(
    terms: Terms, product_type: ProductType, name_of: Callable[[str], str] = lambda field: field
) -> Terms:
    """Fill in the defaults and check the result.

    `name_of` turns a field of `Terms`, such as "tiers.0.up_to", into the caller's name for it.
    """
    terms = _with_defaults(terms, product_type)
    checks = (*_recurrence(terms, product_type), *_amounts(terms, product_type), *_tiers(terms))
    if problems := {name_of(field): problem for field, problem in reversed(checks) if problem}:
        raise invalid_fields(dict(reversed(problems.items())))
    return terms


def fits(terms: Terms, product_type: ProductType) -> bool:
    return type_for(terms) == product_type or (
        product_type == "usage_based" and terms.billing_interval is not None
    )


def type_for(terms: Terms) -> ProductType:
    if terms.usage_type == "metered":
        return "usage_based"
    return "subscription" if terms.billing_interval else "one_time"


def _with_defaults(terms: Terms, product_type: ProductType) -> Terms:
    """Values that cannot affect what is billed are dropped, so that equal prices compare equal."""
    count, usage = terms.billing_interval_count, terms.usage_type
    if product_type == "one_time":
        count, usage = None if count == 1 else count, None if usage == "licensed" else usage
    else:
        count = 1 if count is None else count
        usage = usage or ("metered" if product_type == "usage_based" else "licensed")
    return terms.but(
        billing_interval_count=count,
        trial_period_days=terms.trial_period_days or None,
        usage_type=usage,
        aggregate_usage=(terms.aggregate_usage or "sum") if usage == "metered" else None,
        tiers_mode=(terms.tiers_mode or "graduated") if terms.tiers else None,
    )


def _recurrence(terms: Terms, product_type: ProductType) -> Problems:
    if product_type == "one_time":
        for field in ("billing_interval", "billing_interval_count", "trial_period_days", "tiers"):
            if getattr(terms, field) not in (None, ()):
                yield field, "applies to recurring prices only, and this product is one_time"
    elif terms.billing_interval is None:
        yield "billing_interval", "is required for a recurring product"
    else:
        longest = _LONGEST_PERIOD[terms.billing_interval]
        if not 1 <= (terms.billing_interval_count or 0) <= longest:
            yield "billing_interval_count", f"must be 1 to {longest}: a period is 3 years at most"
        if not 0 <= (terms.trial_period_days or 0) <= MAX_TRIAL_DAYS:
            yield "trial_period_days", f"must be 1 to {MAX_TRIAL_DAYS}"
    if terms.usage_type == "metered" and product_type != "usage_based":
        yield "usage_type", "can be metered on a usage_based product only"


def _amounts(terms: Terms, product_type: ProductType) -> Problems:
    amount, low, high = terms.amount_minor, terms.minimum_minor, terms.maximum_minor
    chosen_by_buyer = terms.pricing_model == "pay_what_you_want"
    if amount is not None:
        fractions = product_type == "usage_based" and not chosen_by_buyer
        yield "amount_minor", money.amount_problem(amount, terms.currency, fractions=fractions)
        if amount == 0:
            yield "amount_minor", "must be more than zero"
    elif not terms.tiers:
        yield "amount_minor", "is required"
    for field, bound in (("minimum_minor", low), ("maximum_minor", high)):
        if bound is not None:
            yield field, money.amount_problem(bound, terms.currency)
            if not chosen_by_buyer:
                yield field, "applies to pay_what_you_want prices only"
    if not chosen_by_buyer:
        return
    if terms.usage_type == "metered":
        yield "pricing_model", "cannot be pay_what_you_want for metered usage"
    if low is None:
        yield "minimum_minor", "is required for pay_what_you_want"
    elif high is not None and high < low:
        yield "maximum_minor", "must be at least the minimum amount"
    elif amount is not None and not low <= amount <= (amount if high is None else high):
        yield "amount_minor", "must lie between the minimum and maximum amounts"


def _tiers(terms: Terms) -> Problems:
    if terms.tiers and terms.pricing_model != "tiered":
        yield "tiers", f"cannot be combined with {terms.pricing_model} pricing"
    if terms.tiers and not 2 <= len(terms.tiers) <= MAX_TIERS:
        yield "tiers", f"needs 2 to {MAX_TIERS} tiers, the last with no upper bound"
    below = 0
    for index, tier in enumerate(terms.tiers):
        at = f"tiers.{index}"
        if index == len(terms.tiers) - 1:
            if tier.up_to is not None:
                yield f"{at}.up_to", "must be left out: the last tier covers all further units"
        elif tier.up_to is None or tier.up_to <= below:
            yield f"{at}.up_to", f"must be more than {below}"
        below = tier.up_to or below
        if tier.unit_minor is not None:
            problem = money.amount_problem(tier.unit_minor, terms.currency, fractions=True)
            yield f"{at}.unit_minor", problem
        if tier.flat_minor is not None:
            yield f"{at}.flat_minor", money.amount_problem(tier.flat_minor, terms.currency)
        elif tier.unit_minor is None:
            yield at, "needs a unit amount, a flat amount or both"
