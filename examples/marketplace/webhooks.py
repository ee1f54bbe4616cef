"""Unlocking a product, and locking it again, when Shelfsync says that access has changed."""

import time
from urllib.parse import quote
from uuid import UUID

from flask import Blueprint, request
from standardwebhooks import Webhook, WebhookVerificationError

from examples.marketplace.shelfsync import Shelfsync
from examples.marketplace.store import Store

PATH = "/webhooks/shelfsync"
TYPES = ["access.granted", "access.revoked"]
_ENDPOINTS = "/admin/webhook-endpoints"


def register(shelfsync: Shelfsync, store: Store, url: str) -> str:
    """Return our endpoint's secret. It is kept, so what was missed while we were down arrives."""
    ours = store.setting("endpoint")
    if ours and any(endpoint["id"] == ours["id"] for endpoint in shelfsync.all(_ENDPOINTS)):
        if ours["url"] == url:
            return str(ours["secret"])
        shelfsync.call("DELETE", f"{_ENDPOINTS}/{ours['id']}")
    made = shelfsync.post(_ENDPOINTS, url=url, types=TYPES)
    store.save_setting("endpoint", {"id": made["id"], "secret": made["secret"], "url": url})
    return str(made["secret"])


def routes(shelfsync: Shelfsync, store: Store, secret: str) -> Blueprint:
    blueprint = Blueprint("webhooks", __name__)

    @blueprint.post(PATH)
    def receive() -> tuple[str, int]:
        try:
            change = Webhook(secret).verify(request.get_data(), dict(request.headers))
        except (WebhookVerificationError, ValueError):  # The second is a malformed signature.
            return "The signature is wrong", 400
        if change["type"] in TYPES:
            refresh(UUID(change["creator_id"]), change["data"]["customer_reference"])
        return "", 204

    def refresh(creator_id: UUID, user_id: str) -> None:
        """Deliveries repeat and overtake each other, so ask what is true now.

        If this fails, the answer is not a 2xx, and Shelfsync sends the change again.
        """
        asked_at = time.time_ns()
        access = shelfsync.of(creator_id).get(f"/api/customers/{quote(user_id, safe='')}/access")
        store.save_library(user_id, creator_id, [a["product_id"] for a in access["data"]], asked_at)

    return blueprint
