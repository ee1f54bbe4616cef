"""Rules that are checked for every product that a creator makes or changes."""

from app.catalog import fees, kinds, subscribers
from app.catalog.model import Product
from app.db import Tx
from app.errors import Conflict


def deleted() -> Conflict:
    return Conflict("This product is deleted and cannot be changed", code="PRODUCT_DELETED")


def check(tx: Tx, before: Product | None, after: Product) -> None:
    if before:
        kinds.check_type_change(before, after)
    fees.check(tx, before, after)
    deactivated = before and before.status != "inactive" and after.status == "inactive"
    if deactivated and (live := subscribers.count(tx, after.id)):
        raise Conflict(
            "Cannot make a product inactive while it has active subscriptions. Archive it instead.",
            code="PRODUCT_DEACTIVATE_WITH_CONTRACTS",
            subscriptions=live,
        )
