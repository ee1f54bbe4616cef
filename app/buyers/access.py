"""Working out a buyer's access whenever one of their orders or subscriptions changes.

It is worked out afresh each time, and compared with what was stored. So the order of events does
not matter, and each grant and each revocation is recorded once.
"""

from datetime import UTC, datetime
from typing import Literal
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import and_, bindparam, delete, func, insert, or_, select
from sqlalchemy.dialects.postgresql import distinct_on

from app.changes import recording
from app.db import Tx
from app.db.sql import lock_name
from app.tables.buyers import AccessRow
from app.tables.catalog import ProductRow
from app.tables.mirrors import MirrorRow
from app.tables.orders import OrderRow
from app.tables.subscriptions import SubscriptionItemRow, SubscriptionRow


class Access(BaseModel):
    product_id: UUID
    source: Literal["order", "subscription"]
    ends_at: datetime | None = Field(description="Set once a subscription is to be cancelled.")


_PAID_BY_BUYER = and_(
    OrderRow.creator_id == bindparam("creator_id"),
    OrderRow.customer_reference == bindparam("customer_reference"),
    OrderRow.payment == "paid",
)
_STANDS = and_(OrderRow.status != "refunded", OrderRow.dispute.is_distinct_from("lost"))
# A subscription's invoice can also have a line that is bought outright.
_OUTRIGHT = or_(OrderRow.subscription_id.is_(None), OrderRow.lines.contains([{"once": True}]))
_BOUGHT = select(OrderRow.product_id, OrderRow.lines).where(_PAID_BY_BUYER, _OUTRIGHT, _STANDS)

# For each subscription, the order for the latest period that was paid for.
_LAST_PAID = (
    select(OrderRow.account_id, OrderRow.subscription_id, _STANDS.label("stands"))
    .where(_PAID_BY_BUYER, OrderRow.subscription_id.is_not(None))
    .ext(distinct_on(OrderRow.account_id, OrderRow.subscription_id))
    .order_by(OrderRow.account_id, OrderRow.subscription_id)
    .order_by(OrderRow.period_start.desc().nulls_last(), _STANDS.desc())
    .subquery()
)
# Not through `live_items`: buyers keep what they pay for while their creator is disconnected.
_SUBSCRIBED = (
    select(MirrorRow.product_id, SubscriptionRow.cancel_at)
    .select_from(_LAST_PAID)
    .join(
        SubscriptionRow,
        (SubscriptionRow.account_id == _LAST_PAID.c.account_id)
        & (SubscriptionRow.id == _LAST_PAID.c.subscription_id),
    )
    .join(SubscriptionItemRow)
    .join(
        MirrorRow,
        (MirrorRow.account_id == SubscriptionItemRow.account_id)
        & (MirrorRow.stripe_product_id == SubscriptionItemRow.stripe_product_id),
    )
    .join(ProductRow, ProductRow.id == MirrorRow.product_id)
    .where(
        _LAST_PAID.c.stands,
        ProductRow.creator_id == bindparam("creator_id"),
        # While it is past due, Stripe is still trying to collect.
        SubscriptionRow.status.in_(["trialing", "active", "past_due"]),
        SubscriptionRow.paused_by.is_distinct_from("failed_payment"),
    )
    .order_by(SubscriptionRow.cancel_at.nulls_last())
)

_OF_BUYER = and_(
    AccessRow.creator_id == bindparam("creator_id"),
    AccessRow.customer_reference == bindparam("customer_reference"),
)
_STORED = select(AccessRow).where(_OF_BUYER).order_by(AccessRow.product_id)
_CURRENT = _STORED.where(or_(AccessRow.ends_at.is_(None), AccessRow.ends_at > func.now()))
_BUYERS_OF_SUBSCRIPTION = (
    select(OrderRow.creator_id, OrderRow.customer_reference)
    .distinct()
    .where(
        OrderRow.account_id == bindparam("account_id"),
        OrderRow.subscription_id == bindparam("subscription_id"),
    )
    .order_by(OrderRow.creator_id, OrderRow.customer_reference)
)


def of(tx: Tx, creator_id: UUID, reference: str) -> list[Access]:
    rows = tx.execute(_CURRENT, {"creator_id": creator_id, "customer_reference": reference})
    return [Access.model_validate(row) for row in rows.mappings()]


def refresh(tx: Tx, creator_id: UUID, reference: str) -> None:
    """Call it after writing the cause. Its lock makes the later of two causes see the earlier."""
    lock_name(tx, f"access/{creator_id}", reference)
    buyer = {"creator_id": creator_id, "customer_reference": reference}
    stored = tx.execute(_STORED, buyer).mappings()
    before = {row["product_id"]: Access.model_validate(row) for row in stored}
    # Of several claims to one product, the one that lasts longest comes last, and wins.
    after = {
        id: Access(product_id=id, source="subscription", ends_at=_moment(cancel_at))
        for id, cancel_at in tx.execute(_SUBSCRIBED, buyer)
    }
    for main, lines in tx.execute(_BOUGHT, buyer):
        for id in [UUID(line["product_id"]) for line in lines if line["once"]] if lines else [main]:
            after[id] = Access(product_id=id, source="order", ends_at=None)
    if after == before:
        return
    tx.execute(delete(AccessRow).where(_OF_BUYER), buyer)
    if after:
        tx.execute(insert(AccessRow), [buyer | dict(access) for access in after.values()])
    for product_id in sorted(before.keys() ^ after.keys()):
        data = {"customer_reference": reference, "product_id": product_id}
        granted = product_id in after
        recording.record(tx, creator_id, "access.granted" if granted else "access.revoked", data)


def _moment(seconds: int | None) -> datetime | None:
    return None if seconds is None else datetime.fromtimestamp(seconds, UTC)


def refresh_subscriber(tx: Tx, account_id: str, subscription_id: str) -> None:
    """The caller has the subscription's lock, which also keeps out a new order of it."""
    its = {"account_id": account_id, "subscription_id": subscription_id}
    for creator_id, reference in tx.execute(_BUYERS_OF_SUBSCRIPTION, its).all():
        if reference:
            refresh(tx, creator_id, reference)
