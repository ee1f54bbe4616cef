"""Recording usage, and looking after what could not be reported. `reporter` sends it on."""

from collections.abc import Sequence
from datetime import UTC, datetime
from decimal import Decimal
from typing import Annotated, Literal
from uuid import UUID, uuid4

from pydantic import AfterValidator, BaseModel, Field

from app.catalog import money, store
from app.catalog.fields import Amount, Input, Whole, text
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, transaction
from app.errors import Conflict, invalid
from app.outbox import store as queue
from app.outbox.store import Claim
from app.sales import calls
from app.sales.usage import metering
from app.sales.usage.metering import (
    GRACE_SECONDS,
    KIND,
    MAX_AGE_SECONDS,
    MAX_DIGITS,
    SEVERAL,
    Metered,
)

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


def _select(tx: Tx, where: str, limit: int = 1, **params: object) -> list[Record]:
    rows = tx.all(
        f"""SELECT r.*, r.occurred_at AS timestamp, s.customer_id FROM usage_records r
            JOIN usage_series s ON s.id = r.series_id WHERE {where}
            ORDER BY r.seq DESC LIMIT :limit""",
        limit=limit,
        **params,
    )
    return [Record.model_validate(row) for row in rows]


def record(tx: Tx, actor: Actor, product_id: UUID, data: UsageInput) -> Record:
    """Usage from a customer that we do not know is kept too: their webhook may be late or lost."""
    product = store.get(tx, actor.creator.id, product_id)
    if not any(price.usage_type == "metered" for price in product.prices):
        raise Conflict("This product has no metered price", code="PRODUCT_NOT_METERED")
    if repeat := _repeat(tx, product.id, data):
        return repeat
    # Access may come back, so a revoked account is no reason to turn usage away.
    if actor.creator.stripe_account_id is None:
        actor.creator.require_account()
    found = metering.only(metering.subscribed(tx, product, data.customer_id))
    if found is SEVERAL:
        fields = {"customer_id": "has several subscriptions that would bill this usage"}
        raise Conflict(SEVERAL.reason, code=SEVERAL.code, fields=fields)
    item = found if isinstance(found, Metered) else None
    occurred_at = _moment(data.timestamp, calls.seconds_now(tx), item)
    item = item if item and occurred_at < item.period_end else None

    series_id, record_id = _series(tx, product.id, data.customer_id), uuid4()
    tx.run(
        """INSERT INTO usage_records (id, series_id, product_id, identifier, quantity, occurred_at,
                                      subscription_id, adds_up)
           VALUES (:id, :series_id, :product_id, :identifier, :quantity, :occurred_at,
                   :subscription_id, :adds_up)
           ON CONFLICT DO NOTHING""",
        id=record_id,
        series_id=series_id,
        product_id=product.id,
        identifier=data.identifier,
        quantity=data.quantity,
        occurred_at=occurred_at,
        subscription_id=item and item.subscription_id,
        adds_up=item and item.adds_up,
    )
    queue.mark(tx, KIND, [series_id], actor.creator.id)
    # By identifier first: a request with the same one may have got in ahead of this one.
    return _repeat(tx, product.id, data) or _select(tx, "r.id = :id", id=record_id)[0]


def _repeat(tx: Tx, product_id: UUID, data: UsageInput) -> Record | None:
    if data.identifier is None:
        return None
    where = "r.product_id = :product_id AND identifier = :identifier"
    for first in _select(tx, where, product_id=product_id, identifier=data.identifier):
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
    find = (
        "SELECT id FROM usage_series WHERE product_id = :product_id AND customer_id = :customer_id"
    )
    add = """INSERT INTO usage_series VALUES (:id, :product_id, :customer_id)
             ON CONFLICT (customer_id, product_id) DO UPDATE SET looked_at = 0 RETURNING id"""
    series_id: UUID = tx.value(find, **key) or tx.value(add, id=uuid4(), **key)
    return series_id


def newest(
    tx: Tx,
    product_id: UUID,
    limit: int,
    before_seq: int | None = None,
    state: State | None = None,
    customer_id: str | None = None,
) -> list[Record]:
    filters = {"r.seq < :seq": before_seq, "state = :state": state, "customer_id = :c": customer_id}
    where = ["r.product_id = :id", *(sql for sql, value in filters.items() if value is not None)]
    params = {"id": product_id, "seq": before_seq, "state": state, "c": customer_id}
    return _select(tx, " AND ".join(where), limit, **params)


def unpark(tx: Tx, actor: Actor, product_id: UUID, ids: Sequence[UUID], *, retry: bool) -> int:
    """Report these parked records after all, or give them up. Returns how many were parked."""
    product = store.get(tx, actor.creator.id, product_id)
    series_ids = tx.column(
        """UPDATE usage_records SET state = :state, may_be_late = true, report_id = NULL,
               parked_code = NULL, parked_reason = NULL
           WHERE product_id = :product_id AND id = ANY (:ids) AND state = 'parked'
           RETURNING series_id""",
        state="pending" if retry else "dismissed",
        product_id=product.id,
        ids=list(ids),
    )
    if retry:
        tx.run("UPDATE usage_series SET looked_at = 0 WHERE id = ANY (:ids)", ids=series_ids)
        queue.mark(tx, KIND, series_ids, actor.creator.id)
    return len(series_ids)


def renewed(tx: Tx, account: Account, subscription_id: str, period_end: int) -> None:
    """Stripe has billed a period of this subscription, so a level may have to be carried over."""
    series_ids = tx.column(
        """UPDATE usage_series s SET renewed_at = :period_end, looked_at = 0, misses = 0
           FROM live_items i WHERE (i.customer_id, i.product_id) = (s.customer_id, s.product_id)
           AND i.account_id = :account_id AND i.subscription_id = :id AND renewed_at < :period_end
           RETURNING s.id""",
        period_end=period_end,
        account_id=account.id,
        id=subscription_id,
    )
    queue.mark(tx, KIND, series_ids, account.creator_id)


def repriced(claim: Claim) -> None:
    """A subscription has another price, which knows nothing of the level reported so far."""
    account_id, subscription_id = claim.key.split("/", 1)
    with transaction() as tx:
        series_ids = tx.column(
            """SELECT s.id FROM usage_series s JOIN live_items i USING (customer_id, product_id)
               WHERE i.account_id = :account_id AND i.subscription_id = :id""",
            account_id=account_id,
            id=subscription_id,
        )
        queue.finish(tx, claim)
        queue.mark(tx, KIND, series_ids, claim.creator_id)
