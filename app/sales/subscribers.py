"""Who subscribes to a product on the creator's current account, as far as we have heard."""

from datetime import datetime
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import exists, select

from app.catalog.model import Product
from app.db import Tx
from app.sales.orders.tables import OrderRow
from app.sync.tables import LiveItemRow

# Stripe calls a prepaid first period a trial. The money paid at checkout tells the two apart.
IS_PREPAID = (LiveItemRow.status == "trialing") & exists().where(
    OrderRow.account_id == LiveItemRow.account_id,
    OrderRow.subscription_id == LiveItemRow.subscription_id,
    OrderRow.kind == "purchase",
    OrderRow.payment == "paid",
    OrderRow.amount_minor > 0,
)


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
    query = select(LiveItemRow, LiveItemRow.id.label("item_id")).where(
        LiveItemRow.product_id == product.id,
        LiveItemRow.account_id == product.stripe.account_id,
        LiveItemRow.id > item_id,
    )
    rows = tx.execute(query.order_by(LiveItemRow.id).limit(limit)).mappings()
    return [Subscriber(**row, price_id=ours.get(row["stripe_price_id"])) for row in rows]
