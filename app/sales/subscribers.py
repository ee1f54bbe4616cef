"""Who subscribes to a product on the creator's current account, as far as we have heard."""

from datetime import datetime
from uuid import UUID

from pydantic import BaseModel, Field

from app.catalog.model import Product
from app.db import Tx


class Subscriber(BaseModel):
    subscription_id: str
    item_id: str
    customer_id: str | None
    status: str
    price_id: UUID | None = Field(description="Null for an amount that the buyer chose.")
    stripe_price_id: str
    quantity: int | None
    period_end: datetime | None


def after(tx: Tx, product: Product, item_id: str, limit: int) -> list[Subscriber]:
    ours = {its: price_id for price_id, its in product.stripe.price_ids.items()}
    rows = tx.all(
        """SELECT *, id AS item_id FROM live_items
           WHERE product_id = :id AND account_id = :account_id AND id > :after
           ORDER BY id LIMIT :limit""",
        id=product.id,
        account_id=product.stripe.account_id,
        after=item_id,
        limit=limit,
    )
    return [Subscriber(**row, price_id=ours.get(row["stripe_price_id"])) for row in rows]
