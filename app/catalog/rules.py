"""Rules that are checked for every product that a creator makes or changes."""

from app import jsonio
from app.catalog import fees, money, subscriber_counts
from app.catalog.fields import MAX_JSON_CHARACTERS
from app.catalog.model import Product
from app.db import Tx
from app.errors import Conflict, invalid

# Over a product's active prices. Every read of the product holds all of it in memory.
MAX_PRICE_METADATA = 3 * MAX_JSON_CHARACTERS


def deleted() -> Conflict:
    return Conflict("This product is deleted and cannot be changed", code="PRODUCT_DELETED")


def check(tx: Tx, before: Product | None, after: Product) -> None:
    for price in after.prices[len(before.prices) if before else 0 :]:
        for currency in money.RETIRED.keys() & {price.currency, *price.currency_options}:
            field = "currency" if currency == price.currency else f"currency_options.{currency}"
            raise invalid(field, money.RETIRED[currency])
    size = _price_metadata(after)
    if size > MAX_PRICE_METADATA and size > (_price_metadata(before) if before else 0):
        problem = f"cannot have more than {MAX_PRICE_METADATA:,} characters of metadata in all"
        raise invalid("prices", problem)
    fees.check(tx, before, after)
    deactivated = before and before.status != "inactive" and after.status == "inactive"
    if deactivated and (live := subscriber_counts.count(tx, after.id)):
        raise Conflict(
            "Cannot make a product inactive while it has active subscriptions. Archive it instead.",
            code="PRODUCT_DEACTIVATE_WITH_CONTRACTS",
            subscriptions=live,
        )


def _price_metadata(product: Product) -> int:
    return sum(len(jsonio.dumps(p.metadata)) for p in product.active_prices if p.metadata)
