"""Assembling the Flask application."""

import re
import secrets
import time
from functools import partial
from importlib.metadata import version

import structlog
from flask import Response, g, make_response, request
from flask.typing import RouteCallable
from flask_openapi import Info, OpenAPI

from app import logs
from app.db import limits
from app.settings import settings
from app.web import (
    admin,
    bodies,
    compat,
    connect,
    dashboard,
    health,
    openapi,
    parsing,
    prefix,
    shares,
    webhooks,
)
from app.web.api import (
    bulk,
    changes,
    connection,
    events,
    fees,
    files,
    jobs,
    orders,
    prices,
    products,
    sales,
    stats,
    webhook_endpoints,
)
from app.web.replies import ErrorView, error_reply

log = structlog.get_logger()

_REQUEST_ID = re.compile(r"[A-Za-z0-9._-]{8,200}")

_DOCUMENTED = [
    products.api,
    prices.api,
    bulk.api,
    jobs.api,
    files.api,
    fees.api,
    sales.api,
    orders.api,
    stats.api,
    connection.api,
    admin.api,
    events.api,
    changes.api,
    changes.admin_api,
    webhook_endpoints.api,
    *compat.APIS,
]
_OTHERS = [
    webhooks.routes,
    connect.routes,
    health.routes,
    openapi.routes,
]


def create_app() -> OpenAPI:
    logs.configure()
    app = OpenAPI(
        __name__,
        info=Info(title="Shelfsync", version=version("shelfsync")),
        security_schemes={
            "apiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
            "bearer": {"type": "http", "scheme": "bearer"},
        },
        validation_error_status=400,
        validation_error_model=ErrorView,
        doc_ui=False,
        static_folder=None,
    )
    app.openapi_version = "3.1.0"
    app.url_map.strict_slashes = False
    app.url_map.merge_slashes = False
    app.config["SECRET_KEY"] = settings().secret_key.get_secret_value()
    app.config["MAX_CONTENT_LENGTH"] = parsing.MAX_BODY_BYTES
    for api in _DOCUMENTED:
        app.register_api(api)
    for routes in _OTHERS:
        app.register_blueprint(routes)
    for name, view in app.view_functions.items():
        if name.startswith(f"{connect.routes.name}."):
            app.view_functions[name] = partial(shares.anonymous, partial(_as_response, view))
    dashboard.register(app)
    openapi.complete(app)
    app.before_request(_begin)
    app.after_request(_end)
    app.teardown_request(_tear_down)
    app.register_error_handler(Exception, error_reply)
    prefix.register(app)
    return app


def _as_response(view: RouteCallable) -> Response:
    return make_response(view())


def _begin() -> None:
    given = request.headers.get("X-Request-Id", "")
    logs.request_id.set(given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(16))
    g.began = time.monotonic()
    limits.current.set(limits.REQUEST)
    bodies.set_deadline()


def _tear_down(_error: BaseException | None) -> None:
    limits.current.set(limits.BACKGROUND)


def _end(response: Response) -> Response:
    bodies.outlast_stalled_read(response)
    response.headers["X-Request-Id"] = logs.request_id.get() or ""
    response.headers["X-Content-Type-Options"] = "nosniff"
    if request.blueprint != health.routes.name:
        # The route's pattern, not the URL, which may hold a login token or a creator's text.
        log.info(
            "request",
            method=request.method,
            route=request.url_rule.rule if request.url_rule else None,
            status=response.status_code,
            ms=round((time.monotonic() - g.began) * 1000, 1),
        )
    return response
