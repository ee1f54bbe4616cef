"""The endpoint for Stripe's webhooks: verify, store, answer. Workers do the rest."""

from flask import Blueprint, Response, request

from app.events import inbox
from app.gateway.signatures import verified_text
from app.web import shares
from app.web.replies import reply

routes = Blueprint("webhooks", __name__)

MAX_EVENT_BYTES = 4 * 2**20


@routes.post("/webhooks/stripe")
def receive() -> Response:
    body = shares.receive_webhook(MAX_EVENT_BYTES)
    inbox.receive(verified_text(body, request.headers.get("Stripe-Signature")))
    return reply({"received": True})
