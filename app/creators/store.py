"""Reading and writing creators."""

from decimal import Decimal
from typing import Any
from uuid import UUID, uuid4

from app.creators.model import Creator
from app.db import Tx
from app.errors import NotFound

COLUMNS = "c.*, (SELECT state FROM stripe_accounts WHERE id = c.stripe_account_id) AS account_state"


def create(
    tx: Tx, name: str, email: str | None = None, application_fee_percent: Decimal = Decimal(0)
) -> Creator:
    creator_id = uuid4()
    tx.run(
        """INSERT INTO creators (id, name, email, application_fee_percent)
           VALUES (:id, :name, :email, :fee)""",
        id=creator_id,
        name=name,
        email=email,
        fee=application_fee_percent,
    )
    return get(tx, creator_id)


def get(tx: Tx, creator_id: UUID) -> Creator:
    row = tx.first(f"SELECT {COLUMNS} FROM creators c WHERE id = :id", id=creator_id)
    if row is None:
        raise NotFound(f"Creator with ID {creator_id} not found", code="CREATOR_NOT_FOUND")
    return Creator.model_validate(row)


def lock(tx: Tx, creator_id: UUID) -> Creator:
    """Also waits for, and then holds off, any insert of a product for this creator."""
    tx.run("SELECT FROM creators WHERE id = :id FOR UPDATE", id=creator_id)
    return get(tx, creator_id)


def update(tx: Tx, creator_id: UUID, changes: dict[str, Any]) -> Creator:
    creator = lock(tx, creator_id).model_copy(update=changes)
    tx.run(
        """UPDATE creators SET name = :name, email = :email, application_fee_percent = :fee
           WHERE id = :id""",
        id=creator_id,
        name=creator.name,
        email=creator.email,
        fee=creator.application_fee_percent,
    )
    return get(tx, creator_id)


def newest(tx: Tx, limit: int, after: UUID | None = None) -> list[Creator]:
    older = "WHERE (created_at, id) < (SELECT created_at, id FROM creators WHERE id = :after)"
    rows = tx.all(
        f"""SELECT {COLUMNS} FROM creators c {older if after else ""}
            ORDER BY created_at DESC, id DESC LIMIT :limit""",
        limit=limit,
        after=after,
    )
    return [Creator.model_validate(row) for row in rows]
