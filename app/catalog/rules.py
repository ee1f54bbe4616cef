"""Rules that need the database, checked for every product that a creator makes or changes."""

from app.catalog import subscribers
from app.catalog.model import Product
from app.db import Tx
from app.errors import Conflict, invalid


def deleted() -> Conflict:
    return Conflict("This product is deleted and cannot be changed", code="PRODUCT_DELETED")


def check(tx: Tx, before: Product | None, after: Product) -> None:
    if added := set(after.fee_type_ids) - set(before.fee_type_ids if before else ()):
        own = "SELECT id FROM fee_types WHERE creator_id = :creator_id AND id = ANY (:ids)"
        if unknown := added - set(tx.column(own, creator_id=after.creator_id, ids=list(added))):
            raise invalid("fee_type_ids", f"has no fee type {min(unknown)}")
    deactivated = before and before.status != "inactive" and after.status == "inactive"
    if deactivated and (live := subscribers.count(tx, after.id)):
        raise Conflict(
            "Cannot make a product inactive while it has active subscriptions. Archive it instead.",
            code="PRODUCT_DEACTIVATE_WITH_CONTRACTS",
            subscriptions=live,
        )
