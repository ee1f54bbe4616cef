"""What a checkout asks for, and the Checkout Session that sells it. Pure."""

import re
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Annotated, NamedTuple
from uuid import UUID

from pydantic import AfterValidator, Field, WithJsonSchema

from app.catalog import billing, money
from app.catalog.fees import FeeType
from app.catalog.fields import Amount, Currency, Flag, Input, JsonMap, OptionalUrl, Url, Whole, text
from app.catalog.metadata import (
    MAX_KEY_LENGTH,
    MAX_KEYS,
    MAX_VALUE_LENGTH,
    PRICE_MARKER,
    PRODUCT_MARKER,
)
from app.catalog.model import Price, Product, Terms
from app.catalog.prices import amounts
from app.errors import invalid
from app.gateway import urls
from app.sales.checkout import descriptors
from app.sales.checkout.opening import opening
from app.sales.checkout.promotions import Promotion
from app.sales.orders.model import Reference
from app.subscriptions.moves.rules import is_free
from app.sync import fee_lines
from app.sync.fee_lines import price_data
from app.sync.wire import Json

MAX_QUANTITY = 999_999
_MAX_URL = 5000
_EMAIL = r"^[^@\s]+@[^@\s]+\.[^@\s]+$"


def _metadata(value: Json) -> Json:
    if len(value) > MAX_KEYS:
        raise ValueError(f"can have at most {MAX_KEYS} keys")
    if not all(1 <= len(key) <= MAX_KEY_LENGTH for key in value):
        raise ValueError(f"each key must be 1 to {MAX_KEY_LENGTH} characters")
    if not all(isinstance(each, str) and len(each) <= MAX_VALUE_LENGTH for each in value.values()):
        raise ValueError(f"each value must be a string of at most {MAX_VALUE_LENGTH} characters")
    return value


def _code(value: str) -> str | None:
    """A blank is a form's field that the buyer left empty."""
    if not re.fullmatch(r"[A-Za-z0-9_-]*", value):
        raise ValueError("can have only letters, digits, - and _")
    return value or None


_Metadata = Annotated[
    JsonMap,
    AfterValidator(_metadata),
    WithJsonSchema({"type": "object", "additionalProperties": {"type": "string"}}),
]


class CheckoutInput(Input, title="CheckoutBody"):
    price_id: UUID | None = Field(None, description="The default price, when left out.")
    quantity: Annotated[Whole, Field(ge=1, le=MAX_QUANTITY)] | None = None
    amount: Amount | None = Field(
        None, description="For pay-what-you-want: the buyer's price for one unit, in major units."
    )
    currency: Currency | None = Field(
        None, description="The price's own, or one of its `currency_options`."
    )
    customer_email: Annotated[str, Field(pattern=_EMAIL), *text(512)] | None = None
    customer_reference: Reference | None = Field(
        None, description="The platform's own id for the buyer. It keeps one Stripe customer."
    )
    metadata: _Metadata = Field({}, description="Comes back on the order.")
    promotion_code: Annotated[str, *text(500), AfterValidator(_code)] | None = Field(
        None, description="A code that the creator made in Stripe, as a buyer would type it."
    )
    automatic_tax: Flag = Field(False, description="Have Stripe Tax work out the tax.")
    success_url: Url
    cancel_url: OptionalUrl = None


class Offer(NamedTuple):
    """A price that is live in Stripe, and all that is charged with it."""

    product: Product
    price: Price
    stripe_product_id: str
    stripe_price_id: str
    fees: Sequence[FeeType]
    application_fee_percent: Decimal
    descriptor_prefix: str | None = None  # The account's, if we know it.


def session_params(
    offer: Offer, asked: CheckoutInput, now: datetime, promotion: Promotion | None = None
) -> Json:
    """All but the `customer`."""
    price, quantity = _in_currency(offer.price, asked.currency), _quantity(offer.price, asked)
    chosen = _chosen_amount(offer._replace(price=price), asked)
    terms = price if chosen is None else price.but(amount_minor=chosen)
    subtotal = amounts.subtotal(terms, quantity) if billing.takes_percentage_fees(price) else 0
    fees: list[tuple[Json, int]] = [
        ({"product_data": fee_lines.product_data(fee)}, due)
        for fee in offer.fees
        if (due := fee.amount_on(subtotal, price.currency))
    ]
    total = subtotal + sum(due for _, due in fees)
    _check_total(price, total, "amount" if chosen is not None else "quantity")

    own: Json = {"product": offer.stripe_product_id}
    extras = [_line(fee, price, due) for fee, due in fees]
    metadata = {PRODUCT_MARKER: str(offer.product.id), PRICE_MARKER: str(price.id)}
    options: Json = {"metadata": metadata}
    if price.billing_interval:
        start = opening(billing.start_of(offer.product, price), billing.months_of(price), now)
        options |= start.subscription_data
        if start.prepaid:
            once = price.but(billing_interval=None)
            extras += [_line(what, once, due) for what, due in [(own, subtotal), *fees] if due]
        if offer.application_fee_percent:
            options["application_fee_percent"] = format(offer.application_fee_percent, "f")
        params: Json = {"mode": "subscription", "subscription_data": options}
    else:
        paid = total - (promotion.discount_on(total, price.currency) if promotion else 0)
        if cut := money.percent_of(paid, offer.application_fee_percent, price.currency):
            options["application_fee_amount"] = cut
        if suffix := descriptors.suffix(offer.product, offer.descriptor_prefix):
            options[descriptors.PARAM] = suffix
        params = {"mode": "payment", "payment_intent_data": options}

    if promotion:
        params["discounts"] = [{"promotion_code": promotion.id}]
    # Left to itself, Stripe picks the buyer's currency. Amounts worked out here are in ours.
    worked_out = extras or promotion or chosen is not None or "application_fee_amount" in options
    if price.currency_options and (asked.currency or worked_out):
        params["currency"] = price.currency
    # Not for a trial or a coupon, nor if Stripe may pick a currency in which it costs something.
    options_open = () if "currency" in params else price.currency_options
    free = is_free(terms) and not fees and all(is_free(price.in_currency(c)) for c in options_open)
    if price.billing_interval and free:
        params["payment_method_collection"] = "if_required"
    # Some accounts have it on by default, and Stripe refuses it to platforms.
    params["managed_payments"] = {"enabled": False}
    lines = [_main_line(offer, price, quantity, chosen, alone=not extras), *extras]
    return params | _passed_on(asked) | {"line_items": lines, "metadata": metadata}


def _in_currency(price: Price, currency: str | None) -> Price:
    offered = [price.currency, *sorted(price.currency_options)]
    if currency and currency not in offered:
        raise invalid("currency", f"must be one that this price has: {', '.join(offered)}")
    return price.in_currency(currency or price.currency)


def _quantity(price: Price, asked: CheckoutInput) -> int:
    quantity, package = asked.quantity or 1, price.transform_quantity
    if price.usage_type == "metered":
        if quantity != 1:
            raise invalid("quantity", "does not apply to a metered price: report usage instead")
    elif package and package.round == "down" and quantity < package.divide_by:
        problem = f"must be at least {package.divide_by}: less than one package would cost nothing"
        raise invalid("quantity", problem)
    return quantity


def _check_total(price: Price, total: int, field: str) -> None:
    if problem := money.amount_problem(total, price.currency):
        raise invalid(field, f"is too high: the total with fees {problem}")
    least = money.MINIMUM_CHARGE.get(price.currency, 0)
    if 0 < total < least and not price.billing_interval:
        smallest = money.worded(least, price.currency)
        raise invalid(field, f"is too low: the total is under {smallest}, Stripe's smallest charge")


def _main_line(offer: Offer, price: Price, quantity: int, chosen: int | None, alone: bool) -> Json:
    """Stripe's copy of the price if that can sell this, or else a single-use price."""
    own: Json = {"product": offer.stripe_product_id}
    in_option = price.currency != offer.price.currency
    # Stripe's copy of a recurring pay-what-you-want price is the suggested amount.
    as_suggested = price.billing_interval and chosen == price.amount_minor and not in_option
    if chosen is not None and not as_suggested:
        return {"price_data": own | price_data(price, chosen), "quantity": quantity}
    if alone or not in_option:
        counted = {} if price.usage_type == "metered" else {"quantity": quantity}
        return {"price": offer.stripe_price_id} | counted
    # All lines must have one main currency, and a single-use price has no other.
    if price.billing_interval:  # On a single-use price, a subscriber could never be moved.
        raise invalid(
            "currency",
            f"must be {offer.price.currency}: Stripe cannot add fees or a prepaid first period to a"
            f" subscription in a currency option. Add a separate price in {price.currency}",
        )
    if price.transform_quantity or not isinstance(price.amount_minor, int):
        return _line(own, price, amounts.subtotal(price, quantity))
    return {"price_data": own | price_data(price, price.amount_minor), "quantity": quantity}


def _passed_on(asked: CheckoutInput) -> Json:
    params: Json = {}
    if asked.customer_email and not asked.customer_reference:  # Else the customer has it.
        params["customer_email"] = asked.customer_email
    if asked.automatic_tax:
        params["automatic_tax"] = {"enabled": True}
        if asked.customer_reference:
            params["customer_update"] = {"address": "auto"}
    for field in ("success_url", "cancel_url"):
        if url := getattr(asked, field):
            params[field] = stripe_url(field, url, keep="{CHECKOUT_SESSION_ID}")
    return params


def stripe_url(field: str, url: str, keep: str | None = None) -> str:
    encoded = urls.encoded(url, keep=keep)
    if len(encoded) > _MAX_URL:
        raise invalid(field, f"cannot be more than {_MAX_URL} characters once encoded")
    return encoded


def _line(product: Json, terms: Terms, amount_minor: int) -> Json:
    return {"price_data": product | price_data(terms, amount_minor), "quantity": 1}


def _chosen_amount(offer: Offer, asked: CheckoutInput) -> int | None:
    """None when the price sets the amount, or Stripe's page will ask the buyer for it."""
    price = offer.price
    if price.pricing_model != "pay_what_you_want":
        if asked.amount is not None:
            raise invalid("amount", "applies to pay_what_you_want prices only")
        return None
    if asked.amount is None:
        if reason := _why_stripe_cannot_ask(offer, asked):
            raise invalid("amount", f"is required: Stripe's page cannot ask for it {reason}")
        return None

    def shown(minor: money.Minor) -> str:
        return money.worded(minor, price.currency)

    chosen = money.to_minor(asked.amount, price.currency)
    if problem := money.amount_problem(chosen, price.currency):
        raise invalid("amount", problem)
    if chosen < (price.minimum_minor or 0):
        raise invalid("amount", f"must be at least {shown(price.minimum_minor or 0)}")
    if price.maximum_minor is not None and chosen > price.maximum_minor:
        raise invalid("amount", f"cannot be more than {shown(price.maximum_minor)}")
    return int(chosen)


def _why_stripe_cannot_ask(offer: Offer, asked: CheckoutInput) -> str | None:
    reasons = {
        "on a recurring price": not billing.stripe_can_ask_the_amount(offer.price),
        "for more than one unit": (asked.quantity or 1) > 1,
        "with a promotion code": asked.promotion_code,
        "when the product has fees": offer.fees,
        "when the platform takes a fee": offer.application_fee_percent,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)
