"""Rules that are checked for every product that a creator makes or changes."""

from app.catalog import fees, money, subscribers
from app.catalog.model import Product
from app.db import Tx
from app.errors import Conflict, invalid


def deleted() -> Conflict:
    return Conflict("This product is deleted and cannot be changed", code="PRODUCT_DELETED")


def check(tx: Tx, before: Product | None, after: Product) -> None:
    for price in after.prices[len(before.prices) if before else 0 :]:
        for currency in money.RETIRED.keys() & {price.currency, *price.currency_options}:
            field = "currency" if currency == price.currency else f"currency_options.{currency}"
            raise invalid(field, money.RETIRED[currency])
    fees.check(tx, before, after)
    deactivated = before and before.status != "inactive" and after.status == "inactive"
    if deactivated and (live := subscribers.count(tx, after.id)):
        raise Conflict(
            "Cannot make a product inactive while it has active subscriptions. Archive it instead.",
            code="PRODUCT_DEACTIVATE_WITH_CONTRACTS",
            subscriptions=live,
        )
