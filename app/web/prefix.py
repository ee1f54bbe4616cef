"""Serving under the path in SHELFSYNC_URL, whether or not the proxy in front removes it."""

from collections.abc import Iterable
from urllib.parse import unquote
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Response, request

from app.settings import settings


def register(app: Flask) -> None:
    """Call it once the routes are known."""
    inner: WSGIApplication = app.wsgi_app
    own_names = {rule.rule.split("/")[1] for rule in app.url_map.iter_rules()}

    def under_prefix(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        if prefix := unquote(settings().path_prefix).encode().decode("latin-1"):  # As WSGI has it.
            environ["SCRIPT_NAME"], path = prefix, environ["PATH_INFO"]
            # A prefix such as /api cannot be told from our own /api, so the proxy must remove it.
            if f"{path}/".startswith(f"{prefix}/") and prefix.split("/")[1] not in own_names:
                environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        return inner(environ, start)

    app.wsgi_app = under_prefix  # type: ignore[method-assign,assignment]


def add_to_location(response: Response) -> Response:
    """For JSON routes, which write `Location` as the API's docs do."""
    if response.location and response.location.startswith("/"):
        response.location = request.script_root + response.location
    return response
