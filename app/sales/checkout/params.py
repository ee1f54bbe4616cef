"""An order, and the Checkout Session that sells it. Pure: no database, network or clock."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Annotated, NamedTuple
from uuid import UUID

from pydantic import Field

from app.catalog import billing, money
from app.catalog.fees import FeeType
from app.catalog.fields import Amount, Input, OptionalUrl, Url, Whole, text
from app.catalog.metadata import PRICE_MARKER, PRODUCT_MARKER
from app.catalog.model import Price, Product, Terms
from app.errors import invalid
from app.sales import amounts, fee_lines
from app.sales.checkout.opening import opening
from app.sync.wire import Json

MAX_QUANTITY = 999_999
_EMAIL = r"^[^@\s]+@[^@\s]+\.[^@\s]+$"


class Order(Input):
    price_id: UUID | None = Field(None, description="The default price, when left out.")
    quantity: Annotated[Whole, Field(ge=1, le=MAX_QUANTITY)] | None = None
    amount: Amount | None = Field(
        None, description="For pay-what-you-want: the buyer's price for one unit, in major units."
    )
    customer_email: Annotated[str, Field(pattern=_EMAIL), *text(512)] | None = None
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


def session_params(offer: Offer, order: Order, now: datetime) -> Json:
    price, quantity = offer.price, order.quantity or 1
    metered = price.usage_type == "metered"
    if metered and quantity != 1:
        raise invalid("quantity", "does not apply to a metered price: report usage instead")
    chosen = _chosen_amount(offer, order)
    terms = price if chosen is None else price.but(amount_minor=chosen)
    subtotal = amounts.subtotal(terms, quantity) if billing.takes_percentage_fees(price) else 0
    fees: list[tuple[Json, int]] = [
        ({"product_data": fee_lines.product_data(fee)}, due)
        for fee in offer.fees
        if (due := fee.amount_on(subtotal, price.currency))
    ]
    total = subtotal + sum(due for _, due in fees)
    field = "amount" if chosen is not None else "quantity"
    if problem := money.amount_problem(total, price.currency):
        raise invalid(field, f"is too high: the total with fees {problem}")
    least = money.MINIMUM_CHARGE.get(price.currency, 0)
    if 0 < total < least and not price.billing_interval:
        smallest = money.worded(least, price.currency)
        raise invalid(field, f"is too low: the total is under {smallest}, Stripe's smallest charge")

    own: Json = {"product": offer.stripe_product_id}
    line: Json = {"price": offer.stripe_price_id}
    # Stripe's copy of a recurring pay-what-you-want price is the suggested amount.
    if chosen is not None and not (price.billing_interval and chosen == price.amount_minor):
        line = {"price_data": own | price_data(price, chosen)}
    lines = [line if metered else line | {"quantity": quantity}]
    lines += [_line(fee, price, due) for fee, due in fees]

    metadata = {PRODUCT_MARKER: str(offer.product.id), PRICE_MARKER: str(price.id)}
    options: Json = {"metadata": metadata}
    if price.billing_interval:
        start = opening(billing.start_of(offer.product, price), billing.months_of(price), now)
        options |= start.subscription_data
        if start.prepaid:
            once = price.but(billing_interval=None)
            lines += [_line(what, once, due) for what, due in [(own, subtotal), *fees]]
        if offer.application_fee_percent:
            options["application_fee_percent"] = format(offer.application_fee_percent, "f")
        by_mode = {"mode": "subscription", "subscription_data": options}
    else:
        if cut := money.percent_of(total, offer.application_fee_percent, price.currency):
            options["application_fee_amount"] = cut
        by_mode = {"mode": "payment", "payment_intent_data": options}
    passed_on = order.model_dump(
        include={"success_url", "cancel_url", "customer_email"}, exclude_none=True
    )
    return by_mode | passed_on | {"line_items": lines, "metadata": metadata}


def price_data(terms: Terms, amount_minor: int) -> Json:
    """A single-use price that is billed when `terms` are, and taxed alike."""
    data: Json = {"currency": terms.currency, "unit_amount": amount_minor}
    if terms.billing_interval:
        count = terms.billing_interval_count
        data["recurring"] = {"interval": terms.billing_interval, "interval_count": count}
    return data | ({"tax_behavior": terms.tax_behavior} if terms.tax_behavior else {})


def _line(product: Json, terms: Terms, amount_minor: int) -> Json:
    return {"price_data": product | price_data(terms, amount_minor), "quantity": 1}


def _chosen_amount(offer: Offer, order: Order) -> int | None:
    """None when the price sets the amount, or Stripe's page will ask the buyer for it."""
    price = offer.price
    if price.pricing_model != "pay_what_you_want":
        if order.amount is not None:
            raise invalid("amount", "applies to pay_what_you_want prices only")
        return None
    if order.amount is None:
        if reason := _why_stripe_cannot_ask(offer, order):
            raise invalid("amount", f"is required: Stripe's page cannot ask for it {reason}")
        return None

    def shown(minor: money.Minor) -> str:
        return money.worded(minor, price.currency)

    chosen = money.to_minor(order.amount, price.currency)
    if problem := money.amount_problem(chosen, price.currency):
        raise invalid("amount", problem)
    if chosen < (price.minimum_minor or 0):
        raise invalid("amount", f"must be at least {shown(price.minimum_minor or 0)}")
    if price.maximum_minor is not None and chosen > price.maximum_minor:
        raise invalid("amount", f"cannot be more than {shown(price.maximum_minor)}")
    return int(chosen)


def _why_stripe_cannot_ask(offer: Offer, order: Order) -> str | None:
    reasons = {
        "on a recurring price": not billing.stripe_can_ask_the_amount(offer.price),
        "for more than one unit": (order.quantity or 1) > 1,
        "when the product has fees": offer.fees,
        "when the platform takes a fee": offer.application_fee_percent,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)
