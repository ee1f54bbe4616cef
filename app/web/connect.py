"""Where Stripe sends a creator back to, after onboarding or OAuth."""

from typing import Any
from uuid import UUID

from flask import Blueprint, Response, redirect, render_template_string, request
from flask.typing import ResponseReturnValue

from app.connect import oauth, onboarding, overview
from app.creators import store as creators
from app.db import autocommit
from app.errors import Invalid
from app.web.replies import as_app_error, error_headers

routes = Blueprint("connect", __name__)

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{{ title }} · Shelfsync</title>
<style>
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
main { max-width: 34rem; margin: 3rem auto; padding: 0 1rem; overflow-wrap: anywhere }
button { font: inherit; padding: .5rem 1rem; margin: 0 .5rem .5rem 0 }
</style>
<main>
<h1>{{ title }}</h1>
{% if creator %}
<p>You are about to connect your Stripe account to the catalog of
<strong><bdi>{{ creator.name }}</bdi></strong>
{%- if creator.email %} (<bdi>{{ creator.email }}</bdi>){% endif %}.
Whoever runs that catalog will be able to change your products and bill your customers.</p>
{% if creator.stripe_account_id %}<p>It takes the place of the account connected now.</p>{% endif %}
<p>Go on only if this catalog is yours and you started this yourself.
If someone sent you the link, cancel.</p>
<form method="post" action="{{ request.script_root }}{{ request.path }}">
<input type="hidden" name="state" value="{{ state }}">
<input type="hidden" name="code" value="{{ code }}">
<button name="action" value="connect">Connect</button>
<button name="action" value="cancel">Cancel</button>
</form>
{% else %}
<p>{{ message }}</p>
<p><a href="{{ request.script_root }}/">Go to your catalog</a></p>
{% endif %}
</main>
</html>
"""
_TITLES: dict[overview.State, str] = {
    "not_connected": "Stripe is not connected",
    "onboarding": "Onboarding is not finished",
    "connected": "Stripe is connected",
    "revoked": "Stripe is disconnected",
}


def _page(title: str, status: int = 200, **values: Any) -> Response:
    return Response(render_template_string(_PAGE, title=title, **values), status)


def _state_page(creator_id: UUID) -> Response:
    with autocommit() as tx:
        now = overview.of(tx, creators.get(tx, creator_id))
    return _page(_TITLES[now.state], message=now.message)


@routes.after_request
def _keep_private(response: Response) -> Response:
    # These URLs hold secrets, and a framed page could hide what its button does.
    response.headers["Cache-Control"] = "no-store"
    response.headers["Referrer-Policy"] = "no-referrer"
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self';"
        " frame-ancestors 'none'"
    )
    return response


@routes.errorhandler(Exception)
def _error_page(cause: Exception) -> Response:
    error = as_app_error(cause)
    response = _page("That did not work", error.status, message=error.message)
    response.headers.update(error_headers(error))
    return response


@routes.get(onboarding.RETURN_PATH)
def back_from_onboarding() -> Response:
    return _state_page(onboarding.returned(request.args.get("token", "")))


@routes.get(onboarding.REFRESH_PATH)
def renew_onboarding() -> ResponseReturnValue:
    return redirect(onboarding.renewed_link(request.args.get("token", "")).url, 303)


@routes.get(oauth.RETURN_PATH)
def back_from_oauth() -> Response:
    """Only asks. Stripe's page names the platform, not the creator who made the link."""
    state, code = request.args.get("state", ""), request.args.get("code")
    if not code:
        return _declined(state)
    with autocommit() as tx:
        creator = oauth.creator_for(tx, state)
    return _page("Connect your Stripe account?", creator=creator, state=state, code=code)


@routes.post(oauth.RETURN_PATH)
def confirm_oauth() -> Response:
    """Needs no CSRF token: only the browser that Stripe sent back has the code."""
    state, code = request.form.get("state", ""), request.form.get("code")
    if request.form.get("action") == "cancel":
        return _declined(state)
    if not code:
        raise Invalid("The form has no code from Stripe. Start again with a new link.")
    return _state_page(oauth.finish(state, code))


def _declined(state: str) -> Response:
    oauth.spend(state)
    return _page("Nothing was connected", message="Access was not given, so nothing has changed.")
