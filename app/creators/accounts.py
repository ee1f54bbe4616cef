"""Which Stripe account is whose, and whether we can reach it."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel

from app.creators.model import AccountState
from app.db import Tx
from app.errors import Conflict

Via = Literal["admin", "onboarding", "oauth"]
# What we keep of Stripe's account object.
FLAGS = ("charges_enabled", "payouts_enabled", "details_submitted")

_SELECT = """SELECT a.*, c.stripe_account_id IS NOT DISTINCT FROM a.id AS is_current
             FROM stripe_accounts a JOIN creators c ON c.id = a.creator_id"""
# Over `stripe_accounts a` and `creators c`.
WORTH_COMPARING = """a.state = 'connected' AND (c.stripe_account_id = a.id
                     OR EXISTS (SELECT FROM live_items WHERE account_id = a.id))"""
LAST_CHECKED = "coalesce(a.swept_at, a.connected_at)"


class Account(BaseModel, frozen=True):
    id: str
    creator_id: UUID
    state: AccountState
    charges_enabled: bool | None
    payouts_enabled: bool | None
    details_submitted: bool | None
    connected_via: Via | None
    connected_at: datetime
    reconnected_at: datetime | None
    authorized_at: datetime | None
    deauthorized: bool
    swept_at: datetime | None
    # False for an account that the creator has left, or has not finished onboarding.
    is_current: bool


def find(tx: Tx, account_id: str) -> Account | None:
    row = tx.first(f"{_SELECT} WHERE a.id = :id", id=account_id)
    return Account.model_validate(row) if row else None


def of_creator(tx: Tx, creator_id: UUID) -> list[Account]:
    """Newest first."""
    rows = tx.all(f"{_SELECT} WHERE c.id = :id ORDER BY a.connected_at DESC", id=creator_id)
    return [Account.model_validate(row) for row in rows]


def in_reach(tx: Tx) -> list[Account]:
    """Each creator's current account, and old ones that still guard a product."""
    rows = tx.all(f"{_SELECT} WHERE {WORTH_COMPARING} ORDER BY {LAST_CHECKED}")
    return [Account.model_validate(row) for row in rows]


def begin_onboarding(tx: Tx, creator_id: UUID, account_id: str) -> None:
    """The creator's current account stays theirs until this one's onboarding has finished."""
    key = {"id": account_id, "creator_id": creator_id}
    tx.run(
        """INSERT INTO stripe_accounts (id, creator_id, state)
           VALUES (:id, :creator_id, 'onboarding') ON CONFLICT DO NOTHING""",
        **key,
    )
    tx.run(
        """UPDATE creators SET onboarding_account_id = :id, onboarding_key = NULL
           WHERE id = :creator_id""",
        **key,
    )


def assign(tx: Tx, creator_id: UUID, account_id: str, via: Via) -> None:
    """Make this the creator's account. One that its last creator has left may change hands."""
    # The upsert locks the account's row, so two creators cannot both pass the check below.
    tx.run(
        """INSERT INTO stripe_accounts AS a (id, creator_id, state, connected_via)
           VALUES (:id, :creator_id, 'connected', :via)
           ON CONFLICT (id) DO UPDATE SET creator_id = :creator_id, state = 'connected',
               connected_via = :via, deauthorized = false,
               connected_at = CASE WHEN a.state = 'onboarding' THEN clock_timestamp()
                                   ELSE a.connected_at END,
               reconnected_at = CASE WHEN a.state <> 'onboarding' THEN clock_timestamp() END""",
        id=account_id,
        creator_id=creator_id,
        via=via,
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
    # Choosing an account ends any onboarding, so finishing that later switches nothing.
    tx.run(
        """UPDATE creators SET stripe_account_id = :id,
               onboarding_account_id = CASE WHEN stripe_account_id = :id
                                            THEN onboarding_account_id END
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


def answered(tx: Tx, account_id: str, shown: dict[str, Any], asked_at: datetime) -> None:
    """Keep what a read of the account has shown. A revoked one is in reach again."""
    tx.run(
        f"""UPDATE stripe_accounts a SET {", ".join(f"{name} = :{name}" for name in FLAGS)},
                deauthorized = false,
                reconnected_at = CASE WHEN state = 'revoked' THEN :asked_at ELSE reconnected_at END,
                state = CASE WHEN connected_via IS NULL THEN 'onboarding' ELSE 'connected' END
            WHERE id = :id""",
        id=account_id,
        asked_at=asked_at,
        **{name: shown.get(name) for name in FLAGS},
    )
