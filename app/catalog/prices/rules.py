"""The rules for a new price. Whatever Stripe would reject is refused here, by field."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import TypeVar

from app.catalog import money
from app.catalog.model import ProductType, Terms
from app.errors import invalid_fields

MAX_TRIAL_DAYS = 730
MAX_TIERS = 100
_LONGEST_PERIOD = {"day": 1095, "week": 156, "month": 36, "year": 3}

T = TypeVar("T", bound=Terms)
Problems = Iterator[tuple[str, str | None]]


def settled(
    terms: T,
    product_type: ProductType,
    name_of: Callable[[str], str] = lambda field: field,
    *,
    in_minor: bool = False,
    free: bool = False,
    was: Terms | None = None,
) -> T:
    """Fill in the defaults and check the result.

    `name_of` turns a field of `Terms`, such as "tiers.0.up_to", into the caller's name for it.
    `in_minor` says that the caller states amounts in minor units, and `free` that it means a 0.
    An amount that stays as it `was` is not checked again: Stripe takes more than we do.
    """
    terms = _with_defaults(terms, product_type)
    found = [*_recurrence(terms, product_type), *_package(terms)]
    same_kind = was is not None and _kind(was, was.product_type) == _kind(terms, product_type)
    for currency in (terms.currency, *terms.currency_options):
        at = "" if currency == terms.currency else f"currency_options.{currency}."
        found.append((at[:-1] or "currency", money.RETIRED.get(currency)))
        one, before = terms.in_currency(currency), _as_it_was(was, currency)
        stays = before is not None and before.amount_minor == one.amount_minor
        for field, problem in chain(
            _amounts(one, product_type, in_minor, zero=free or stays, fraction=stays and same_kind),
            _range(one, in_minor),
            _tiers(one),
        ):
            if not (field.startswith("tiers") and before and _same_tiers(one, before)):
                found.append((field if field == "free" else at + field, problem))
    problems: dict[str, str] = {}
    for field, problem in chain(_options(terms), found):
        if problem:
            problems.setdefault(name_of(field), problem)
    if problems:
        raise invalid_fields(problems)
    return terms


def _kind(terms: Terms, product_type: ProductType) -> tuple[ProductType, bool]:
    """What decides whether an amount may be a fraction of a cent."""
    return product_type, terms.pricing_model == "pay_what_you_want"


def _as_it_was(was: Terms | None, currency: str) -> Terms | None:
    if was is None or currency not in (was.currency, *was.currency_options):
        return None
    return was.in_currency(currency)


def _same_tiers(terms: Terms, before: Terms) -> bool:
    return (terms.pricing_model, terms.tiers) == (before.pricing_model, before.tiers)


def in_effect(terms: Terms) -> Terms:
    """Less what lomi. lets a price say to no effect: `tiered` with no tiers, and stray bounds."""
    if terms.pricing_model == "pay_what_you_want":
        return terms
    model = "tiered" if terms.tiers else "standard"
    if (terms.pricing_model, terms.minimum_minor, terms.maximum_minor) == (model, None, None):
        return terms
    return terms.but(pricing_model=model, minimum_minor=None, maximum_minor=None)


def _with_defaults(terms: T, product_type: ProductType) -> T:
    """Values that cannot affect what is billed are dropped, so that equal prices compare equal."""
    count, usage = terms.billing_interval_count, terms.usage_type
    if product_type == "one_time":
        count, usage = None if count == 1 else count, None if usage == "licensed" else usage
    else:
        count = 1 if count is None else count
        usage = usage or ("metered" if product_type == "usage_based" else "licensed")
    terms = terms.but(
        licensed_usage=False,
        billing_interval_count=count,
        trial_period_days=terms.trial_period_days or None,
        usage_type=usage,
        aggregate_usage=(terms.aggregate_usage or "sum") if usage == "metered" else None,
        tiers_mode=(terms.tiers_mode or "graduated") if terms.tiers else None,
    )
    if (product_type, terms.product_type) == ("usage_based", "subscription"):
        return terms.but(licensed_usage=True)
    return terms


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


def _package(terms: Terms) -> Problems:
    if terms.transform_quantity and (terms.tiers or terms.pricing_model == "pay_what_you_want"):
        yield "transform_quantity", f"cannot be combined with {terms.pricing_model} pricing"


def _options(terms: Terms) -> Problems:
    for currency, option in terms.currency_options.items():
        at = f"currency_options.{currency}"
        if currency == terms.currency:
            yield at, "is the price's own currency"
        elif bool(option.tiers) != bool(terms.tiers):
            yield f"{at}.tiers", "must be given when the price has tiers, and only then"
        if terms.pricing_model != "pay_what_you_want":
            for field in ("minimum_minor", "maximum_minor"):
                if getattr(option, field) is not None:
                    yield f"{at}.{field}", "applies to pay_what_you_want prices only"


def _amounts(
    terms: Terms, product_type: ProductType, in_minor: bool, *, zero: bool, fraction: bool
) -> Problems:
    """Only the price of a unit of usage, or of a unit in a tier, may be a fraction of a cent.

    `zero` and `fraction` allow the main amount to be one regardless.
    """
    per_usage = _kind(terms, product_type) == ("usage_based", False)
    amounts = [
        ("amount_minor", terms.amount_minor, per_usage or fraction),
        ("minimum_minor", terms.minimum_minor, False),
        ("maximum_minor", terms.maximum_minor, False),
    ]
    for index, tier in enumerate(terms.tiers):
        amounts.append((f"tiers.{index}.unit_minor", tier.unit_minor, True))
        amounts.append((f"tiers.{index}.flat_minor", tier.flat_minor, False))
    for field, amount, fractions in amounts:
        if amount is not None:
            problem = money.amount_problem(
                amount, terms.currency, fractions=fractions, in_minor=in_minor
            )
            yield field, problem
    if terms.amount_minor is None and not terms.tiers:
        yield "amount_minor", "is required"
    elif terms.amount_minor == 0 and not zero:
        yield "amount_minor", "must be more than zero"
        if not in_minor:  # The APIs that count in minor units have no such field.
            yield "free", "must be true for a price of 0"


def _range(terms: Terms, in_minor: bool) -> Problems:
    amount, low, high = terms.amount_minor, terms.minimum_minor, terms.maximum_minor
    if low is not None and high is not None and high < low:
        yield "maximum_minor", "must be at least the minimum amount"
        return
    if terms.pricing_model != "pay_what_you_want":
        return
    if terms.usage_type == "metered":
        yield "pricing_model", "cannot be pay_what_you_want for metered usage"
    if low is None:
        yield "minimum_minor", "is required for pay_what_you_want"
    elif amount is not None and not low <= amount <= (amount if high is None else high):
        yield "amount_minor", "must lie between the minimum and maximum amounts"
    # A minimum of zero is not sent, which leaves Stripe's own.
    floor = money.MINIMUM_CHARGE.get(terms.currency, 0)
    for field, value in (("minimum_minor", low), ("amount_minor", amount)):
        if value and value < floor:
            least = money.worded(floor, terms.currency, in_minor)
            yield field, f"must be at least {least}, Stripe's smallest charge"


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
        if tier.unit_minor is None and tier.flat_minor is None:
            yield at, "needs a unit amount, a flat amount or both"
