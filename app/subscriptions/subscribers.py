"""Who subscribes to a product on the creator's current account, as far as we have heard."""

from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, SQLColumnExpression, and_, case, exists, func, select

from app.catalog.model import Product
from app.db import Tx
from app.sync import past_links
from app.tables.buyers import BuyerRow
from app.tables.mirrors import MirrorRow
from app.tables.orders import OrderRow
from app.tables.subscriptions import LiveItemRow

_ITS_ORDERS = and_(
    OrderRow.account_id == LiveItemRow.account_id,
    OrderRow.subscription_id == LiveItemRow.subscription_id,
)


def is_prepaid(
    status: SQLColumnExpression[str], its_orders: ColumnElement[bool]
) -> ColumnElement[bool]:
    """Stripe calls a prepaid first period a trial. Money paid at checkout tells the two apart."""
    paid = (OrderRow.kind == "purchase", OrderRow.payment == "paid", OrderRow.amount_minor > 0)
    return (status == "trialing") & exists().where(its_orders, *paid)


IS_PREPAID = is_prepaid(LiveItemRow.status, _ITS_ORDERS)


class Subscriber(BaseModel):
    subscription_id: str
    item_id: str
    customer_id: str | None
    status: str
    price_id: UUID | None = Field(description="Null for an amount that the buyer chose.")
    stripe_price_id: str
    quantity: int | None
    period_end: datetime | None
    customer_reference: str | None
    customer_email: str | None = Field(description="From their latest order.", repr=False)
    paused_by: Literal["failed_payment", "creator"] | None = Field(
        description="Why collection is paused, if it is. `failed_payment` also ends access."
    )
    prepaid_until: datetime | None = Field(
        description="Stripe shows a first period that was paid at checkout as `trialing`."
    )
    cancel_at: datetime | None


_EMAIL = (
    select(OrderRow.customer_email)
    .where(_ITS_ORDERS, OrderRow.customer_email.is_not(None))
    .order_by(OrderRow.created_at.desc())
    .limit(1)
)
_REFERENCE = select(BuyerRow.reference).where(
    BuyerRow.account_id == LiveItemRow.account_id, BuyerRow.stripe_id == LiveItemRow.customer_id
)
# For one that was bought elsewhere.
_NAMED_BY_ORDER = select(func.min(OrderRow.customer_reference)).where(_ITS_ORDERS)
_SUBSCRIBERS = select(
    LiveItemRow,
    LiveItemRow.id.label("item_id"),
    func.coalesce(_REFERENCE.scalar_subquery(), _NAMED_BY_ORDER.scalar_subquery()).label(
        "customer_reference"
    ),
    _EMAIL.scalar_subquery().label("customer_email"),
    case((IS_PREPAID, LiveItemRow.period_end)).label("prepaid_until"),
)


def after(tx: Tx, product: Product, item_id: str, limit: int) -> list[Subscriber]:
    its = {"product_id": product.id, "account_id": product.stripe.account_id}
    stripe_id = tx.scalar(select(MirrorRow.stripe_product_id).filter_by(**its))
    query = _SUBSCRIBERS.where(
        LiveItemRow.product_id == product.id,
        LiveItemRow.account_id == product.stripe.account_id,
        # Follows from the others, but lets Postgres read the items in order and stop at the limit.
        LiveItemRow.stripe_product_id == stripe_id,
        LiveItemRow.id > item_id,
    )
    rows = tx.execute(query.order_by(LiveItemRow.id).limit(limit)).mappings().all()
    sold = (row["stripe_price_id"] for row in rows)
    ours = past_links.price_ids(tx, product.id, product.stripe.account_id, sold)
    return [Subscriber(**row, price_id=ours.get(row["stripe_price_id"])) for row in rows]
