"""Connecting a new Stripe account through Stripe's hosted onboarding."""

from datetime import UTC, datetime, timedelta
from typing import Annotated
from uuid import UUID

from pydantic import AfterValidator, BaseModel, Field

from app.catalog.fields import Input
from app.connect import new_account
from app.connect import service as connection
from app.connect.overview import recording_change
from app.creators import accounts, tokens
from app.creators import store as creators
from app.creators.accounts import Account
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.errors import NotFound
from app.gateway import platform, transport, urls
from app.gateway.connected import Reader
from app.gateway.failures import FAILURES, Rejected
from app.settings import settings
from app.sync import reads

RETURN_PATH = "/connect/onboarding/return"
REFRESH_PATH = "/connect/onboarding/refresh"
# Anyone who opens a used link is sent to its refresh URL, so that one must not last long.
_REFRESH, _REFRESH_LIFETIME = "onboarding_refresh", timedelta(hours=1)
_RETURN, _RETURN_LIFETIME = "onboarding_return", timedelta(days=1)

_LINK_PROBLEM = "account_links"


class Applicant(Input):
    country: Annotated[str, Field(pattern="^[A-Za-z]{2}$"), AfterValidator(str.upper)] | None = (
        Field(None, description="Where the creator is, such as DE. A new platform needs it.")
    )


class Link(BaseModel):
    url: str = Field(description="Send the creator's browser here. It works once.")
    expires_at: datetime


def link_expired() -> NotFound:
    message = "This link has expired or was already used. Ask for a new one."
    return NotFound(message, code="LINK_EXPIRED")


def link(actor: Actor, country: str | None = None) -> Link:
    """Go on with an unfinished account, or else start a new one. Call outside a transaction."""
    actor.require("can_manage_stripe")
    actor.creator.refuse_if_watched()
    account_id = _account_to_onboard(actor.creator.id, country)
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


def _account_to_onboard(creator_id: UUID, country: str | None) -> str:
    untried = new_account.ops_for(country)
    refusals: list[Rejected] = []
    email_is_refused = False
    while untried:
        with transaction() as tx:
            creator = creators.lock(tx, creator_id)
            if account := _to_continue(tx, creator_id, country):
                return _begin(tx, creator_id, account)
            # Stored first, so that a second click or a retry gets the same account. An earlier
            # call that has no answer yet is resent before any other.
            key = new_account.new_key(untried[0], country)
            email = None if email_is_refused else creator.email
            call = new_account.Call.of(*accounts.keep_onboarding_call(tx, creator_id, key, email))
        try:
            _create(creator_id, call)
        except Rejected as refusal:
            if not call.is_over(refusal):
                refusals.append(refusal)
                break
            if (call.op, call.country) == (untried[0], country):
                if error := new_account.country_error(country, refusal):
                    raise error from None
                if call.email and new_account.is_about_email(refusal):
                    email_is_refused = True  # Stripe may take the same call without it.
                    continue
                refusals.append(refusal)
                untried.pop(0)
    if any(map(new_account.is_about_email, refusals)):
        raise new_account.email_error()
    raise new_account.platform_error(new_account.PROBLEM, "create accounts", refusals)


def _to_continue(tx: Tx, creator_id: UUID, country: str | None) -> Account | None:
    """An account's country cannot change, so asking for another one starts afresh."""
    abandoned = (a for a in accounts.of_creator(tx, creator_id) if a.state == "onboarding")
    for account in (_unfinished(tx, creator_id), *abandoned):
        if account and (country is None or account.country in (None, country)):
            return account
    return None


def _create(creator_id: UUID, call: new_account.Call) -> None:
    try:
        made = transport.request(None, call.op, None, call.params(creator_id), call.key)
    except FAILURES as failure:
        if call.is_over(failure):
            with autocommit() as tx:
                accounts.forget_onboarding_key(tx, creator_id, call.key)
        raise
    with transaction() as tx:
        creators.lock(tx, creator_id)
        accounts.add_new(tx, creator_id, made["id"], call.country)
        accounts.forget_onboarding_key(tx, creator_id, call.key)
    platform.clear_problem(new_account.PROBLEM)


def _begin(tx: Tx, creator_id: UUID, account: Account) -> str:
    if not account.is_current and creators.get(tx, creator_id).onboarding_account_id != account.id:
        with recording_change(tx, creator_id):
            accounts.begin_onboarding(tx, creator_id, account.id)
        connection.check(tx, account, connection.ONBOARDING_RECHECK_SECONDS)
    return account.id


def _link(creator_id: UUID, account_id: str, refresh_token: str) -> Link:
    with transaction() as tx:
        return_token = tokens.issue(tx, _RETURN, creator_id, _RETURN_LIFETIME)
    base = urls.encoded(settings().public_url)
    params = {
        "account": account_id,
        "type": "account_onboarding",
        "refresh_url": f"{base}{REFRESH_PATH}?token={refresh_token}",
        "return_url": f"{base}{RETURN_PATH}?token={return_token}",
    }
    try:
        made = transport.request(None, "account_link.create", None, params)
    except Rejected as refusal:
        named = refusal.param == "account" or account_id in str(refusal)
        if named or refusal.code in ("account_invalid", "resource_missing"):
            raise  # About this account alone.
        raise new_account.platform_error(_LINK_PROBLEM, "make Account Links", [refusal]) from None
    platform.clear_problem(_LINK_PROBLEM)
    return Link(url=made["url"], expires_at=datetime.fromtimestamp(made["expires_at"], UTC))
