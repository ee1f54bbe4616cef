"""Login links and the sessions that they open.

The cookie holds only a token that the database also knows, so signing out ends every copy of it.
"""

from datetime import timedelta
from uuid import UUID

from flask import session

from app.creators import store as creators
from app.creators import tokens
from app.creators.model import Creator
from app.db import Tx
from app.settings import settings

LINK_LIFETIME = timedelta(minutes=15)
SESSION_LIFETIME = timedelta(hours=12)
_LINK, _SESSION = "login_link", "dashboard_session"


def login_link(tx: Tx, creator_id: UUID, lifetime: timedelta = LINK_LIFETIME) -> str:
    creators.get(tx, creator_id)
    token = tokens.issue(tx, _LINK, creator_id, lifetime)
    return f"{settings().public_url}/dashboard/login/{token}"


def invited(tx: Tx, link_token: str) -> Creator | None:
    """Who the link would sign in. Asking does not use it up."""
    creator_id = tokens.holder(tx, _LINK, link_token)
    return creators.get(tx, creator_id) if creator_id else None


def sign_in(tx: Tx, link_token: str) -> bool:
    creator_id = tokens.redeem(tx, _LINK, link_token)
    if creator_id:
        sign_out(tx)
        session["token"] = tokens.issue(tx, _SESSION, creator_id, SESSION_LIFETIME)
    return creator_id is not None


def signed_in(tx: Tx) -> Creator | None:
    creator_id = "token" in session and tokens.holder(tx, _SESSION, session["token"])
    return creators.get(tx, creator_id) if creator_id else None


def sign_out_everywhere(tx: Tx, creator_id: UUID) -> None:
    creators.get(tx, creator_id)
    # Links first: this waits for a sign-in that is under way, whose session is then ended too.
    tokens.withdraw(tx, _LINK, creator_id)
    tokens.withdraw(tx, _SESSION, creator_id)


def sign_out(tx: Tx) -> None:
    if "token" in session:
        tokens.redeem(tx, _SESSION, session["token"])
    # With the CSRF token gone, a form still open from before cannot act for the next creator.
    session.clear()
