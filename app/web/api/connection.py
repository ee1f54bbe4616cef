"""Routes for the creator's Stripe connection."""

from flask import Response

from app.connect import oauth, onboarding, overview
from app.creators.model import Actor
from app.db import Tx
from app.events import missed
from app.reconcile import importing
from app.reconcile import service as reconcile
from app.web.api.jobs import JobStarted, job_started
from app.web.endpoint import blueprint, endpoint
from app.web.replies import reply

api = blueprint("connection", "/api/stripe", "Stripe connection")


@api.get("", responses={200: overview.Overview})
@endpoint("can_manage_stripe")
def get_connection(tx: Tx, actor: Actor) -> Response:
    """The state of the connection"""
    return reply(overview.of(tx, actor.creator))


@api.post("/onboarding-link", responses={200: onboarding.Link})
@endpoint("can_manage_stripe")
def onboarding_link(actor: Actor, body: onboarding.Applicant) -> Response:
    """A link to Stripe's onboarding, for a new or unfinished account"""
    return reply(onboarding.link(actor, body.country))


@api.post("/oauth-link", responses={200: onboarding.Link})
@endpoint("can_manage_stripe")
def oauth_link(tx: Tx, actor: Actor) -> Response:
    """A link that connects an existing Stripe account"""
    return reply(oauth.link(tx, actor))


@api.post("/reconcile", responses={202: JobStarted})
@endpoint("can_manage_stripe")
def reconcile_now(tx: Tx, actor: Actor) -> Response:
    """Compare products, prices and subscriptions with Stripe now"""
    return job_started(reconcile.start(tx, actor))


@api.post("/catch-up", responses={202: JobStarted})
@endpoint("can_manage_stripe")
def catch_up(tx: Tx, actor: Actor) -> Response:
    """Fetch the events that have not reached us since the last look"""
    return job_started(missed.start(tx, actor))


@api.post("/import", responses={202: JobStarted})
@endpoint("can_manage_stripe")
def import_from_stripe(tx: Tx, actor: Actor, body: importing.ImportOptions) -> Response:
    """Adopt the products, prices and live subscriptions that the account already has"""
    return job_started(importing.start(tx, actor, body))
