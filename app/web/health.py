"""Liveness, readiness and metrics."""

from flask import Blueprint, Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4

from app.db import autocommit, notes, schema
from app.errors import Unavailable
from app.gateway.transport import BAD_KEY_NOTE
from app.ops import metrics, state
from app.web.access import require_admin
from app.web.replies import reply

routes = Blueprint("health", __name__)


@routes.get("/healthz")
def alive() -> Response:
    return reply({"status": "ok"})


@routes.get("/readyz")
def ready() -> Response:
    """A refused Stripe key is reported but is still ready: edits are kept until it is mended."""
    with autocommit() as tx:
        if tx.is_read_only():
            tx.invalidate()  # The next connection may find the new primary.
            raise Unavailable("The database is read-only", code="NOT_READY")
        if not schema.is_current(tx):
            raise Unavailable(
                "The schema is out of date: run `shelfsync migrate`", code="NOT_READY"
            )
        if notes.read(tx, BAD_KEY_NOTE):
            return reply({"status": "degraded", "problems": ["Stripe refuses STRIPE_SECRET_KEY"]})
    return reply({"status": "ok", "problems": []})


@routes.get("/metrics")
def scrape() -> Response:
    require_admin()
    with autocommit() as tx:
        now = state.read(tx)
    return Response(metrics.render(now), content_type=CONTENT_TYPE_PLAIN_0_0_4)
