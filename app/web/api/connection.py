"""Routes for the creator's Stripe connection."""

from typing import Literal

from flask import Response
from pydantic import BaseModel

from app.creators.model import Actor
from app.settings import settings
from app.web.endpoint import blueprint, endpoint
from app.web.replies import reply

api = blueprint("connection", "/api/stripe", "Stripe connection")


class ConnectionView(BaseModel):
    connected: bool
    state: Literal["not_connected", "onboarding", "connected", "revoked"]
    stripe_account_id: str | None
    livemode: bool


@api.get("", responses={200: ConnectionView})
@endpoint()
def get_connection(actor: Actor) -> Response:
    """The state of the connection"""
    creator = actor.creator
    view = ConnectionView(
        connected=creator.connected,
        state=creator.account_state or "not_connected",
        stripe_account_id=creator.stripe_account_id,
        livemode=settings().livemode,
    )
    return reply(view)
