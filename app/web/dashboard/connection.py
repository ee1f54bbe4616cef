"""The creator's Stripe account: connecting it, comparing with it and importing from it."""

from flask import Blueprint, Response

from app.connect import oauth, onboarding, overview
from app.creators.model import Actor
from app.db import autocommit, transaction
from app.sync.reconcile import importing
from app.sync.reconcile import service as reconcile
from app.web.dashboard.frame import go, leave_for, once, page, show

routes = Blueprint("stripe", __name__, url_prefix="/dashboard/stripe")


@routes.get("")
@page
def index(actor: Actor) -> Response:
    with autocommit() as tx:
        return show("stripe.html", connection=overview.of(tx, actor.creator))


@routes.post("/onboarding")
@page
def onboard(actor: Actor) -> Response:
    return leave_for(onboarding.link(actor).url)


@routes.post("/oauth")
@page
def authorize(actor: Actor) -> Response:
    with transaction() as tx:
        return leave_for(oauth.link(tx, actor).url)


@routes.post("/reconcile")
@page
def compare(actor: Actor) -> Response:
    return once(lambda tx: go("jobs.progress", job_id=reconcile.start(tx, actor)))


@routes.post("/import")
@page
def adopt(actor: Actor) -> Response:
    return once(lambda tx: go("jobs.progress", job_id=importing.start(tx, actor)))
