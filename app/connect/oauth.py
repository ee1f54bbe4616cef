"""Connecting an existing Stripe account through OAuth. Only the account's id is kept."""

import hmac
from datetime import timedelta
from uuid import UUID

from app.connect import service as connection
from app.connect.onboarding import Link, link_expired
from app.connect.service import OAUTH_STATE
from app.creators import accounts, tokens
from app.creators import store as creators
from app.creators.model import Actor, Creator
from app.db import Tx, transaction
from app.errors import Conflict
from app.gateway import transport
from app.gateway.failures import FAILURES
from app.settings import settings

RETURN_PATH = "/connect/oauth/return"
_LIFETIME = timedelta(minutes=30)


def link(tx: Tx, actor: Actor) -> Link:
    actor.require("can_manage_stripe")
    if not settings().stripe_client_id:
        message = "Connecting an existing account needs the platform to set STRIPE_CLIENT_ID"
        raise Conflict(message, code="OAUTH_NOT_CONFIGURED")
    url = transport.sdk().oauth.authorize_url(
        {
            "scope": "read_write",
            "redirect_uri": settings().public_url + RETURN_PATH,
            "state": _signed(tokens.issue(tx, OAUTH_STATE, actor.creator.id, _LIFETIME)),
        }
    )
    return Link(url=url, expires_at=tx.now() + _LIFETIME)


def _signed(token: str) -> str:
    key = settings().secret_key.get_secret_value().encode()
    return f"{token}.{hmac.digest(key, f'{OAUTH_STATE}:{token}'.encode(), 'sha256').hex()}"


def _token_in(state: str) -> str:
    token = state.partition(".")[0]
    if not (state.isascii() and hmac.compare_digest(state, _signed(token))):
        raise link_expired()
    return token


def creator_for(tx: Tx, state: str) -> Creator:
    """Who would get the account. Its owner sees this first, since a link can be forwarded."""
    creator_id = tokens.holder(tx, OAUTH_STATE, _token_in(state))
    if creator_id is None:
        raise link_expired()
    return creators.get(tx, creator_id)


def spend(state: str) -> UUID:
    with transaction() as tx:
        creator_id = tokens.redeem(tx, OAUTH_STATE, _token_in(state))
    if creator_id is None:
        raise link_expired()
    return creator_id


def finish(state: str, code: str) -> UUID:
    """Redeem the code and connect its account. Call outside a transaction."""
    connection.learn_platform_account()
    # Stripe revokes the connection if a code is used twice. The state is spent before the call,
    # so neither a reload nor a retry can send it again.
    creator_id = spend(state)
    try:
        params = {"grant_type": "authorization_code", "code": code}
        granted = transport.request(None, "oauth.token", None, params)
    except FAILURES as failure:
        message = "Stripe did not confirm the connection. Start again with a new link."
        raise Conflict(message, code="OAUTH_FAILED") from failure
    if granted.get("livemode") != settings().livemode or granted.get("scope") != "read_write":
        message = "Stripe gave read-only access, or access in the other of test and live mode"
        raise Conflict(message, code="OAUTH_FAILED")
    with transaction() as tx:
        connection.connect(tx, creator_id, granted["stripe_user_id"], "oauth")
        if account := accounts.find(tx, granted["stripe_user_id"]):
            connection.check(tx, account)
    return creator_id
