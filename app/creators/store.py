"""Reading and writing creators."""

from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4

import sqlalchemy
from sqlalchemy import bindparam, func, select, tuple_
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import aliased

from app.creators.model import Creator
from app.db import Tx
from app.errors import NotFound
from app.tables.creators import AccountRow, CreatorRow

# A row of this is a `Creator`.
CREATORS = select(
    CreatorRow,
    select(AccountRow.state)
    .where(AccountRow.id == CreatorRow.stripe_account_id)
    .scalar_subquery()
    .label("account_state"),
)
_BY_ID = CREATORS.where(CreatorRow.id == bindparam("id"))
# FOR KEY SHARE, which only `lock` conflicts with.
_SHARE = (
    select(CreatorRow.id)
    .where(CreatorRow.id == bindparam("creator_id"))
    .with_for_update(read=True, key_share=True)
)
# As a condition of a statement, this does what `share` does, before any row of its own is read.
SHARED = _SHARE.exists()

_CHANGEABLE = {
    "name",
    "email",
    "application_fee_percent",
    "watch_only",
    "follow_stripe",
    "reference_from",
}


def create(
    tx: Tx,
    name: str,
    email: str | None = None,
    application_fee_percent: Decimal = Decimal(0),
    *,
    watch_only: bool = False,
    follow_stripe: bool = False,
    reference_from: str | None = None,
) -> Creator:
    creator_id = uuid4()
    tx.execute(
        insert(CreatorRow).values(
            id=creator_id,
            name=name,
            email=email,
            application_fee_percent=application_fee_percent,
            watch_only=watch_only,
            follow_stripe=follow_stripe,
            followed_since=func.now() if follow_stripe else None,
            reference_from=reference_from,
        )
    )
    return get(tx, creator_id)


def get(tx: Tx, creator_id: UUID) -> Creator:
    row = tx.execute(_BY_ID, {"id": creator_id}).mappings().first()
    if row is None:
        raise NotFound(f"Creator with ID {creator_id} not found", code="CREATOR_NOT_FOUND")
    return Creator.model_validate(row)


def share(tx: Tx, creator_id: UUID) -> None:
    """Take a shared lock on the creator, so that their Stripe account cannot change meanwhile.

    Take it before any lock on the creator's products or outbox rows.
    """
    tx.execute(_SHARE, {"creator_id": creator_id})


def lock(tx: Tx, creator_id: UUID) -> Creator:
    """Waits for, and then blocks, all who `share` the creator, insert a product or lock one."""
    tx.execute(select(CreatorRow.id).where(CreatorRow.id == creator_id).with_for_update())
    return get(tx, creator_id)


def update(tx: Tx, creator_id: UUID, changes: dict[str, Any]) -> Creator:
    before = lock(tx, creator_id)
    creator = before.model_copy(update=changes)
    values = creator.model_dump(include=_CHANGEABLE)
    if creator.follow_stripe != before.follow_stripe:
        values["followed_since"] = func.now() if creator.follow_stripe else None
    tx.execute(sqlalchemy.update(CreatorRow).where(CreatorRow.id == creator_id).values(values))
    return get(tx, creator_id)


def newest(tx: Tx, limit: int, after: UUID | None = None) -> list[Creator]:
    query = CREATORS.order_by(CreatorRow.created_at.desc(), CreatorRow.id.desc()).limit(limit)
    if after:
        last = aliased(CreatorRow)
        place = select(last.created_at, last.id).where(last.id == after).scalar_subquery()
        query = query.where(tuple_(CreatorRow.created_at, CreatorRow.id) < place)
    return [Creator.model_validate(row) for row in tx.execute(query).mappings()]
