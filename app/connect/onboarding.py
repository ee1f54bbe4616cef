"""Connecting a new Stripe account through Stripe's hosted onboarding."""

from datetime import UTC, datetime, timedelta
from uuid import UUID, uuid4

from pydantic import BaseModel, Field

from app.connect import service as connection
from app.creators import accounts, tokens
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.errors import NotFound
from app.gateway import transport
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES, spends_key
from app.settings import settings
from app.sync import reads

RETURN_PATH = "/connect/onboarding/return"
REFRESH_PATH = "/connect/onboarding/refresh"
# Anyone who opens a used link is sent to its refresh URL, so that one must not last long.
_REFRESH, _REFRESH_LIFETIME = "onboarding_refresh", timedelta(hours=1)
_RETURN, _RETURN_LIFETIME = "onboarding_return", timedelta(days=1)

# The creator has Stripe's full Dashboard and pays Stripe's fees, and Stripe carries the losses.
_CONTROLLER = {
    "fees": {"payer": "account"},
    "losses": {"payments": "stripe"},
    "requirement_collection": "stripe",
    "stripe_dashboard": {"type": "full"},
}


class Link(BaseModel):
    url: str = Field(description="Send the creator's browser here. It works once.")
    expires_at: datetime


def link_expired() -> NotFound:
    message = "This link has expired or was already used. Ask for a new one."
    return NotFound(message, code="LINK_EXPIRED")


def link(actor: Actor) -> Link:
    """Go on with an unfinished account, or else start a new one. Call outside a transaction."""
    actor.require("can_manage_stripe")
    account_id = _account_to_onboard(actor.creator.id)
    with transaction() as tx:
        token = tokens.issue(tx, _REFRESH, actor.creator.id, _REFRESH_LIFETIME)
    return _link(actor.creator.id, account_id, token)


def renewed_link(token: str) -> Link:
    """Stripe asks for this when a link has expired. It never makes an account."""
    with autocommit() as tx:
        creator_id = tokens.holder(tx, _REFRESH, token)
        account = _unfinished(tx, creator_id) if creator_id else None
    if account is None:
        raise link_expired()
    return _link(account.creator_id, account.id, token)


def returned(token: str) -> UUID:
    """The creator is back, finished or not, so ask Stripe which. Returns the creator's id."""
    with autocommit() as tx:
        creator_id = tokens.holder(tx, _RETURN, token)
        if creator_id is None:
            raise link_expired()
        account = _unfinished(tx, creator_id)
    if account:
        try:
            with autocommit() as tx:
                reads.wait_if_over_share(tx, account.id)
            shown, asked_at = connection.read(Reader(account.id, "onboarding"))
        except FAILURES:
            with transaction() as tx:
                connection.check(tx, account, 60)
        else:
            with transaction() as tx:
                connection.absorb(tx, creator_id, shown, asked_at)
    return creator_id


def _unfinished(tx: Tx, creator_id: UUID) -> Account | None:
    """The account in onboarding, or else the current one if Stripe wants more from it."""
    creator = creators.get(tx, creator_id)
    usable = {a.id: a for a in accounts.of_creator(tx, creator_id) if a.state != "revoked"}
    current = usable.get(creator.stripe_account_id or "")
    blocked = current if current and current.charges_enabled is False else None
    return usable.get(creator.onboarding_account_id or "") or blocked


def _account_to_onboard(creator_id: UUID) -> str:
    with transaction() as tx:
        creators.lock(tx, creator_id)
        if account := _unfinished(tx, creator_id):
            return account.id
        for abandoned in accounts.of_creator(tx, creator_id):
            if abandoned.state == "onboarding":
                return _begin(tx, creator_id, abandoned.id)
        # Stored first, so that a second click or a retry after a lost reply gets the same account.
        key = accounts.keep_onboarding_key(tx, creator_id, f"shelfsync:onboarding:{uuid4().hex}")
    params = {"controller": _CONTROLLER, "metadata": {"creator_id": str(creator_id)}}
    try:
        made = transport.request(None, "account.create", None, params, key)
    except FAILURES as failure:
        if spends_key(failure):
            with autocommit() as tx:
                accounts.forget_onboarding_key(tx, creator_id, key)
        raise
    with transaction() as tx:
        creators.lock(tx, creator_id)
        return _begin(tx, creator_id, made["id"])


def _begin(tx: Tx, creator_id: UUID, account_id: str) -> str:
    accounts.begin_onboarding(tx, creator_id, account_id)
    if account := accounts.find(tx, account_id):
        connection.check(tx, account, connection.ONBOARDING_RECHECK_SECONDS)
    return account_id


def _link(creator_id: UUID, account_id: str, refresh_token: str) -> Link:
    with transaction() as tx:
        return_token = tokens.issue(tx, _RETURN, creator_id, _RETURN_LIFETIME)
    base = settings().public_url
    params = {
        "account": account_id,
        "type": "account_onboarding",
        "refresh_url": f"{base}{REFRESH_PATH}?token={refresh_token}",
        "return_url": f"{base}{RETURN_PATH}?token={return_token}",
    }
    made = transport.request(None, "account_link.create", None, params)
    return Link(url=made["url"], expires_at=datetime.fromtimestamp(made["expires_at"], UTC))
