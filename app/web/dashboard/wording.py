"""The catalog in a creator's words. Templates know this module as `say`."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from babel import Locale, numbers

from app import jsonio
from app.catalog import history, money, payment_links
from app.catalog.fees import FeeType
from app.catalog.history import Change
from app.catalog.model import LabelledTerms, Price, Product, Terms, UnsupportedPrice

STATUSES = {"active": "On sale", "inactive": "Draft", "archived": "Archived", "deleted": "Deleted"}
SYNC_STATES = {"synced": "Synced", "pending": "Syncing", "failed": "Failed", "paused": "Paused"}
TYPES = {"one_time": "One-time", "subscription": "Subscription", "usage_based": "Usage-based"}
MODELS = {"standard": "Fixed price", "pay_what_you_want": "Pay what you want", "tiered": "Tiered"}
INTERVALS = {"day": "day(s)", "week": "week(s)", "month": "month(s)", "year": "year(s)"}
TIERS_MODES = {
    "graduated": "Each unit costs what its own tier says",
    "volume": "All units cost what the tier reached says",
}
TAX_BEHAVIORS = {"inclusive": "Included in the price", "exclusive": "Added on top"}
ROUNDINGS = {"up": "Costs as much as a whole one", "down": "Is free"}
AGGREGATIONS = {
    "sum": "All usage in the period, added up",
    "max": "The highest value in the period",
    "last_during_period": "The last value in the period",
    "last_ever": "The last value ever reported",
}
FAILED_PAYMENT_ACTIONS = {
    "retry": "Let Stripe try again",
    "pause": "Pause the subscription",
    "cancel": "Cancel the subscription",
}
FIRST_PAYMENTS = {
    "initial": "In full, at sign-up",
    "prorated": "At sign-up, for the days until the charge day",
    "non_initial": "On the first charge day",
}
ENCODINGS = {
    "windows-1252": "Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1254": "Turkish",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "cp949": "Korean",
}
_VALUES = {
    "status": STATUSES,
    "product_type": TYPES,
    "failed_payment_action": FAILED_PAYMENT_ACTIONS,
    "first_payment_type": FIRST_PAYMENTS,
}
_FIELDS = {
    "sku": "SKU",
    "slug": "URL name",
    "product_type": "Type",
    "fee_type_ids": "Fees",
    "metadata": "Extra data",
    "pricing_tiers": "Tiers",
    "currency_options": "Other currencies",
    "transform_quantity": "Units in a package",
    "divide_by": "Size",
    "tax_behavior": "Tax",
    "free": "Free",
    "url": "Web page",
    "payment_links": "Payment Links",
    "kept_prices": "No longer kept in Stripe",
    "shippable": "Shipped",
    "package_dimensions": "Parcel size",
    "billing_interval_count": "Billed every",
    "trial_period_days": "Free trial",
    "at": "Starts",
    "until": "Ends",
    "percent": "Percentage",
    "to_price_id": "New price",
    "retire_others": "Other prices",
    "statement_descriptor": "Card statement text",
    "display_on_storefront": "Shown in the storefront",
    "failed_payment_action": "If a renewal fails",
    "first_payment_type": "First payment",
}
_AUTHORS = {"dashboard": "in the dashboard", "stripe": "in Stripe", "admin": "by the platform"}
_JARGON = {
    "pay_what_you_want": "pay-what-you-want",
    "one_time": "one-time",
    "usage_based": "usage-based",
    "first_payment_type": "the first payment",
    "non_initial": f"“{FIRST_PAYMENTS['non_initial']}”",
    "next_renewal": "from their next renewal",
    "fixed_amount": "the fixed amount",
}
_COMMON_CURRENCIES = ("usd", "eur", "gbp", "cad", "aud", "jpy")
# Where Stripe opens accounts that take payments. The API takes any country, and lets Stripe say.
_COUNTRIES = """
    AE AT AU BE BG BR CA CH CY CZ DE DK EE ES FI FR GB GI GR HK HR HU IE IT JP LI LT LU LV MT MX MY
    NL NO NZ PL PT RO SE SG SI SK TH US
"""


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


@cache
def _currency_names() -> dict[str, str]:
    codes = dict.fromkeys((*_COMMON_CURRENCIES, *sorted(money.EXPONENTS)))
    return {c: f"{c.upper()} · {numbers.get_currency_name(c.upper(), locale='en')}" for c in codes}


def currencies(chosen: str | None = None) -> dict[str, str]:
    """One that Stripe no longer takes is offered only where it is already chosen."""
    names = _currency_names().items()
    return {code: name for code, name in names if code == chosen or code not in money.RETIRED}


@cache
def countries() -> dict[str, str]:
    names = Locale("en").territories
    return {code: names[code] for code in sorted(_COUNTRIES.split(), key=names.__getitem__)}


def amount(minor: money.Minor, currency: str) -> str:
    """Babel gives only the symbol: it would round to its own idea of the currency's decimals."""
    symbol = numbers.get_currency_symbol(currency.upper(), locale="en_US")
    gap = "\N{NO-BREAK SPACE}" if symbol[-1].isalpha() else ""
    return f"{symbol}{gap}{money.to_major(minor, currency):,f}"


def headline(terms: Terms) -> str:
    if terms.amount_minor is None:
        return "Tiered" if terms.tiers else "Any amount"
    return amount(terms.amount_minor, terms.currency)


def period(terms: Terms | UnsupportedPrice) -> str:
    interval, every = terms.billing_interval, terms.billing_interval_count or 1
    if interval is None:
        return "once"
    return f"per {interval}" if every == 1 else f"every {every} {interval}s"


def cadence(terms: Terms) -> str:
    metered, package = terms.usage_type == "metered", terms.transform_quantity
    if terms.tiers or not (metered or package):
        return period(terms)
    each = count(package.divide_by, "unit") if package else "unit"
    return f"per {each}, billed {period(terms)}"


def price(terms: Terms) -> str:
    return f"{headline(terms)} {cadence(terms)}"


def named(terms: LabelledTerms) -> str:
    return f"{terms.nickname}: {price(terms)}" if terms.nickname else price(terms)


def _amount_notes(terms: Terms) -> list[str]:
    notes = []
    if terms.pricing_model == "pay_what_you_want":
        low, high = terms.minimum_minor or 0, terms.maximum_minor
        limit = "" if high is None else f" to {amount(high, terms.currency)}"
        notes.append(f"Pay what you want, from {amount(low, terms.currency)}{limit}")
    if terms.tax_behavior:
        notes.append(f"Tax {TAX_BEHAVIORS[terms.tax_behavior].lower()}")
    return notes


def small_print(terms: LabelledTerms) -> list[str]:
    notes = _amount_notes(terms)
    if terms.trial_period_days:
        notes.append(f"{terms.trial_period_days}-day free trial")
    if terms.transform_quantity:
        notes.append(f"A part of a package {ROUNDINGS[terms.transform_quantity.round].lower()}")
    for currency in sorted(terms.currency_options):
        other = terms.in_currency(currency)
        said = [*(tiers(other) or [headline(other)]), *_amount_notes(other)]
        notes.append(f"In {currency.upper()}: {'; '.join(said)}")
    return notes + ([f"Lookup key: {terms.lookup_key}"] if terms.lookup_key else [])


def tiers(terms: Terms) -> list[str]:
    lines, first = [], 1
    for tier in terms.tiers:
        units = f"{first:,} and up" if tier.up_to is None else f"{first:,} to {tier.up_to:,}"
        parts = ((tier.unit_minor, "each"), (tier.flat_minor, "flat"))
        costs = [f"{amount(n, terms.currency)} {how}" for n, how in parts if n is not None]
        lines.append(f"{units}: {' + '.join(costs)}")
        first = (tier.up_to or 0) + 1
    return lines


def fee(of: FeeType) -> str:
    parts = [f"{of.percentage:f}%"] if of.percentage else []
    if of.fixed_amount_minor and of.currency:
        parts.append(amount(of.fixed_amount_minor, of.currency))
    return " + ".join(parts)


def field(name: str) -> str:
    return _FIELDS.get(name) or name.replace("_", " ").capitalize()


def place(path: str) -> str:
    """Where in a field a problem is, such as "eur.pricing_tiers.0"."""

    def step(name: str) -> str:
        if name.isdecimal():
            return f"Number {int(name[:9]) + 1}"
        return (
            name.upper() if name in money.EXPONENTS else _FIELDS.get(name, name.replace("_", " "))
        )

    return ", ".join(map(step, path.split(".")))


def value(name: str, stored: Any) -> str:
    """A field's value, as a product or its history holds it."""
    if stored in (None, "", [], (), {}):
        return "none"
    if name == "fee_type_ids":
        return count(len(stored), "fee")
    if name == "package_dimensions":
        return "{length:.12g} × {width:.12g} × {height:.12g} in, {weight:.12g} oz".format(
            **{side: float(measure) for side, measure in stored.items()}
        )
    if isinstance(stored, bool):
        return "yes" if stored else "no"
    if isinstance(stored, str):
        return _VALUES.get(name, {}).get(stored, stored)
    if isinstance(stored, dict):
        return ", ".join(f"{key}: {value('', item)}" for key, item in stored.items())
    if isinstance(stored, list | tuple):
        return ", ".join(value("", item) for item in stored)
    return jsonio.dumps(stored)


def change(name: str, of: Change) -> tuple[str, str]:
    """The old and the new value. Prices that stayed as they were are left out of both."""
    if name not in ("prices", "kept_prices"):
        return value(name, of.old), value(name, of.new)
    old, new = of.old or [], of.new or []
    gone = "; ".join(_past_price(terms) for terms in old if terms not in new)
    added = "; ".join(_past_price(terms) for terms in new if terms not in old)
    return gone, added


def default_change(product: Product | None, of: Change) -> tuple[str, str]:
    """History has a default price that was overwritten in Stripe by its id there."""
    ids = product.stripe.price_ids if product else {}
    known = {ids.get(each.id): named(each) for each in product.prices} if product else {}
    old, new = (known.get(key, key) if key else "the one here" for key in (of.old, of.new))
    return old, new


def repricing(before: Product | None, after: Product) -> tuple[str, str]:
    """Every price that an edit would retire, and every one that it would add, in full."""
    prices = history.changes(before, after).get("prices")
    if not prices:
        return "", ""
    if all(len(side or ()) <= 1 for side in prices.values()):  # "Default" would say nothing.
        prices = {
            k: [terms | {"is_default": False} for terms in v or ()] for k, v in prices.items()
        }
    return change("prices", Change(**prices))


def _past_price(stored: dict[str, Any]) -> str:
    terms = LabelledTerms.model_validate(stored)
    notes = [*small_print(terms), *tiers(terms), *(["default"] if stored.get("is_default") else [])]
    return named(terms) + (f" ({', '.join(notes)})" if notes else "")


def action(name: str) -> str:
    known = {"changed_in_stripe": "Changed", "overwritten": "Kept your edit over one made"}
    return known.get(name) or name.replace("_", " ").capitalize()


def warning(text: str) -> str:
    """Most begin with the name of a field."""
    name, colon, rest = text.partition(": ")
    if of_links([text]):
        return f"{field(name)}: {rest}"  # As it is, since a URL is no words to reword.
    return f"{field(name)}: {problem(rest)}" if colon and " " not in name else text


def of_links(warnings: Iterable[str]) -> list[str]:
    return [text for text in warnings if text.startswith(payment_links.PREFIX)]


def links(product: Product, price: Price | None = None) -> str:
    """The Payment Links that sell this price, or any of the product's. Empty if none does."""
    selling = payment_links.selling(product)
    return payment_links.named([k.url for k in selling if not price or k.price_id == price.id])


def returning_links(product: Product) -> str:
    return links(product.but(status="active"))


def author(name: str) -> str:
    return _AUTHORS.get(name, "through the API")


def problem(text: str) -> str:
    """A field's problem, which is worded for programmers, as a sentence to put beside it."""
    text = re.sub(r"^(String|Input|Tuple|List) should", "must", text)
    text = re.sub(r"\b\w+_\w+\b", lambda word: _JARGON.get(word[0], word[0]), text)
    text = text.replace("must be true for", "tick this for")
    text = text.replace("later than at", "later than the start")
    text = "required" if text == "is required" else text.removesuffix(" after validation")
    return text[:1].upper() + text[1:]
