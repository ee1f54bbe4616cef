"""Recording usage, and looking after what could not be reported. `delivery` sends it on."""

from collections.abc import Sequence
from datetime import UTC, datetime
from decimal import Decimal
from itertools import chain
from typing import Annotated, Literal
from uuid import UUID, uuid4

from pydantic import AfterValidator, BaseModel, Field
from sqlalchemy import ColumnElement, and_, select, true, update
from sqlalchemy.dialects.postgresql import insert

from app.catalog import money, store
from app.catalog.fields import Amount, Input, Whole, text
from app.catalog.prices import past
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, transaction
from app.db.sql import among
from app.errors import Conflict, invalid
from app.outbox import store as outbox
from app.outbox.kinds import Kind
from app.outbox.model import Claim
from app.subscriptions import calls
from app.subscriptions.usage import metering
from app.subscriptions.usage.metering import (
    GRACE_SECONDS,
    MAX_AGE_SECONDS,
    MAX_DIGITS,
    SEVERAL,
    Metered,
)
from app.tables.subscriptions import LiveItemRow
from app.tables.usage import UsageRecordRow, UsageSeriesRow

State = Literal["pending", "reported", "parked", "dismissed"]
CustomerId = Annotated[str, Field(pattern=r"^cus_[A-Za-z0-9_]{1,250}$", description="Stripe's id.")]
_PLACES = 6
# A caller's clock may be a little ahead of ours.
_SKEW_SECONDS = 300


def _quantity(value: Decimal) -> Decimal:
    if value < 0:
        raise ValueError("cannot be negative")
    value = Decimal(money.exact(value))
    if not metering.fits(value) or value != round(value, _PLACES):
        raise ValueError(f"can have at most {MAX_DIGITS} digits, {_PLACES} of them decimals")
    return value


class UsageInput(Input):
    customer_id: CustomerId
    quantity: Annotated[Amount, AfterValidator(_quantity)]
    timestamp: Whole | None = Field(None, description="Unix seconds. Now, when left out.")
    identifier: Annotated[str, *text(255, min_length=1)] | None = Field(
        None, description="Your own name for this usage. Sending it again records nothing new."
    )


class Record(BaseModel):
    id: UUID
    seq: int
    product_id: UUID
    customer_id: str
    subscription_id: str | None = Field(description="Null while we know of none.")
    quantity: Decimal
    timestamp: int
    identifier: str | None
    state: State
    parked_code: str | None
    parked_reason: str | None
    created_at: datetime


_RECORDS = (
    select(
        UsageRecordRow, UsageRecordRow.occurred_at.label("timestamp"), UsageSeriesRow.customer_id
    )
    .join(UsageSeriesRow)
    .order_by(UsageRecordRow.seq.desc())
)
_OF_LIVE_ITEM = and_(
    LiveItemRow.customer_id == UsageSeriesRow.customer_id,
    LiveItemRow.product_id == UsageSeriesRow.product_id,
)


def _select(tx: Tx, *conditions: ColumnElement[bool], limit: int = 1) -> list[Record]:
    rows = tx.execute(_RECORDS.where(*conditions).limit(limit)).mappings()
    return [Record.model_validate(row) for row in rows]


def record(tx: Tx, actor: Actor, product_id: UUID, data: UsageInput) -> Record:
    """Usage from a customer that we do not know is kept too: their webhook may be late or lost."""
    product = store.get(tx, actor.creator.id, product_id)
    # A subscriber may be on a past price. Those are read only if no other is metered.
    prices = chain(product.prices, (price for price, _ in past.every_price(tx, product)))
    if not any(price.usage_type == "metered" for price in prices):
        raise Conflict("This product has no metered price", code="PRODUCT_NOT_METERED")
    if repeat := _repeat(tx, product.id, data):
        return repeat
    # Access may come back, so a revoked account is no reason to turn usage away.
    if actor.creator.stripe_account_id is None:
        actor.creator.require_account()
    actor.creator.refuse_if_watched()
    found = metering.only(metering.subscribed(tx, product, data.customer_id))
    if found is SEVERAL:
        fields = {"customer_id": "has several subscriptions that would bill this usage"}
        raise Conflict(SEVERAL.reason, code=SEVERAL.code, fields=fields)
    item = found if isinstance(found, Metered) else None
    occurred_at = _moment(data.timestamp, calls.seconds_now(tx), item)
    item = item if item and occurred_at < item.period_end else None

    series_id, record_id = _series(tx, product.id, data.customer_id), uuid4()
    new = insert(UsageRecordRow).values(
        id=record_id,
        series_id=series_id,
        product_id=product.id,
        identifier=data.identifier,
        quantity=data.quantity,
        occurred_at=occurred_at,
        subscription_id=item and item.subscription_id,
        adds_up=item and item.adds_up,
    )
    tx.execute(new.on_conflict_do_nothing())
    outbox.mark(tx, Kind.USAGE, [series_id], actor.creator.id)
    # By identifier first: a request with the same one may have got in ahead of this one.
    return _repeat(tx, product.id, data) or _select(tx, UsageRecordRow.id == record_id)[0]


def _repeat(tx: Tx, product_id: UUID, data: UsageInput) -> Record | None:
    if data.identifier is None:
        return None
    same = UsageRecordRow.product_id == product_id, UsageRecordRow.identifier == data.identifier
    for first in _select(tx, *same):
        if (first.customer_id, first.quantity) != (data.customer_id, data.quantity):
            problem = "was already used for other usage"
            fields = {"identifier": problem}
            raise Conflict(f"This identifier {problem}", code="IDENTIFIER_REUSED", fields=fields)
        return first
    return None


def _moment(given: int | None, now: int, item: Metered | None) -> int:
    if given is None:
        return max(now, item.period_start) if item else now
    if not now - MAX_AGE_SECONDS <= given <= now + _SKEW_SECONDS:
        days = MAX_AGE_SECONDS // 86_400
        raise invalid("timestamp", f"must be a time in the last {days} days, in Unix seconds")
    # Just after a renewal, the last period's usage is still coming in.
    if item and given < item.period_start < now - GRACE_SECONDS:
        began = datetime.fromtimestamp(item.period_start, UTC)
        raise invalid("timestamp", f"is before the current period, which began {began:%F %T} UTC")
    return min(given, now)


def _series(tx: Tx, product_id: UUID, customer_id: str) -> UUID:
    key = {"product_id": product_id, "customer_id": customer_id}
    if known := tx.scalar(select(UsageSeriesRow.id).filter_by(**key)):
        return known
    added = insert(UsageSeriesRow).values(id=uuid4(), **key)
    raced = added.on_conflict_do_update(index_elements=list(key), set_={"looked_at": 0})
    return tx.scalars(raced.returning(UsageSeriesRow.id)).one()


def newest(
    tx: Tx,
    product_id: UUID,
    limit: int,
    before_seq: int | None = None,
    state: State | None = None,
    customer_id: str | None = None,
) -> list[Record]:
    return _select(
        tx,
        UsageRecordRow.product_id == product_id,
        true() if before_seq is None else UsageRecordRow.seq < before_seq,
        true() if state is None else UsageRecordRow.state == state,
        true() if customer_id is None else UsageSeriesRow.customer_id == customer_id,
        limit=limit,
    )


def unpark(tx: Tx, actor: Actor, product_id: UUID, ids: Sequence[UUID], *, retry: bool) -> int:
    """Report these parked records after all, or give them up. Returns how many were parked."""
    if retry:
        actor.creator.refuse_if_watched()
    product = store.get(tx, actor.creator.id, product_id)
    series_ids = tx.scalars(
        update(UsageRecordRow)
        .filter_by(product_id=product.id, state="parked")
        .where(among(UsageRecordRow.id, ids))
        .values(state="pending" if retry else "dismissed", may_be_late=True, report_id=None)
        .values(parked_code=None, parked_reason=None)
        .returning(UsageRecordRow.series_id)
    ).all()
    if retry:
        series = update(UsageSeriesRow).where(among(UsageSeriesRow.id, series_ids))
        tx.execute(series.values(looked_at=0))
        outbox.mark(tx, Kind.USAGE, series_ids, actor.creator.id)
    return len(series_ids)


def renewed(tx: Tx, account: Account, subscription_id: str, period_end: int) -> None:
    """Stripe has billed a period of this subscription, so a level may have to be carried over."""
    series_ids = tx.scalars(
        update(UsageSeriesRow)
        .where(_OF_LIVE_ITEM, UsageSeriesRow.renewed_at < period_end)
        .where(LiveItemRow.account_id == account.id, LiveItemRow.subscription_id == subscription_id)
        .values(renewed_at=period_end, looked_at=0, misses=0)
        .returning(UsageSeriesRow.id)
    ).all()
    outbox.mark(tx, Kind.USAGE, series_ids, account.creator_id)


def repriced(claim: Claim) -> None:
    """A subscription has another price, which knows nothing of the level reported so far."""
    with transaction() as tx:
        outbox.finish(tx, claim)
        wake(tx, claim.creator_id, *claim.key.split("/", 1))


def wake(tx: Tx, creator_id: UUID, account_id: str, subscription_id: str) -> None:
    """Have a worker see whether this subscription's level must be reported again."""
    series_ids = tx.scalars(
        select(UsageSeriesRow.id)
        .join(LiveItemRow, _OF_LIVE_ITEM)
        .where(LiveItemRow.account_id == account_id)
        .where(LiveItemRow.subscription_id == subscription_id)
    ).all()
    outbox.mark(tx, Kind.USAGE, series_ids, creator_id)
