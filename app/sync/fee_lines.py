"""Fees as lines in Stripe. A line's product keeps the terms that the buyer accepted."""

from decimal import Decimal

from app.catalog.fees import FeeType
from app.catalog.model import Terms
from app.sync.wire import FEE_MARKER, Json


def product_data(fee: FeeType) -> Json:
    metadata = {
        FEE_MARKER: str(fee.id),
        "percentage": format(fee.percentage or Decimal(0), "f"),
        "fixed_amount_minor": str(fee.fixed_amount_minor or 0),
    }
    return {"name": fee.name, "metadata": metadata}


def fee_of(item: Json) -> FeeType | None:
    """The terms of the fee that a subscription item charges, if our checkout added it."""
    product = item["price"]["product"]
    try:
        terms = product["metadata"]
        percentage, fixed = Decimal(terms["percentage"]), int(terms["fixed_amount_minor"])
        if not (0 <= percentage <= 100 and fixed >= 0):
            return None
        return FeeType.model_construct(  # type: ignore[call-arg]
            id=terms[FEE_MARKER],
            name=product["name"],
            percentage=percentage,
            fixed_amount_minor=fixed,
        )
    except (TypeError, KeyError, ValueError, ArithmeticError):
        return None  # Someone else's product, or edited beyond use.


def price_data(terms: Terms, amount_minor: int) -> Json:
    """A single-use price that is billed when `terms` are, and taxed alike."""
    data: Json = {"currency": terms.currency, "unit_amount": amount_minor}
    if terms.billing_interval:
        count = terms.billing_interval_count
        data["recurring"] = {"interval": terms.billing_interval, "interval_count": count}
    return data | ({"tax_behavior": terms.tax_behavior} if terms.tax_behavior else {})
