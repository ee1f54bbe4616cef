"""What a price may leave out on a product with no default price, so that nothing is guessed."""

from collections.abc import Mapping
from typing import Any

from app.catalog.model import Price, Product
from app.errors import Conflict, invalid_fields


def last_price(product: Product, given: Mapping[str, Any]) -> Price | None:
    """The retired price that a new one takes after, if there is one that leaves no doubt.

    Otherwise `given` must say how the new price bills, unless the product never had one.
    """
    unsupported = product.stripe.unsupported_prices
    if not (product.prices or unsupported or product.stripe.had_prices):
        return None
    product_type = given.get("product_type") or product.product_type
    alike = [price for price in product.prices if price.product_type == product_type]
    needed = ["currency"] if product_type == "one_time" else ["currency", "billing_interval"]
    if alike and not unsupported:
        needed = [field for field in needed if len({_stated(p, field) for p in alike}) > 1]
    else:
        needed.append("product_type")
    why = "Stripe has a price that cannot be edited here" if unsupported else "no price is active"
    if missing := [field for field in needed if not given.get(field)]:
        raise invalid_fields(dict.fromkeys(missing, f"is required, because {why}"))
    if unsupported or not alike:
        return None
    # The newest of those that agree best with what is given.
    return max(reversed(alike), key=lambda p: [getattr(p, f) == given[f] for f in needed])


def _stated(price: Price, field: str) -> object:
    period = (price.billing_interval, price.billing_interval_count)
    return price.currency if field == "currency" else period


def check_replaceable(product: Product, price: Price) -> None:
    """Replacing our default moves Stripe's, which may be a price that we could not carry over."""
    theirs = next((p for p in product.stripe.unsupported_prices if p.is_default), None)
    if theirs and price.is_default and price.id in product.stripe.price_ids:
        raise Conflict(
            f"The default price in Stripe, {theirs.stripe_price_id}, cannot be edited here."
            " Change it in Stripe, or add a price and make that the default.",
            code="PRICE_UNSUPPORTED",
            fields={"price": "cannot replace a default price that only Stripe can edit"},
        )
