"""The endpoint for Stripe's webhooks: verify, store, answer. Workers do the rest."""

from flask import Blueprint, Response, request

from app.events import inbox
from app.gateway.signatures import verified_text
from app.web.parsing import raw_body
from app.web.replies import reply

routes = Blueprint("webhooks", __name__)

MAX_EVENT_BYTES = 4 * 2**20


@routes.post("/webhooks/stripe")
def receive() -> Response:
    inbox.receive(verified_text(raw_body(MAX_EVENT_BYTES), request.headers.get("Stripe-Signature")))
    return reply({"received": True})
