"""Which Stripe account is whose, and whether we can reach it."""

from datetime import datetime
from uuid import UUID

from pydantic import BaseModel

from app.creators.model import AccountState
from app.db import Tx
from app.errors import Conflict


class Account(BaseModel, frozen=True):
    id: str
    creator_id: UUID
    state: AccountState
    charges_enabled: bool | None
    details_submitted: bool | None
    connected_at: datetime
    reconnected_at: datetime | None
    # False for an account that the creator has left, or has not finished onboarding.
    is_current: bool


def find(tx: Tx, account_id: str) -> Account | None:
    row = tx.first(
        """SELECT a.*, c.stripe_account_id IS NOT DISTINCT FROM a.id AS is_current
           FROM stripe_accounts a JOIN creators c ON c.id = a.creator_id WHERE a.id = :id""",
        id=account_id,
    )
    return Account.model_validate(row) if row else None


def assign(tx: Tx, creator_id: UUID, account_id: str) -> None:
    """Make this the creator's account. One that its last creator has left may change hands."""
    # The upsert locks the account's row, so two creators cannot both pass the check below.
    tx.run(
        """INSERT INTO stripe_accounts AS a (id, creator_id, state)
           VALUES (:id, :creator_id, 'connected')
           ON CONFLICT (id) DO UPDATE SET creator_id = :creator_id, state = 'connected',
               reconnected_at = CASE WHEN a.state <> 'onboarding' THEN clock_timestamp() END""",
        id=account_id,
        creator_id=creator_id,
    )
    taken = """SELECT EXISTS (SELECT FROM creators WHERE id <> :creator_id
               AND (stripe_account_id = :id OR onboarding_account_id = :id))"""
    if tx.value(taken, id=account_id, creator_id=creator_id):
        problem = "is connected to another creator"
        raise Conflict(
            f"Stripe account {account_id} {problem}",
            code="STRIPE_ACCOUNT_TAKEN",
            fields={"stripe_account_id": problem},
        )
    tx.run(
        """UPDATE creators SET stripe_account_id = :id,
               onboarding_account_id = nullif(onboarding_account_id, :id)
           WHERE id = :creator_id""",
        id=account_id,
        creator_id=creator_id,
    )


def revoke(tx: Tx, account_id: str, as_of: datetime) -> bool:
    """Note that access was gone at `as_of`, unless the account has been reconnected since."""
    return bool(
        tx.run(
            """UPDATE stripe_accounts SET state = 'revoked' WHERE id = :id AND state <> 'revoked'
               AND (reconnected_at IS NULL OR reconnected_at < :as_of)""",
            id=account_id,
            as_of=as_of,
        )
    )


def regain(tx: Tx, account_id: str) -> bool:
    """Note that a revoked account answers again."""
    return bool(
        tx.run(
            """UPDATE stripe_accounts SET state = 'connected', reconnected_at = clock_timestamp()
               WHERE id = :id AND state = 'revoked'""",
            id=account_id,
        )
    )
