"""Getting in and out."""

from flask import Blueprint, Response, request

from app.db import autocommit, transaction
from app.web import shares
from app.web.dashboard import sessions
from app.web.dashboard.frame import check_csrf, go, show

routes = Blueprint("signin", __name__)


@routes.get("/")
def home() -> Response:
    with autocommit() as tx:
        return go("overview.index") if sessions.signed_in(tx) else show("signed_out.html")


@routes.route("/dashboard/login/<token>", methods=["GET", "POST"])
def login(token: str) -> Response:
    """Mail scanners and chat previews open links, so only the page's button uses one up."""
    shares.receive_form()  # Now, so that a slow client holds no connection.
    with transaction() as tx:
        creator = sessions.invited(tx, token)
        if creator and request.method != "POST":
            return show("login.html", invited=creator)
        if creator:
            check_csrf()
            if sessions.sign_in(tx, token):
                return go("overview.index")
        return show("signed_out.html", 410, link_spent=True, current=sessions.signed_in(tx))


@routes.post("/dashboard/logout")
def logout() -> Response:
    shares.receive_form()
    with transaction() as tx:
        if sessions.signed_in(tx):
            check_csrf()
            sessions.sign_out(tx)
    return go("signin.home", "You are signed out.")
