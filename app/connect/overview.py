"""The state of a creator's connection, as the API and the pages show it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import BaseModel, Field

from app.changes.recording import record
from app.creators import accounts
from app.creators import store as creators
from app.creators.accounts import Account, Via
from app.creators.model import Creator
from app.db import Tx
from app.settings import settings

State = Literal["not_connected", "onboarding", "connected", "revoked"]

_MESSAGES: dict[State, str] = {
    "not_connected": "No Stripe account is connected.",
    "onboarding": "Stripe's onboarding is not finished, so no account is connected yet.",
    "connected": "Your Stripe account is connected.",
    "revoked": "Access to your Stripe account was revoked. Syncing is paused until you reconnect.",
}


class PreviousAccount(BaseModel):
    stripe_account_id: str
    in_reach: bool = Field(description="While it is, its subscriptions guard their products.")


class Overview(BaseModel):
    connected: bool
    state: State
    message: str
    stripe_account_id: str | None
    onboarding_account_id: str | None = Field(description="Takes over when onboarding finishes.")
    watch_only: bool = Field(description="Nothing is written to the account.")
    livemode: bool
    oauth_available: bool
    connected_via: Via | None = None
    connected_at: datetime | None = None
    charges_enabled: bool | None = Field(None, description="Null until Stripe has told us.")
    payouts_enabled: bool | None = None
    details_submitted: bool | None = None
    last_compared_at: datetime | None = None
    last_caught_up_at: datetime | None = Field(None, description="The last look for lost events.")
    previous_accounts: list[PreviousAccount]


def of(tx: Tx, creator: Creator) -> Overview:
    known = accounts.of_creator(tx, creator.id)
    current = next((account for account in known if account.is_current), None)
    onboarding = next(
        (a.id for a in known if a.id == creator.onboarding_account_id and a.state != "revoked"),
        None,
    )
    state: State = current.state if current else "onboarding" if onboarding else "not_connected"
    message = _MESSAGES[state]
    if current and state == "connected" and current.charges_enabled is False:
        message += " Stripe does not let it take payments yet."
    if state == "connected" and creator.watch_only:
        message += " It is only being watched."
    if current and onboarding:
        message += " Onboarding of a new account is not finished."
    overview = Overview(
        connected=state == "connected",
        state=state,
        message=message,
        stripe_account_id=current.id if current else None,
        onboarding_account_id=onboarding,
        watch_only=creator.watch_only,
        livemode=settings().livemode,
        oauth_available=bool(settings().stripe_client_id),
        previous_accounts=[
            PreviousAccount(stripe_account_id=account.id, in_reach=account.state == "connected")
            for account in known
            if account.connected_via and not account.is_current
        ],
    )
    return overview.model_copy(update=_details(current)) if current else overview


@contextmanager
def recording_change(tx: Tx, creator_id: UUID) -> Iterator[None]:
    """Record `connection.updated` if the block changes the state or the account.

    Hold the creator's lock, or else share it and the lock of the one account that may change.
    """

    def shown() -> dict[str, object]:
        overview = of(tx, creators.get(tx, creator_id))
        return overview.model_dump(include={"state", "stripe_account_id"})

    before = shown()
    yield
    if (after := shown()) != before:
        record(tx, creator_id, "connection.updated", after)


def _details(account: Account) -> dict[str, object]:
    return {name: getattr(account, name) for name in accounts.FLAGS} | {
        "connected_via": account.connected_via,
        "connected_at": account.reconnected_at or account.connected_at,
        "last_compared_at": account.swept_at,
        "last_caught_up_at": account.caught_up_at,
    }
