"""The creator's Stripe account: connecting it, comparing with it and importing from it."""

from flask import Blueprint, Response, request

from app.connect import oauth, onboarding, overview
from app.creators.model import Actor
from app.db import autocommit, transaction
from app.errors import Invalid
from app.reconcile import importing
from app.reconcile import service as reconcile
from app.web import parsing
from app.web.dashboard.frame import go, leave_for, once, page, show, stripe_page

routes = Blueprint("stripe", __name__, url_prefix="/dashboard/stripe")


def _page(actor: Actor, error: Invalid | None = None) -> Response:
    with autocommit() as tx:
        connection = overview.of(tx, actor.creator)
    status = error.status if error else 200
    return show("stripe.html", status, connection=connection, form=request.form, error=error)


@routes.get("")
@page
def index(actor: Actor) -> Response:
    return _page(actor)


@routes.post("/onboarding")
@stripe_page
def onboard(actor: Actor) -> Response:
    try:
        typed = {"country": request.form.get("country") or None}
        country = parsing.validated(onboarding.Applicant, typed).country
        return leave_for(onboarding.link(actor, country).url)
    except Invalid as error:
        return _page(actor, error)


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


@routes.post("/past-sales")
@page
def adopt_with_sales(actor: Actor) -> Response:
    options = importing.ImportOptions(sales=True)
    return once(lambda tx: go("jobs.progress", job_id=importing.start(tx, actor, options)))
