"""What every page shares: the session, CSRF, security headers, error pages, and writing once."""

import hashlib
import secrets
from collections.abc import Callable
from functools import cache, partial, wraps
from pathlib import Path
from typing import Any, NoReturn
from urllib.parse import urlsplit

from flask import Blueprint, Response, abort, flash, g, render_template, request, url_for
from flask_wtf.csrf import ValidationError, generate_csrf, validate_csrf
from markupsafe import Markup

from app import jsonio, logs
from app.bulk.files import limits
from app.creators.model import Actor
from app.db import Tx, autocommit, transaction
from app.errors import Forbidden, TooLarge, Unauthenticated, invalid
from app.gateway import breaker
from app.settings import settings
from app.web import idempotency, parsing, replies, shares
from app.web.dashboard import sessions

View = Callable[..., Response]
_STATIC = Path(__file__).with_name("static")
# Nobody should fill in a form that cannot be saved.
_ONLY_FOR_EDITING = ("dashboard.editor", "dashboard.prices", "dashboard.bulk")


def blueprint() -> Blueprint:
    made = Blueprint(
        "dashboard",
        __name__,
        template_folder="templates",
        static_folder=_STATIC,
        static_url_path="/dashboard/static",
    )
    made.after_request(_add_headers)
    made.register_error_handler(Exception, _error_page)
    # Left to the application, a mistyped address would be answered in JSON.
    made.add_url_rule("/dashboard/<path:_rest>", "missing", _missing, methods=["GET", "POST"])
    return made


def page(
    view: View,
    max_bytes: int = parsing.MAX_BODY_BYTES,
    *,
    calls_stripe: bool = False,
    heavy: bool = False,
) -> View:
    """For a signed-in creator, whom the view gets as its first argument."""

    @wraps(view)
    def handle(**path_values: Any) -> Response:
        with autocommit() as tx:
            g.creator = sessions.signed_in(tx)
        if g.creator is None:
            raise Unauthenticated("You are signed out")
        if (request.content_length or 0) > max_bytes:
            raise TooLarge(f"That is too much to send at once: at most {max_bytes // 2**20} MB")
        own = partial(answer, path_values)
        return shares.serve(g.creator.id, own, max_bytes, calls_stripe=calls_stripe, heavy=heavy)

    def answer(path_values: dict[str, Any]) -> Response:
        request.max_content_length = request.max_form_memory_size = max_bytes
        if request.method == "POST":
            check_csrf()
        elif request.blueprint in _ONLY_FOR_EDITING:
            g.creator.refuse_if_watched()
        for name, values in request.values.lists():
            if any(jsonio.UNSTORABLE.search(value) for value in values):
                raise invalid(name, "contains a NUL character")
        return view(Actor(g.creator, "dashboard"), **path_values)

    return handle


def upload_page(view: View) -> View:
    return page(view, limits.MAX_UPLOAD_BYTES)


def heavy_page(view: View) -> View:
    """For a page that parses a file which was uploaded earlier, or previews a bulk change."""
    return page(view, heavy=True)


def stripe_page(view: View) -> View:
    """For a page that waits on Stripe, and must hold no turn at the database meanwhile."""
    return page(view, calls_stripe=True)


def check_csrf() -> None:
    try:
        validate_csrf(request.form.get("csrf_token"))
    except ValidationError:
        raise Forbidden(
            "This page was out of date, or your browser blocks cookies, so nothing was changed."
            " Go back, reload it and try again."
        ) from None


def once(write: Callable[[Tx], Response]) -> Response:
    """Run `write` in a transaction. The same form sent again gets the first answer instead.

    Every rendering of a form has its own nonce, so a deliberate second time is not a repeat.
    """
    sent = jsonio.dumps([g.creator.id, request.path, list(request.form.lists())])
    key = hashlib.sha256(sent.encode()).digest()

    def run() -> Response:
        with transaction() as tx:
            return write(tx)

    return idempotency.atomically(idempotency.Attempt(key, key, None), run)


def show(template: str, status: int = 200, /, **context: Any) -> Response:
    g.stripe_is_down = breaker.open_seconds() is not None
    return Response(render_template(template, **context), status, mimetype="text/html")


def link(page_name: str, /, **values: Any) -> str:
    return url_for(f"dashboard.{page_name}", **values)


def full_link(page_name: str, /, **values: Any) -> str:
    """For coming back from another site."""
    return _origin(settings().public_url) + link(page_name, **values)


def go(page_name: str, notice: str | None = None, /, **values: Any) -> Response:
    if notice:
        flash(notice, "success")
    return Response(status=303, headers={"Location": link(page_name, **values)})


def leave_for(url: str) -> Response:
    """Send the creator on to Stripe.

    `form-action` also binds a form's redirects, so a custom Checkout domain gets a link instead.
    """
    origin, sandbox = _origin(url), settings().stripe_api_base
    if origin.endswith(".stripe.com") or (sandbox and origin == _origin(sandbox)):
        return Response(status=303, headers={"Location": url})
    return show("leaving.html", url=url)


def _origin(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc}"


def _add_headers(response: Response) -> Response:
    sandbox = settings().stripe_api_base
    # Product images live wherever their creators keep them; Pico draws its icons as data: URLs.
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
        " img-src 'self' https: http: data:; base-uri 'none'; frame-ancestors 'none';"
        f" form-action 'self' https://*.stripe.com {_origin(sandbox) if sandbox else ''}"
    ).strip()
    response.headers["Referrer-Policy"] = "same-origin"
    lasting = request.endpoint == "dashboard.static" and response.status_code < 400
    response.headers["Cache-Control"] = "max-age=31536000, immutable" if lasting else "no-store"
    return response


def _missing(_rest: str) -> NoReturn:
    abort(404, "There is no page at this address.")


def _error_page(cause: Exception) -> Response:
    error = replies.as_app_error(cause)
    if error.status == 401:
        response = show("signed_out.html", 401)
        response.headers["HX-Redirect"] = link("signin.home")
        return response
    product_id = (request.view_args or {}).get("product_id") if error.status != 404 else None
    response = show(
        "error.html",
        error.status,
        error=error,
        product_id=product_id,
        request_id=logs.request_id.get(),
    )
    response.headers.update(replies.error_headers(error))
    return response


@cache
def _fingerprint(name: str) -> str:
    return hashlib.sha256((_STATIC / name).read_bytes()).hexdigest()[:12]


def _asset(name: str) -> str:
    return link("static", filename=name, v=_fingerprint(name))


def _form_tokens() -> Markup:
    hidden = '<input type="hidden" name="csrf_token" value="{}">'
    nonce = '<input type="hidden" name="nonce" value="{}">'
    return Markup(hidden + nonce).format(generate_csrf(), secrets.token_urlsafe(12))


TEMPLATE_GLOBALS = {
    "link": link,
    "asset": _asset,
    "form_tokens": _form_tokens,
    "livemode": lambda: settings().livemode,
}
